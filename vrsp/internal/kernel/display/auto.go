package display

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"io"
	"maps"
	"reflect"
	"strings"
)

// The methods by which a value offers its forms.
type (
	// Renderer gives all of its forms, with their metadata.
	Renderer interface{ Render() Data }
	// SimpleRenderer gives all of its forms.
	SimpleRenderer interface{ SimpleRender() MIMEMap }
	// HTMLer gives markup.
	HTMLer interface{ HTML() string }
	// Markdowner gives formatted text.
	Markdowner interface{ Markdown() string }
	// Latexer gives LaTeX.
	Latexer interface{ Latex() string }
	// SVGer gives a drawing.
	SVGer interface{ SVG() string }
	// JavaScripter gives a script.
	JavaScripter interface{ JavaScript() string }
	// JSONer gives a tree.
	JSONer interface{ JSON() map[string]any }
	// PNGer gives a PNG file.
	PNGer interface{ PNG() []byte }
	// JPEGer gives a JPEG file.
	JPEGer interface{ JPEG() []byte }
	// PDFer gives a PDF file.
	PDFer interface{ PDF() []byte }
)

// Render returns the data itself.
func (d Data) Render() Data { return d }

// Auto returns every form that a value offers, and always plain text.
func Auto(value any) Data {
	d := Data{Data: MIMEMap{}}
	if v := reflect.ValueOf(value); v.Kind() != reflect.Pointer || !v.IsNil() {
		d.gather(value)
	}
	for mime, form := range d.Data {
		d.Data[mime] = asSent(mime, form)
	}
	if _, ok := d.Data[MIMETypeText]; ok {
		return d
	}
	// The pixels of a picture are not listed.
	_, describesItself := value.(fmt.Stringer)
	if !describesItself && (d.Data[MIMETypePNG] != nil || d.Data[MIMETypeJPEG] != nil || d.Data[MIMETypeSVG] != nil || d.Data[MIMETypePDF] != nil) {
		d.Data[MIMETypeText] = fmt.Sprintf("<%T>", value)
	} else {
		d.Data[MIMETypeText] = plainText(value)
	}
	return d
}

func (d *Data) gather(value any) {
	switch v := value.(type) {
	case Renderer:
		own := v.Render()
		maps.Copy(d.Data, own.Data)
		d.Metadata = own.Metadata
		return
	case SimpleRenderer:
		maps.Copy(d.Data, v.SimpleRender())
		return
	case PNGer:
		d.Data[MIMETypePNG] = v.PNG()
	case image.Image:
		d.addImage(v)
	case interface{ Image() draw.Image }: // a canvas
		d.addImage(v.Image())
	default:
		d.addPlot(value)
	}
	offer(d, MIMETypeHTML, value, HTMLer.HTML)
	offer(d, MIMETypeMarkdown, value, Markdowner.Markdown)
	offer(d, MIMETypeLatex, value, Latexer.Latex)
	offer(d, MIMETypeSVG, value, SVGer.SVG)
	offer(d, MIMETypeJavaScript, value, JavaScripter.JavaScript)
	offer(d, MIMETypeJSON, value, JSONer.JSON)
	offer(d, MIMETypeJPEG, value, JPEGer.JPEG)
	offer(d, MIMETypePDF, value, PDFer.PDF)
}

// offer adds a form, if the value has the method for it.
func offer[Giver, Form any](d *Data, mime string, value any, method func(Giver) Form) {
	if giver, ok := value.(Giver); ok {
		d.Data[mime] = method(giver)
	}
}

// addImage leaves out an image without end, such as an image.Uniform.
func (d *Data) addImage(picture image.Image) {
	const maxPixels = 1 << 28
	if picture == nil || float64(picture.Bounds().Dx())*float64(picture.Bounds().Dy()) > maxPixels {
		return
	}
	var file bytes.Buffer
	if png.Encode(&file, picture) == nil {
		d.Data[MIMETypePNG] = file.Bytes()
	}
}

// addPlot draws a gonum plot, or a value that embeds one. It goes by reflection
// so that a worker links gonum/plot only if a cell does, and in that cell's version.
func (d *Data) addPlot(value any) {
	const width, height = 6 * 72.0, 4 * 72.0 // in points
	v := reflect.ValueOf(value)
	if v.Kind() == reflect.Struct { // the method needs a pointer
		v = reflect.New(v.Type())
		v.Elem().Set(reflect.ValueOf(value))
	}
	if !v.IsValid() {
		return
	}
	method := v.MethodByName("WriterTo")
	if !method.IsValid() || method.Type().String() != "func(font.Length, font.Length, string) (io.WriterTo, error)" {
		return
	}
	length := func(points float64) reflect.Value { return reflect.ValueOf(points).Convert(method.Type().In(0)) }
	results := method.Call([]reflect.Value{length(width), length(height), reflect.ValueOf("png")})
	var file bytes.Buffer
	err, _ := results[1].Interface().(error)
	if err == nil {
		_, err = results[0].Interface().(io.WriterTo).WriteTo(&file)
	}
	if err != nil {
		panic(fmt.Errorf("cannot draw the plot: %w", err))
	}
	d.Data[MIMETypePNG] = file.Bytes()
}

// asSent returns a form as Jupyter expects it: only binary ones in base64, which
// is what JSON makes of bytes, and JSON as a value and not as text.
func asSent(mime string, form any) any {
	raw, isRaw := form.([]byte)
	text, isString := form.(string)
	if isRaw {
		text = string(raw)
	}
	switch {
	case (isRaw || isString) && strings.HasSuffix(mime, "json") && json.Valid([]byte(text)):
		return json.RawMessage(text)
	case isRaw && isText(mime):
		return text
	}
	return form
}

func isText(mime string) bool {
	return strings.HasPrefix(mime, "text/") || strings.HasSuffix(mime, "+xml") || strings.HasSuffix(mime, "json") || mime == MIMETypeJavaScript
}
