// Package testkit holds what the tests of several packages share: the public
// data, random instances, and a brute force.
package testkit

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

// Missing skips a test that lacks an outside part, or fails it under CI=true.
func Missing(t testing.TB, format string, args ...any) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatalf(format, args...)
	}
	t.Skipf(format, args...)
}

// Long skips a test under -short, with which the suite runs a second time for
// the race detector. That makes the engines over ten times slower.
func Long(t testing.TB) {
	t.Helper()
	if testing.Short() {
		t.Skip("too long for -short")
	}
}

// Data returns a path in the public test data, which lies in $VRSP_TESTDATA.
func Data(t testing.TB, elem ...string) string {
	t.Helper()
	root := os.Getenv("VRSP_TESTDATA")
	if root == "" {
		Missing(t, "this test needs the public test data: set VRSP_TESTDATA to its folder")
	}
	if _, err := os.Stat(root); err != nil {
		t.Fatalf("VRSP_TESTDATA must be the absolute path of the public test data: %v", err)
	}
	return filepath.Join(append([]string{root}, elem...)...)
}

// Row is one point of a reference front.
type Row struct {
	Vehicles int
	Cost     float64 // to four decimals
}

// Reference reads reference/NAME.csv into fronts by file name, less ".txt".
func Reference(t testing.TB, name string) map[string][]Row {
	t.Helper()
	fronts, err := ReadReference(Data(t, "reference", name+".csv"))
	if err != nil {
		t.Fatal(err)
	}
	return fronts
}

// ReadReference is Reference for a path.
func ReadReference(path string) (map[string][]Row, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	records, err := csv.NewReader(f).ReadAll()
	if err != nil {
		return nil, err
	}
	fronts := map[string][]Row{}
	for _, record := range records[1:] {
		var row Row
		if _, err := fmt.Sscan(record[2]+" "+record[3], &row.Vehicles, &row.Cost); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		fronts[record[0]] = append(fronts[record[0]], row)
	}
	return fronts, nil
}
