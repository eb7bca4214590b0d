// Package display turns values into what a notebook shows. Cells have it without
// an import, under the names that gophernotes gives its own.
package display

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// The types of data that front ends commonly show.
const (
	MIMETypeHTML       = "text/html"
	MIMETypeJavaScript = "application/javascript"
	MIMETypeJPEG       = "image/jpeg"
	MIMETypeJSON       = "application/json"
	MIMETypeLatex      = "text/latex"
	MIMETypeMarkdown   = "text/markdown"
	MIMETypePNG        = "image/png"
	MIMETypePDF        = "application/pdf"
	MIMETypeSVG        = "image/svg+xml"
	MIMETypeText       = "text/plain"
)

// MIMEMap holds something for each type of data.
type MIMEMap = map[string]any

// Data is a value in the forms in which it can be shown. Transient is not used.
type Data struct {
	Data, Metadata, Transient MIMEMap
}

// MIME shows the forms in data. Metadata, such as a picture's width, may be nil.
func MIME(data, metadata MIMEMap) Data { return Data{Data: data, Metadata: metadata} }

// MakeData3 shows data of a type, or else plain text.
func MakeData3(mimeType, plain string, data any) Data {
	return Data{Data: MIMEMap{MIMETypeText: plain, mimeType: data}}
}

// MakeData shows data of a type.
func MakeData(mimeType string, data any) Data {
	raw, isRaw := data.([]byte)
	switch {
	case isRaw && isText(mimeType):
		return MakeData(mimeType, string(raw))
	case isRaw:
		return MakeData3(mimeType, fmt.Sprintf("<%s, %d bytes>", mimeType, len(raw)), raw)
	}
	return MakeData3(mimeType, plainText(data), data)
}

// HTML shows markup.
func HTML(html string) Data { return MakeData(MIMETypeHTML, html) }

// Markdown shows formatted text.
func Markdown(markdown string) Data { return MakeData(MIMETypeMarkdown, markdown) }

// SVG shows a drawing.
func SVG(svg string) Data { return MakeData(MIMETypeSVG, svg) }

// JavaScript has the front end run a script, if it trusts the notebook.
func JavaScript(script string) Data { return MakeData(MIMETypeJavaScript, script) }

// JSON shows a value as a tree.
func JSON(value any) Data { return MakeData(MIMETypeJSON, value) }

// Latex shows a formula in the line.
func Latex(formula string) Data {
	return MakeData3(MIMETypeLatex, formula, "$"+strings.Trim(formula, "$")+"$")
}

// Math shows a formula on a line of its own.
func Math(formula string) Data {
	return MakeData3(MIMETypeLatex, formula, "$$"+strings.Trim(formula, "$")+"$$")
}

// PNG shows the bytes of a PNG file.
func PNG(file []byte) Data { return MakeData(MIMETypePNG, file) }

// JPEG shows the bytes of a JPEG file.
func JPEG(file []byte) Data { return MakeData(MIMETypeJPEG, file) }

// PDF shows the bytes of a PDF file.
func PDF(file []byte) Data { return MakeData(MIMETypePDF, file) }

// Image shows a picture.
func Image(picture image.Image) Data { return Auto(picture) }

// File shows a file, and panics if it cannot be read. An empty type is guessed.
func File(mimeType, path string) Data {
	content, err := os.ReadFile(path)
	if err != nil {
		panic(err)
	}
	byName := map[string]string{
		".html": MIMETypeHTML, ".json": MIMETypeJSON, ".md": MIMETypeMarkdown, ".svg": MIMETypeSVG,
	}[strings.ToLower(filepath.Ext(path))]
	return Any(cmp.Or(mimeType, byName), content)
}

// Any shows a string, bytes, or what an io.Reader or io.WriterTo gives, as data
// of a type. An empty type is guessed. Any other value is shown as by Auto.
func Any(mimeType string, value any) Data {
	var content bytes.Buffer
	var err error
	switch v := value.(type) {
	case string:
		content.WriteString(v)
	case []byte:
		content.Write(v)
	case io.WriterTo:
		_, err = v.WriteTo(&content)
	case io.Reader:
		_, err = content.ReadFrom(v)
	default:
		return Auto(value)
	}
	if err != nil {
		panic(err)
	}
	return MakeData(cmp.Or(mimeType, guessType(content.Bytes())), content.Bytes())
}

func guessType(content []byte) string {
	start := string(content[:min(len(content), 512)])
	markup := strings.ToLower(strings.TrimSpace(start))
	switch {
	case strings.HasPrefix(start, "\x89PNG"):
		return MIMETypePNG
	case strings.HasPrefix(start, "\xff\xd8\xff"):
		return MIMETypeJPEG
	case strings.HasPrefix(start, "GIF8"):
		return "image/gif"
	case strings.HasPrefix(start, "%PDF"):
		return MIMETypePDF
	case strings.HasPrefix(markup, "<svg") || strings.HasPrefix(markup, "<?xml") && strings.Contains(markup, "<svg"):
		return MIMETypeSVG
	case strings.HasPrefix(markup, "<"):
		return MIMETypeHTML
	}
	return MIMETypeText
}
