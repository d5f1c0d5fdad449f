module github.com/inward-lint/inward/services/shop

go 1.26.0
