module github.com/inward-lint/inward/linters

go 1.26.0
