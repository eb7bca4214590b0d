// Package vrsp schedules a cross-dock and routes its delivery vehicles, and
// asks what it costs to send them out fuller.
//
// Idle room in vehicles that are alike depends only on how many there are, so the whole
// trade-off is the least cost for each fleet size: the Pareto front that
// [Frontier] returns. In a mixed fleet, room takes the place of their number: the
// pallets that they hold together. [Solve] picks one plan by least cost, weighted sum,
// ε-constraint or a limit on the fleet, and [Sweep] does so over many instances
// and parameters. [Evaluate] prices a planner's own routes, and [Simulate] replays a
// plan under delays. Every plan has passed an independent checker, and every result
// carries its [Status], a lower bound and its settings.
//
// The model is that of Bissoli, Toledo and Bernardes, "Avaliação da ocupação
// dos veículos de entrega em um sistema cross-docking". Numbers in parentheses
// are its equations.
package vrsp

// The files named analysis_ look things up on fronts in hand, by way of the plain
// geometry in internal/pareto. Those named frame_ make tables, and those named study
// solve under many settings. Only runner.go and its callers reach the engines.

//go:generate go test ./internal/compat -run TestAliasDocs -update
