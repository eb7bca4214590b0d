package vrsp

import (
	"errors"
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Method is a way to choose one point of a front.
type Method string

// The methods. With no objective among the options, it is ByCost.
const (
	ByCost     Method = "least-cost" // (25)
	ByWeight   Method = "weighted"   // (26); see Weighted
	ByEpsilon  Method = "epsilon"    // (28) under (29); see Epsilon
	ByVehicles Method = "vehicles"   // (25) with a fleet limit; see AtMost
)

// objective is a method with its parameter.
type objective struct {
	method         Method
	alpha, epsilon float64
	vehicles       int
}

// Weighted minimises (1−α)·cost + α·η·idleness, equation (26), for α from 0 to
// 1. Of equal plans it takes the one with fewer vehicles, and α = 1 is the
// smallest fleet at its least cost. η is the paper's unless an option such as
// Eta says otherwise.
func Weighted(alpha float64) Option { return Alphas(alpha) }

// Epsilon takes the smallest fleet that costs at most (1+ε) times the least
// cost, equations (28) and (29), and then that fleet's cheapest plan.
func Epsilon(epsilon float64) Option { return Epsilons(epsilon) }

// AtMost minimises cost with at most that many vehicles.
func AtMost(vehicles int) Option {
	return func(c *config) error {
		c.objectives = append(c.objectives, objective{method: ByVehicles, vehicles: vehicles})
		if vehicles < 1 {
			return model.Invalid("the number of vehicles is %d: it must be at least 1", vehicles)
		}
		return nil
	}
}

// Alphas makes a sweep solve the weighted sum for each α.
func Alphas(alphas ...float64) Option {
	return func(c *config) error {
		var errs []error
		for _, alpha := range alphas {
			c.objectives = append(c.objectives, objective{method: ByWeight, alpha: alpha})
			if math.IsNaN(alpha) || alpha < 0 || alpha > 1 {
				errs = append(errs, model.Invalid("alpha is %v: it must be from 0 to 1", alpha))
			}
		}
		return errors.Join(errs...)
	}
}

// Epsilons makes a sweep solve the ε-constraint for each ε.
func Epsilons(epsilons ...float64) Option {
	return func(c *config) error {
		var errs []error
		for _, epsilon := range epsilons {
			c.objectives = append(c.objectives, objective{method: ByEpsilon, epsilon: epsilon})
			errs = append(errs, quantity("epsilon", epsilon))
		}
		return errors.Join(errs...)
	}
}

// maxParameter keeps products of parameters and costs finite.
const maxParameter = 1e100

// quantity requires a parameter to be finite and not negative.
func quantity(what string, x float64) error {
	if x >= 0 && x <= maxParameter {
		return nil
	}
	return model.Invalid("%s is %v: it must be a number from 0 to %g", what, x, maxParameter)
}

// oneObjective returns the objective of a single solve.
func (c *config) oneObjective() (objective, error) {
	switch len(c.objectives) {
	case 0:
		return objective{method: ByCost}, nil
	case 1:
		return c.objectives[0], nil
	}
	return objective{}, model.Invalid("there are %d objectives, but one solve takes one: use a sweep", len(c.objectives))
}
