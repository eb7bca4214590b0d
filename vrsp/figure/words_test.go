package figure

import (
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// literalsGivenTo returns the first arguments of some calls in the package's source,
// where those are literals. For say, anything else fails the test.
func literalsGivenTo(t *testing.T, functions ...string) (texts []string) {
	t.Helper()
	paths, _ := filepath.Glob("*.go")
	for _, path := range slices.DeleteFunc(paths, func(path string) bool { return strings.HasSuffix(path, "_test.go") }) {
		files := token.NewFileSet()
		file, err := parser.ParseFile(files, path, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(file) {
			call, isCall := node.(*ast.CallExpr)
			if !isCall {
				continue
			}
			name, plain := call.Fun.(*ast.Ident)
			if !plain || !slices.Contains(functions, name.Name) {
				continue
			}
			if literal, ok := call.Args[0].(*ast.BasicLit); ok {
				text, _ := strconv.Unquote(literal.Value)
				texts = append(texts, text)
			} else if name.Name == "say" {
				t.Errorf("%s: say takes a literal, so that this test finds it", files.Position(call.Pos()))
			}
		}
	}
	return texts
}

func TestEveryTextHasItsPortuguese(t *testing.T) {
	texts := literalsGivenTo(t, "say")
	for _, match := range regexp.MustCompile(`\b(?:words|expr) "([^"]*)"`).FindAllStringSubmatch(explorerTemplates+curveTemplates, -1) {
		texts = append(texts, match[1])
	}
	for _, text := range texts {
		if portuguese[english(text)] == "" {
			t.Errorf("%q needs an entry in portuguese.go", text)
		}
	}
	for text := range portuguese {
		if !slices.Contains(texts, string(text)) {
			t.Errorf("no figure says %q: take it out of portuguese.go", text)
		}
	}
	blanksOf := func(text string) []string { return slices.Sorted(slices.Values(blanks.FindAllString(text, -1))) }
	for text, wording := range languages["pt"].words {
		if !slices.Equal(blanksOf(string(text)), blanksOf(wording)) {
			t.Errorf("%q and %q differ in their blanks", text, wording)
		}
	}
}

func TestNoWordGoesAroundTheStyle(t *testing.T) {
	verbs, word := regexp.MustCompile(`%[-+.0-9]*[a-z%]`), regexp.MustCompile(`\pL`)
	for _, text := range literalsGivenTo(t, "named", "verbatim", "numeral", "joined") {
		if word.MatchString(verbs.ReplaceAllString(text, "")) {
			t.Errorf("%q has words: give them to say", text)
		}
	}
}

func TestNotesAreTranslatedWholeOrNotAtAll(t *testing.T) {
	for note, want := range map[string]string{
		"horizon 230 to none; costs: operating 1, earliness 0.2 to 1.5, CO₂ 1e-05; transfer rate 0.5, absolute or signed dock distance": "horizonte 230 a ilimitado; " +
			"custos: operação 1; antecipação 0,2 a 1,5; CO₂ 1e-05; taxa de transferência 0,5; distância absoluta ou com sinal entre docas",
		"1 of 3 UNKNOWN (no plan, no proof), 2 of 3 proven optimal": "1 de 3 DESCONHECIDOS (sem solução nem prova); 2 de 3 com otimalidade provada",
		"2.5 of product Milk 1.5 l, and some of 2 more":             "2,5 do produto Milk 1.5 l; e algo de mais 2",
		"costs, in v1.2, are {1} mine; own transfer times":          "costs, in v1.2, are {1} mine; tempos de transferência próprios",
	} {
		theme, _ := Style{Language: "pt-BR"}.theme()
		if got := theme.text(noted(note)); got != want || len(theme.warnings()) != strings.Count(note, "mine") {
			t.Errorf("got %q with %q, want %q", got, theme.warnings(), want)
		}
		if got := plainTheme().text(noted(note)); got != note {
			t.Errorf("in English, %q became %q", note, got)
		}
	}
}

// PortugueseTexts lists all that a figure may say in Portuguese.
func PortugueseTexts() []string { return slices.Collect(maps.Values(languages["pt"].words)) }
