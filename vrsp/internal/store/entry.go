package store

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	native "github.com/crossdock/crossdock/vrsp/internal/format/json"
	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Run says how one entry was computed.
type Run struct {
	Engine      string  `json:"engine"` // as asked for
	Formulation string  `json:"formulation"`
	TimeLimit   float64 `json:"time_limit"` // in seconds
	Seed        uint64  `json:"seed"`
	Iterations  int64   `json:"iterations"` // the limit; 0 for none
	Threads     int     `json:"threads"`
	Version     string  `json:"version"` // of the program, with its commit
	// ProofRevision counts the proofFaults that the program had mended. Add sets it.
	ProofRevision int `json:"proof_revision,omitempty"`

	Seconds     float64   `json:"seconds"` // that it took
	Finished    time.Time `json:"finished"`
	Interrupted bool      `json:"interrupted,omitempty"` // before its limits
	Reason      string    `json:"reason,omitempty"`      // that it found why no plan exists
}

// covers reports whether another run would only repeat this one, or a part of it.
// Threads do not count, so that a login node can list what a cluster has solved.
func (r Run) covers(other Run) bool {
	return !r.Interrupted && other.TimeLimit <= r.TimeLimit &&
		r.Engine == other.Engine && r.Formulation == other.Formulation && r.Seed == other.Seed &&
		r.Iterations == other.Iterations && r.Version == other.Version
}

// entry is what one run found.
type entry struct {
	path   string
	run    Run
	ledger *ledger.Ledger
	doubt  string // why its bounds were dropped, or ""
}

// envelope is an entry's file. The checksum guards what the checker cannot,
// above all the bounds. It is the digest of Entry without white space. The format
// is the instance's, so that an earlier release leaves alone what it cannot read.
type envelope struct {
	Format   int             `json:"format"`
	Checksum string          `json:"checksum"`
	Entry    json.RawMessage `json:"entry"`
}

type body struct {
	Instance string         `json:"instance"`
	Hash     string         `json:"instance_hash,omitempty"` // as in results, for those who read the file
	Source   string         `json:"source,omitempty"`
	Layout   string         `json:"layout,omitempty"`
	Group    string         `json:"group,omitempty"`
	Scenario *model.Changes `json:"scenario,omitempty"`
	// From is that of the Scenario, which results do not print.
	From   string  `json:"scenario_from,omitempty"`
	Run    Run     `json:"run"`
	Points []point `json:"points"`
	// Bounds[k] is a lower bound with at most k vehicles; null where no plan exists.
	Bounds []*float64 `json:"bounds,omitempty"`
	// Steps take their place where the instance has a Fleet.
	Steps   []step          `json:"bounds_by_room,omitempty"`
	Problem json.RawMessage `json:"problem"`
}

type point struct {
	Vehicles int         `json:"vehicles"`
	Room     int         `json:"room,omitempty"` // only where the instance has a Fleet
	Cost     float64     `json:"cost"`
	Plan     *model.Plan `json:"plan"`
}

// encodeEntry returns the file of a ledger whose instance has the given JSON, and its checksum.
func encodeEntry(problem []byte, l *ledger.Ledger, run Run) (data []byte, checksum string, err error) {
	b := body{Instance: l.Problem.Instance.Name, Source: l.Problem.Instance.Source, Run: run, Points: []point{}, Problem: problem}
	b.Hash = model.Hash(l.Problem.Instance)
	version := parts.Version(l.Problem.Instance)
	b.Layout, b.Group, b.Scenario = l.Problem.Instance.Layout, l.Problem.Instance.Group, l.Problem.Instance.Scenario
	if b.Scenario != nil {
		b.From, version = b.Scenario.From, max(version, parts.ScenarioVersion)
	}
	for _, e := range l.Points() {
		b.Points = append(b.Points, point{len(e.Plan.Routes), storedRoom(l.Problem, e.Plan), e.Costs.Total(), e.Plan})
	}
	b.setBounds(l)
	raw, err := json.Marshal(b)
	if err != nil {
		return nil, "", err
	}
	checksum = digest(raw)
	data, err = json.Marshal(envelope{version, checksum, raw})
	return append(data, '\n'), checksum, err
}

