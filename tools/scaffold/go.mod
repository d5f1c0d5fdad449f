module github.com/inward-lint/inward/tools/scaffold

go 1.26.0

tool github.com/inward-lint/inward/tools/scaffold

require (
	github.com/gofrs/flock v0.13.2
	golang.org/x/mod v0.42.0
)

require golang.org/x/sys v0.49.0 // indirect
