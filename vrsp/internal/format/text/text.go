// Package text holds what every format needs: text in any usual encoding, numbers
// and clock times as people write them, names, and messages with their place.
package text

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// MaxBytes limits a file, a folder of tables, and a workbook once unpacked.
const MaxBytes = 200 << 20

// ReadFile reads a file of at most MaxBytes.
func ReadFile(path string) (string, error) {
	if info, err := os.Stat(path); err == nil && info.Size() > MaxBytes {
		return "", TooLarge(path)
	}
	data, more, err := ReadStart(path, MaxBytes) // a pipe has no size
	if more {
		return "", TooLarge(path)
	}
	return data, err
}

// ReadStart reads at most limit bytes of a file, and reports whether it has more.
func ReadStart(path string, limit int64) (data string, more bool, err error) {
	f, err := os.Open(path)
	if err != nil {
		return "", false, Unreadable(path, err)
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return "", false, Unreadable(path, err)
	}
	var read strings.Builder
	read.Grow(int(min(info.Size(), limit+1)))
	n, err := io.Copy(&read, io.LimitReader(f, limit+1))
	if err != nil {
		return "", false, Unreadable(path, err)
	}
	return read.String()[:min(n, limit)], n > limit, nil
}

// TooLarge is the error for input past MaxBytes.
func TooLarge(path string) error {
	return model.Invalid("%s: the input is larger than the limit of %d MB", path, MaxBytes>>20)
}

// Unreadable is the error for a file or a folder that the system cannot read.
func Unreadable(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return model.Invalid("%s: cannot read it: %w", path, err)
}

// Decode turns a text file in any usual encoding into UTF-8 whose lines end in
// a line feed.
func Decode[T string | []byte](path string, raw T) (string, error) {
	data := string(raw)
	if enc := encodingOf([]byte(data[:min(len(data), 512)])); enc != nil {
		var err error
		data, err = enc.NewDecoder().String(data)
		if err != nil {
			return "", model.Invalid("%s: cannot decode the text: %w", path, err)
		}
	} else if !utf8.ValidString(data) {
		data = string(fromWindows1252([]byte(data)))
	}
	// DOS programs end a file with Ctrl-Z.
	text := strings.TrimRight(strings.TrimLeft(data, "\ufeff"), "\x1a")
	if strings.Contains(text, "\r") {
		text = strings.ReplaceAll(text, "\r\r\n", "\n")
		text = strings.ReplaceAll(text, "\r\n", "\n")
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", model.Invalid("%s: line %d: there is a zero byte, so this is not a text file", path, LineAt(text, at))
	}
	return text, nil
}

// encodingOf returns UTF-16 or UTF-32, or nil for a text of single bytes, by how
// it starts.
func encodingOf(head []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	// Without a byte-order mark, UTF-16 shows by the zero halves of its ASCII.
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"), zeros[0] == 0 && 4*zeros[1] > len(head):
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	case zeros[1] == 0 && 4*zeros[0] > len(head):
		return utf16.UTF16(utf16.BigEndian, utf16.UseBOM)
	}
	return nil
}

// fromWindows1252 decodes a text that is not sound UTF-8. If most of its accents
// are UTF-8 all the same, two programs have written to it, and those are kept.
func fromWindows1252(data []byte) []byte {
	balance := 0
	for rest := data; len(rest) > 0; {
		r, size := utf8.DecodeRune(rest)
		rest = rest[size:]
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
	}
	mixed := balance >= 0 || bytes.HasPrefix(data, []byte("\ufeff"))
	text := make([]byte, 0, len(data)+len(data)/8)
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size == 1 || !mixed {
			r, size = charmap.Windows1252.DecodeByte(data[0]), 1
		}
		text, data = utf8.AppendRune(text, r), data[size:]
	}
	return text
}

// LineAt returns the number of the line that holds a byte.
func LineAt(text string, offset int) int {
	return 1 + strings.Count(text[:min(max(offset, 0), len(text))], "\n")
}

// LastLine returns the number of the last line that is not blank.
func LastLine(text string) int {
	return LineAt(text, len(strings.TrimRightFunc(text, isGap)))
}

// IsSpace also covers the invisible characters that come with pasted text.
func IsSpace(r rune) bool {
	return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff'
}

// isGap reports whether r parts the words of a plain-text format.
func isGap(r rune) bool { return r == ';' || r == '"' || IsSpace(r) }

