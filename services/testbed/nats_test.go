//go:build system

package testbed

import (
	"context"
	"errors"
	"testing"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

func TestEachNATSHasItsOwnStreams(t *testing.T) {
	t.Parallel()
	ctx, cancel := step()
	defer cancel()
	publishNote(ctx, t, NATS(t))
	if _, err := openJetStream(t, NATS(t)).Stream(ctx, "notes"); !errors.Is(err, jetstream.ErrStreamNotFound) {
		t.Errorf("the other server's stream: %v, want %v", err, jetstream.ErrStreamNotFound)
	}
}

func TestNATSKeepsItsMessagesAndAddressOverARestart(t *testing.T) {
	t.Parallel()
	ctx, cancel := step()
	defer cancel()
	server := NewNetwork(t).NATS(t)
	publishNote(ctx, t, server.URL)

	server.Restart(t)

	stream, err := openJetStream(t, server.URL).Stream(ctx, "notes")
	must(t, "find the stream", err)
	if got := stream.CachedInfo().State.Msgs; got != 1 {
		t.Errorf("%d messages, want 1", got)
	}
}

func publishNote(ctx context.Context, t *testing.T, url string) {
	t.Helper()
	js := openJetStream(t, url)
	_, err := js.CreateStream(ctx, jetstream.StreamConfig{Name: "notes"})
	must(t, "create a stream", err)
	_, err = js.Publish(ctx, "notes", []byte("kept"))
	must(t, "publish", err)
}

func openJetStream(t *testing.T, url string) jetstream.JetStream {
	t.Helper()
	conn, err := nats.Connect(url, nats.Timeout(patience))
	must(t, "connect", err)
	t.Cleanup(conn.Close)
	js, err := jetstream.New(conn)
	must(t, "open JetStream", err)
	return js
}
