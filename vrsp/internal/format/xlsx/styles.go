package xlsx

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
)

// A style is what a cell's format makes of it.
type style struct {
	kind   grid.Kind // of a number: Number, Time, or Date if no time of day is shown
	look   *grid.Look
	struck bool
}

func (b *book) style(id int) style {
	if id < 0 || id >= len(b.styles) {
		return style{kind: grid.Number}
	}
	return b.styles[id]
}

// stylesXML is what we read of a workbook's styles.
type stylesXML struct {
	Formats []struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	} `xml:"numFmts>numFmt"`
	Fonts []struct {
		Strike *struct {
			Value string `xml:"val,attr"`
		} `xml:"strike"`
	} `xml:"fonts>font"`
	Cells []struct {
		Format int `xml:"numFmtId,attr"`
		Font   int `xml:"fontId,attr"`
	} `xml:"cellXfs>xf"`
}

func (x *stylesXML) styles() (styles []style) {
	formats := map[int]style{}
	for _, id := range []int{14, 15, 16, 17} {
		formats[id] = style{kind: grid.Date}
	}
	for _, id := range []int{18, 19, 20, 21, 22, 45, 46, 47} {
		formats[id] = style{kind: grid.Time}
	}
	for _, f := range x.Formats {
		formats[f.ID] = numberFormat(f.Code)
	}
	for _, cell := range x.Cells {
		s := cmp.Or(formats[cell.Format], style{kind: grid.Number})
		if cell.Font >= 0 && cell.Font < len(x.Fonts) {
			strike := x.Fonts[cell.Font].Strike
			s.struck = strike != nil && (strike.Value == "" || isTrue(strike.Value))
		}
		styles = append(styles, s)
	}
	return styles
}

var (
	// In a number format, these show no part of the number: quoted and escaped
	// text, spacers, and colours, conditions and locales in brackets.
	decoration  = regexp.MustCompile(`(?i)"[^"]*"|[\\_*].|\[(?:[^hms\]]|[^\]]{3})[^\]]*\]|general|am/pm`)
	formatPiece = regexp.MustCompile(decoration.String() + `|e[+-]0+|.`)
)

func numberFormat(code string) style {
	switch bare := strings.ToLower(decoration.ReplaceAllString(code, "")); {
	case strings.ContainsAny(bare, "hs"):
		return style{kind: grid.Time}
	case strings.ContainsAny(bare, "dy"), strings.Contains(bare, "mmm"):
		return style{kind: grid.Date}
	case strings.Contains(bare, "m"):
		return style{kind: grid.Time}
	}
	return style{kind: grid.Number, look: lookOf(code)}
}

// lookOf returns what a format adds to a positive number, or nil.
func lookOf(code string) *grid.Look {
	var look grid.Look
	started, decimals := false, false
	for _, piece := range formatPiece.FindAllString(code, 200) {
		if piece == ";" {
			break
		}
		switch first := piece[0]; {
		case first == '"':
			look.After += strings.Trim(piece, `"`)
		case first == '\\':
			look.After += piece[1:]
		case first == '.':
			decimals = true
		case strings.IndexByte("0#?", first) >= 0, strings.EqualFold(piece, "general"):
			if !started {
				look.Before, look.After, started = look.After, "", true
			}
			if first == '0' && !decimals {
				look.Digits += look.After + "0"
			}
			look.After = ""
		case strings.IndexByte("_*[,@%eE", first) < 0:
			look.After += piece
		}
	}
	if !started || len(look.Digits) < 2 && strings.TrimSpace(look.Before+look.After) == "" {
		return nil
	}
	return &look
}
