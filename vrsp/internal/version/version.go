// Package version says which build of the program this is.
package version

import (
	"cmp"
	_ "embed"
	"regexp"
	"runtime/debug"
	"strings"
	"sync"
)

// Number is the release. The wheel's version is read from this line.
const Number = "0.2.0"

// Module is the path of the Go module, and the address of its repository.
const Module = "github.com/crossdock/crossdock"

// stamp names the commit of source that has left its repository. git archive fills
// it in, and so does the wheel's build for the source that notebook cells compile.
//
//go:embed commit.txt
var stamp string

// linked is a stamp that the wheel's build gives the linker, as Go records no commit under -buildvcs=false.
var linked string

// commitDigits is the length to which a commit is cut, as in Go's pseudo-versions.
const commitDigits = 12

var (
	stamped       = regexp.MustCompile(`^((?:build\.)?[0-9a-f]{12})[0-9a-f]*(\.modified)?$`)
	pseudoVersion = regexp.MustCompile(`\d{14}-([0-9a-f]{12})$`)
)

// String returns the release and, where the build can know it, the commit:
// "0.2.0" or "0.2.0+1a2b3c4d5e6f", with ".modified" for uncommitted changes. The command
// line, if it knows no commit, names its own binary instead: "0.2.0+build.1a2b3c4d5e6f".
func String() string { return thisBuild() }

var thisBuild = sync.OnceValue(func() string {
	info, _ := debug.ReadBuildInfo()
	build := cmp.Or(commit(nil, stamp), commit(info, linked))
	if build == "" && info != nil && info.Path == Module+"/vrsp/cmd/vrsp" {
		build = ownBuildID()
	}
	return strings.TrimSuffix(Number+"+"+build, "+")
})

// commit returns the commit of this module in a build, or "". The stamp comes
// first, since an archive may have been unpacked into some other repository.
func commit(info *debug.BuildInfo, stamp string) string {
	if m := stamped.FindStringSubmatch(strings.TrimSpace(stamp)); m != nil {
		return m[1] + m[2]
	}
	if info == nil {
		return ""
	}
	for _, module := range append([]*debug.Module{&info.Main}, info.Deps...) {
		if m := pseudoVersion.FindStringSubmatch(module.Version); m != nil && module.Path == Module && module.Replace == nil {
			return m[1]
		}
	}
	if info.Main.Path != Module {
		return "" // the settings speak of the user's repository
	}
	revision, modified := "", ""
	for _, s := range info.Settings {
		switch {
		case s.Key == "vcs.revision":
			revision = s.Value[:min(commitDigits, len(s.Value))]
		case s.Key == "vcs.modified" && s.Value == "true":
			modified = ".modified"
		}
	}
	return revision + modified
}
