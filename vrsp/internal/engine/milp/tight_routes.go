package milp

import "github.com/crossdock/crossdock/vrsp/internal/lp"

// This file has the tight model's routes, in which customers that do not fit
// in one vehicle have no x and no v.

// neighboursShareVehicle is (19) for an arc either way, and only for three
// customers that fit together. arcsNeedRoom rules out the others.
func (b *builder) neighboursShareVehicle() {
	for i, j := range b.pairs {
		if b.v[i][j] == 0 {
			continue
		}
		b.AtMost(label("used", i, j), lp.Of(b.v[i][j]).Plus(-1, b.x[0][j]), 0)
		for n := range b.customers {
			if b.third(i, j, n) && (b.x[i][n] != 0 || b.x[n][i] != 0) {
				sum := lp.Of(b.v[i][j]).Plus(-1, b.v[n][j]).Plus(-1, b.x[i][n]).Plus(-1, b.x[n][i])
				b.AtLeast(label("eq19", i, j, n), sum, -1)
			}
		}
	}
}

// third reports whether n is another customer that fits in with i and j.
func (b *builder) third(i, j, n int) bool { return n != i && n != j && b.fit(i, j, n) }

// arcsNeedRoom says that an arc from i to j is the first on its route or lies
// on a vehicle that has room for both, and that i is on vehicle j only if it
// follows j or somebody who fits in with both.
func (b *builder) arcsNeedRoom() {
	for i, j := range b.pairs {
		tail, head := lp.Of(b.v[j][i]), lp.Of(b.v[j][i])
		follows := lp.Of(b.x[j][i])
		for n := range b.customers {
			if b.third(i, j, n) {
				tail, head, follows = tail.Plus(1, b.v[i][n]), head.Plus(1, b.v[j][n]), follows.Plus(1, b.x[n][i])
			}
		}
		if b.x[i][j] != 0 {
			b.AtLeast(label("room_tail", i, j), tail.Plus(-1, b.x[i][j]), 0)
			b.AtLeast(label("room_head", i, j), head.Plus(-1, b.x[i][j]), 0)
		}
		if b.v[i][j] != 0 {
			b.AtLeast(label("follows", i, j), follows.Plus(-1, b.v[i][j]), 0)
		}
	}
}
