package lp

import (
	"bufio"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// objectiveName is the objective's row in both formats.
const objectiveName = "objective"

// commentWidth keeps a comment within the line buffer of any reader, in bytes.
const commentWidth = 200

// text is a file being written. Its first error sticks, and Flush returns it.
type text struct{ *bufio.Writer }

func (t text) put(s string) { _, _ = t.WriteString(s) }

// sense is the kind of a row, as each format spells it.
type sense struct{ lp, mps string }

func (p *Program) side(row int) (sense, float64) {
	switch lower, upper := p.RowLower[row], p.RowUpper[row]; {
	case lower == upper:
		return sense{"=", "E"}, lower
	case math.IsInf(upper, 1):
		return sense{">=", "G"}, lower
	default:
		return sense{"<=", "L"}, upper
	}
}

// number returns the shortest text that reads back as x.
func number(x float64) string {
	if x == 0 {
		return "0" // not −0
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

// writeComments keeps each comment a comment, whatever is in it.
func (p *Program) writeComments(out text, mark string) {
	for _, comment := range p.Comments {
		line := mark
		for _, r := range comment {
			if len(line) >= commentWidth {
				out.put(line + "\n")
				line = mark
			}
			if !unicode.IsPrint(r) {
				r = ' '
			}
			line += string(r)
		}
		out.put(strings.TrimRight(line, " ") + "\n")
	}
}

func (p *Program) columnNames() []string {
	names := make([]string, len(p.Columns))
	for c, name := range p.Columns {
		names[c] = name.String()
	}
	return names
}
