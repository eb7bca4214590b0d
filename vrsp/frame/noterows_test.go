package frame

import (
	"slices"
	"testing"
)

func TestANoteByRowFollowsItsRows(t *testing.T) {
	f := New(Strings("town", "A", "A", "B", "B"), Ints("n", 1, 2, 3, 4)).WithNoteByRow("day", "Mon to Wed", []string{"Mon", "Mon", "Tue", "Wed"})
	const mixed = variesWithin + "Mon to Wed"
	for name, c := range map[string]struct {
		frame *Frame
		note  string
		saved []string
	}{
		"sorted":    {f.Arrange(RevSort("n")), "Mon to Wed", []string{"Wed", "Tue", "Mon", "Mon"}},
		"filtered":  {f.Filter("town", Eq, "A"), "Mon", []string{"Mon", "Mon"}},
		"grouped":   {f.GroupBy("town").Count(), "Mon to Wed", []string{"Mon", mixed}},
		"one group": {f.GroupBy().Count(), "Mon to Wed", []string{mixed}},
		"described": {f.Describe(), "Mon to Wed", []string{"Mon to Wed"}},
		"stacked":   {New().RBind(f.Subset(3)).RBind(f.Head(1)), "Wed | Mon", []string{"Wed", "Mon"}},
		"joined":    {New(Ints("n", 4, 1)).InnerJoin(f, "n"), "Mon to Wed", []string{"Wed", "Mon"}},
	} {
		if saved := c.frame.withNoteColumns().Col("day").Records(); c.frame.Note("day") != c.note || !slices.Equal(saved, c.saved) {
			t.Errorf("%s: the note is %q, and the rows have %q", name, c.frame.Note("day"), saved)
		}
	}
	if f.WithNoteByRow("day", "Mon", []string{"Mon"}).Err() == nil {
		t.Error("one text was taken for four rows")
	}
}
