//go:build unix

package kernel

import (
	"context"
	"log"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/dispatch"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/session"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/wire"
)

// Run serves Jupyter until it asks for a shutdown, or ctx ends. It takes SIGINT as
// an interrupt of the running cell, so that signal must not end ctx.
func Run(ctx context.Context, connection Connection, version string) error {
	ctx, stop := signal.NotifyContext(ctx, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)

	logger := log.New(os.Stderr, "vrsp kernel: ", 0)
	sockets, err := wire.Listen(connection, logger)
	if err != nil {
		return err
	}
	defer sockets.Close()
	cells := session.New(logger)
	server := dispatch.New(sockets, cells, version, logger)
	go watch(ctx, interrupts, server.Interrupt, stop)
	server.Serve(ctx)
	return cells.Close()
}

// watch passes interrupts on, and stops a kernel whose Jupyter has died.
func watch(ctx context.Context, interrupts <-chan os.Signal, interrupt, stop func()) {
	parent := os.Getppid()
	var ticks <-chan time.Time
	if os.Getenv("JPY_PARENT_PID") != "" { // not set for a kernel that is meant to live on
		ticks = time.Tick(time.Second)
	}
	for {
		select {
		case <-interrupts:
			interrupt()
		case <-ticks:
			if os.Getppid() != parent {
				stop()
			}
		case <-ctx.Done():
			return
		}
	}
}
