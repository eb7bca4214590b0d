package frame_test

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/crossdock/crossdock/vrsp/frame"
)

// whole is all that a frame holds.
func whole(f *frame.Frame) []any {
	return []any{f.Err(), f.Names(), f.Types(), f.Maps(), f.String()}
}

func randomFrame(random *rand.Rand) *frame.Frame {
	texts := []any{
		"", " ", "a", " a ", "007", "7", "-7", "1.0", "1,5", "1,234", "1.234.567", "1e3", "true", "NaN", "NA", "+Inf", "=1+1", "'=1+1", "' -", "'",
		"a;b;c;d;e", "a|b", "a\tb", "a,\n b", `"`, `a": "b`, "São João", "sep=;", "a | b",
		"Total", "-", "12E3", "15 kg", "a\r\nb", "\x00", "c0", "9400111899223344551",
	}
	kinds := [][]any{
		texts, texts, {true, false}, {0, -3, 1234, math.MaxInt},
		{0.0, 1.0, 1.234, -1000.0, 1e21, 1e20, 1e-7, math.Inf(1), math.Inf(-1), random.NormFloat64()},
	}
	pick := func(values []any) any { return values[random.IntN(len(values))] }
	f, rows := frame.New(), 1+random.IntN(4)
	for j := range 1 + random.IntN(4) {
		kind, values, name := kinds[random.IntN(len(kinds))], make([]any, rows), fmt.Sprint("c", j)
		for i := range values {
			values[i] = pick(kind)
		}
		if rows > 1 {
			values[random.IntN(rows)] = nil
		}
		if j == 1 && f.Col("c0").Type() != frame.String && kind[0] != texts[0] {
			name = pick(texts).(string)
		}
		f = f.Mutate(frame.Values(name, values...))
	}
	if random.IntN(2) == 0 {
		f = f.Mutate(frame.Strings("status", slices.Repeat([]string{"a column"}, rows)...))
		for range random.IntN(4) {
			f = f.WithNote(pick([]any{"source", "status", "my note"}).(string), pick(texts).(string))
		}
	}
	return f
}

func TestLoadGivesBackWhatSaveWrote(t *testing.T) {
	for seed := range uint64(3000) {
		f := randomFrame(rand.New(rand.NewPCG(seed, 0)))
		var csv, json bytes.Buffer
		if err := errors.Join(f.WriteCSV(&csv), f.WriteJSON(&json)); err != nil {
			t.Fatal(err)
		}
		loaded := map[string]*frame.Frame{csv.String(): frame.ReadCSV(bytes.NewReader(csv.Bytes())), json.String(): frame.ReadJSON(bytes.NewReader(json.Bytes()))}
		for _, name := range []string{"t.csv", "t.JSON"} {
			if seed < 10 {
				path := filepath.Join(t.TempDir(), name)
				if err := f.Save(path); err != nil {
					t.Fatal(err)
				}
				loaded[name] = frame.Load(path)
			}
		}
		for file, got := range loaded {
			if diff := cmp.Diff(whole(f), whole(got)); diff != "" {
				t.Fatalf("seed %d:\n%s\n%s", seed, file, diff)
			}
		}
	}
}

// typed writes the types, the records and the title of a frame, or its error.
func typed(f *frame.Frame) string {
	if f.Err() != nil {
		return f.Err().Error()
	}
	return strings.TrimSpace(fmt.Sprintln(f.Types(), f.Records(), f.Note("title")))
}

