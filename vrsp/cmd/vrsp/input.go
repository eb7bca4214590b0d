package main

import (
	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/format"
)

// readInstance reads an instance in any format.
func readInstance(path string, routingOnly bool) (*vrsp.Instance, error) {
	return format.ReadFile(path, format.Options{RoutingOnly: routingOnly})
}
