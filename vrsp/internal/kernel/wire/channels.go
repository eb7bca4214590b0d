package wire

import (
	"fmt"
	"log"

	"github.com/go-zeromq/zmq4"
)

// queueLength is how many requests may wait before the kernel stops reading more.
const queueLength = 1 << 14

// Sockets are the kernel's ends of a connection. They answer the heartbeat by themselves.
type Sockets struct {
	Shell, Control *Channel
	// Stdin works the other way round: the kernel asks with Reply, and Requests yields the answers.
	Stdin *Channel

	iopub  *socket
	open   []*socket
	codec  *codec
	logger *log.Logger
}

// Channel is a socket on which clients send requests.
type Channel struct {
	// Requests yields the sound messages, in order.
	Requests chan *Message

	socket  *socket
	sockets *Sockets
}

// Listen binds the sockets. Messages that are dropped are noted in logger.
func Listen(c Connection, logger *log.Logger) (*Sockets, error) {
	s := &Sockets{iopub: newSocket(zmq4.Pub), codec: newCodec(c), logger: logger}
	s.Shell, s.Control, s.Stdin = s.newChannel(), s.newChannel(), s.newChannel()
	heartbeat := newSocket(zmq4.Router)
	heartbeat.receive = func(sender *peer, frames [][]byte) { heartbeat.send(sender, frames) }

	ports := []int{c.IOPub, c.Heartbeat, c.Stdin, c.Control, c.Shell}
	for i, socket := range []*socket{s.iopub, heartbeat, s.Stdin.socket, s.Control.socket, s.Shell.socket} {
		var err error
		socket.listener, err = c.listen(ports[i])
		if err != nil {
			s.Close()
			return nil, fmt.Errorf("cannot open the kernel's sockets: %w", err)
		}
		s.open = append(s.open, socket)
		go socket.accept()
	}
	return s, nil
}

// newSocket returns a socket that ignores what it receives.
func newSocket(kind zmq4.SocketType) *socket {
	return &socket{kind: kind, peers: map[*peer]bool{}, receive: func(*peer, [][]byte) {}}
}

func (s *Sockets) newChannel() *Channel {
	c := &Channel{Requests: make(chan *Message, queueLength), socket: newSocket(zmq4.Router), sockets: s}
	c.socket.receive = func(sender *peer, frames [][]byte) {
		message, err := s.codec.decode(frames)
		if err != nil {
			s.logger.Printf("dropped a message: %v", err)
			return
		}
		message.sender = sender
		c.Requests <- message
	}
	return c
}

// Close sends what is queued, and closes the sockets.
func (s *Sockets) Close() {
	for _, socket := range s.open {
		socket.close()
	}
}

// Publish broadcasts a message that parent caused. The parent may be nil.
func (s *Sockets) Publish(parent *Message, kind string, content any) {
	s.PublishWith(parent, kind, content, nil)
}

// PublishWith is Publish with metadata, which may be nil.
func (s *Sockets) PublishWith(parent *Message, kind string, content any, metadata map[string]any) {
	if frames := s.encode([][]byte{[]byte(kind)}, parent, kind, content, metadata); frames != nil {
		s.iopub.broadcast(frames)
	}
}

// Reply answers the client that sent request, and reports whether that is connected.
func (c *Channel) Reply(request *Message, kind string, content any) bool {
	frames := c.sockets.encode(request.route, request, kind, content, nil)
	return frames != nil && c.socket.send(request.sender, frames)
}

func (s *Sockets) encode(route [][]byte, parent *Message, kind string, content any, metadata map[string]any) [][]byte {
	frames, err := s.codec.encode(route, parent, kind, content, metadata)
	if err != nil {
		s.logger.Printf("cannot send %s: %v", kind, err)
	}
	return frames
}