// errNewer marks an entry that a later release wrote.
var errNewer = errors.New("a later release of vrsp wrote it")

// decodeEntry reads a file from the folder of a key. Any error but errNewer is damage.
func decodeEntry(data []byte, key string) (entry, error) {
	b, err := unseal(data)
	if err != nil {
		return entry{}, err
	}
	if keyOf(b.Problem, b.Scenario) != key {
		return entry{}, errors.New("it belongs to another instance or other settings")
	}
	in, err := native.ReadContent("its instance", b.Problem)
	if err != nil {
		return entry{}, err
	}
	in.Name, in.Source, in.Layout, in.Group, in.Scenario = b.Instance, b.Source, b.Layout, b.Group, b.Scenario
	if in.Scenario != nil {
		in.Scenario.From = b.From
	}
	in.Source = model.SourceOfSolved(in) // earlier releases stored the label of an edited copy
	p, err := model.Compile(in)
	if err != nil {
		return entry{}, err
	}
	l, err := b.verify(p)
	return entry{run: b.Run, ledger: l}, err
}

// unseal returns the body of a file whose version and checksum are right.
func unseal(data []byte) (*body, error) {
	var e envelope
	err := json.Unmarshal(data, &e) // fills in the version even if another key has changed its type
	switch {
	case e.Format > parts.Newest:
		return nil, fmt.Errorf("%w, in format %d", errNewer, e.Format)
	case err != nil:
		return nil, fmt.Errorf("it is not whole JSON: %w", err)
	case e.Format < 1:
		return nil, errors.New("it has no format version")
	}
	var compact bytes.Buffer
	if json.Compact(&compact, e.Entry) != nil || digest(compact.Bytes()) != e.Checksum {
		return nil, errors.New("its checksum is wrong")
	}
	var b body
	return &b, json.Unmarshal(compact.Bytes(), &b)
}

// verify passes each plan through the checker, and returns the plans with the bounds.
func (b *body) verify(p *model.Problem) (*ledger.Ledger, error) {
	l := ledger.New(p, ledger.Goal{})
	for _, pt := range b.Points {
		costs, err := model.CheckValid(p.Instance, pt.Plan)
		if err != nil {
			return nil, fmt.Errorf("the checker rejects its plan with %d vehicles: %w", pt.Vehicles, err)
		}
		if len(pt.Plan.Routes) != pt.Vehicles || math.Abs(costs.Total()-pt.Cost) > ledger.Tie*max(1, pt.Cost) {
			return nil, fmt.Errorf("it says %d vehicles and a cost of %v, of a plan with %d and %v",
				pt.Vehicles, pt.Cost, len(pt.Plan.Routes), costs.Total())
		}
		if room := storedRoom(p, pt.Plan); room != pt.Room {
			return nil, fmt.Errorf("it says a room of %d, of a plan with %d", pt.Room, room)
		}
		if err := l.Offer(pt.Plan); err != nil {
			return nil, err
		}
	}
	return l, b.raise(l)
}

func storedRoom(p *model.Problem, plan *model.Plan) int {
	if len(p.Instance.Fleet) == 0 {
		return 0
	}
	return model.Room(p.Instance, plan.Routes...)
}

// keyOf names the folder of an instance's content. Two scenarios may lead to the same
// content, and each must still be found under its own name.
func keyOf(content []byte, scenario *model.Changes) string {
	if scenario == nil {
		return digest(content)
	}
	// As runes, bytes that are no UTF-8 are replaced as JSON replaces them.
	return digest(fmt.Appendf(nil, "%s\n%s", content, string([]rune(scenario.Name))))
}

// digestLength is the length of a digest: 128 bits in hexadecimal.
const digestLength = 32

// digest returns the first half of a SHA-256. It names folders and files.
func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:digestLength/2])
}

func isDigest(name string) bool {
	_, err := hex.DecodeString(name)
	return err == nil && len(name) == digestLength
}
