module github.com/inward-lint/inward/services/orders

go 1.26.0
