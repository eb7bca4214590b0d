package format

import (
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// A form is another way to save the same text.
type form func(string) string

func encoded(e encoding.Encoding) form {
	return func(text string) string {
		text, _ = e.NewEncoder().String(text)
		return text
	}
}

func replacing(pattern, with string) form {
	re := regexp.MustCompile(pattern)
	return func(text string) string { return re.ReplaceAllString(text, with) }
}

func chain(forms ...form) form {
	return func(text string) string {
		for _, f := range forms {
			text = f(text)
		}
		return text
	}
}

// inCase changes the letter case of all but the name of the instance.
func inCase(change form) form {
	return func(text string) string { return strings.ReplaceAll(change(text), change("Terça"), "Terça") }
}

var everyTextForm = map[string]form{
	"clean":               chain(),
	"byte-order mark":     encoded(unicode.UTF8BOM),
	"UTF-16 LE":           encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	"UTF-16 BE":           encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
	"UTF-16 LE, no mark":  encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
	"UTF-16 BE, no mark":  encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
	"UTF-32":              encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
	"Windows-1252":        encoded(charmap.Windows1252),
	"CRLF":                replacing("\n", "\r\n"),
	"CR":                  replacing("\n", "\r"),
	"no last line end":    strings.TrimSpace,
	"no empty rows":       replacing("\n+", "\n"),
	"extra empty rows":    replacing("(?m)^", "\n \n"),
	"spaces around lines": replacing("(?m)^(.+)$", "  $1  "),
}

var (
	decimalCommas = replacing(`(\d)\.(\d)`, "$1,$2")
	numbersAsText = replacing(`(?m)(^|[ \[])(-?\d[\d.]*)`, `$1"$2"`)
)

func expectForms(t *testing.T, name string, want *model.Instance, groups ...map[string]form) {
	for _, forms := range groups {
		for label, change := range forms {
			t.Run(name+"/"+label, func(t *testing.T) {
				clean := fixture(t, name)
				if change(clean) == clean && !strings.Contains("clean, no empty rows, upper case", label) {
					t.Fatal("the form changes nothing")
				}
				in, err := Read("any.name", []byte(change(clean)), anyProblem)
				expectEqual(t, want, in, err)
			})
		}
	}
}

func TestFormsOfPlainText(t *testing.T) {
	parted := func(by string) form { return replacing(`(\d) +(-?\d)`, "$1"+by+"$2") }
	twice := func(f form) form { return chain(f, f) }
	plainForms := map[string]form{
		"tabs":                       replacing(" +", "\t"),
		"semicolons":                 twice(parted(";")),
		"commas and spaces":          twice(parted(", ")),
		"no-break spaces":            replacing(" ", "\u00a0"),
		"decimal commas":             decimalCommas,
		"semicolons, decimal commas": chain(twice(parted(";")), decimalCommas, replacing("\n", ";;\n")),
		"saved as CSV":               chain(twice(parted(",")), replacing("  +", ","), replacing("\n", ",,\n")),
		"upper case":                 inCase(strings.ToUpper),
		"lower case":                 inCase(strings.ToLower),
		"stray spaces":               replacing(" ", "   "),
		"a title":                    replacing("^", "Deliveries: week 12, second try\n\n"),
		"comments":                   replacing("\n", "\n# checked\n"),
		"numbers as text":            numbersAsText,
	}
	expectForms(t, "small.txt", small(), everyTextForm, plainForms, map[string]form{
		"reordered sections": replacing(`(?s)^(.*)(Time window.*)$`, "$2\n$1"),
		"no seed":            replacing(`Seed.*\n0\n`, ""),
	})
	expectForms(t, "solomon.txt", routing(5, 11.6, 14.6), everyTextForm, plainForms, map[string]form{
		"reordered columns": chain(replacing(`(XCOORD.) +(YCOORD.)`, "$2 $1"), replacing(`(?m)^( +\d) +(\S+) +(\S+)`, "$1 $3 $2")),
		"values by keys":    replacing(`VEHICLE\nNUMBER.*\n.*`, "VEHICLE NUMBER 25\nCAPACITY 50"),
	})
	expectForms(t, "small.vrp", routing(5, 12, 15), everyTextForm, plainForms, map[string]form{
		"reordered rows": replacing("(2 20\n)(3 35\n)", "$2$1"),
		"no EOF":         replacing("EOF", ""),
		"no colons":      replacing(" :", ""),
	})
}

func TestFormsOfJSON(t *testing.T) {
	expectForms(t, "small.json", small(), everyTextForm, map[string]form{
		"tabs":            replacing(" +", "\t"),
		"comments":        replacing(`"pallets"`, `"comment": ["checked"], "pallets"`),
		"one line":        replacing(`\s`, ""),
		"upper case":      inCase(strings.ToUpper),
		"reordered keys":  replacing(`(?s)^\{(.*),(\s*"customers".*)\}`, "{$2,$1}"),
		"numbers as text": numbersAsText,
		"decimal commas":  chain(numbersAsText, decimalCommas),
	})
}

func TestFormsOfCSV(t *testing.T) {
	parted := func(by string) form {
		return chain(replacing(",", by), replacing(regexp.QuoteMeta("Silva"+by), "Silva,"))
	}
	csvForms := map[string]form{
		"tabs":                       parted("\t"),
		"semicolons":                 parted(";"),
		"bars":                       parted("|"),
		"semicolons, no quotes":      chain(parted(";"), replacing(`"`, "")),
		"semicolons, decimal commas": chain(parted(";"), decimalCommas),
		"a line that says sep=;":     chain(parted(";"), replacing("^", "sep=;\n")),
		"quoted decimal commas":      replacing(`(\d+)\.(\d+)`, `"$1,$2"`),
		"numbers as text":            replacing(`\d[\d.]*`, `"$0"`),
		"numbers with apostrophes":   replacing(`\d[\d.]*`, `'$0`),
		"stray spaces":               parted("  ,  "),
		"a title":                    replacing("^", "Name; value; pallets and more, week 12\n,,\n"),
		"a comma after each row":     replacing("\n", ",\n"),
		"a comma after each value":   chain(replacing("\n", ",\n"), replacing("^(.*),\n", "$1\n")),
		"Excel's Unicode text":       chain(parted("\t"), decimalCommas, everyTextForm["CRLF"], everyTextForm["UTF-16 LE"]),
	}
	for _, forms := range []map[string]form{everyTextForm, csvForms} {
		for label, change := range forms {
			t.Run(label, func(t *testing.T) {
				files := tablesFixture(t)
				for name, text := range files {
					files[name] = change(text)
				}
				in, err := files.read(t)
				expectEqual(t, named(), in, err)
			})
		}
	}
}

func TestFormsOfAFolder(t *testing.T) {
	renamed := func(change form) folder {
		files := folder{"notes.txt": "not a table", "~$customers.csv": "a lock", "front.csv": "a,b"}
		for name, text := range tablesFixture(t) {
			files[change(name)] = text
		}
		return files
	}
	decomposed := tablesFixture(t)
	decomposed["orders.csv"] = norm.NFD.String(decomposed["orders.csv"])
	for label, files := range map[string]folder{
		"upper case":         renamed(strings.ToUpper),
		"exported sheets":    renamed(chain(replacing("_", " "), replacing("^", "week-12 - "))),
		"decomposed accents": decomposed,
	} {
		t.Run(label, func(t *testing.T) {
			in, err := files.read(t)
			expectData(t, named(), in, err)
		})
	}
}
