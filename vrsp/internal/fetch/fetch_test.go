package fetch

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/crossdock/crossdock/vrsp/internal/atomicfile"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/originals"
)

func contentOf(base string) string { return "the content of " + base }

// madeUp returns files named a.txt, b.txt and so on.
func madeUp(n int) []originals.File {
	files := make([]originals.File, n)
	for i := range files {
		base := fmt.Sprintf("%c.txt", 'a'+i)
		files[i] = originals.File{Base: base, Path: "deep/" + base, SHA256: fmt.Sprintf("%x", sha256.Sum256([]byte(contentOf(base))))}
	}
	return files
}

func honest(w http.ResponseWriter, r *http.Request) {
	fmt.Fprint(w, contentOf(path.Base(r.URL.Path)))
}

func status(code int) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(code) }
}

// serve starts a server on loopback and returns a fetcher for it.
func serve(t *testing.T, handler http.HandlerFunc) *Fetcher {
	t.Helper()
	s := httptest.NewServer(handler)
	t.Cleanup(s.Close)
	return hasty(t, s.URL+"/base/")
}

func hasty(t *testing.T, from string) *Fetcher {
	t.Helper()
	f, err := New(from)
	if err != nil {
		t.Fatal(err)
	}
	f.pause = time.Millisecond
	return f
}

// expectFiles requires dir to hold these files, whole, and nothing else.
func expectFiles(t *testing.T, dir string, bases ...string) {
	t.Helper()
	want, got := map[string]string{}, map[string]string{}
	for _, base := range bases {
		want[base] = contentOf(base)
	}
	entries, _ := os.ReadDir(dir)
	for _, e := range entries {
		data, _ := os.ReadFile(filepath.Join(dir, e.Name()))
		got[e.Name()] = string(data)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func expectError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want an error with %q", err, want)
	}
}

var faults = []struct {
	name, message string
	handler       http.HandlerFunc
}{
	{"server error", "answered 503", status(http.StatusServiceUnavailable)},
	{"rate limit", "answered 429", status(http.StatusTooManyRequests)},
	{"wrong content", "SHA-256", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, "<html>log in</html>") }},
	{"cut reply", "was cut", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Length", "100")
		fmt.Fprint(w, "the con")
	}},
	{"dropped connection", "no reply", func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }},
	{"endless reply", "SHA-256", func(w http.ResponseWriter, _ *http.Request) {
		for range 1 << 10 {
			if _, err := w.Write(make([]byte, 1<<20)); err != nil {
				return
			}
		}
	}},
}

func TestAPassingFaultIsRetried(t *testing.T) {
	for _, fault := range faults {
		t.Run(fault.name, func(t *testing.T) {
			var calls atomic.Int32
			f, dir := serve(t, func(w http.ResponseWriter, r *http.Request) {
				if calls.Add(1) < attempts {
					fault.handler(w, r)
				} else {
					honest(w, r)
				}
			}), t.TempDir()
			if counts, err := f.Fetch(t.Context(), madeUp(2), dir); err != nil || counts != (Counts{Fetched: 2}) {
				t.Errorf("got %+v, %v", counts, err)
			}
			expectFiles(t, dir, "a.txt", "b.txt")
		})
	}
}

func TestALastingFaultLeavesNoFileAndSparesTheRest(t *testing.T) {
	for _, fault := range faults {
		t.Run(fault.name, func(t *testing.T) {
			f, dir := serve(t, func(w http.ResponseWriter, r *http.Request) {
				if r.URL.Path == "/base/deep/b.txt" {
					fault.handler(w, r)
				} else {
					honest(w, r)
				}
			}), t.TempDir()
			_, err := f.Fetch(t.Context(), madeUp(3), dir)
			expectError(t, err, "b.txt: ")
			expectError(t, err, fault.message)
			expectFiles(t, dir, "a.txt", "c.txt")
		})
	}
}

