package highs

import (
	"sync"
	"unsafe"
)

// Library is a loaded copy of HiGHS. It is safe for concurrent use.
type Library struct {
	Path    string // as given to the dynamic loader
	Version string // such as "1.15.1"

	api
	callback uintptr // the C entry to onEvent

	mu   sync.Mutex
	idle []solver
}

// solver points to an instance of the C++ class Highs.
type solver uintptr

// api is the part of highs_c_api.h that is used. A HighsInt has 32 or 64 bits,
// by build: one is passed as 64 and returned as 32, which suits both.
type api struct {
	version       func() string
	create        func() solver
	clear         func(solver) int32
	zeroAllClocks func(solver) int32
	sizeofInt     func(solver) int32
	setOption     func(h solver, name, value string) int32
	passMip       func(h solver, columns, rows, entries, format, sense int64, offset float64,
		cost, lower, upper, rowLower, rowUpper *float64, start, index unsafe.Pointer, value *float64, integrality unsafe.Pointer) int32
	setSolution   func(h solver, values, rowValues, duals, rowDuals *float64) int32
	getSolution   func(h solver, values, duals, rowValues, rowDuals *float64) int32
	setCallback   func(h solver, callback, data uintptr) int32
	startCallback func(h solver, event int64) int32
	eventItem     func(event unsafe.Pointer, name string) *float64
	run           func(solver) int32
	modelStatus   func(solver) int32
	intInfo       func(h solver, name string, value unsafe.Pointer) int32
	doubleInfo    func(h solver, name string, value *float64) int32
}

// symbol ties a C name to the field of api that calls it.
type symbol struct {
	name     string
	function any
}

func (a *api) symbols() []symbol {
	return []symbol{
		{"Highs_version", &a.version},
		{"Highs_create", &a.create},
		{"Highs_clear", &a.clear},
		{"Highs_zeroAllClocks", &a.zeroAllClocks},
		{"Highs_getSizeofHighsInt", &a.sizeofInt},
		{"Highs_setStringOptionValue", &a.setOption},
		{"Highs_passMip", &a.passMip},
		{"Highs_setSolution", &a.setSolution},
		{"Highs_getSolution", &a.getSolution},
		{"Highs_setCallback", &a.setCallback},
		{"Highs_startCallback", &a.startCallback},
		{"Highs_getCallbackDataOutItem", &a.eventItem},
		{"Highs_run", &a.run},
		{"Highs_getModelStatus", &a.modelStatus},
		{"Highs_getIntInfoValue", &a.intInfo},
		{"Highs_getDoubleInfoValue", &a.doubleInfo},
	}
}

// Constants of highs_c_api.h.
const (
	callFailed       = -1
	rowWise          = 2
	minimise         = 1
	solutionFeasible = 2

	modelOptimal     = 7
	modelInfeasible  = 8
	modelTimeLimit   = 13
	modelInterrupted = 17

	eventSimplexInterrupt = 1
	eventIPMInterrupt     = 2
	eventImproving        = 4
	eventMIPInterrupt     = 6
)

// borrow returns a solver that nobody else uses.
func (lib *Library) borrow() solver {
	lib.mu.Lock()
	defer lib.mu.Unlock()
	if last := len(lib.idle) - 1; last >= 0 {
		h := lib.idle[last]
		lib.idle = lib.idle[:last]
		return h
	}
	return lib.create()
}

// giveBack empties a solver and keeps it. Highs_destroy would reset the task
// scheduler, which the header forbids while any other solver runs.
func (lib *Library) giveBack(h solver) {
	lib.clear(h)
	lib.zeroAllClocks(h)
	lib.mu.Lock()
	defer lib.mu.Unlock()
	lib.idle = append(lib.idle, h)
}

// integers lays values out as an array of HighsInt of the given size in bytes.
func integers(values []int32, size int32) unsafe.Pointer {
	if size == 4 {
		return unsafe.Pointer(unsafe.SliceData(values))
	}
	wide := make([]int64, len(values))
	for i, v := range values {
		wide[i] = int64(v)
	}
	return unsafe.Pointer(unsafe.SliceData(wide))
}
