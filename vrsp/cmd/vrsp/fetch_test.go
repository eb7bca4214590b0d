package main

import (
	"net/http"
	"net/http/httptest"
	"path"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// withoutOriginals gives the test a data folder of its own, which is empty.
func withoutOriginals(t *testing.T) {
	t.Setenv("XDG_DATA_HOME", t.TempDir())
	t.Setenv("VRSP_DATA", "")
}

func TestFetchTurnsStandInsIntoOriginals(t *testing.T) {
	withoutOriginals(t)
	data := testkit.Data(t, "bernardes", "paper")
	var complete atomic.Bool
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !strings.HasPrefix(r.URL.Path, "/generation/15clientes/R1") || !complete.Load() && strings.Contains(r.URL.Path, "R107") {
			http.NotFound(w, r)
			return
		}
		http.ServeFile(w, r, filepath.Join(data, path.Base(r.URL.Path)))
	}))
	defer server.Close()

	if stdout, stderr := expectExit(t, 1, "fetch", "--from", server.URL); !strings.Contains(stdout, "33 of 36") || !strings.Contains(stderr, "R107") {
		t.Error(stdout, stderr)
	}
	complete.Store(true)
	stdout, _ := expectExit(t, 0, "fetch", "--from", server.URL)
	for _, want := range []string{"Bernardes", "AceVinicius", "no licence", "36 of 36", "3 fetched now"} {
		if !strings.Contains(stdout, want) {
			t.Errorf("no %q in %s", want, stdout)
		}
	}
	if set, err := vrsp.Paper(); err != nil || set[0].Name != "R101-A" {
		t.Errorf("Paper does not give the originals: %v", err)
	}
}

func TestFetchFromAFolderToAnother(t *testing.T) {
	withoutOriginals(t)
	stdout, _ := expectExit(t, 0, "fetch", "--from", testkit.Data(t, "bernardes", "paper"), "--to", t.TempDir())
	if !strings.Contains(stdout, "set VRSP_DATA") {
		t.Error(stdout)
	}
	expectExit(t, 2, "fetch", "--from", filepath.Join(t.TempDir(), "absent"))
}
