package worker

import (
	"crypto/rand"
	"errors"
	"sync"
	"sync/atomic"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/form"
)

// ErrFormGone answers the controls of a function that no worker holds any more.
var ErrFormGone = errors.New("the values behind these controls are gone: run their cell again")

// forms holds the functions that cells have bound to controls.
type forms struct {
	funcs   sync.Map            // by the form's ID
	calling atomic.Pointer[run] // the run that is inside one of them, if any
}

// showForm is form.Show in a worker. The kernel puts all that is shown between
// the two events under the controls.
func (w *worker) showForm(controls []form.Control, f form.Func) error {
	w.Checkpoint()
	if err := form.Check(controls); err != nil {
		w.abort(err)
	}
	defer w.enterForm()()
	id := rand.Text()
	w.forms.funcs.Store(id, f)
	w.show(Event{BeginForm: &form.Form{ID: id, Controls: controls}})
	defer w.show(Event{EndForm: id})
	w.apply(f, form.Starts(controls))
	return nil
}

// call is the job of a control that has moved.
func (w *worker) call(call form.Call) {
	f, ok := w.forms.funcs.Load(call.Form)
	if !ok {
		w.abort(ErrFormGone)
	}
	defer w.enterForm()()
	w.apply(f.(form.Func), call.Positions)
}

func (w *worker) enterForm() (leave func()) {
	r := w.caller()
	if w.forms.calling.Swap(r) == r {
		w.abort(errors.New("widget: a function that is bound to controls cannot show more of them"))
	}
	return func() { w.forms.calling.CompareAndSwap(r, nil) }
}

func (w *worker) apply(f form.Func, positions []float64) {
	result, err := f(*w.Context(), positions)
	if failure, ok := result.(error); ok && err == nil && !isNil(failure) {
		err = failure
	}
	if err != nil {
		w.abort(err)
	}
	if result != nil {
		w.Display(result)
	}
}
