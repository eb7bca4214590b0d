package vrsp

import (
	"errors"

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
	return ask([]int{vehicles}, func(vehicles int) (objective, error) {
		if vehicles < 1 {
			return objective{}, model.Invalid("the number of vehicles is %d: it must be at least 1", vehicles)
		}
		return objective{method: ByVehicles, vehicles: vehicles}, nil
	})
}

// Alphas makes a sweep solve the weighted sum for each α.
func Alphas(alphas ...float64) Option {
	return ask(alphas, func(alpha float64) (objective, error) {
		return objective{method: ByWeight, alpha: alpha}, weight(alpha)
	})
}

// Epsilons makes a sweep solve the ε-constraint for each ε.
func Epsilons(epsilons ...float64) Option {
	return ask(epsilons, func(epsilon float64) (objective, error) {
		return objective{method: ByEpsilon, epsilon: epsilon}, quantity("epsilon", epsilon)
	})
}

// ask adds an objective for each value.
func ask[T any](values []T, objectiveOf func(T) (objective, error)) Option {
	return func(c *config) (errs error) {
		for _, value := range values {
			o, err := objectiveOf(value)
			c.question.objectives, errs = append(c.question.objectives, o), errors.Join(errs, err)
		}
		return errs
	}
}

func weight(alpha float64) error {
	if alpha >= 0 && alpha <= 1 {
		return nil
	}
	return model.Invalid("alpha is %v: it must be from 0 to 1", alpha)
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

// question is what the options ask of a front.
type question struct {
	objectives []objective
	eta        etaRule
}

// one returns the objective of a single solve.
func (q question) one() (objective, error) {
	switch len(q.objectives) {
	case 0:
		return objective{method: ByCost}, nil
	case 1:
		return q.objectives[0], nil
	}
	return objective{}, model.Invalid("there are %d objectives, but one solve takes one: use a sweep", len(q.objectives))
}
