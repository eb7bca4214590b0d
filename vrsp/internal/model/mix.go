package model

import (
	"fmt"
	"strings"
)

// DescribeMix writes a count of vehicles by type name in the order of the fleet, such
// as "2 × truck, 1 × van". It is empty where the instance has no fleet.
func DescribeMix(in *Instance, counts map[string]int) string {
	var parts []string
	for _, t := range in.Fleet {
		if n := counts[t.Name]; n > 0 {
			parts = append(parts, fmt.Sprintf("%d × %s", n, t.Name))
		}
	}
	return strings.Join(parts, ", ")
}
