package wire

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/go-zeromq/zmq4"
)

// linger is how long Close lets the last broadcasts leave; zmq4 cannot wait for them.
const linger = 50 * time.Millisecond

// Sockets are the kernel's ends of a connection. They answer the heartbeat by themselves.
type Sockets struct {
	Shell, Control Channel

	iopub  zmq4.Socket
	all    []zmq4.Socket
	codec  *codec
	logger *log.Logger
}

// Channel is a socket on which clients send requests.
type Channel struct {
	socket  zmq4.Socket
	sockets *Sockets
}

// Listen binds the sockets. Messages that are dropped are noted in logger.
func Listen(c Connection, logger *log.Logger) (*Sockets, error) {
	ctx, option := context.Background(), zmq4.WithLogger(logger)
	s := &Sockets{iopub: zmq4.NewPub(ctx, option), codec: newCodec(c), logger: logger}
	s.Shell = Channel{zmq4.NewRouter(ctx, option), s}
	s.Control = Channel{zmq4.NewRouter(ctx, option), s}
	stdin, heartbeat := zmq4.NewRouter(ctx, option), zmq4.NewRouter(ctx, option)

	s.all = []zmq4.Socket{s.iopub, heartbeat, stdin, s.Control.socket, s.Shell.socket}
	for i, port := range []int{c.IOPub, c.Heartbeat, c.Stdin, c.Control, c.Shell} {
		if err := s.all[i].Listen(c.endpoint(port)); err != nil {
			s.Close()
			return nil, fmt.Errorf("cannot open the kernel's sockets: %w", err)
		}
	}
	go echo(heartbeat)
	return s, nil
}

func echo(socket zmq4.Socket) {
	for {
		ping, err := socket.Recv()
		if err != nil {
			return
		}
		_ = socket.SendMulti(ping) // the client may have left
	}
}

// Close closes the sockets, which ends every Receive.
func (s *Sockets) Close() {
	time.Sleep(linger)
	for _, socket := range s.all {
		_ = socket.Close() // fails for clients that have left
	}
}

// Publish broadcasts a message that parent caused. The parent may be nil.
func (s *Sockets) Publish(parent *Message, kind string, content any) {
	s.send(s.iopub, [][]byte{[]byte(kind)}, parent, kind, content)
}

func (s *Sockets) send(socket zmq4.Socket, route [][]byte, parent *Message, kind string, content any) {
	frames, err := s.codec.encode(route, parent, kind, content)
	if err == nil {
		err = socket.SendMulti(zmq4.NewMsgFrom(frames...))
	}
	if err != nil {
		s.logger.Printf("cannot send %s: %v", kind, err)
	}
}

// Receive returns the next sound message, or false once the sockets are closed.
func (c Channel) Receive() (*Message, bool) {
	for {
		frames, err := c.socket.Recv()
		if err != nil {
			return nil, false
		}
		message, err := c.sockets.codec.decode(frames.Frames)
		if err == nil {
			return message, true
		}
		c.sockets.logger.Printf("dropped a message: %v", err)
	}
}

// Reply answers the client that sent request.
func (c Channel) Reply(request *Message, kind string, content any) {
	c.sockets.send(c.socket, request.route, request, kind, content)
}
