// Package notebooks embeds the notebooks, so that "vrsp init" can copy them.
package notebooks

import "embed"

// FS holds the notebooks, with their saved outputs, at its root.
//
//go:embed *.ipynb
var FS embed.FS
