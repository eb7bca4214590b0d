// Package form describes controls that are bound to a function. It is what the
// package widget, the worker and the kernel share, and it imports none of them.
package form

import (
	"context"
	"fmt"
	"math"
	"strconv"
)

// Kind is the sort of a control.
type Kind string

// The kinds of control.
const (
	Slider    Kind = "slider"
	IntSlider Kind = "int slider"
	Menu      Kind = "menu"
	Checkbox  Kind = "checkbox"
)

// Control has a position from Low to High: a slider's value, the index of a
// menu's option, or 1 for a ticked box and 0 for a clear one.
type Control struct {
	Kind                   Kind
	Label                  string
	Start, Low, High, Step float64
	Options                []string // of a menu
}

// Form is the controls of one function.
type Form struct {
	ID       string
	Controls []Control
}

// Call asks for the function of a form, at a position for each control.
type Call struct {
	Form      string
	Positions []float64
}

// Func is the function of a form.
type Func func(ctx context.Context, positions []float64) (any, error)

// Show shows controls with the result of f. The worker replaces it; in any
// other process it prints the result for the starting positions.
var Show = func(controls []Control, f Func) error {
	if err := Check(controls); err != nil {
		return err
	}
	result, err := f(context.Background(), Starts(controls))
	if err == nil && result != nil {
		_, err = fmt.Println(result)
	}
	return err
}

// Starts returns the starting positions.
func Starts(controls []Control) []float64 {
	positions := make([]float64, len(controls))
	for i, c := range controls {
		positions[i] = c.Start
	}
	return positions
}

// Check returns what is wrong with the first control that cannot be shown.
func Check(controls []Control) error {
	for i, c := range controls {
		switch {
		case c.Kind == "":
			return fmt.Errorf("widget: control %d is nil", i+1)
		case c.Kind == Menu && len(c.Options) == 0:
			return fmt.Errorf("widget: %q has no options", c.Label)
		case c.Kind != Menu && (!(c.Low < c.High) || math.IsInf(c.High-c.Low, 0)):
			return fmt.Errorf("widget: %q goes from %g to %g: the ends must be finite, the lower one first", c.Label, c.Low, c.High)
		case !(c.Step > 0) || math.IsInf(c.Step, 0):
			return fmt.Errorf("widget: %q has a step of %g: it must be finite and above 0", c.Label, c.Step)
		case !c.Allows(c.Start):
			return fmt.Errorf("widget: %q starts at %g, outside %g to %g", c.Label, c.Start, c.Low, c.High)
		}
	}
	return nil
}

// Allows reports whether the control can be at a position. A slider can be
// between its steps, since its value can be typed.
func (c Control) Allows(position float64) bool {
	return position >= c.Low && position <= c.High && (c.Kind == Slider || position == math.Trunc(position))
}

// Text returns a position as the reader sees it.
func (c Control) Text(position float64) string {
	switch c.Kind {
	case Menu:
		return c.Options[int(position)]
	case Checkbox:
		return strconv.FormatBool(position == 1)
	default:
		return strconv.FormatFloat(position, 'f', -1, 64)
	}
}
