package figure

import (
	"bytes"
	"cmp"
	_ "embed"
	"encoding/json"
	"fmt"
	"image/color"
	"strconv"
	"strings"
	"text/template"
	"unicode"
)

//go:embed explorer.tmpl
var explorerTemplates string

var explorerColours = map[string]color.RGBA{
	"ink": ink, "grey": grey, "mist": mist, "navy": navy, "sky": sky, "rust": rust, "sand": sand, "teal": teal, "mint": mint, "red": rgb(0xd7301f),
}

// fillExplorer fills one of the templates. Users' text enters them through json,
// html and expr alone, which also escape what could end a script in a page.
func fillExplorer(t *theme, replacements, name string, data any) ([]byte, error) {
	templates, err := template.New("").Delims("<%", "%>").Funcs(template.FuncMap{
		"json": func(value any) (string, error) {
			encoded, err := json.Marshal(value)
			return string(encoded), err
		},
		"words": func(text string) string { return t.fill(english(text), nil) },
		"expr":  t.expression,
		"time": func(value string) string {
			return fmt.Sprintf("(scene.clock ? utcFormat((%s) * 36e5 + 3e4, '%%H:%%M') : format(%[1]s, '.5~r'))", value)
		},
		"colour":    func(name string) string { return t.hex(explorerColours[name]) },
		"greyscale": func() bool { return t.style.Greyscale },
		"language":  func() string { return cmp.Or(t.style.Language, "en") },
		"fonts":     t.families,
		"numbers":   t.numberLocale,
	}).Parse(explorerTemplates)
	if err == nil {
		_, err = templates.Parse(replacements)
	}
	if err != nil {
		return nil, err
	}
	var filled bytes.Buffer
	err = templates.ExecuteTemplate(&filled, name, data)
	return filled.Bytes(), err
}

// expression returns a Vega expression, to stand within a JSON string, for a text of
// ours whose blanks are filled by other expressions.
func (t *theme) expression(text string, fillings ...string) string {
	kept := map[string]string{}
	for _, blank := range blanks.FindAllString(text, -1) {
		kept[blank] = blank
	}
	wording := t.fill(english(text), kept)
	between := blanks.Split(wording, -1)
	if len(between) < 2 {
		return vegaString(wording) // with no brackets, as it may be a key
	}
	terms := []string{vegaString(between[0])}
	for i, blank := range blanks.FindAllString(wording, -1) {
		n, _ := strconv.Atoi(strings.Trim(blank, "{}")) // fill has kept only the text's own
		terms = append(terms, "("+fillings[n-1]+")", vegaString(between[i+1]))
	}
	return "(" + strings.Join(terms, " + ") + ")"
}

// vegaString quotes a text for an expression within a JSON string.
func vegaString(text string) string {
	var quoted strings.Builder
	for _, r := range text {
		if strings.ContainsRune(`'"\<>&`, r) || unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp) {
			fmt.Fprintf(&quoted, `\\u%04x`, r)
		} else {
			quoted.WriteRune(r)
		}
	}
	return "'" + quoted.String() + "'"
}

// hex returns a colour, or its grey, as CSS writes it.
func (t *theme) hex(c color.Color) string {
	r, g, b, _ := t.tint(c).RGBA()
	return fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8)
}

// families returns the theme's font as CSS names it.
func (t *theme) families() string {
	switch {
	case t.small.Typeface == ownFont.Typeface:
		return familyOf(t.small.face()) + "," + sansFamilies
	case t.small.Variant == serifFont.Variant:
		return serifFamilies
	}
	return sansFamilies
}

// numberLocale tells Vega the decimal mark, and the other mark for thousands.
func (t *theme) numberLocale() map[string]any {
	thousands := ","
	if t.style.DecimalMark == ',' {
		thousands = "."
	}
	return map[string]any{"decimal": string(t.style.DecimalMark), "thousands": thousands, "grouping": []int{3}, "currency": []string{"", ""}}
}
