package wire

import (
	"bytes"
	"crypto/hmac"
	"crypto/rand"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"slices"
	"sync"
	"time"
)

// Version is the version of the messaging protocol.
const Version = "5.3"

// delimiter parts a message's route from its signature.
var delimiter = []byte("<IDS|MSG>")

// Message is a message from a client.
type Message struct {
	Type     string
	Content  json.RawMessage
	Metadata json.RawMessage

	sender *peer
	route  [][]byte        // the way on from there, if that is a proxy
	header json.RawMessage // kept whole, to be the parent header of the answers
}

type header struct {
	ID       string `json:"msg_id"`
	Session  string `json:"session"`
	Username string `json:"username"`
	Date     string `json:"date"`
	Type     string `json:"msg_type"`
	Version  string `json:"version"`
}

// codec turns messages into signed frames and back.
type codec struct {
	key     []byte
	hash    func() hash.Hash
	session string
	seen    sync.Map // the signatures received so far, to refuse a replay
}

func newCodec(c Connection) *codec {
	return &codec{key: []byte(c.Key), hash: schemes[c.Scheme], session: rand.Text()}
}

func (c *codec) sign(parts [][]byte) []byte {
	if len(c.key) == 0 {
		return []byte{}
	}
	mac := hmac.New(c.hash, c.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

func (c *codec) decode(frames [][]byte) (*Message, error) {
	at := slices.IndexFunc(frames, func(frame []byte) bool { return bytes.Equal(frame, delimiter) })
	if at < 0 || len(frames) < at+6 {
		return nil, errors.New("frames are missing")
	}
	signature, parts := frames[at+1], frames[at+2:at+6]
	if len(c.key) > 0 {
		if !hmac.Equal(signature, c.sign(parts)) {
			return nil, errors.New("the signature is wrong")
		}
		if _, replayed := c.seen.LoadOrStore(string(signature), nil); replayed {
			return nil, errors.New("it has been received before")
		}
	}
	var h struct {
		Type string `json:"msg_type"`
	}
	if err := json.Unmarshal(parts[0], &h); err != nil {
		return nil, fmt.Errorf("bad header: %w", err)
	}
	return &Message{Type: h.Type, Content: parts[3], Metadata: parts[2], route: frames[:at], header: parts[0]}, nil
}

// encode returns the frames of an answer to parent, which may be nil.
func (c *codec) encode(route [][]byte, parent *Message, kind string, content any, metadata map[string]any) ([][]byte, error) {
	head, err := json.Marshal(header{
		ID: rand.Text(), Session: c.session, Username: "kernel", Type: kind, Version: Version,
		Date: time.Now().UTC().Format("2006-01-02T15:04:05.000000Z"),
	})
	if err != nil {
		return nil, err
	}
	body, err := json.Marshal(content)
	if err != nil {
		return nil, err
	}
	parts := [][]byte{head, []byte("{}"), []byte("{}"), body}
	if metadata != nil {
		parts[2], err = json.Marshal(metadata)
		if err != nil {
			return nil, err
		}
	}
	if parent != nil {
		parts[1] = parent.header
	}
	return slices.Concat(route, [][]byte{delimiter, c.sign(parts)}, parts), nil
}
