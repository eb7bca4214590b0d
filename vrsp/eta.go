package vrsp

import (
	"fmt"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/pareto"
)

// paperShare is the paper's η as a share of the least cost.
const paperShare = 0.1

// etaRule gives η for a front that has at least one point.
type etaRule struct {
	name string
	of   func(*Front) float64
	// wholeFront says that the rule may read more than the least cost.
	wholeFront bool
}

func useEta(rule etaRule, err error) Option {
	return func(c *config) error {
		c.question.eta = rule
		return err
	}
}

func shareOfLeastCost(share float64) etaRule {
	return etaRule{name: fmt.Sprintf("floor(%g × least cost)", share), of: func(f *Front) float64 {
		return pareto.EtaOfShare(share, f.Cheapest().Cost)
	}}
}

// Eta fixes η, the cost of one vehicle's worth of idle room in the weighted sum.
func Eta(eta float64) Option {
	return useEta(etaRule{name: "fixed", of: func(*Front) float64 { return eta }}, quantity("eta", eta))
}

// EtaShare sets η to ⌊share × least cost⌋. The default is the paper's share, 0.1.
func EtaShare(share float64) Option {
	return useEta(shareOfLeastCost(share), quantity("the share for eta", share))
}

// EtaRange sets η so that both objectives span the same range on the front:
// the range of cost over the range of idleness, or 0 for a front of one point.
func EtaRange() Option {
	return EtaFunc("range", func(f *Front) float64 {
		shape := f.shape()
		fullest, cheapest := shape[0], shape[len(shape)-1]
		if fullest.Size == cheapest.Size {
			return 0
		}
		return (fullest.Cost - cheapest.Cost) / (cheapest.Size - fullest.Size)
	})
}

// EtaFunc sets η by your own rule, whose name the results record. The rule is
// given fronts that have at least one point.
func EtaFunc(name string, rule func(*Front) float64) Option {
	if rule == nil {
		return useEta(etaRule{}, model.Invalid("the rule %q for eta is nil", name))
	}
	return useEta(etaRule{name: name, of: rule, wholeFront: true}, nil)
}
