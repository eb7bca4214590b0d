package search

// component names a move or a phase that BenchmarkAblation can switch off.
// The moves' names are in moves.go.
type component string

const (
	decomposition   component = "decomposition"
	recombination   component = "recombination"
	supplyPhase     component = "supply-phase"
	dockPhase       component = "dock-phase"
	jointPhase      component = "joint-phase"
	redockTasks     component = "redock-tasks"
	packingTasks    component = "packing-tasks"
	makespanPenalty component = "makespan-penalty"
)

// share returns a phase's share of some steps: the usual one, or none if it is switched off.
func (t *tables) share(phase component, usual float64) float64 {
	if phase == t.without {
		return 0
	}
	return usual
}