// Words yields the words of a line. A comma that ends a word is punctuation.
func Words(line string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for word := range strings.FieldsFuncSeq(line, isGap) {
			word = strings.TrimRight(word, ",")
			if word != "" && !yield(word) {
				return
			}
		}
	}
}

// Trim removes what a spreadsheet or an editor leaves around a line.
func Trim(line string) string {
	return strings.TrimRightFunc(strings.TrimLeftFunc(line, isGap), func(r rune) bool { return r == ',' || isGap(r) })
}

// A Passage is a run of whole lines. It shares memory with the file's text, so
// cutting a file into passages costs nothing, whatever the file holds.
type Passage struct {
	Text  string
	First int // the number of its first line
}

// All returns a whole file as a passage.
func All(text string) Passage { return Passage{text, 1} }

// Notation returns how the passage writes its numbers.
func (p Passage) Notation() Notation { return Notation{Survey: p.AllWords, Usual: '.'} }

// Lines yields each line, trimmed, with its number. It skips blank lines and
// comments, which start with #.
func (p Passage) Lines() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := p.First - 1
		for line := range strings.Lines(p.Text) {
			number++
			line = Trim(line)
			if line != "" && line[0] != '#' && !yield(number, line) {
				return
			}
		}
	}
}

// Words yields each word with the number of its line.
func (p Passage) Words() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for number, line := range p.Lines() {
			for word := range Words(line) {
				if !yield(number, word) {
					return
				}
			}
		}
	}
}

// AllWords yields the words alone, for a survey of how numbers are written.
func (p Passage) AllWords(yield func(string) bool) {
	for _, word := range p.Words() {
		if !yield(word) {
			return
		}
	}
}

// A Section is a title line and the passage below it.
type Section struct {
	Title string
	Line  int // of the title
	Passage
}

// Sections cuts a text at each line that isTitle accepts, and drops what stands
// above the first.
func Sections(text string, isTitle func(line string) bool) iter.Seq[Section] {
	return func(yield func(Section) bool) {
		var open Section
		number, start, offset := 0, 0, 0
		for line := range strings.Lines(text) {
			number++
			if title := Trim(line); title != "" && isTitle(title) {
				open.Text = text[start:offset]
				if open.Line > 0 && !yield(open) {
					return
				}
				open, start = Section{title, number, Passage{First: number + 1}}, offset+len(line)
			}
			offset += len(line)
		}
		open.Text = text[start:]
		if open.Line > 0 {
			yield(open)
		}
	}
}

// Count returns how many pairs a sequence yields.
func Count[K, V any](seq iter.Seq2[K, V]) int {
	n := 0
	for range seq {
		n++
	}
	return n
}

// Stem returns the name of a file without its folder and extension.
func Stem(path string) string {
	base := filepath.Base(path)
	return strings.TrimSuffix(base, filepath.Ext(base))
}

var extension = regexp.MustCompile(`\.[A-Za-z]{2,4}$`)

// Extension returns the end of a path that names a format, such as ".csv", in
// lower case. The names alpha-0.5 and run.v2 have none.
func Extension(path string) string { return strings.ToLower(extension.FindString(path)) }

// NamesFile reports whether an extension can be added to a path: it is not empty,
// and does not end as only a folder's does.
func NamesFile(path string) bool {
	_, name := filepath.Split(path)
	return strings.Trim(name, ".") != ""
}

// WithExtension adds an extension to the name of a file that has none.
func WithExtension(path, usual string) string {
	if Extension(path) == "" && NamesFile(path) {
		return path + usual
	}
	return path
}

// OneLine makes a name fit on a line of a plain-text format, where # marks
// comments and titles.
func OneLine(name string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(name, "#", " ")), " ")
}

// Each returns a value for each item of a list.
func Each[T, V any](list []T, value func(T) V) []V {
	values := make([]V, len(list))
	for i, item := range list {
		values[i] = value(item)
	}
	return values
}

// FirstWords returns at most n words of a line, and how many it has in all.
func FirstWords(line string, n int) (row []string, found int) {
	for word := range Words(line) {
		found++
		if found <= n {
			row = append(row, word)
		}
	}
	return row, found
}

// StartsWithLetter is for a text that is not empty, and the letters of ASCII.
func StartsWithLetter(line string) bool {
	c := line[0] | 0x20
	return c >= 'a' && c <= 'z'
}
