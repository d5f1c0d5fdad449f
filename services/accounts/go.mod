module github.com/inward-lint/inward/services/accounts

go 1.26.0
