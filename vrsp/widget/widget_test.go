package widget_test

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
	"github.com/crossdock/crossdock/vrsp/internal/warm"
	"github.com/crossdock/crossdock/vrsp/widget"
)

// In a notebook this shows four controls, and a line that follows them.
func ExampleInteract() {
	price := widget.Slider("Price a km", 1.5, 0, 5, 0.1)
	trips := widget.IntSlider("Trips", 3, 1, 10)
	km := widget.Menu("Distance", 40.0, 80, 120)
	back := widget.Checkbox("Count the way back", true)
	err := widget.Interact(func(context.Context) (any, error) {
		cost := price.Value() * float64(trips.Value()) * km.Value()
		if back.Value() {
			cost *= 2
		}
		return cost, nil
	}, price, trips, km, back)
	fmt.Println(err)
	// Output:
	// 360
	// <nil>
}

func TestBadControlsAreNamed(t *testing.T) {
	for _, c := range []struct {
		control widget.Control
		want    string
	}{
		{nil, "control 2 is nil"},
		{(*widget.Input[int])(nil), "control 2 is nil"},
		{widget.Menu[string]("Day"), `"Day" has no options`},
		{widget.Slider("Price", 7, 0, 5, 1), `"Price" starts at 7, outside 0 to 5`},
		{widget.Slider("Price", 1, 5, 0, 1), `"Price" goes from 5 to 0`},
		{widget.Slider("Price", 1, 0, math.Inf(1), 1), `"Price" goes from 0 to +Inf`},
		{widget.Slider("Price", math.NaN(), 0, 5, 1), `"Price" starts at NaN`},
		{widget.Slider("Price", 1, 0, 5, 0), `"Price" has a step of 0`},
		{widget.IntSlider("Trips", 0, 1, 3), `"Trips" starts at 0, outside 1 to 3`},
	} {
		err := widget.Interact(func(context.Context) (any, error) {
			t.Error("the function was called")
			return nil, nil
		}, widget.Checkbox("Sound", true), c.control)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestSolvesUnderASliderAreRemembered(t *testing.T) {
	in := cases.Day(t, "real-12")
	err := widget.Interact(func(ctx context.Context) (any, error) {
		front, err := vrsp.Frontier(ctx, in, vrsp.LatenessCost(2))
		if err == nil && len(warm.From(ctx).Near(testkit.Compile(t, in))) != len(front.Points) {
			t.Error("the next call would not start from this front's plans")
		}
		return nil, err
	}, widget.Checkbox("Again", false))
	if err != nil {
		t.Fatal(err)
	}
}
