package frame

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// beforeNotes parts a row's values from the notes. Other readers see only a comma.
const beforeNotes = ",\n "

// WriteJSON writes an array with an object for each row, unrounded. A missing
// value is null, a whole float is 1.0, and an infinite one is the string "+Inf"
// or "-Inf". The notes stand on a second line, by which ReadJSON knows them.
func (f *Frame) WriteJSON(w io.Writer) error {
	all := f.withNoteColumns()
	if all.err != nil {
		return all.err
	}
	objects := make([]string, all.Nrow())
	for row := range objects {
		members := make([]string, len(all.columns))
		for i, s := range all.columns {
			members[i] = jsonValue(s.name) + ":" + jsonValue(s.cells[row])
		}
		object := strings.Join(members[:f.Ncol()], ",")
		if len(f.notes) > 0 {
			object += beforeNotes + strings.Join(members[f.Ncol():], ",")
		}
		objects[row] = "\n{" + object + "}"
	}
	_, err := io.WriteString(w, "["+strings.Join(objects, ",")+"\n]\n")
	return err
}

func jsonValue(cell any) string {
	if x, ok := cell.(float64); ok && math.IsInf(x, 0) {
		return strconv.Quote(exact(cell, ""))
	} else if ok {
		return typedText(cell, "")
	}
	data, _ := json.Marshal(cell) // cannot fail: NaN is stored as nil
	if cell == "+Inf" || cell == "-Inf" {
		return strings.Replace(string(data), "I", `\u0049`, 1) // the same text, told from the number
	}
	return string(data)
}

// ReadJSON reads an array with an object for each row, or such objects one after
// another. Columns come in the order in which their keys first do. It gives back
// what WriteJSON wrote.
func ReadJSON(r io.Reader, options ...LoadOption) *Frame {
	data, err := io.ReadAll(r)
	if err != nil {
		return Fail(errorf("%w", err))
	}
	content, err := text.Decode("JSON", data)
	if err != nil {
		return Fail(errorf("%w", err))
	}
	objects, err := jsonObjects(content)
	if err != nil {
		return Fail(err)
	}
	var names []string
	rows, seen := make([]map[string]any, len(objects)), map[string]bool{}
	for i, object := range objects {
		var keys []string
		keys, rows[i], err = jsonRow(object)
		if err != nil {
			return Fail(errorf("row %d: %w", i+1, err))
		}
		for _, key := range keys {
			if !seen[key] {
				names, seen[key] = append(names, key), true
			}
		}
	}
	f := fromMaps(names, rows, combined(options).types)
	if len(objects) == 0 || firstNote(objects[0]) >= f.Ncol() {
		return f
	}
	// A person may break a line at the same place, but hardly spells all else as we do.
	var saved strings.Builder
	first := firstNote(objects[0])
	if err := fromMaps(names, rows, nil).notesFrom(first).WriteJSON(&saved); err != nil || strings.TrimSpace(saved.String()) != strings.TrimSpace(content) {
		return f
	}
	return f.notesFrom(first)
}

// firstNote returns how many members come before the notes, in an object that
// has the two lines that WriteJSON gives it.
func firstNote(object []byte) int {
	values, _, found := bytes.Cut(object, []byte(beforeNotes+`"`))
	keys, _, err := jsonRow(append(slices.Clip(values), '}'))
	if !found || err != nil || bytes.Count(object, []byte("\n")) != 1 {
		return math.MaxInt
	}
	return len(keys)
}

func jsonObjects(content string) (objects []json.RawMessage, err error) {
	decoder := json.NewDecoder(strings.NewReader(content))
	for read := 0; ; read++ {
		var value json.RawMessage
		err = decoder.Decode(&value)
		if errors.Is(err, io.EOF) && read > 0 {
			return objects, nil
		} else if err != nil {
			line := text.LastLine(content)
			if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
				line = text.LineAt(content, int(syntax.Offset)-1)
			}
			return nil, errorf("line %d: this is not whole JSON: %w", line, err)
		}
		var elements []json.RawMessage
		if value[0] != '[' || json.Unmarshal(value, &elements) != nil {
			elements = []json.RawMessage{value}
		}
		objects = append(objects, elements...)
	}
}

// jsonRow reads an object, and keeps the order of its keys.
func jsonRow(object []byte) (keys []string, row map[string]any, err error) {
	decoder := json.NewDecoder(bytes.NewReader(object))
	if open, _ := decoder.Token(); open != json.Delim('{') {
		return nil, nil, fmt.Errorf("%s is not an object of names and values", text.Quote(string(object)))
	}
	for row = map[string]any{}; decoder.More(); {
		token, err := decoder.Token()
		var value json.RawMessage
		err = errors.Join(err, decoder.Decode(&value))
		if err != nil {
			return nil, nil, err
		}
		key, _ := token.(string)
		if _, twice := row[key]; twice {
			return nil, nil, fmt.Errorf("the key %q comes twice", key)
		}
		row[key], err = jsonCell(value)
		if err != nil {
			return nil, nil, fmt.Errorf("key %q: %w", key, err)
		}
		keys = append(keys, key)
	}
	return keys, row, nil
}

// jsonNumber keeps how a number is written, for a column that turns out to be text.
type jsonNumber struct {
	value   any // an int or a float64
	written string
}

func jsonCell(value json.RawMessage) (cell any, err error) {
	switch s := string(value); {
	case s[0] == '[' || s[0] == '{':
		return nil, errors.New("a column cannot hold a list or an object")
	case s == `"+Inf"` || s == `"-Inf"`:
		return strconv.ParseFloat(s[1:5], 64)
	}
	if n, err := strconv.Atoi(string(value)); err == nil {
		return jsonNumber{n, string(value)}, nil
	}
	err = json.Unmarshal(value, &cell)
	if x, ok := cell.(float64); ok {
		return jsonNumber{x, string(value)}, err
	}
	return cell, err
}
