package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// peerResult is what one of peers.py's solvers has found.
type peerResult struct {
	cost  float64 // by our checker, after our best timing of its decisions; +Inf for no plan
	bound float64 // of its own model, whose times are rounded up to hundredths
}

func (r peerResult) String() string {
	if math.IsInf(r.cost, 1) {
		return "no plan"
	}
	return fmt.Sprintf("%.1f", r.cost)
}

func (b *bench) peer(kind, file, seconds string) (peerResult, error) {
	none := peerResult{cost: math.Inf(1)}
	in, err := vrsp.Read(file)
	if err != nil {
		return none, err
	}
	p, err := model.Compile(in)
	if err != nil {
		return none, err
	}
	problem, err := json.Marshal(forPeers(p))
	if err != nil {
		return none, err
	}
	cmd := exec.Command(b.python, "vrsp/internal/bench/peers.py", kind, seconds)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(problem), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return none, fmt.Errorf("the peer %q: %w", kind, err)
	}
	var found struct {
		Draft *dock.Draft
		Bound float64
	}
	if err := json.Unmarshal(out, &found); err != nil || found.Draft == nil {
		return none, err
	}
	plan, err := dock.Schedule(p, *found.Draft)
	if err != nil {
		return none, fmt.Errorf("the peer %q: %w", kind, err)
	}
	costs, err := model.Check(in, plan)
	return peerResult{costs.Total(), found.Bound}, err
}

// forPeers returns a problem that JSON can hold: with null for +Inf.
func forPeers(p *model.Problem) any {
	finite := func(x float64) *float64 {
		if math.IsInf(x, 1) {
			return nil
		}
		return &x
	}
	out := struct {
		*model.Problem
		Instance, Types, MaxWork, MaxDistance any // hidden: the peers know one type, with no such limits
		Horizon, WeightCapacity               *float64
		Latest                                []*float64
		UnitTimes                             [][][]float64
	}{Problem: p, Horizon: finite(p.Horizon), WeightCapacity: finite(p.WeightCapacity), UnitTimes: make([][][]float64, p.Products)}
	for _, latest := range p.Latest {
		out.Latest = append(out.Latest, finite(latest))
	}
	for product := range out.UnitTimes {
		out.UnitTimes[product] = make([][]float64, p.InDocks)
		for i := range p.InDocks * p.OutDocks {
			row := &out.UnitTimes[product][i/p.OutDocks]
			*row = append(*row, p.UnitTime(product, i/p.OutDocks, i%p.OutDocks))
		}
	}
	return out
}

// wholeModel sets CP-SAT on the least cost, beside our whole front.
func (b *bench) wholeModel() error {
	files, err := b.generated("small", 1, 1, "--customers", "15", "--loads", "5")
	if err != nil {
		return err
	}
	files = append(files, day("real-12"), day("plain-15-split"))
	files = append(files, b.public("bernardes/paper/*_40_R101.txt")...)
	header("instance", "our least cost", "our whole front", "seconds", "CP-SAT in 30 s", "its gap %")
	for _, file := range files {
		m, err := b.measure("frontier", file)
		if err != nil {
			return err
		}
		peer, err := b.peer("whole", file, "30")
		if err != nil {
			return err
		}
		r := m.results[0]
		fmt.Printf("| %s | %.1f | %s | %.2f | %s | %.1f |\n", stem(file), r.cheapest().Cost, r.Status, m.seconds, peer, 100*max(0, 1-peer.bound/peer.cost))
	}
	return nil
}
