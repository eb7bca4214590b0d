package dispatch

import (
	"slices"
	"testing"
)

func TestHistoryQueries(t *testing.T) {
	history := []entry{{count: 1, code: "x := 1"}, {count: 2, code: "f(x)"}, {count: 3, code: "x := 1"}, {count: 4, code: "x++\nf(y)"}}
	for _, test := range []struct {
		query historyQuery
		want  []int
	}{
		{historyQuery{Access: "tail", N: 2}, []int{3, 4}},
		{historyQuery{Access: "range", Start: 2, Stop: 4}, []int{2, 3}},
		{historyQuery{Access: "range", Session: historySession, Start: 3}, []int{3, 4}},
		{historyQuery{Access: "range", Session: -1}, nil},
		{historyQuery{Access: "search", Pattern: "*f(?)"}, []int{2, 4}},
		{historyQuery{Access: "search", Pattern: "x"}, nil},
		{historyQuery{Access: "search", Pattern: "x*", Unique: true}, []int{3, 4}},
	} {
		var got []int
		for _, e := range test.query.choose(history) {
			got = append(got, e.count)
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("%+v chooses %v, want %v", test.query, got, test.want)
		}
	}
}
