package bound

import "math/bits"

// mostTriples is the number of triple cuts that a master may have.
const mostTriples = 64 * len(cutSet{})

// cutSet has a bit for each triple cut with a price.
type cutSet [4]uint64

// triples holds the priced triple cuts in the form that the labeller needs.
type triples struct {
	price          []float64 // by bit
	member, inside []cutSet  // by customer
}

func (ts *triples) reset(nodes int) {
	ts.price, ts.member, ts.inside = ts.price[:0], make([]cutSet, nodes), make([]cutSet, nodes)
}

func (ts *triples) add(ct *cut, price float64) {
	word, bit := len(ts.price)/64, uint64(1)<<(len(ts.price)%64)
	for c, inside := range ct.inside {
		if inside {
			ts.inside[c][word] |= bit
		}
	}
	for _, c := range ct.triple {
		ts.member[c][word] |= bit
	}
	ts.price = append(ts.price, price)
}

// pass sets the cuts that are open after one more customer, and returns the price
// of those that it closes.
func (ts *triples) pass(after, before *cutSet, c int) (price float64) {
	for word := range (len(ts.price) + 63) / 64 {
		after[word] = before[word]&ts.inside[c][word] ^ ts.member[c][word]
		for closed := before[word] & ts.member[c][word]; closed != 0; closed &= closed - 1 {
			price += ts.price[64*word+bits.TrailingZeros64(closed)]
		}
	}
	return price
}

// risk returns the price of the cuts that are open in a and not in b. It may stop
// adding once that exceeds enough.
func (ts *triples) risk(a, b *cutSet, enough float64) (price float64) {
	for word := range (len(ts.price) + 63) / 64 {
		for only := a[word] &^ b[word]; only != 0 && price <= enough; only &= only - 1 {
			price += ts.price[64*word+bits.TrailingZeros64(only)]
		}
	}
	return price
}
