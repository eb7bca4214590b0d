package vrsp

import (
	"cmp"
	"path"
	"regexp"
	"slices"
)

var (
	layoutAndGroup = regexp.MustCompile(`^(.+)-([A-Z])$`)
	bernardesName  = regexp.MustCompile(`_S\d+_(20|40|100)_([A-Z]+\d+)$`)
	groupOfShare   = map[string]string{"20": "A", "40": "B", "100": "C"}
)

// layoutAndGroupOf returns what an instance states, and else what its name says.
func layoutAndGroupOf(in *Instance) (layout string, group *string) {
	layout, group = splitName(in.Name)
	return cmp.Or(in.Layout, layout), cmp.Or(only(in.Group != "", in.Group), group)
}

// splitName reads a name such as R101-B, or that of a Bernardes file. Any other
// name is a layout of its own, with no group.
func splitName(name string) (layout string, group *string) {
	if m := layoutAndGroup.FindStringSubmatch(name); m != nil {
		return m[1], &m[2]
	}
	if m := bernardesName.FindStringSubmatch(name); m != nil {
		return m[2], new(groupOfShare[m[1]])
	}
	return name, nil
}

func matches(in *Instance, patterns []string) bool {
	return in != nil && slices.ContainsFunc(patterns, func(pattern string) bool {
		matched, _ := path.Match(pattern, in.Name) // a malformed pattern can still be a name
		return matched || pattern == in.Name
	})
}

// Match keeps the instances whose names fit one of the patterns, in which * is
// any text and ? any character. "*01-B" finds R101-B and its stand-in, S01-B.
func (set Set) Match(patterns ...string) Set {
	return slices.DeleteFunc(slices.Clone(set), func(in *Instance) bool { return !matches(in, patterns) })
}

// Match keeps the fronts of the instances that Set.Match would keep.
func (fronts Fronts) Match(patterns ...string) Fronts {
	return slices.DeleteFunc(slices.Clone(fronts), func(f *Front) bool { return f == nil || !matches(f.Instance, patterns) })
}

// Match keeps the runs on the instances that Set.Match would keep.
func (runs Runs) Match(patterns ...string) Runs {
	return slices.DeleteFunc(slices.Clone(runs), func(s *Solution) bool { return s == nil || !matches(s.Instance, patterns) })
}
