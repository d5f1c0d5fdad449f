module github.com/inward-lint/inward/services/catalog

go 1.26.0
