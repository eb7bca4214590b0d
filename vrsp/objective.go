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
	ByRoom     Method = "room"       // (25) with a limit on room; see AtMostRoom
	ByRoutes   Method = "routes"     // (25) for routes that are given; see Evaluate
)

// objective is a method with its parameter.
type objective struct {
	method         Method
	alpha, epsilon float64
	vehicles, room int
}

// limit returns the most room that the objective allows on an instance.
func (o objective) limit(in *Instance) (room int, err error) {
	switch {
	case o.method == ByRoom:
		return o.room, nil
	case o.method != ByVehicles:
		return math.MaxInt, nil
	case mixed(in):
		return 0, named(in, model.Invalid("the vehicles differ in capacity, so the front is by room and not by their number: "+
			"limit the room with --room (in Go, vrsp.AtMostRoom), or give each vehicle type a count"))
	}
	return mostRoom(in, o.vehicles), nil
}

// limited reports whether the objective is the least cost within a limit.
func (o objective) limited() bool { return o.method == ByVehicles || o.method == ByRoom }

// Weighted minimises (1−α)·cost + α·η·idleness, equation (26), for α from 0 to
// 1. Of equal plans it takes the one with less room, and α = 1 is the
// least room at its least cost. η is the paper's unless an option such as
// Eta says otherwise.
func Weighted(alpha float64) Option { return Alphas(alpha) }

// Epsilon takes the least room that costs at most (1+ε) times the least
// cost, equations (28) and (29), and then the cheapest plan with that room.
func Epsilon(epsilon float64) Option { return Epsilons(epsilon) }

// AtMost minimises cost with at most that many vehicles. It is refused where the
// vehicles differ in capacity: there, use AtMostRoom, or give each type a Count.
func AtMost(vehicles int) Option {
	return ask([]int{vehicles}, func(vehicles int) (objective, error) {
		if vehicles < 1 {
			return objective{}, model.Invalid("the number of vehicles is %d: it must be at least 1", vehicles)
		}
		return objective{method: ByVehicles, vehicles: vehicles}, nil
	})
}

// AtMostRoom minimises cost with vehicles that together hold at most that many pallets.
func AtMostRoom(pallets int) Option {
	return ask([]int{pallets}, func(pallets int) (objective, error) {
		if pallets < 1 {
			return objective{}, model.Invalid("the room is %d: it must be at least 1 pallet", pallets)
		}
		return objective{method: ByRoom, room: pallets}, nil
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
