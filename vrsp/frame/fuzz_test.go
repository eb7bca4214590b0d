package frame_test

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/crossdock/crossdock/vrsp/frame"
)

// savesTheSame holds a frame that has loaded against itself, saved and loaded again.
func savesTheSame(t *testing.T, f *frame.Frame, write func(io.Writer) error, read func(io.Reader, ...frame.LoadOption) *frame.Frame) {
	t.Helper()
	_ = f.String() + f.HTML() // must not panic
	if f.Err() != nil || f.Ncol() == 0 {
		return
	}
	var file bytes.Buffer
	if err := write(&file); err != nil {
		t.Fatal(err)
	}
	back := read(bytes.NewReader(file.Bytes()))
	want := []any{nil, f.Names(), f.Maps(), f.Note("title"), f.Note("warning")}
	if f.Nrow() == 0 {
		want[3] = "" // no row holds the notes
	}
	if diff := cmp.Diff(want, []any{back.Err(), back.Names(), back.Maps(), back.Note("title"), strings.Join(back.Warnings(), "")}); diff != "" {
		t.Errorf("saved as %q:\n%s", file.String(), diff)
	}
}

func FuzzReadCSV(f *testing.F) {
	for _, c := range doubtful {
		f.Add(c.csv)
	}
	f.Add("a,\"b\"\r\n\"x\r\",\"1,5\"\n")
	f.Fuzz(func(t *testing.T, content string) {
		loaded := fromCSV(content)
		savesTheSame(t, loaded, loaded.WriteCSV, frame.ReadCSV)
	})
}

func FuzzReadJSON(f *testing.F) {
	f.Add("[\n{\"a\":1,\"b\":\"+Inf\",\n \"source\":\"x\"}\n]\n")
	f.Add(`{"a":9400111899223344551,"b":"x\r\u0000","c":true} {"a":1.5e3,"b":null}`)
	f.Fuzz(func(t *testing.T, content string) {
		loaded := frame.ReadJSON(strings.NewReader(content))
		savesTheSame(t, loaded, loaded.WriteJSON, frame.ReadJSON)
		// CSV keeps no note whose name needs quotes, so it gets the columns alone.
		var columns []frame.Series
		for _, name := range loaded.Names() {
			columns = append(columns, loaded.Col(name))
		}
		bare := frame.New(columns...)
		savesTheSame(t, bare, bare.WriteCSV, frame.ReadCSV)
	})
}
