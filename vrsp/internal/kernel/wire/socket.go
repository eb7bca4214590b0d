package wire

import (
	"errors"
	"net"
	"sync"
	"sync/atomic"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

const (
	// handshakeTimeout is how long a new connection may take to say what it is.
	handshakeTimeout = 30 * time.Second
	// linger is how long a socket that is closing waits for its last messages to leave.
	linger = time.Second
	// A client that is this far behind is disconnected. It reconnects by itself.
	backlogBytes    = 512 << 20
	backlogMessages = 1 << 17
)

// socket is a listening ZeroMQ socket. zmq4 speaks the protocol on each connection, but its
// own sockets serve connections in turn, so that one stalled client stalls all the others.
type socket struct {
	kind     zmq4.SocketType
	listener net.Listener
	receive  func(sender *peer, frames [][]byte)

	mu      sync.Mutex
	peers   map[*peer]bool // nil once the socket is closed
	writers sync.WaitGroup
}

// peer is one connected client.
type peer struct {
	identity string // which the client keeps when it reconnects; may be empty
	conn     net.Conn
	outbox   chan [][]byte
	backlog  atomic.Int64 // the bytes in outbox
}

func (s *socket) accept() {
	for {
		conn, err := s.listener.Accept()
		switch {
		case errors.Is(err, net.ErrClosed):
			return
		case err != nil: // such as too many open files, which may pass
			time.Sleep(100 * time.Millisecond)
		default:
			go s.serve(conn)
		}
	}
}

func (s *socket) serve(conn net.Conn) {
	defer func() {
		_ = recover() // zmq4 panics on some malformed handshakes
		_ = conn.Close()
	}()
	timeout := time.AfterFunc(handshakeTimeout, func() { _ = conn.Close() })
	zconn, err := zmq4.Open(conn, null.Security(), s.kind, nil, true, nil)
	timeout.Stop()
	if err != nil {
		return
	}
	p := &peer{identity: zconn.Peer.Meta["Identity"], conn: conn, outbox: make(chan [][]byte, backlogMessages)}
	if !s.join(p, zconn) {
		return
	}
	defer s.leave(p)
	for {
		message, err := zconn.RecvMsg()
		if err != nil {
			return
		}
		if message.Type == zmq4.UsrMsg {
			s.receive(p, message.Frames)
		}
	}
}

func (s *socket) join(p *peer, zconn *zmq4.Conn) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.peers == nil {
		return false
	}
	s.peers[p] = true
	s.writers.Go(func() { p.write(zconn) })
	return true
}

func (s *socket) leave(p *peer) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.peers[p] {
		close(p.outbox)
		delete(s.peers, p)
	}
}

// send queues a message for a peer or, if that is not here, for the same client on another connection.
func (s *socket) send(to *peer, frames [][]byte) (found bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for p := range s.peers {
		if p == to || !s.peers[to] && to.identity != "" && p.identity == to.identity {
			p.queue(frames)
			found = true
		}
	}
	return found
}

// broadcast queues a message for every peer. Subscribers filter topics on their side too.
func (s *socket) broadcast(frames [][]byte) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for p := range s.peers {
		p.queue(frames)
	}
}

func (s *socket) close() {
	_ = s.listener.Close() // it can only be closed already
	s.mu.Lock()
	for p := range s.peers {
		_ = p.conn.SetWriteDeadline(time.Now().Add(linger))
		close(p.outbox)
	}
	s.peers = nil
	s.mu.Unlock()
	s.writers.Wait()
}

func (p *peer) queue(frames [][]byte) {
	if len(p.outbox) == backlogMessages || p.backlog.Load() > backlogBytes {
		_ = p.conn.Close()
		return
	}
	p.backlog.Add(size(frames))
	p.outbox <- frames
}

func (p *peer) write(zconn *zmq4.Conn) {
	defer p.conn.Close()
	for frames := range p.outbox {
		if zconn.SendMsg(zmq4.NewMsgFrom(frames...)) != nil {
			return
		}
		p.backlog.Add(-size(frames))
	}
}

func size(frames [][]byte) (bytes int64) {
	for _, frame := range frames {
		bytes += int64(len(frame))
	}
	return bytes
}
