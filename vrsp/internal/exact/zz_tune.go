package exact

import (
	"os"
	"strconv"
	"sync"
)

func tune(name string, x float64) float64 {
	if v, err := strconv.ParseFloat(os.Getenv("X_"+name), 64); err == nil {
		return v
	}
	return x
}

var stats = map[string]int{}
var statMu sync.Mutex
var statOn = os.Getenv("X_STAT") != ""

func stat(name string, n int) {
	if statOn {
		statMu.Lock()
		stats[name] += n
		statMu.Unlock()
	}
}
