// Package embedded runs a NATS server inside the process, with no port.
package embedded

import (
	"errors"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"

	"github.com/inward-lint/inward/services/internal/broker"
)

// Start keeps the streams in dir, and returns a connection to the server. stop closes both.
func Start(dir string) (b *broker.Broker, stop func(), err error) {
	srv, err := server.NewServer(&server.Options{
		JetStream: true, StoreDir: dir, DontListen: true, NoSigs: true,
		SyncAlways: true, // the outbox lets go of a message as soon as the stream has it
	})
	if err != nil {
		return nil, nil, err
	}
	shutDown := func() {
		srv.Shutdown()
		srv.WaitForShutdown()
	}
	srv.Start()
	if !srv.JetStreamEnabled() || !srv.ReadyForConnections(time.Minute) {
		shutDown()
		return nil, nil, errors.New("the embedded NATS server cannot start with its streams in " + dir)
	}
	if b, err = broker.Connect("", nats.InProcessServer(srv)); err != nil {
		shutDown()
		return nil, nil, err
	}
	return b, func() {
		b.Close()
		shutDown()
	}, nil
}
