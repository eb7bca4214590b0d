package vrsp

import (
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Read reads and validates an instance: a Bernardes or JSON file, recognised by
// its content, or a folder of CSV tables. The error lists all that is wrong, each
// with its place. The instance's Warnings say what was not used, or can hardly be
// meant; results repeat them. For an xlsx file use workbook.Read.
func Read(path string) (*Instance, error) {
	return format.ReadFile(path, format.Options{})
}

// ReadRouting reads a Solomon or VRPLIB file as that plain routing problem: no
// dock work, hard windows, and distance as the cost. Customers are numbered as
// in the benchmark's .sol file. The result can also be the Layout of a Recipe.
// The vehicles of an HFVRP file become a Fleet, with their costs divided by 100, as
// its published solutions have them.
//
// Distances are rounded as the format says, and results note how. The options
// Unrounded and OneDecimal choose another way.
func ReadRouting(path string) (*Instance, error) {
	return format.ReadFile(path, format.Options{RoutingOnly: true})
}

// Strict refuses an instance that has Warnings, in place of solving it.
func Strict() Option { return editing(format.RefuseWarnings) }

// Unrounded takes the straight lines between a routing problem's places as its
// distances, however its file rounds them. Any other instance is refused.
func Unrounded() Option { return rounding(parts.Unrounded) }

// OneDecimal is Unrounded with each distance cut to one decimal, as the published
// costs of Solomon's and of Gehring and Homberger's instances have them.
func OneDecimal() Option { return rounding(parts.Tenths) }

func rounding(r parts.Rounding) Option {
	return editing(func(in *Instance) error {
		if err := in.Validate(); err != nil {
			return err
		}
		return format.Round(in, r)
	})
}

// Write stores an instance, whole or not at all, in the format that the name
// asks for: .json; .txt for Bernardes, or Solomon if it is routing-only; .vrp for
// VRPLIB; or no extension for a folder of CSV tables. For xlsx use workbook.Write.
//
// JSON and CSV hold everything. The others drop names and clock times, and the
// Bernardes format coordinates; anything that would change a result is an error.
func Write(path string, in *Instance) error {
	f, err := format.ByName(path, in != nil && in.RoutingOnly)
	if err != nil {
		return err
	}
	if f == format.XLSX {
		return model.Invalid("%s: write an xlsx workbook with workbook.Write", path)
	}
	return format.WriteFile(path, f, in)
}
