package frame_test

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/crossdock/crossdock/vrsp/frame"
)

const awkward = "<b>A&B_1%</b>"

func saved(t *testing.T, f *frame.Frame, name string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "new", name)
	if err := f.Save(path); err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestNamesStayText(t *testing.T) {
	f := frame.New(frame.Strings(awkward, awkward)).WithNote("source", awkward)
	for _, test := range []struct{ got, want string }{
		{f.HTML(), "&lt;b&gt;A&amp;B_1%&lt;/b&gt;"},
		{saved(t, f, "t.md"), `&lt;b&gt;A&amp;B\_1%&lt;/b&gt;`},
		{saved(t, f, "t.tex"), `\textless{}b\textgreater{}A\&B\_1\%\textless{}/b\textgreater{}`},
	} {
		if strings.Count(test.got, test.want) != 3 {
			t.Errorf("want %s as head, cell and note in\n%s", test.want, test.got)
		}
	}
}

func TestCSVHasNoFormulas(t *testing.T) {
	f := frame.New(frame.Strings("=name", "=1+1", "+a", "-a", " @a", "a-b"), frame.Floats("x", -1, 0.1, math.NaN(), 1e7, 1.0/3))
	want := `'=name,x,"source","x_note"
'=1+1,-1.0,s,t
'+a,0.1,s,t
'-a,,s,t
"' @a",10000000.0,s,t
a-b,0.3333333333333333,s,t
`
	if diff := cmp.Diff(want, saved(t, f.WithNote("source", "s").WithNote("x", "t"), "t.CSV")); diff != "" {
		t.Error(diff)
	}
}

func TestJSON(t *testing.T) {
	f := frame.New(frame.Strings("name", awkward, `"`), frame.Floats("x", math.Inf(1), math.NaN()), frame.Values("n", 1, 2.5))
	var got []map[string]any
	if err := json.Unmarshal([]byte(saved(t, f, "t.json")), &got); err != nil {
		t.Fatal(err)
	}
	want := []map[string]any{{"name": awkward, "x": "+Inf", "n": 1.0}, {"name": `"`, "x": nil, "n": 2.5}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestOnlyDisplayIsShortened(t *testing.T) {
	f := frame.New(frame.Ints("n", make([]int, 500)...))
	if html := f.HTML(); strings.Count(html, "<td>0") != 20 || !strings.Contains(html, "20 of 500 rows") {
		t.Errorf("not shortened:\n%s", html)
	}
	if rows := strings.Count(saved(t, f, "t.md"), "| 0 |"); rows != 500 {
		t.Errorf("saved %d rows of 500", rows)
	}
}

func TestDisplayedDigits(t *testing.T) {
	for want, values := range map[string][]float64{
		"0.000 0.025":      {0, 0.025},
		"932.45 33.33":     {932.45, 100.0 / 3},
		"0.00333 0.00000":  {0.01 / 3, -1e-9},
		"3.33e-13":         {1e-12 / 3},
		"∞ – 0.3 -∞":       {math.Inf(1), math.NaN(), 0.30000000000000004, math.Inf(-1)},
		"1000000 20000000": {1e6, 2e7},
	} {
		if got := strings.Join(strings.Fields(frame.New(frame.Floats("", values...)).String()), " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestFailedSaveKeepsTheFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "t.csv")
	if err := days().Save(path); err != nil {
		t.Fatal(err)
	}
	if days().Select("x").Save(path) == nil || days().Save(path+".txt") == nil {
		t.Error("a failed frame or an unknown format was saved")
	}
	if data, err := os.ReadFile(path); err != nil || !strings.HasPrefix(string(data), "day,vehicles") {
		t.Errorf("the file now holds %q, %v", data, err)
	}
}
