package worker

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"maps"
	"reflect"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
)

func (w *worker) Display(values ...any) {
	w.Checkpoint()
	for _, value := range values {
		w.show(Event{Display: render(value)})
	}
}

// Result shows plain values on one line, and rich ones each by itself.
func (w *worker) Result(values ...any) {
	w.Checkpoint()
	var texts []string
	for _, value := range values {
		data := render(value)
		switch {
		case len(values) == 1:
			w.show(Event{Result: data})
		case len(data) > 1:
			w.show(Event{Display: data})
		default:
			texts = append(texts, fmt.Sprint(data["text/plain"]))
		}
	}
	if len(texts) > 0 {
		w.show(Event{Result: output.Text(strings.Join(texts, " "))})
	}
}

func (w *worker) ResultOrError(values ...any) {
	last := len(values) - 1
	if err, ok := values[last].(error); ok && !isNil(err) {
		w.abort(err)
	}
	w.Result(values[:last]...)
}

func (w *worker) show(event Event) {
	w.showing.Lock()
	defer w.showing.Unlock()
	if err := w.send(event); err != nil {
		panic(fmt.Errorf("cannot display the value: %w", err))
	}
	<-w.shown
}

// render returns every form that a value offers, and always plain text.
func render(value any) output.Bundle {
	data := output.Bundle{}
	if v := reflect.ValueOf(value); v.Kind() != reflect.Pointer || !v.IsNil() {
		data = richForms(value)
	}
	for mime, form := range data {
		// JSON turns bytes into base64, which Jupyter expects of binary forms only.
		if raw, ok := form.([]byte); ok && isText(mime) {
			data[mime] = string(raw)
		}
	}
	if _, ok := data["text/plain"]; !ok {
		data["text/plain"] = plainText(value, data)
	}
	return data
}

func richForms(value any) output.Bundle {
	data := output.Bundle{}
	if v, ok := value.(interface{ SimpleRender() map[string]any }); ok {
		maps.Copy(data, v.SimpleRender())
		return data
	}
	if v, ok := value.(interface{ HTML() string }); ok {
		data["text/html"] = v.HTML()
	}
	if v, ok := value.(interface{ SVG() string }); ok {
		data["image/svg+xml"] = v.SVG()
	}
	if v, ok := value.(interface{ Markdown() string }); ok {
		data["text/markdown"] = v.Markdown()
	}
	if v, ok := value.(interface{ Latex() string }); ok {
		data["text/latex"] = v.Latex()
	}
	switch v := value.(type) {
	case interface{ PNG() []byte }:
		data["image/png"] = v.PNG()
	case image.Image:
		var encoded bytes.Buffer
		if isDrawable(v.Bounds()) && png.Encode(&encoded, v) == nil {
			data["image/png"] = encoded.Bytes()
		}
	}
	return data
}

// isDrawable rules out images without end, such as an image.Uniform.
func isDrawable(bounds image.Rectangle) bool {
	const maxPixels = 1 << 28
	return float64(bounds.Dx())*float64(bounds.Dy()) <= maxPixels
}

// plainText is %v, except that it does not list the pixels of a picture.
func plainText(value any, rich output.Bundle) string {
	_, describesItself := value.(fmt.Stringer)
	if !describesItself && (rich["image/png"] != nil || rich["image/svg+xml"] != nil) {
		return fmt.Sprintf("<%T>", value)
	}
	return fmt.Sprint(value)
}

func isText(mime string) bool {
	return strings.HasPrefix(mime, "text/") || strings.HasSuffix(mime, "+xml")
}

// isNil also holds for a nil pointer, slice or map of a concrete error type.
func isNil(err error) bool {
	switch v := reflect.ValueOf(err); v.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Map, reflect.Func:
		return v.IsNil()
	default:
		return false
	}
}
