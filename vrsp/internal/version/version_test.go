package version

import (
	"runtime/debug"
	"testing"
)

func TestTheCommitIsFoundInEachKindOfBuild(t *testing.T) {
	const hash, short, blank = "1a2b3c4d5e6f708192a3b4c5d6e7f8091a2b3c4d", "1a2b3c4d5e6f", "$Format:%H$\n"
	const pseudo = "v0.0.0-20260101120000-" + short
	ours, theirs := debug.Module{Path: Module}, debug.Module{Path: "example.com/thesis"}
	vcs := func(modified string) []debug.BuildSetting {
		return []debug.BuildSetting{{Key: "vcs.revision", Value: hash}, {Key: "vcs.modified", Value: modified}}
	}
	for _, c := range []struct {
		name        string
		info        *debug.BuildInfo
		stamp, want string
	}{
		{"a checkout", &debug.BuildInfo{Main: ours, Settings: vcs("false")}, blank, short},
		{"an edited checkout", &debug.BuildInfo{Main: debug.Module{Path: Module, Version: pseudo + "+dirty"}, Settings: vcs("true")}, blank, short + ".modified"},
		{"an archive", &debug.BuildInfo{Main: ours}, hash + "\n", short},
		{"a cell", &debug.BuildInfo{Main: theirs}, short + ".modified\n", short + ".modified"},
		{"go install", &debug.BuildInfo{Main: debug.Module{Path: Module, Version: pseudo}}, blank, short},
		{"go get", &debug.BuildInfo{Main: theirs, Deps: []*debug.Module{{Path: Module, Version: pseudo}}}, blank, short},
		{"a replaced module", &debug.BuildInfo{Main: theirs, Settings: vcs("false"), Deps: []*debug.Module{{Path: Module, Version: pseudo, Replace: &ours}}}, blank, ""},
		{"no record", nil, blank, ""},
	} {
		if got := commit(c.info, c.stamp); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestABinaryWithoutACommitNamesItself(t *testing.T) {
	if id := ownBuildID(); id == "" || commit(nil, id+"\n") != id {
		t.Errorf("the build is %q, which as a stamp gives %q", id, commit(nil, id))
	}
}
