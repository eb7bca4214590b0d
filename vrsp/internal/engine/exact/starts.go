package exact

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/tolerance"
)

// This file branches on when the vehicles of a partition start loading. One
// that starts early must take its goods from the early loads, which leaves less there
// for the others, and so puts off when they are ready.
//
// The branching ends. Each job has a range of starts, from its ready times to
// job.before, and a cut lies strictly inside it. A cut is either at the end of a load,
// which is then inside neither side's range, or at least one cell from the range's end
// and finestCut cells from its beginning. Loads and cells are finitely many.

// cut parts the schedules in two: a job starts before a time, or it does not.
type cut struct {
	stock *stock // the one that it is about; nil for no cut
	job   int
	time  float64
}

// fewJobs is the number up to which enumerating all schedules is quicker than any cut
// but those at the end of a load.
const fewJobs = 6

// chooseCut looks for a stock that a relaxed schedule overdraws, and for the cut
// that does most to mend that.
func (p *planner) chooseCut(order []placement) (best cut) {
	var takes, must [maxCustomers]float64 // in this schedule, and in any
	most := 0.0
	for i := 0; i < len(p.stocks) && p.uses(startBranching); i++ {
		st := &p.stocks[i]
		shortage, yielders := -st.amount, 0.0
		for j, l := range order {
			takes[j] = p.takesAt(l.job, st, l.dock, p.justAfterStart(l))
			shortage += takes[j]
		}
		if shortage <= 0 {
			continue
		}
		for j, l := range order {
			must[j] = p.takes(l.job, st, l.before)
			if takes[j] > must[j] {
				yielders++
			}
		}
		for j, l := range order {
			if takes[j] <= must[j] {
				continue
			}
			// It is to give up its part of the shortage, or to be sure of the rest.
			time, ok := p.cutTime(l, st, takes[j]-min(shortage/yielders, (takes[j]-must[j])/2))
			if !ok {
				continue
			}
			if score := (time - p.justAfterStart(l)) * min(shortage, p.takes(l.job, st, time)-must[j]); score > most {
				best, most = cut{st, slices.IndexFunc(p.jobs, func(j job) bool { return j.column == l.column }), time}, score
			}
		}
	}
	return best
}

func (p *planner) justAfterStart(l placement) float64 {
	return dock.LoadingStart(l.departure, l.loading) + p.instant()
}

// cutTime returns the next end of a load that can spare a job from taking of a stock.
// Failing that, it returns when the job would take no more than an amount.
func (p *planner) cutTime(l placement, st *stock, amount float64) (time float64, ok bool) {
	start, bundle, time := p.justAfterStart(l), l.bundles[st.group], math.Inf(1)
	for _, s := range bundle.sources {
		if end := p.node.floor[s.load].End; st.loads&(1<<s.load) == 0 && end > start {
			time = min(time, end)
		}
	}
	if time < l.before || len(p.jobs) <= fewJobs {
		return time, time < l.before
	}
	rest := bundle.less(amount)
	time = p.gathered(l.column, &rest, st.loads, p.node.floor, l.dock, start)
	return time, time-start > p.finestCut*p.grid.step && l.before-time > p.grid.step
}

// branchOn solves both sides of a cut.
func (p *planner) branchOn(c cut) {
	jobs, scarce := slices.Clone(p.jobs), len(p.scarce)
	if !slices.Contains(p.scarce, c.stock) {
		p.scarce = append(p.scarce, c.stock)
	}
	ready := make([]float64, len(jobs)*p.OutDocks)
	for _, early := range []bool{true, false} {
		p.jobs = append(p.jobs[:0], jobs...)
		for j := range p.jobs {
			p.jobs[j].ready = append(ready[j*p.OutDocks:][:0], jobs[j].ready...)
		}
		if job := &p.jobs[c.job]; early {
			job.before, job.due = c.time, min(job.due, tolerance.Up(dock.LoadingEnd(c.time, job.loading)))
		} else {
			for h := range job.ready {
				job.ready[h] = max(job.ready[h], c.time)
			}
		}
		if !p.stopped() && p.propagateSupply() {
			p.solve()
		}
	}
	p.scarce = p.scarce[:scarce]
}

// propagateSupply delays the jobs until what the others leave them of each scarce stock
// is enough. It reports whether the stocks suffice at all.
func (p *planner) propagateSupply() bool {
	var taken [maxCustomers]float64
	for _, st := range p.scarce {
		spare := st.amount
		for j := range p.jobs {
			taken[j] = p.takes(&p.jobs[j], st, p.jobs[j].before)
			spare -= taken[j]
		}
		if spare < 0 {
			return false
		}
		for j := range p.jobs {
			job := &p.jobs[j]
			if rest := job.bundles[st.group].less(spare + taken[j]); rest.amount > 0 {
				for h, ready := range job.ready {
					job.ready[h] = p.gathered(job.column, &rest, st.loads, p.node.floor, h, ready)
				}
			}
		}
	}
	return true
}

// takesAt returns the least that a job takes from a stock if it starts loading at a
// dock before the given time.
func (p *planner) takesAt(j *job, st *stock, h int, before float64) float64 {
	b, floor := &j.bundles[st.group], p.node.floor
	missing := b.amount
	for _, s := range b.sources {
		if time := before - p.busyUntil(j.column, floor, s.load, h); time > 0 && st.loads&(1<<s.load) == 0 {
			missing -= smaller(s.most, time/s.unitTime[floor[s.load].Dock*p.OutDocks+h])
		}
	}
	return larger(0, missing)
}

// takes is takesAt for the best dock that is open to the job.
func (p *planner) takes(j *job, st *stock, before float64) float64 {
	takes := j.bundles[st.group].amount
	for h := 0; h < len(j.ready) && takes > 0; h++ {
		if j.ready[h] <= j.before {
			takes = smaller(takes, p.takesAt(j, st, h, before))
		}
	}
	return takes
}
