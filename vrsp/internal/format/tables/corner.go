package tables

import (
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// The words by which the corner of a square says which way it runs.
var (
	fromWords, toWords = setOf("from origin origins de origem"), setOf("to destination destinations para destino")
	downWords          = setOf("↓ row rows linha linhas")
	acrossWords        = setOf("→ column columns coluna colunas")
)

// A corner is what stands where the header of a square meets its names.
type corner struct {
	turned bool // the rows are where a way ends
	unsure bool
	remark string
}

// readCorner reads such as "from \ to", "to \ from (h)" and "to → from ↓". The
// first word is for the rows, unless marks say otherwise.
func readCorner(label string) (c corner) {
	var ends, downs []bool // of each word and each mark, in order
	_, inBrackets := cutRemark(label)
	rest := func(s string) string {
		return strings.Trim(strings.Join(slices.DeleteFunc(wordsOf(s), func(w string) bool {
			return fromWords[w] || toWords[w] || downWords[w] || acrossWords[w]
		}), " "), "/ ")
	}
	c.remark = rest(inBrackets)
	if c.remark == "" && IsUnit(rest(label)) {
		c.remark = rest(label)
	}
	for _, word := range wordsOf(label) {
		if fromWords[word] || toWords[word] {
			ends = append(ends, toWords[word])
		} else if downWords[word] || acrossWords[word] {
			downs = append(downs, downWords[word])
		}
	}
	if len(ends) > 2 {
		ends = ends[len(ends)-2:] // as in "time to travel, from \ to"
	}
	switch {
	case len(ends) == 0:
	case len(ends) == len(downs):
		c.turned = ends[0] == downs[0]
	case len(ends) == 1 || ends[0] == ends[1]:
		c.unsure = ends[0]
	case strings.Contains(label, "\n") && !strings.ContainsAny(label, `\/`):
		c.unsure = !ends[0] // in a cell split by a line, the upper word is for the columns
	default:
		c.turned = ends[0]
	}
	return c
}

// cornerOf also heeds a "from" or a "to" that stands over the columns.
func (r *reader) cornerOf(h *header, labels int) corner {
	c := readCorner(h.At(labels).Text)
	r.scan(h.sheet, func(row grid.Row) bool {
		for _, cell := range row.Cells {
			if key := text.Keyword(cell.Text); row.Number < h.Number && cell.Column > labels && (fromWords[key] || toWords[key]) {
				c.turned, c.unsure = fromWords[key], false
			}
		}
		return row.Number < h.Number
	})
	return c
}
