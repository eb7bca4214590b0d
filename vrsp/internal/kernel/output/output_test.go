package output

import (
	"errors"
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"
)

type object = map[string]any

func TestMetadataLeavesTheData(t *testing.T) {
	bundle := Bundle{"text/plain": "a", Metadata: object{"width": 1}}
	want := object{"data": Text("a"), "metadata": object{"width": 1}}
	for range 2 { // the bundle is left as it was
		if diff := cmp.Diff(want, bundle.Content()); diff != "" {
			t.Errorf("(-want +got):\n%s", diff)
		}
	}
	if diff := cmp.Diff(object{"data": Text("a"), "metadata": object{}}, Text("a").Content()); diff != "" {
		t.Errorf("without metadata (-want +got):\n%s", diff)
	}
}

func TestFailureContent(t *testing.T) {
	failure := &Failure{Name: "panic", Message: "a\nb", Details: []string{"In[1]:2"}}
	ofFailure := object{"ename": "panic", "evalue": "a\nb", "traceback": []string{"panic: a", "b", "In[1]:2"}}
	for err, want := range map[error]object{
		errors.New("bad"):                 {"ename": "error", "evalue": "bad", "traceback": []string{"error: bad"}},
		failure:                           ofFailure,
		fmt.Errorf("around: %w", failure): ofFailure,
	} {
		if diff := cmp.Diff(want, FailureContent(err)); diff != "" {
			t.Errorf("%v (-want +got):\n%s", err, diff)
		}
	}
}
