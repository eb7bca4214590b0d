package batch

import (
	"context"
	"slices"
	"sync/atomic"
	"testing"
)

func TestQuickJobsOverlapAndOthersRunAlone(t *testing.T) {
	var running atomic.Int32
	secondDone := make(chan struct{})
	job := func(i int) Job[int] {
		quick := i%50 != 7
		return Job[int]{Quick: quick, Run: func(context.Context) (int, error) {
			defer running.Add(-1)
			if n := running.Add(1); n > 2 || n > 1 && !quick {
				t.Errorf("job %d is one of %d at once", i, n)
			}
			switch i {
			case 0:
				<-secondDone // hangs unless job 2 can overtake it
			case 2:
				close(secondDone)
			}
			return -i, nil
		}, Finish: func(_ context.Context, result int) (int, error) { return -result, nil }}
	}
	var order []int
	for i, err := range InOrder(t.Context(), 120, 2, job) {
		if err != nil {
			t.Fatal(err)
		}
		order = append(order, i)
	}
	if len(order) != 120 || !slices.IsSorted(order) {
		t.Errorf("the results are %v", order)
	}
}

func TestLeavingTheLoopEndsTheJobsInHand(t *testing.T) {
	var begun, ended atomic.Int32
	job := func(i int) Job[int] {
		return Job[int]{Quick: true, Run: func(ctx context.Context) (int, error) {
			begun.Add(1)
			defer ended.Add(1)
			if i > 0 {
				<-ctx.Done()
			}
			return i, nil
		}}
	}
	for _, err := range InOrder(t.Context(), 100, 2, job) {
		if err != nil {
			t.Fatal(err)
		}
		break
	}
	if begun.Load() != ended.Load() || begun.Load() > 3 {
		t.Errorf("%d jobs began and %d ended", begun.Load(), ended.Load())
	}
}
