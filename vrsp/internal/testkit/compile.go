package testkit

import (
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Compile lays an instance out for the engines, or ends the test.
func Compile(t testing.TB, in *model.Instance) *model.Problem {
	t.Helper()
	p, err := model.Compile(in)
	if err != nil {
		t.Fatalf("%s: %v", in.Name, err)
	}
	return p
}
