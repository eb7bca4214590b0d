package model

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/originals"
)

// SourceOf returns the Source that an instance may be shown with. The labels
// "original" and "stand-in" hold only while its numbers are those of one, so an
// edited copy has none. Any other label is the user's own, and stays.
func SourceOf(in *Instance) string { return verifiedSource(in, Fingerprint) }

// SourceOfSolved is SourceOf for the instance of a result. Options may have
// replaced its settings and CO₂ factors, which the result states, so those do not count.
func SourceOfSolved(in *Instance) string {
	return cmp.Or(SourceOf(in), verifiedSource(in, FingerprintWithoutSettings))
}

func verifiedSource(in *Instance, fingerprint func(*Instance) string) string {
	if in.Source != originals.Original && in.Source != originals.StandIn {
		return in.Source
	}
	if in.Scenario != nil || len(in.Customers) != originals.Customers || in.Validate() != nil {
		return ""
	}
	return originals.Source(fingerprint(in))
}

// FingerprintWithoutSettings is a Fingerprint that no setting changes.
func FingerprintWithoutSettings(in *Instance) string {
	bare := *in
	bare.Settings = Settings{Horizon: -1} // as no valid instance has it
	bare.Emissions = nil
	return Fingerprint(&bare)
}

// Fingerprint hashes what a Bernardes file can say about a valid instance, and
// which tables and rules it has beyond that. Unlike a file's checksum it is the same
// in every format and encoding.
func Fingerprint(in *Instance) string {
	hash := sha256.New()
	add := func(values ...float64) {
		for _, x := range values {
			fmt.Fprintf(hash, "%x ", math.Float64bits(x))
		}
		fmt.Fprintln(hash)
	}
	fmt.Fprintln(hash, in.InboundDocks, in.OutboundDocks, in.Capacity, len(in.Products), len(in.Loads), len(in.Customers),
		in.RoutingOnly, in.TravelCosts != nil, in.TransferTimes != nil)
	if extensions := Extensions(in); extensions != nil {
		fmt.Fprintln(hash, extensions)
	}
	add(in.LoadingTime, in.Changeover, SettingsOf(in).Horizon)
	for _, p := range in.Products {
		add(p.Volume)
	}
	for _, l := range in.Loads {
		add(l.Unloading)
		add(l.Units...)
	}
	for _, c := range in.Customers {
		add(float64(c.Pallets), c.Service, c.Earliest, c.Latest)
		add(c.Units...)
	}
	for _, row := range TravelTimes(in) {
		add(row...)
	}
	return hex.EncodeToString(hash.Sum(nil)[:16])
}
