package figure

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/crossdock/crossdock/vrsp/internal/atomicfile"
)

const (
	printDPI  = 300
	screenDPI = 132
	maxPixels = 40e6 // a PNG of very many panels gets a lower resolution
)

var formats = []string{"png", "svg", "pdf"}

// Save writes a file in the format of its extension: .png (300 dpi), .svg or
// .pdf. A path with no extension writes all three. Save makes the folder, and
// replaces files whole or not at all.
func (f *Figure) Save(path string) error {
	if f.err != nil {
		return f.err
	}
	file := func(path, format string) atomicfile.File {
		return atomicfile.File{Path: path, Fill: func(w io.Writer) error { return f.Write(w, format) }}
	}
	format := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	switch {
	case slices.Contains(formats, format):
		return atomicfile.WriteAll(file(path, format))
	case format != "" || path == "" || strings.HasSuffix(path, "/"):
		return fmt.Errorf("figure: %q: a figure is saved as .png, .svg or .pdf", path)
	}
	return atomicfile.WriteAll(file(path+".png", "png"), file(path+".svg", "svg"), file(path+".pdf", "pdf"))
}

// Write writes the figure as "png", "svg" or "pdf". The same figure gives the
// same SVG, byte for byte. Text is text in SVG, and outlines in PDF.
func (f *Figure) Write(w io.Writer, format string) error { return f.write(w, format, printDPI) }

func (f *Figure) write(w io.Writer, format string, dpi int) error {
	if err := f.Err(); err != nil {
		return err
	}
	l := f.layout(cmp.Or(f.Width, Page), f.Height)
	paint := func(c vg.Canvas) { l.draw(draw.NewCanvas(c, l.size.X, l.size.Y)) }
	var file io.WriterTo
	switch format {
	case "png":
		for dpi > 1 && pixels(l.size, dpi) > maxPixels {
			dpi--
		}
		c := vgimg.NewWith(vgimg.UseWH(l.size.X, l.size.Y), vgimg.UseDPI(dpi))
		paint(outlineCanvas{c})
		file = vgimg.PngCanvas{Canvas: c}
	case "pdf":
		c := vgpdf.New(l.size.X, l.size.Y)
		paint(outlineCanvas{c})
		file = c
	case "svg":
		c := vgsvg.New(l.size.X, l.size.Y)
		paint(textCanvas{c})
		return writeSVG(w, c)
	default:
		return fmt.Errorf("figure: the format is %q: it must be one of %s", format, strings.Join(formats, ", "))
	}
	_, err := file.WriteTo(w)
	return err
}

// Err returns why the figure could not be made, or cannot be drawn at its size.
func (f *Figure) Err() error {
	const least, most = vg.Inch, 200 * vg.Inch // the latter is PDF's limit
	sized := func(length vg.Length) bool { return length == 0 || length >= least && length <= most }
	switch {
	case f.err != nil:
		return f.err
	case len(f.panels) == 0:
		return errorf("there is nothing to draw").err
	case !sized(f.Width) || !sized(f.Height):
		return errorf("the size is %g × %g points: each must be from %g to %g, or 0 for the default", f.Width, f.Height, least, most).err
	}
	return nil
}

// writeSVG names fonts of the same widths for readers who lack Liberation Sans.
func writeSVG(w io.Writer, c *vgsvg.Canvas) error {
	var svg strings.Builder
	if _, err := c.WriteTo(&svg); err != nil {
		return err
	}
	const family = `style="font-family:Liberation Sans`
	_, err := io.WriteString(w, strings.ReplaceAll(svg.String(), family, family+",Arial,Helvetica,sans-serif"))
	return err
}

// SimpleRender returns the figure as a notebook shows it: a PNG for the screen,
// or the error as text.
func (f *Figure) SimpleRender() map[string]any {
	var png bytes.Buffer
	if err := f.write(&png, "png", screenDPI); err != nil {
		return map[string]any{"text/plain": err.Error()}
	}
	return map[string]any{"image/png": png.Bytes(), "text/plain": f.String()}
}

// String describes the figure in a line, or gives its error.
func (f *Figure) String() string {
	if err := f.Err(); err != nil {
		return err.Error()
	}
	return strings.TrimSpace(fmt.Sprintf("Figure, panels: %d. %s", len(f.panels), f.Caption))
}
