// Package version says which release of the program this is.
package version

import "runtime/debug"

// Number is the release. The wheel's version is read from this line.
const Number = "0.1.0"

const module = "github.com/crossdock/crossdock"

// String returns the release and, where the build recorded it, the commit:
// "0.1.0" or "0.1.0+1a2b3c4d5e6f", with ".modified" for uncommitted changes.
func String() string {
	info, ok := debug.ReadBuildInfo()
	if !ok || info.Main.Path != module {
		return Number
	}
	commit, modified := "", ""
	for _, s := range info.Settings {
		switch {
		case s.Key == "vcs.revision":
			commit = "+" + s.Value[:min(12, len(s.Value))]
		case s.Key == "vcs.modified" && s.Value == "true":
			modified = ".modified"
		}
	}
	return Number + commit + modified
}
