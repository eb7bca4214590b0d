package model

import (
	"errors"
	"fmt"
	"strings"
)

// ErrInput is matched, with errors.Is, by every error that bad input causes.
var ErrInput = errors.New("bad input")

// Invalid formats an error, as fmt.Errorf does, that also matches ErrInput.
func Invalid(format string, args ...any) error {
	return inputError{fmt.Errorf(format, args...)}
}

type inputError struct{ error }

func (e inputError) Is(target error) bool { return target == ErrInput }
func (e inputError) Unwrap() error        { return e.error }

// Fault is one thing wrong with an instance. Its place is in terms of the
// Instance type, so that a reader can turn it into a line or a cell.
type Fault struct {
	// Field is the path in Instance, without indices: "Capacity",
	// "Customers.Pallets", "Settings.Horizon", "TravelTimes". Supply that
	// falls short of demand is a fault of "Products".
	Field string
	// Index holds the indices along that path, from 0, outermost first.
	Index []int
	// Cause is a sentence that stands on its own.
	Cause string
}

// MaxFaults caps how many faults one error reports.
const MaxFaults = 50

// Faults is the error that Validate returns.
type Faults []Fault

func (f Faults) Error() string {
	lines := make([]string, len(f))
	for i, fault := range f {
		lines[i] = fault.Cause
	}
	if len(f) == MaxFaults {
		lines = append(lines, fmt.Sprintf("stopped after %d errors", MaxFaults))
	}
	return strings.Join(lines, "\n")
}

// Is makes Faults match ErrInput.
func (f Faults) Is(target error) bool { return target == ErrInput }