func TestCSVAsPeopleSaveIt(t *testing.T) {
	for text, want := range map[string]string{
		"\ufeffa,b\r\n007, 1\r\n\r\n8,2.5\r\n,\r\n":        "[string float] [[a b] [007 1.0] [8 2.5]]",
		"loja;kg\nS\xe3o, SP;1.234,5\nRio;2.000\n":         "[string float] [[loja kg] [São, SP 1234.5] [Rio 2000.0]]",
		"\xff\xfea\x00\t\x00b\x00\n\x001\x00\t\x00":        "[int float] [[a b] [1 NaN]]",
		"sep=;\na;b\n1,5;2\n":                              "[float int] [[a b] [1.5 2]]",
		"Monday\n\na;b\n1;TRUE\n2\n":                       "[int bool] [[a b] [1 true] [2 NaN]] Monday",
		"Monday,,\na,b,\n1,2,\n":                           "[int int] [[a b] [1 2]] Monday",
		"x\n1,5\n2\n":                                      "[float] [[x] [1.5] [2.0]]",
		"a,b\n\"1,5\",x\n2,y":                              "[float string] [[a b] [1.5 x] [2.0 y]]",
		"a,b\n\"1,234.5\",0.5\n999,1":                      "[float float] [[a b] [1234.5 0.5] [999.0 1.0]]",
		"\"a\",\"b\"\n\"1\",\"x\"\n\"\",\"x\"":             "[int string] [[a b] [1 x] [NaN x]]",
		"\"a\",\"b\",\"c\"\n\"1\",NA,\"x\"\n\"2\",3,\"x\"": "[string int string] [[a b c] [1 NaN x] [2 3 x]]",
		",land\n0,NA\n1,BR":                                "[int string] [[X0 land] [0 NA] [1 BR]]",
		"a,b\n":                                            "[float float] [[a b]]",
		"a;b\n1.234;2\n":                                   `frame: column "a", row 2: "1.234" is ambiguous`,
		"a,b\n1,2\n1,2,3\n":                                "frame: row 3 has 3 values, but there are 2 names",
		"a,b\n1,\"2\n":                                     "frame: CSV: row 2: a quotation mark is never closed",
		"a,a\n1,2\n":                                       `frame: two columns are named "a"`,
		"\n":                                               "frame: the CSV is empty",
	} {
		if got := typed(frame.ReadCSV(strings.NewReader(text))); got != want && (want[0] == '[' || !strings.HasPrefix(got, want)) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestOtherLoaders(t *testing.T) {
	fromJSON := func(text string, options ...frame.LoadOption) *frame.Frame {
		return frame.ReadJSON(strings.NewReader(text), options...)
	}
	as := func(kind frame.Type) frame.LoadOption { return frame.WithTypes(map[string]frame.Type{"a": kind}) }
	records := [][]string{{"a"}, {"01"}, {"2.0"}}
	for want, f := range map[string]*frame.Frame{
		"[float string] [[z a] [1.0 NaN] [2.5 7]]":    fromJSON("[{\"z\": 1},\n {\"a\": \"7\",\n \"z\": 2.5}]"),
		"[int string] [[a b] [1 x]]":                  fromJSON("[{\"a\": 1,\n \"b\": \"x\"}]"),
		"[bool] [[a] [true] [NaN]]":                   fromJSON("{\"a\":true}\n{\"a\":null}\n"),
		"[string] [[a] [1] [x]]":                      fromJSON(`[{"a":1},{"a":"x"}]`, as(frame.String)),
		"[] [[]]":                                     fromJSON("[]"),
		"line 2: this is not whole JSON":              fromJSON("[{\"a\":1},\n{a}]"),
		"line 1: this is not whole JSON":              fromJSON(""),
		`row 2: key "a": a column cannot hold a list`: fromJSON(`[{"a":1},{"a":[1]}]`),
		"is not an object":                            fromJSON(`[1]`),
		"comes twice":                                 fromJSON(`[{"a":1,"a":2}]`),
		"[string] [[a] [01] [2.0]]":                   frame.LoadRecords(records),
		"[int] [[a] [1] [2]]":                         frame.LoadRecords(records, as(frame.Int)),
		"[float] [[a] [1.0] [2.0]]":                   frame.LoadRecords(records, as(frame.Float)),
		"neither true nor false":                      frame.LoadRecords(records, as(frame.Bool)),
		`no type "date"`:                              frame.LoadRecords(records, as("date")),
		"cannot be of type int: it holds 0.25":        frame.LoadMaps([]map[string]any{{"a": 0.25}}, as(frame.Int)),
		`no column "a"`:                               frame.LoadRecords([][]string{{"b"}}, as(frame.Int)),
		"row 1 has 2 values":                          frame.LoadRecords([][]string{{"a"}, {"1", "2"}}),
		"absent.csv":                                  frame.Load("absent.csv"),
		"is loaded from .csv":                         frame.Load("t.md"),
	} {
		if got := typed(f); !strings.Contains(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if diff := cmp.Diff(whole(days()), whole(frame.LoadRecords(days().Records()))); diff != "" {
		t.Error(diff)
	}
}

// A reader that guesses types, as gota does, takes a column of 0 and 1 for ints.
func TestWholeFloatsKeepTheirPoint(t *testing.T) {
	f := frame.New(frame.Floats("alpha", 0, 1), frame.Ints("vehicles", 9, 8))
	if got, want := typed(f), "[float int] [[alpha vehicles] [0.0 9] [1.0 8]]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if rows, columns := f.Pivot("vehicles", "alpha", "alpha").Select("0", "1", "vehicles").Dims(); rows != 2 || columns != 3 {
		t.Errorf("the pivot has %d rows and %d columns", rows, columns)
	}
}
