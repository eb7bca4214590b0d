// Package compat has only tests. They fail if a change breaks what users rely
// on: the Go API and the command line, which testdata/*.txt list, and the stored
// formats, of which testdata/v1, v2 and v3 hold samples.
//
// After adding to the API or the command line, record it with
//
//	go test ./vrsp/internal/compat -update
//
// That only ever adds lines. The samples are never written again: a new version
// of a format gets a new folder beside them.
//
// One more test holds the comments of the public aliases against their internal
// types. go generate ./vrsp writes them anew.
package compat
