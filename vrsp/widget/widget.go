// Package widget binds a function to sliders, menus and check boxes in a notebook.
//
//	lateness := widget.Slider("Price of lateness", 1, 0, 5, 0.1)
//	widget.Interact(func(ctx context.Context) (any, error) {
//		return vrsp.Frontier(ctx, day, vrsp.LatenessCost(lateness.Value()))
//	}, lateness)
//
// The controls are those of ipywidgets, which JupyterLab and Voilà draw.
package widget

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/form"
	"github.com/crossdock/crossdock/vrsp/internal/warm"
)

// Control is an Input of any type.
type Control interface{ bind() binding }

// binding is what Interact needs of a control.
type binding struct {
	control  form.Control
	position *atomic.Pointer[float64]
}

// Input is a control whose value is a T.
type Input[T any] struct {
	control  form.Control
	valueAt  func(position float64) T
	position atomic.Pointer[float64] // nil until the input is bound
}

// Value returns the value for which the bound function is being called, or was
// last called. Before that it returns the starting value.
func (in *Input[T]) Value() T {
	if position := in.position.Load(); position != nil {
		return in.valueAt(*position)
	}
	return in.valueAt(in.control.Start)
}

func (in *Input[T]) bind() binding {
	if in == nil {
		return binding{}
	}
	return binding{in.control, &in.position}
}

// Slider chooses a number from low to high, in steps from low.
func Slider(label string, start, low, high, step float64) *Input[float64] {
	return &Input[float64]{
		control: form.Control{Kind: form.Slider, Label: label, Start: start, Low: low, High: high, Step: step},
		valueAt: func(position float64) float64 { return position },
	}
}

// IntSlider chooses a whole number from low to high.
func IntSlider(label string, start, low, high int) *Input[int] {
	return &Input[int]{
		control: form.Control{Kind: form.IntSlider, Label: label, Start: float64(start), Low: float64(low), High: float64(high), Step: 1},
		valueAt: func(position float64) int { return int(position) },
	}
}

// Menu chooses one of the options, each shown as fmt prints it. It starts at the first.
func Menu[T any](label string, options ...T) *Input[T] {
	options = slices.Clone(options)
	names := make([]string, len(options))
	for i, option := range options {
		names[i] = fmt.Sprint(option)
	}
	return &Input[T]{
		control: form.Control{Kind: form.Menu, Label: label, High: float64(len(options) - 1), Step: 1, Options: names},
		valueAt: func(position float64) (option T) {
			if len(options) > 0 {
				option = options[int(position)]
			}
			return option
		},
	}
}

// Checkbox chooses yes or no.
func Checkbox(label string, start bool) *Input[bool] {
	control := form.Control{Kind: form.Checkbox, Label: label, High: 1, Step: 1}
	if start {
		control.Start = 1
	}
	return &Input[bool]{control: control, valueAt: func(position float64) bool { return position == 1 }}
}

// Interact calls f for the starting values, and shows the controls over what f
// prints, displays and returns. Whenever a control moves, it cancels the context
// of the call in hand and calls f again. Calls and cells take turns. A solve under
// that context starts from the plans that earlier calls found for the same instance.
//
// A bad control, or an error or a panic in the first call, fails the cell. In a
// later call it is shown in place of the result. Outside a notebook, Interact
// makes the first call, and prints its result or returns its error.
func Interact(f func(ctx context.Context) (any, error), controls ...Control) error {
	bindings, described := make([]binding, len(controls)), make([]form.Control, len(controls))
	for i, c := range controls {
		if c != nil {
			bindings[i] = c.bind()
			described[i] = bindings[i].control
		}
	}
	memory := &warm.Memory{}
	return form.Show(described, func(ctx context.Context, positions []float64) (any, error) {
		for i, b := range bindings {
			b.position.Store(&positions[i])
		}
		return f(warm.With(ctx, memory))
	})
}
