package widgets

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/form"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
)

func TestPositionIn(t *testing.T) {
	for _, test := range []struct {
		kind    form.Kind
		changed object
		want    string
	}{
		{form.Slider, object{"value": 0.30000000000000004}, "0.3 true"},
		{form.Slider, object{"value": 1e-17}, "0 true"},
		{form.Slider, object{"value": "high"}, "NaN true"},
		{form.Slider, object{"description": "a"}, "0 false"},
		{form.Menu, object{"index": 1.0}, "1 true"},
		{form.Checkbox, object{"value": true}, "1 true"},
		{form.Checkbox, object{"value": 1.0}, "NaN true"},
	} {
		if got := fmt.Sprint(positionIn(form.Control{Kind: test.kind, Low: -1, High: 1, Step: 0.1}, test.changed)); got != test.want {
			t.Errorf("a %s with %v: %s, want %s", test.kind, test.changed, got, test.want)
		}
	}
}

func TestATranscriptJoinsTextAndHasALimit(t *testing.T) {
	shown := newTranscript()
	for _, text := range []string{"a", strings.Repeat("b", maxPrinted), "c"} {
		shown.stream(output.Stdout, text)
	}
	want := "a" + strings.Repeat("b", maxPrinted-1) + "\n… (the rest is not shown)\n"
	if len(shown.outputs) != 1 || shown.outputs[0]["text"] != want {
		t.Errorf("the %d outputs are not one text that is cut at the limit", len(shown.outputs))
	}
}

func TestOnlyTheNewestValueIsShown(t *testing.T) {
	started, release := make(chan struct{}), make(chan struct{})
	var called []float64
	m := New(func(ctx context.Context, call form.Call, sink output.Sink) error {
		called = append(called, call.Positions[0])
		if len(called) == 1 {
			close(started)
			<-ctx.Done()
			<-release
		}
		sink.Stream(output.Stdout, fmt.Sprint(call.Positions))
		return nil
	})
	publish := func(string, map[string]any, map[string]any) {}
	p := newPanel(form.Form{Controls: []form.Control{{Kind: form.IntSlider, High: 9, Step: 1}}}, "", nil)
	m.open(p, publish)
	move := func(position float64) {
		m.Receive(p.controls[0].id, Message{Method: "update", State: object{"value": position}}, publish)
	}
	move(1)
	<-started
	move(2)
	move(3)
	move(10) // beyond the slider's end
	close(release)
	m.Wait()

	if diff := cmp.Diff([]float64{1, 3}, called); diff != "" {
		t.Errorf("calls (-want +got):\n%s", diff)
	}
	want := []object{{"output_type": "stream", "name": output.Stdout, "text": "[3]"}}
	if diff := cmp.Diff(want, p.result.state["outputs"]); diff != "" {
		t.Errorf("outputs (-want +got):\n%s", diff)
	}
}
