package fetch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/version"
)

// source is a place that holds files.
type source interface {
	fmt.Stringer
	// read returns up to maxSize bytes of a file. If there is no such file, the
	// error matches fs.ErrNotExist.
	read(ctx context.Context, path string) ([]byte, error)
}

func newSource(from string) (source, error) {
	if !strings.Contains(from, "://") {
		return newFolder(from)
	}
	base, err := url.Parse(from)
	switch {
	case err == nil && base.Scheme == "file" && (base.Host == "" || base.Host == "localhost"):
		return newFolder(base.Path)
	case err == nil && (base.Scheme == "http" || base.Scheme == "https") && base.Host != "":
		return server{base}, nil
	}
	return nil, model.Invalid("the source must be a folder, or a valid http, https or file URL")
}

type folder string

func newFolder(path string) (source, error) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return nil, model.Invalid("the source %q is neither a folder nor a URL", path)
	}
	return folder(path), nil
}

func (f folder) String() string { return string(f) }

func (f folder) read(_ context.Context, path string) ([]byte, error) {
	file, err := os.Open(filepath.Join(string(f), filepath.FromSlash(path)))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, maxSize))
}

type server struct{ base *url.URL }

func (s server) String() string { return s.base.Redacted() }

func (s server) read(ctx context.Context, path string) ([]byte, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, s.base.JoinPath(path).String(), nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", "crossdock/"+version.Number)
	reply, err := http.DefaultClient.Do(request)
	if urlErr, ok := errors.AsType[*url.Error](err); ok {
		return nil, transient{error: fmt.Errorf("no reply: %w", urlErr.Err)}
	} else if err != nil {
		return nil, err
	}
	defer reply.Body.Close()
	if reply.StatusCode != http.StatusOK {
		return nil, refusal(reply)
	}
	data, err := io.ReadAll(io.LimitReader(reply.Body, maxSize))
	if err != nil {
		return nil, transient{error: fmt.Errorf("the reply was cut: %w", err)}
	}
	return data, nil
}

// longestWait, in seconds, caps how long a server can make us wait to try again.
const longestWait = 30

// refusal is the error of a reply that has no file.
func refusal(reply *http.Response) error {
	code := reply.StatusCode
	err := fmt.Errorf("the server answered %d %s", code, http.StatusText(code))
	switch {
	case code == http.StatusNotFound:
		return fs.ErrNotExist
	case code == http.StatusRequestTimeout || code == http.StatusTooManyRequests || code >= 500:
		seconds, _ := strconv.Atoi(reply.Header.Get("Retry-After"))
		return transient{err, time.Duration(max(0, min(seconds, longestWait))) * time.Second}
	}
	return err
}
