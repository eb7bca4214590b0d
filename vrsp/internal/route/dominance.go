package route

// bucket keeps the paths that no other dominates over a span of time.
type bucket struct {
	from, to float64
	trial    Curve
	kept     []Path
	spare    [][]Kink
}

// offer considers the trial curve, as that of the path with a given usage and first link.
func (s *bucket) offer(usage Usage, first int32) {
	if !s.trial.Allows(s.from) {
		return
	}
	for i := range s.kept {
		if s.kept[i].usage.Within(usage) && s.kept[i].Dominates(&s.trial, s.from, s.to) {
			return
		}
	}
	kept := s.kept[:0]
	for i := range s.kept {
		if usage.Within(s.kept[i].usage) && s.trial.Dominates(&s.kept[i].Curve, s.from, s.to) {
			s.spare = append(s.spare, s.kept[i].Kinks)
		} else {
			kept = append(kept, s.kept[i])
		}
	}
	s.kept, s.trial.Kinks = append(kept, Path{s.trial, usage, first}), nil
	if n := len(s.spare); n > 0 {
		s.trial.Kinks, s.spare = s.spare[n-1], s.spare[:n-1]
	}
}

// pathLists holds lists of paths, numbered as they arrive.
type pathLists struct {
	paths  []Path
	ends   []int32 // by list
	unused []Kink  // the end of a block of kinks
}

// take moves the bucket's paths into the next list.
func (ls *pathLists) take(s *bucket) {
	const block = 4096 // kinks
	for _, o := range s.kept {
		n := len(o.Kinks)
		if n > len(ls.unused) {
			ls.unused = make([]Kink, max(n, min(block, 16+len(ls.paths))))
		}
		copy(ls.unused, o.Kinks)
		s.spare = append(s.spare, o.Kinks)
		o.Kinks, ls.unused = ls.unused[:n:n], ls.unused[n:]
		ls.paths = append(ls.paths, o)
	}
	ls.ends, s.kept = append(ls.ends, int32(len(ls.paths))), s.kept[:0]
}

func (ls *pathLists) list(number int) []Path {
	if number == 0 {
		return ls.paths[:ls.ends[0]]
	}
	return ls.paths[ls.ends[number-1]:ls.ends[number]]
}
