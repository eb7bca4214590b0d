package route

// sieve keeps the orders that no other beats over a span of time.
type sieve struct {
	from, to float64
	trial    Curve
	kept     []Order
	spare    [][]Kink
}

// sift considers the trial curve, as that of the order with a given first link.
func (s *sieve) sift(first int32) {
	if !s.trial.Allows(s.from) {
		return
	}
	for i := range s.kept {
		if s.kept[i].Beats(&s.trial, s.from, s.to) {
			return
		}
	}
	kept := s.kept[:0]
	for i := range s.kept {
		if s.trial.Beats(&s.kept[i].Curve, s.from, s.to) {
			s.spare = append(s.spare, s.kept[i].Kinks)
		} else {
			kept = append(kept, s.kept[i])
		}
	}
	s.kept, s.trial.Kinks = append(kept, Order{s.trial, first}), nil
	if n := len(s.spare); n > 0 {
		s.trial.Kinks, s.spare = s.spare[n-1], s.spare[:n-1]
	}
}

// shelf holds lists of orders, numbered as they arrive.
type shelf struct {
	orders []Order
	ends   []int32 // by list
	room   []Kink  // the unused end of a block of kinks
}

// take moves the sieve's orders into the next list.
func (sh *shelf) take(s *sieve) {
	const block = 4096 // kinks
	for _, o := range s.kept {
		n := len(o.Kinks)
		if n > len(sh.room) {
			sh.room = make([]Kink, max(n, min(block, 16+len(sh.orders))))
		}
		copy(sh.room, o.Kinks)
		s.spare = append(s.spare, o.Kinks)
		o.Kinks, sh.room = sh.room[:n:n], sh.room[n:]
		sh.orders = append(sh.orders, o)
	}
	sh.ends, s.kept = append(sh.ends, int32(len(sh.orders))), s.kept[:0]
}

func (sh *shelf) list(number int) []Order {
	if number == 0 {
		return sh.orders[:sh.ends[0]]
	}
	return sh.orders[sh.ends[number-1]:sh.ends[number]]
}
