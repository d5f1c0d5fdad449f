module github.com/inward-lint/inward/services/internal

go 1.26.0
