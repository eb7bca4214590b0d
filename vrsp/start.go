package vrsp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/given"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// StartFrom begins a solve from known plans, such as the Points of an earlier front. They may
// have been solved under other settings, or for an edited copy of the instance: each is timed
// again, and keeps only its routes if its docks and transfers no longer suit. Starts add up.
// If each has other customers than an instance, or breaks a rule of a vehicle, its result has
// a warning that says why.
func StartFrom(plans ...Point) Option {
	return func(c *config) error {
		for _, p := range plans {
			if p.Plan == nil {
				return model.Invalid("there is no plan to start from")
			}
			c.runner.starts = append(c.runner.starts, start{p.Routes(), p.Plan})
		}
		return nil
	}
}

// StartFromRoutes is StartFrom for routes, which first get docks, transfers and times.
func StartFromRoutes(routes Routes) Option {
	return func(c *config) error {
		c.runner.starts = append(c.runner.starts, start{routes: routes})
		return nil
	}
}

// start is where a solve may begin.
type start struct {
	routes Routes
	plan   *Plan // nil for routes alone
}

// draftsOf returns the starts that may suit a problem, and a warning if none does.
func draftsOf(p *model.Problem, starts []start) (drafts []dock.Draft, warnings []string) {
	for _, s := range starts {
		draft, err := s.draft(p)
		if err == nil {
			drafts = append(drafts, draft)
		} else if warnings == nil {
			warnings = []string{"the start is not used: " + strings.ReplaceAll(err.Error(), "\n", "; ")}
		}
	}
	if drafts != nil {
		return drafts, nil
	}
	return nil, warnings
}

func (s start) draft(p *model.Problem) (dock.Draft, error) {
	g, err := given.New(p, s.routes)
	if err != nil {
		return dock.Draft{}, err
	}
	if violations := g.Violations(); violations != nil {
		return dock.Draft{}, fmt.Errorf("%v", violations[0])
	}
	if s.plan == nil || !hasDocksAndLoads(p, s.plan) {
		return dock.Draft{Outbound: [][]dock.Tour{g.Tours}}, nil
	}
	return dock.DraftOf(p, s.plan), nil
}

// hasDocksAndLoads reports whether a problem has all those that a plan names.
func hasDocksAndLoads(p *model.Problem, plan *Plan) bool {
	lacks := func(number, count int) bool { return number < 1 || number > count }
	return !slices.ContainsFunc(plan.Inbound, func(u Unloading) bool { return lacks(u.Load, p.Loads) || lacks(u.Dock, p.InDocks) }) &&
		!slices.ContainsFunc(plan.Routes, func(r Route) bool { return lacks(r.Dock, p.OutDocks) })
}
