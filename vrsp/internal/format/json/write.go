package json

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"reflect"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Write puts each customer, load, product and matrix row on a line of its
// own, so that the file is easy to edit and a message's line means something.
func Write(w io.Writer, in *model.Instance) error {
	labelled := *in
	labelled.Source = model.SourceOf(in)
	before := "{"
	for _, f := range instanceFields(&labelled).written() {
		fmt.Fprintf(w, "%s\n  %q: ", before, f.key)
		before = ","
		list := reflect.ValueOf(f.value)
		if list.Kind() != reflect.Slice {
			fmt.Fprintf(w, "%s", compact(f.value))
			continue
		}
		for i, gap := 0, "["; i < list.Len(); i, gap = i+1, "," {
			fmt.Fprintf(w, "%s\n    %s", gap, compact(list.Index(i).Interface()))
		}
		fmt.Fprint(w, "\n  ]")
	}
	_, err := fmt.Fprint(w, "\n}\n")
	return err
}

func (o object) written() object { return slices.DeleteFunc(o, func(f field) bool { return f.omit }) }

// MarshalJSON writes the fields in their order.
func (o object) MarshalJSON() ([]byte, error) {
	members := text.Each(slices.Clone(o).written(), func(f field) []byte { return append(append(compact(f.key), ':'), compact(f.value)...) })
	return fmt.Appendf(nil, "{%s}", bytes.Join(members, []byte(","))), nil
}

func compact(v any) []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(v) // a valid instance has only finite numbers here
	return bytes.TrimSuffix(out.Bytes(), []byte("\n"))
}
