package figure

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"

	"github.com/crossdock/crossdock/vrsp/internal/atomicfile"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

const (
	printDPI  = 300
	screenDPI = 132
	maxPixels = 40e6 // a PNG of very many panels gets a lower resolution
)

var formats = []string{"png", "svg", "pdf"}

// Save writes a file in the format of its extension: .png (300 dpi), .svg or
// .pdf. A path with no extension, such as out/alpha-0.5, writes all three. Save
// makes the folder, and replaces files whole or not at all. It prints the
// figure's Warnings on standard error.
func (f *Figure) Save(path string) error {
	if f.err != nil {
		return f.err
	}
	var warnings []string
	file := func(path, format string) atomicfile.File {
		return atomicfile.File{Path: path, Fill: func(w io.Writer) error {
			own, err := f.write(w, format, printDPI)
			if len(own) > len(warnings) { // those of SVG are among the others'
				warnings = own
			}
			return err
		}}
	}
	var files []atomicfile.File
	switch format := strings.TrimPrefix(text.Extension(path), "."); {
	case slices.Contains(formats, format):
		files = append(files, file(path, format))
	case format == "" && text.NamesFile(path):
		files = text.Each(formats, func(format string) atomicfile.File { return file(path+"."+format, format) })
	default:
		return fmt.Errorf("figure: %q: a figure is saved as .png, .svg or .pdf", path)
	}
	if err := atomicfile.WriteAll(files...); err != nil {
		return err
	}
	printWarnings(path, warnings)
	return nil
}

// SaveWidths is Save at each of some widths, in millimetres, which it adds to the
// name: SaveWidths("out/f2.pdf", 85, 180) writes out/f2-85mm.pdf and out/f2-180mm.pdf.
func (f *Figure) SaveWidths(path string, millimetres ...float64) error {
	if len(millimetres) == 0 || !text.NamesFile(path) {
		return cmp.Or(f.err, fmt.Errorf("figure: %q: saving at several widths needs a file's name and at least one width", path))
	}
	sized := text.Each(millimetres, func(mm float64) *Figure {
		at := *f
		at.Width = vg.Length(mm) * vg.Millimeter
		return &at
	})
	for _, at := range sized {
		if err := at.Err(); err != nil {
			return err
		}
	}
	stem := len(path) - len(text.Extension(path))
	for i, at := range sized {
		if err := at.Save(fmt.Sprintf("%s-%gmm%s", path[:stem], millimetres[i], path[stem:])); err != nil {
			return err
		}
	}
	return nil
}

// Write writes the figure as "png", "svg" or "pdf". The same figure gives the
// same SVG, byte for byte. Text is text in SVG, and outlines in PDF. Write prints
// the figure's Warnings on standard error.
func (f *Figure) Write(w io.Writer, format string) error {
	warnings, err := f.write(w, format, printDPI)
	printWarnings("figure", warnings)
	return err
}

func (f *Figure) write(w io.Writer, format string, dpi int) (warnings []string, err error) {
	if !slices.Contains(formats, format) {
		return nil, cmp.Or(f.Err(), fmt.Errorf("figure: the format is %q: it must be one of %s", format, strings.Join(formats, ", ")))
	}
	var file io.WriterTo
	_, warnings, err = f.paint(format != "svg", func(size vg.Point) vg.Canvas {
		switch format {
		case "png":
			for dpi > 1 && pixels(size, dpi) > maxPixels {
				dpi--
			}
			c := vgimg.NewWith(vgimg.UseWH(size.X, size.Y), vgimg.UseDPI(dpi))
			file = vgimg.PngCanvas{Canvas: c}
			return outlineCanvas{c}
		case "pdf":
			c := vgpdf.New(size.X, size.Y)
			file = c
			return outlineCanvas{c}
		}
		c := newSVGCanvas(size)
		file = c
		return c
	})
	if err != nil {
		return nil, err
	}
	_, err = file.WriteTo(w)
	return warnings, err
}

// paint draws the figure on a new canvas of its size. Letters that the font lacks
// matter only where text is outlined. gonum panics on a plot that it cannot draw,
// and users change plots, so a panic is an error here.
func (f *Figure) paint(outlined bool, newCanvas func(size vg.Point) vg.Canvas) (l *layout, warnings []string, err error) {
	t, err := f.theme()
	if err != nil {
		return nil, nil, err
	}
	defer func() {
		if cause := recover(); cause != nil {
			l, warnings, err = nil, nil, errorf("a plot cannot be drawn: %v", cause).err
		}
	}()
	l = f.layout(t, cmp.Or(f.Width, Page), f.Height)
	size := l.pageSize()
	c := &proofreader{Canvas: newCanvas(size)}
	l.draw(draw.NewCanvas(c, size.X, size.Y))
	warnings = slices.Concat(l.warnings, t.warnings())
	if outlined {
		warnings = append(warnings, c.warnings()...)
	}
	return l, warnings, nil
}

// Err returns why the figure could not be made, or cannot be drawn at its size or
// in its style.
func (f *Figure) Err() error {
	_, err := f.theme()
	return err
}

// theme returns that of the figure's style, if the figure can be drawn.
func (f *Figure) theme() (*theme, error) {
	const least, most = vg.Inch, 200 * vg.Inch // the latter is PDF's limit
	sized := func(length vg.Length) bool { return length == 0 || length >= least && length <= most }
	switch {
	case f.err != nil:
		return nil, f.err
	case len(f.panels) == 0:
		return nil, errorf("there is nothing to draw").err
	case !sized(f.Width) || !sized(f.Height):
		return nil, errorf("the size is %g × %g points: each must be from %g to %g, or 0 for the default", f.Width, f.Height, least, most).err
	}
	return f.Style.theme()
}

// SimpleRender returns the figure as a notebook shows it: a PNG for the screen,
// with any Warnings after its caption, or the error as text.
func (f *Figure) SimpleRender() map[string]any {
	var png bytes.Buffer
	shown := *f
	warnings, err := shown.write(&png, "png", screenDPI)
	if len(warnings) > 0 {
		png.Reset()
		shown.Caption = strings.TrimSpace(f.Caption + " " + plainTheme().text(warned(warnings, verbatim)))
		_, err = shown.write(&png, "png", screenDPI)
	}
	if err != nil {
		return map[string]any{"text/plain": err.Error()}
	}
	return map[string]any{"image/png": png.Bytes(), "text/plain": shown.String()}
}

// String describes the figure in a line, or gives its error.
func (f *Figure) String() string {
	t, err := f.theme()
	if err != nil {
		return err.Error()
	}
	return strings.TrimSpace(fmt.Sprintf("Figure, panels: %d. %s", len(f.panels), t.reworded(f.Caption, f.caption)))
}
