package format

import (
	"cmp"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/originals"
)

// label sets Source for the paper's instances and their stand-ins, and clears
// it for a file that only claims to be one.
func label(in *model.Instance, f Format) {
	in.Source = model.SourceOf(in)
	if len(in.Customers) != originals.Customers {
		return
	}
	fingerprint := model.Fingerprint(in)
	in.Source = cmp.Or(originals.Source(fingerprint), in.Source)
	if file, ok := originals.Identify(fingerprint); ok && f == Bernardes {
		in.Name = file.Name
	}
}
