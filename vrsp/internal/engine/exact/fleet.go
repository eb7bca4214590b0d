package exact

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// vehicleType is a type of which there is at least one vehicle.
type vehicleType struct {
	vehicle *route.Vehicle
	routes  *route.Pool
	rank    int // among the types, by rising capacity
	room    int // its capacity
	// The counts of all types that have a limit are packed into one number. These are
	// one vehicle of this type in it, and the mask of its count; 0 if it has no limit.
	one, mask uint64
}

// listTypes returns the types by rising capacity, their packed counts, and the bits that those need.
func listTypes(p *model.Problem) (types []*vehicleType, counts uint64, width int) {
	fleet := slices.DeleteFunc(route.Fleet(p), func(v *route.Vehicle) bool { return v.Count() == 0 })
	slices.SortStableFunc(fleet, func(a, b *route.Vehicle) int { return cmp.Compare(a.Capacity(), b.Capacity()) })
	for rank, v := range fleet {
		t := &vehicleType{vehicle: v, rank: rank, room: v.Capacity()}
		if count := uint64(v.Count()); v.Count() < p.N {
			t.one, t.mask = 1<<width, firstBits(bits.Len64(count))<<width
			counts, width = counts+count*t.one, width+bits.Len64(count)
		}
		types = append(types, t)
	}
	return types, counts, width
}

// dropDominated drops each column whose customers fit a type that is no larger, has no
// limit on its count, and costs no more at any departure. The columns come by type.
func (pl *pool) dropDominated() {
	unlimited := map[uint64][]*column{}
	pl.columns = slices.DeleteFunc(pl.columns, func(c *column) bool {
		soonest := dock.LoadingEnd(least(c.soonest), c.loading)
		for _, other := range unlimited[c.customers] {
			better := func(p route.Path) bool {
				return !slices.ContainsFunc(other.paths, func(o route.Path) bool { return o.Dominates(&p.Curve, soonest, max(soonest, pl.latest)) })
			}
			if !slices.ContainsFunc(c.paths, better) {
				return true
			}
		}
		if c.mask == 0 && c.rank < len(pl.types)-1 {
			unlimited[c.customers] = append(unlimited[c.customers], c)
		}
		return false
	})
}
