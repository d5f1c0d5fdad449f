// Relay is a service for the testbed's own tests. It says its name, or asks a peer for theirs.
package main

import (
	"io"
	"log"
	"net/http"
	"os"
)

func main() {
	name := os.Getenv("NAME")
	if name == "" {
		log.Fatal("NAME is not set")
	}
	client := http.Client{Transport: &http.Transport{DisableKeepAlives: true}}
	http.HandleFunc("/", func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, name) })
	http.HandleFunc("/ask/{peer}", func(w http.ResponseWriter, r *http.Request) {
		answer, err := client.Get("http://" + r.PathValue("peer") + ":8080/")
		if err != nil {
			_, _ = io.WriteString(w, "unreachable")
			return
		}
		defer answer.Body.Close()
		_, _ = io.Copy(w, answer.Body)
	})
	log.Fatal(http.ListenAndServe(":8080", nil))
}
