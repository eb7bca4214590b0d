package wire

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestReadConnection(t *testing.T) {
	const ports = `"shell_port": 1, "control_port": 2, "stdin_port": 3, "iopub_port": 4, "hb_port": 5`
	path := filepath.Join(t.TempDir(), "connection.json")
	read := func(text string) (Connection, error) {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return ReadConnection(path)
	}
	want := Connection{Transport: "tcp", IP: "127.0.0.1", Shell: 1, Control: 2, Stdin: 3, IOPub: 4, Heartbeat: 5, Scheme: "hmac-sha256"}
	if got, err := read("{" + ports + "}"); err != nil || got != want {
		t.Errorf("ports alone give %+v, %v, want %+v", got, err, want)
	}
	for text, want := range map[string]string{
		`[]`:                                  "not a Jupyter connection file",
		`{"shell_port": 1}`:                   "needs shell_port, control_port",
		`{"transport": "udp", ` + ports + `}`: `transport "udp"`,
		`{"key": "k", "signature_scheme": "hmac-md5", ` + ports + `}`: `scheme "hmac-md5" is not supported`,
	} {
		if _, err := read(text); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), path) {
			t.Errorf("%s gives %v, want the path and %s", text, err, want)
		}
	}
}
