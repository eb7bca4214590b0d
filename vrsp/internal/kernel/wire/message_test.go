package wire

import (
	"slices"
	"strings"
	"testing"
)

func testCodec(key string) *codec { return newCodec(Connection{Key: key, Scheme: "hmac-sha256"}) }

func testFrames(t *testing.T, c *codec, parent *Message) [][]byte {
	t.Helper()
	frames, err := c.encode([][]byte{[]byte("proxy")}, parent, "execute_request", map[string]int{"n": 1}, map[string]any{"id": "a"})
	if err != nil {
		t.Fatal(err)
	}
	return frames
}

func TestAMessageSurvivesTheWire(t *testing.T) {
	for _, key := range []string{"", "secret"} {
		c := testCodec(key)
		m, err := c.decode(testFrames(t, c, nil))
		if err != nil {
			t.Fatal(err)
		}
		got := []string{m.Type, string(m.Content), string(m.Metadata), string(m.route[0])}
		if want := []string{"execute_request", `{"n":1}`, `{"id":"a"}`, "proxy"}; !slices.Equal(got, want) {
			t.Errorf("with the key %q: %q, want %q", key, got, want)
		}
		answer := testFrames(t, c, m)
		if parent := answer[len(answer)-3]; !slices.Equal(parent, m.header) {
			t.Errorf("the answer's parent is %s, want %s", parent, m.header)
		}
	}
}

func TestBadMessagesAreRefused(t *testing.T) {
	c := testCodec("secret")
	received, edited := testFrames(t, c, nil), testFrames(t, c, nil)
	if _, err := c.decode(received); err != nil {
		t.Fatal(err)
	}
	edited[len(edited)-1] = []byte(`{"n":2}`)
	for _, test := range []struct {
		what   string
		frames [][]byte
		want   string
	}{
		{"empty", nil, "frames are missing"},
		{"cut short", received[:len(received)-1], "frames are missing"},
		{"edited", edited, "signature is wrong"},
		{"of another key", testFrames(t, testCodec("other"), nil), "signature is wrong"},
		{"unsigned", testFrames(t, testCodec(""), nil), "signature is wrong"},
		{"repeated", received, "received before"},
	} {
		if _, err := c.decode(test.frames); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("a message that is %s gives %v, want %s", test.what, err, test.want)
		}
	}
}
