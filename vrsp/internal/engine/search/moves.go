package search

// move tries one change, and keeps it if the plan then costs less than limit.
type move func(w *dockWalk, limit float64) (kept bool)

// moveDeck lists the moves, each as often as it should be drawn. Without
// reroute, it has only those that leave the routes as they are.
func moveDeck(t *tables, reroute bool) (deck []move) {
	add := func(name component, copies int, m move) {
		if name == t.without {
			return
		}
		for range copies {
			deck = append(deck, m)
		}
	}
	if reroute {
		add("relocate", 16, (*dockWalk).relocate)
		add("exchange", 24, (*dockWalk).exchange)
		add("ejection-chain", 12, (*dockWalk).eject)
		add("2-opt*", 6, (*dockWalk).crossTails)
		// The fewer vehicles the pallets need, the longer the routes.
		add("reorder", min(24, 2+t.N/t.fewest), (*dockWalk).reorder)
	}
	add("requeue", 4, (*dockWalk).requeue)
	add("swap-turns", 8, (*dockWalk).swapTurns)
	if t.OutDocks > 1 {
		add("swap-queues", 2, (*dockWalk).swapQueues)
	}
	// A few loads have few orders, unless their goods can be dealt in many ways.
	if t.Split {
		add("reschedule-inbound", min(18, 2*t.Loads), (*dockWalk).reschedule)
	} else if t.Loads > 0 {
		add("reschedule-inbound", min(18, 2+t.Loads*t.Loads/6), (*dockWalk).reschedule)
	}
	if t.Split {
		add("trade", 16, (*dockWalk).trade)
		add("reallocate", 6, (*dockWalk).reallocate)
	}
	return deck
}
