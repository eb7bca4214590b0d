package frame

import (
	"cmp"
	"slices"
	"strconv"
)

// InnerJoin pairs each row with every row of another frame that has the same
// keys. A missing key matches nothing. Where both frames have a column that is
// not a key, the other frame's gets the suffix _right, or else the first of
// _right2, _right3 and so on that neither frame has.
func (f *Frame) InnerJoin(other *Frame, keys ...string) *Frame {
	return f.join(other, keys, unmatched{})
}

// LeftJoin is InnerJoin that also keeps this frame's rows with no match.
func (f *Frame) LeftJoin(other *Frame, keys ...string) *Frame {
	return f.join(other, keys, unmatched{left: true})
}

// RightJoin is InnerJoin that also keeps, last, the other's rows with no match.
func (f *Frame) RightJoin(other *Frame, keys ...string) *Frame {
	return f.join(other, keys, unmatched{right: true})
}

// OuterJoin is InnerJoin that also keeps the rows of both with no match.
func (f *Frame) OuterJoin(other *Frame, keys ...string) *Frame {
	return f.join(other, keys, unmatched{left: true, right: true})
}

// CrossJoin pairs each row with every row of another frame.
func (f *Frame) CrossJoin(other *Frame) *Frame { return f.pair(other, nil, unmatched{}) }

// unmatched says whose rows a join keeps when they have no partner.
type unmatched struct{ left, right bool }

func (f *Frame) join(other *Frame, keys []string, keep unmatched) *Frame {
	if len(keys) == 0 {
		return Fail(cmp.Or(f.err, other.err, errorf("a join needs a key column")))
	}
	return f.pair(other, keys, keep)
}

func (f *Frame) pair(other *Frame, keys []string, keep unmatched) *Frame {
	both := f.Select(keys...).RBind(other.Select(keys...))
	if both.err != nil {
		return both
	}
	left, right := match(both, f.Nrow(), other.Nrow(), keep)
	keyRows := slices.Clone(left)
	for i, row := range left {
		if row < 0 {
			keyRows[i] = f.Nrow() + right[i]
		}
	}
	out := f.take(left)
	for _, key := range both.columns {
		out = out.Mutate(key.take(keyRows))
	}
	for _, s := range other.Drop(keys...).columns {
		if f.index(s.name) >= 0 {
			s.name = freeName(s.name+"_right", out, other)
		}
		out = out.add(s.take(right))
	}
	return out.inherit(other.take(right))
}

// freeName numbers a name, from 2, if either frame has a column of it.
func freeName(name string, a, b *Frame) string {
	free := name
	for n := 2; a.index(free) >= 0 || b.index(free) >= 0; n++ {
		free = name + strconv.Itoa(n)
	}
	return free
}

// match lists the pairs of rows, with -1 for no partner. The keys of the left
// frame's rows come first, and then the right's.
func match(keys *Frame, leftRows, rightRows int, keep unmatched) (left, right []int) {
	partners := map[string][]int{}
	for row := range rightRows {
		if key, complete := keys.key(leftRows + row); complete {
			partners[key] = append(partners[key], row)
		}
	}
	matched := make([]bool, rightRows)
	for row := range leftRows {
		key, _ := keys.key(row)
		for _, partner := range partners[key] {
			left, right, matched[partner] = append(left, row), append(right, partner), true
		}
		if keep.left && len(partners[key]) == 0 {
			left, right = append(left, row), append(right, -1)
		}
	}
	for row := range rightRows {
		if keep.right && !matched[row] {
			left, right = append(left, -1), append(right, row)
		}
	}
	return left, right
}
