package crash

import (
	"errors"
	"io"
	"strings"
	"testing"
)

func TestCatchPassesAnErrorOn(t *testing.T) {
	if err := Catch(func() error { return io.EOF }); !errors.Is(err, io.EOF) {
		t.Errorf("got %v", err)
	}
}

func TestCatchTurnsAPanicIntoAnError(t *testing.T) {
	var crashed *Error
	err := Catch(func() error { panic("no such dock") })
	if !errors.As(err, &crashed) || crashed.Value != "no such dock" || !strings.Contains(crashed.Stack, t.Name()) {
		t.Errorf("got %#v", err)
	}
}
