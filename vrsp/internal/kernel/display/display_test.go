package display

import (
	"encoding/json"
	"image"
	"maps"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
)

type page struct{}

func (*page) HTML() string   { return "<p>" }
func (*page) String() string { return "a page" }

type bundled struct{ *page }

func (bundled) SimpleRender() MIMEMap { return MIMEMap{MIMETypeMarkdown: []byte("# A")} }

func TestAuto(t *testing.T) {
	for _, test := range []struct {
		what  string
		value any
		want  MIMEMap
	}{
		{"nil", nil, MIMEMap{MIMETypeText: "<nil>"}},
		{"a plain value", []int{1, 2}, MIMEMap{MIMETypeText: "[1 2]"}},
		{"a value with a form", &page{}, MIMEMap{MIMETypeText: "a page", MIMETypeHTML: "<p>"}},
		{"a nil pointer", (*page)(nil), MIMEMap{MIMETypeText: "a page"}},
		{"a bundle, which stands alone", bundled{}, MIMEMap{MIMETypeText: "a page", MIMETypeMarkdown: "# A"}},
		{"JSON as text", JSON(`{"a":1}`), MIMEMap{MIMETypeText: `{"a":1}`, MIMETypeJSON: json.RawMessage(`{"a":1}`)}},
		{"a formula", Math("$x$"), MIMEMap{MIMETypeText: "$x$", MIMETypeLatex: "$$x$$"}},
		{"a file's bytes", PDF([]byte("ab")), MIMEMap{MIMETypeText: "<application/pdf, 2 bytes>", MIMETypePDF: []byte("ab")}},
	} {
		if diff := cmp.Diff(test.want, Auto(test.value).Data); diff != "" {
			t.Errorf("%s (-want +got):\n%s", test.what, diff)
		}
	}
}

func TestAnImageIsShownAsAPNG(t *testing.T) {
	shown := Auto(image.NewGray(image.Rect(0, 0, 2, 2))).Data
	if file, _ := shown[MIMETypePNG].([]byte); guessType(file) != MIMETypePNG || shown[MIMETypeText] != "<*image.Gray>" {
		t.Errorf("a small image is shown as %q", shown)
	}
	if forms := slices.Collect(maps.Keys(Auto(image.Black).Data)); !slices.Equal(forms, []string{MIMETypeText}) {
		t.Errorf("an image without end is shown as %v", forms)
	}
}

func TestGuessType(t *testing.T) {
	for content, want := range map[string]string{
		"": MIMETypeText, "a < b": MIMETypeText, " <B>a</B>": MIMETypeHTML, "<?xml?><svg/>": MIMETypeSVG,
		"%PDF-1.4": MIMETypePDF, "\xff\xd8\xff": MIMETypeJPEG,
	} {
		if got := guessType([]byte(content)); got != want {
			t.Errorf("guessType(%q) = %s, want %s", content, got, want)
		}
	}
}

func TestLongTextIsShortened(t *testing.T) {
	if whole := strings.Repeat("a", maxText); plainText(whole) != whole {
		t.Error("text of the greatest length is not shown whole")
	}
	for _, test := range []struct {
		value any
		want  []string
	}{
		{slices.Repeat([]int{123456}, 40000), []string{" 123456 … 123456 ", "shortened from 40000 elements"}},
		{strings.Repeat("€", 20000), []string{"€ … €", "shortened from 60000 bytes"}},
	} {
		got := plainText(test.value)
		for _, want := range test.want {
			if !strings.Contains(got, want) || !utf8.ValidString(got) || len(got) > 2*head {
				t.Errorf("a long %T is not short, valid text with %q: %s", test.value, want, got)
			}
		}
	}
}
