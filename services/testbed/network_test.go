//go:build system

package testbed

import (
	"io"
	"net/http"
	"testing"

	"github.com/moby/moby/client"
)

const relayDir = "services/testbed/testdata/relay"

func TestAFaultHidesAReplicaFromItsPeersUntilItIsUndone(t *testing.T) {
	t.Parallel()
	n := NewNetwork(t)
	image := CommandImage(t, relayDir)
	caller := n.Run(t, Service{Name: "caller", Image: image, Env: map[string]string{"NAME": "caller"}})
	peer := n.Run(t, Service{Name: "peer-1", Aliases: []string{"peer"}, Image: image, Env: map[string]string{"NAME": "one"}})

	for _, step := range []struct {
		name string
		do   func(testing.TB)
		want string
	}{
		{"Disconnect", peer.Disconnect, "unreachable"},
		{"Reconnect", peer.Reconnect, "one"},
		{"Kill", peer.Kill, "unreachable"},
		{"Start", peer.Start, "one"},
	} {
		step.do(t)
		for _, host := range []string{"peer", "peer-1"} {
			if got := get(t, caller.URL+"/ask/"+host); got != step.want {
				t.Errorf("after %s, %s is %q, want %q", step.name, host, got, step.want)
			}
		}
	}
}

func TestPortsArePublishedOnLoopbackOnly(t *testing.T) {
	t.Parallel()
	server := NewNetwork(t).NATS(t)
	found, err := server.engine.docker.ContainerInspect(t.Context(), server.id, client.ContainerInspectOptions{})
	must(t, "inspect", err)
	var published []string
	for _, bindings := range found.Container.NetworkSettings.Ports {
		for _, binding := range bindings {
			published = append(published, binding.HostIP.String())
		}
	}
	if len(published) != 1 || published[0] != "127.0.0.1" {
		t.Errorf("published on %v, want 127.0.0.1 alone", published)
	}
}

func get(t *testing.T, url string) string {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, url, nil)
	must(t, "make a request", err)
	response, err := http.DefaultClient.Do(request)
	must(t, "send the request", err)
	defer func() { _ = response.Body.Close() }()
	body, err := io.ReadAll(response.Body)
	must(t, "read the answer", err)
	return string(body)
}