func TestRequestsAreCounted(t *testing.T) {
	for _, c := range []struct {
		code, requests int
		message        string
	}{
		{http.StatusForbidden, 10, "answered 403"},
		{http.StatusNotFound, 2 * 10, "not found"}, // in either layout
		{http.StatusInternalServerError, patience * attempts, "gave up"},
	} {
		var calls atomic.Int32
		f := serve(t, func(w http.ResponseWriter, _ *http.Request) {
			calls.Add(1)
			w.WriteHeader(c.code)
		})
		_, err := f.Fetch(t.Context(), madeUp(10), t.TempDir())
		expectError(t, err, c.message)
		if int(calls.Load()) != c.requests {
			t.Errorf("status %d: %d requests, want %d", c.code, calls.Load(), c.requests)
		}
	}
}

func TestARerunFetchesOnlyWhatIsMissingOrWrong(t *testing.T) {
	dir := t.TempDir()
	write(t, filepath.Join(dir, "a.txt"), contentOf("a.txt"))
	write(t, filepath.Join(dir, "b.txt"), "the con")
	counts, err := serve(t, honest).Fetch(t.Context(), madeUp(3), dir)
	if err != nil || counts != (Counts{Fetched: 2, Present: 1}) {
		t.Errorf("got %+v, %v", counts, err)
	}
	expectFiles(t, dir, "a.txt", "b.txt", "c.txt")
}

func TestASilentServer(t *testing.T) {
	f := serve(t, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	f.timeout = 10 * time.Millisecond
	_, err := f.Fetch(t.Context(), madeUp(1), t.TempDir())
	expectError(t, err, "no reply")
}

func TestAnInterruptEndsTheWaitForARetry(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	f := serve(t, func(w http.ResponseWriter, _ *http.Request) {
		time.AfterFunc(20*time.Millisecond, cancel)
		w.WriteHeader(http.StatusServiceUnavailable)
	})
	f.pause = time.Hour
	if _, err := f.Fetch(ctx, madeUp(2), t.TempDir()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestRetryAfterIsHonouredUpToALimit(t *testing.T) {
	for header, want := range map[string]time.Duration{"2": 2 * time.Second, "86400": longestWait * time.Second, "-1": 0, "soon": 0} {
		err := refusal(&http.Response{StatusCode: http.StatusTooManyRequests, Header: http.Header{"Retry-After": {header}}})
		if failure, ok := errors.AsType[transient](err); !ok || failure.wait != want {
			t.Errorf("Retry-After: %s gave %#v, want a wait of %v", header, err, want)
		}
	}
}

func TestAFolderInEitherLayout(t *testing.T) {
	from := t.TempDir()
	write(t, filepath.Join(from, "deep", "a.txt"), contentOf("a.txt"))
	write(t, filepath.Join(from, "b.txt"), contentOf("b.txt"))
	write(t, filepath.Join(from, "c.txt"), "something else")
	for _, source := range []string{from, "file://" + from} {
		dir := filepath.Join(t.TempDir(), "new")
		_, err := hasty(t, source).Fetch(t.Context(), madeUp(4), dir)
		expectError(t, err, "c.txt: wrong content")
		expectError(t, err, "d.txt: not found")
		expectFiles(t, dir, "a.txt", "b.txt")
	}
}

func TestBadSources(t *testing.T) {
	for _, from := range []string{"", filepath.Join(t.TempDir(), "absent"), "ftp://127.0.0.1/", "http://", "http://127.0.0.1:port/"} {
		if _, err := New(from); !errors.Is(err, model.ErrInput) {
			t.Errorf("%q: got %v", from, err)
		}
	}
}

func TestAPasswordIsNotShown(t *testing.T) {
	s := httptest.NewServer(status(http.StatusNotFound))
	defer s.Close()
	_, err := hasty(t, strings.Replace(s.URL, "://", "://user:sesame@", 1)).Fetch(t.Context(), madeUp(1), t.TempDir())
	expectError(t, err, "user:")
	if strings.Contains(fmt.Sprint(err), "sesame") {
		t.Error(err)
	}
}

func write(t *testing.T, file, content string) {
	t.Helper()
	if err := atomicfile.WriteFile(file, []byte(content)); err != nil {
		t.Fatal(err)
	}
}
