package sobol

import (
	"slices"
	"testing"
)

func TestPointsFillEverySliceOfEveryAxis(t *testing.T) {
	const n = 256
	points := Points(n, 2*MaxInputs, 7)
	for d := range 2 * MaxInputs {
		filled := map[int]bool{}
		for _, p := range points {
			filled[int(n*p[d])] = true
		}
		if len(filled) != n {
			t.Errorf("axis %d has points in %d of %d slices", d, len(filled), n)
		}
	}
	squares := map[[2]int]bool{}
	for _, p := range points {
		squares[[2]int{int(16 * p[0]), int(16 * p[1])}] = true
	}
	if len(squares) != n {
		t.Errorf("the first two axes have points in %d of %d squares", len(squares), n)
	}
}

// The numbers are the tenth direction numbers of SciPy's Sobol sequence, times 1,024.
func TestDirectionsAreJoeAndKuos(t *testing.T) {
	var got []uint32
	for d := range 2 * MaxInputs {
		got = append(got, directions(d)[9]>>(digits-10))
	}
	if want := []uint32{1, 771, 627, 149, 191, 449, 143, 633, 353, 871, 695, 37, 133, 681, 371, 475, 321, 897, 599, 327, 887, 19, 813, 201, 245, 385}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
