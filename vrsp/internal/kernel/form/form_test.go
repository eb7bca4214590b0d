package form

import (
	"math"
	"strings"
	"testing"
)

func TestCheckSaysWhatIsWrong(t *testing.T) {
	good := Control{Kind: Slider, Start: 0.25, High: 1, Step: 0.1}
	for _, test := range []struct {
		control Control
		want    string
	}{
		{Control{}, "control 2 is nil"},
		{Control{Kind: Menu, Label: "day"}, `"day" has no options`},
		{Control{Kind: Slider, Low: 2, High: 1, Step: 1}, "goes from 2 to 1"},
		{Control{Kind: Slider, High: math.Inf(1), Step: 1}, "goes from 0 to +Inf"},
		{Control{Kind: Slider, High: 1, Step: math.NaN()}, "has a step of NaN"},
		{Control{Kind: Slider, Start: 2, High: 1, Step: 1}, "starts at 2"},
	} {
		if err := Check([]Control{good, test.control}); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%+v gives %v, want %s", test.control, err, test.want)
		}
	}
}

func TestPositions(t *testing.T) {
	for _, test := range []struct {
		kind     Kind
		position float64
		text     string // empty if the control cannot be there
	}{
		{Slider, 0.25, "0.25"}, {Slider, 1.5, ""}, {Slider, math.NaN(), ""},
		{IntSlider, 1, "1"}, {IntSlider, 0.5, ""},
		{Menu, 1, "b"}, {Menu, -1, ""},
		{Checkbox, 0, "false"}, {Checkbox, 1, "true"},
	} {
		c := Control{Kind: test.kind, High: 1, Step: 1, Options: []string{"a", "b"}}
		var got string
		if c.Allows(test.position) {
			got = c.Text(test.position)
		}
		if got != test.text {
			t.Errorf("a %s at %g shows %q, want %q", test.kind, test.position, got, test.text)
		}
	}
}
