package storefront

import (
	"embed"
	"fmt"
	"hash/crc32"
	"net/http"
)

//go:embed static
var staticFiles embed.FS

// staticAddress changes with the file's content, so that browsers can keep what they have fetched.
func staticAddress(name string) (string, error) {
	content, err := staticFiles.ReadFile("static/" + name)
	return fmt.Sprintf("/static/%s?v=%08x", name, crc32.ChecksumIEEE(content)), err
}

func serveStatic(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Cache-Control", "public, max-age=86400")
	http.ServeFileFS(w, r, staticFiles, "static/"+r.PathValue("name"))
}
