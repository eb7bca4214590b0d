package dispatch

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/wire"
)

// historySession numbers the only session: history is not kept over a restart.
const historySession = 1

// entry is one cell in the history.
type entry struct {
	count  int
	code   string
	result any // its plain text, or nil
}

type historyQuery struct {
	Access               string `json:"hist_access_type"`
	Output, Unique       bool
	Session, Start, Stop int
	N                    int
	Pattern              string
}

func (s *Server) recall(_ context.Context, request *wire.Message) (content, error) {
	query := historyQuery{Pattern: "*"}
	if err := decode(request, &query); err != nil {
		return nil, err
	}
	rows := [][]any{}
	for _, e := range query.choose(s.history) {
		var cell any = e.code
		if query.Output {
			cell = []any{e.code, e.result}
		}
		rows = append(rows, []any{historySession, e.count, cell})
	}
	return content{"status": "ok", "history": rows}, nil
}

// choose returns the entries that the query asks for, oldest first.
func (q historyQuery) choose(history []entry) []entry {
	wanted := func(entry) bool { return true }
	switch q.Access {
	case "range":
		wanted = func(e entry) bool {
			ours := q.Session == 0 || q.Session == historySession
			return ours && e.count >= q.Start && (q.Stop <= 0 || e.count < q.Stop)
		}
	case "search":
		glob := strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(q.Pattern))
		pattern, err := regexp.Compile("(?s)^" + glob + "$")
		wanted = func(e entry) bool { return err == nil && pattern.MatchString(e.code) }
	}
	var chosen []entry
	seen := map[string]bool{}
	for _, e := range slices.Backward(history) {
		if wanted(e) && (!q.Unique || !seen[e.code]) && (q.N <= 0 || len(chosen) < q.N) {
			chosen, seen[e.code] = append(chosen, e), true
		}
	}
	slices.Reverse(chosen)
	return chosen
}
