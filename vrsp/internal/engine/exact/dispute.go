package exact

import (
	"math"
	"slices"
)

// This file branches on when the vehicles of a partition start loading. One
// that starts early must take its goods from the early loads, which leaves less there
// for the others, and so puts off when they are ready.

// takesAt returns the least that a job takes from a stock if it starts loading at a
// dock before the given time.
func (s *sequencer) takesAt(j *job, st *stock, h int, before float64) float64 {
	b := &j.bundles[st.group]
	missing := b.amount
	for _, t := range b.taps {
		if time := before - s.busyUntil(j.cargo, s.node.floor, t.load, h); time > 0 && st.loads&(1<<t.load) == 0 {
			missing -= smaller(t.most, time/t.unit[s.node.floor[t.load].Dock*s.OutDocks+h])
		}
	}
	return larger(0, missing)
}

// takes is takesAt for the best dock that is open to the job.
func (s *sequencer) takes(j *job, st *stock, before float64) float64 {
	takes := j.bundles[st.group].amount
	for h := 0; h < len(j.ready) && takes > 0; h++ {
		if j.ready[h] <= j.before {
			takes = smaller(takes, s.takesAt(j, st, h, before))
		}
	}
	return takes
}

// ration delays the jobs until what the others leave them of each scarce stock is
// enough. It reports whether the stocks suffice at all.
func (s *sequencer) ration() bool {
	var taken [maxCustomers]float64
	for _, st := range s.scarce {
		spare := st.amount
		for j := range s.jobs {
			taken[j] = s.takes(&s.jobs[j], st, s.jobs[j].before)
			spare -= taken[j]
		}
		if s.spent += 40 * len(s.jobs); spare < 0 {
			return false
		}
		for j := range s.jobs {
			job := &s.jobs[j]
			if rest := job.bundles[st.group].less(spare + taken[j]); rest.amount > 0 {
				for h, ready := range job.ready {
					job.ready[h] = s.gathered(job.cargo, &rest, st.loads, s.node.floor, h, ready)
				}
			}
		}
	}
	return true
}

// choice parts the schedules in two: a job starts before a time, or it does not.
type choice struct {
	stock *stock
	job   int
	time  float64
}

// finest is the least delay, in cells, that is worth a choice. It changes the speed only.
var finest = 4.0

// dispute closes a partition for which a relaxed schedule has been found that the
// split supply does not suffice for. Halving the makespan would only repeat this
// work, so it counts against no budget.
func (s *sequencer) dispute(all uint64) {
	limit, spent := s.limit, s.spent
	s.limit = math.MaxInt / 2
	if c := s.shortage(s.witness); c.stock != nil {
		s.divide(c)
	} else {
		s.rivals = map[string][]float64{}
		s.contest(all, 0, s.node.soonest, 0)
	}
	s.limit, s.spent = limit, spent
}

// shortage looks for a stock that a relaxed schedule overdraws, and for the choice
// that does most to mend that. Its stock is nil if there is none.
func (s *sequencer) shortage(order []visit) (best choice) {
	var takes, known [maxCustomers]float64
	start := func(v visit) float64 { return v.departure - v.loading + 1e-13*(s.latest+s.grid.step) }
	most := 0.0
	for i := range s.stocks {
		st := &s.stocks[i]
		short, movers := -st.amount, 0.0
		for j, v := range order {
			takes[j] = s.takesAt(v.job, st, v.dock, start(v))
			short += takes[j]
		}
		if short <= 0 {
			continue
		}
		for j, v := range order {
			if known[j] = s.takes(v.job, st, v.before); takes[j] > known[j] {
				movers++
			}
		}
		for j, v := range order {
			if takes[j] <= known[j] {
				continue
			}
			time := s.nextEnd(v.job, st, start(v))
			if time >= v.before {
				// It is to give up its part of the shortage, or to be sure of the rest.
				rest := v.bundles[st.group].less(takes[j] - min(short/movers, (takes[j]-known[j])/2))
				if time = s.gathered(v.cargo, &rest, st.loads, s.node.floor, v.dock, start(v)); time-start(v) <= finest*s.grid.step || v.before-time <= s.grid.step || len(s.jobs) <= 6 {
					continue
				}
			}
			if score := (time - start(v)) * min(short, s.takes(v.job, st, time)-known[j]); time < v.before && score > most {
				best, most = choice{st, slices.IndexFunc(s.jobs, func(j job) bool { return j.cargo == v.cargo }), time}, score
			}
		}
	}
	return best
}

// nextEnd returns when the next load ends that can spare a job from taking of a stock.
func (s *sequencer) nextEnd(j *job, st *stock, after float64) float64 {
	next := math.Inf(1)
	for _, t := range j.bundles[st.group].taps {
		if end := s.node.floor[t.load].End; st.loads&(1<<t.load) == 0 && end > after {
			next = min(next, end)
		}
	}
	return next
}

// divide searches both sides of a choice.
func (s *sequencer) divide(c choice) {
	jobs, scarce := slices.Clone(s.jobs), len(s.scarce)
	if !slices.Contains(s.scarce, c.stock) {
		s.scarce = append(s.scarce, c.stock)
	}
	ready := make([]float64, len(jobs)*s.OutDocks)
	for _, early := range []bool{true, false} {
		s.jobs = append(s.jobs[:0], jobs...)
		for j := range s.jobs {
			s.jobs[j].ready = append(ready[j*s.OutDocks:][:0], jobs[j].ready...)
		}
		if job := &s.jobs[c.job]; early {
			job.before, job.due = c.time, min(job.due, (c.time+job.loading)*(1+1e-14))
		} else {
			for h := range job.ready {
				job.ready[h] = max(job.ready[h], c.time)
			}
		}
		if !s.halted && s.ration() {
			s.solve()
		}
	}
	s.scarce = s.scarce[:scarce]
}
