package format

import (
	"io/fs"

	"github.com/crossdock/crossdock/instances"
	"github.com/crossdock/crossdock/vrsp/internal/format/bernardes"
	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/originals"
)

// The values of Instance.Source that only an instance's numbers can earn.
const (
	Original = "original"
	StandIn  = "stand-in"
)

// label sets Source for the paper's instances and their stand-ins, and clears
// it for a file that only claims to be one.
func label(in *model.Instance, f Format) {
	if in.Source == Original || in.Source == StandIn {
		in.Source = ""
	}
	if parts.Version(in) > 1 {
		return // a fingerprint covers only the paper's model
	}
	if file, ok := originals.Identify(in); ok {
		in.Source = Original
		if f == Bernardes {
			in.Name = file.Name
		}
		return
	}
	if former, ok := originals.FormerStandIns[in.Name]; ok && former == originals.Fingerprint(in) {
		in.Source = StandIn
		return
	}
	data, err := fs.ReadFile(instances.StandIns(), in.Name+".txt")
	if err != nil {
		return
	}
	if twin, err := bernardes.Read(in.Name, string(data)); err == nil && originals.Fingerprint(twin) == originals.Fingerprint(in) {
		in.Source = StandIn
	}
}
