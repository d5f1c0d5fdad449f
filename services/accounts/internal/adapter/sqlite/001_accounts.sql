-- +goose Up
CREATE TABLE users (
    id            INTEGER PRIMARY KEY,
    customer_id   INTEGER NOT NULL,
    email         TEXT NOT NULL UNIQUE,
    name          TEXT NOT NULL,
    password_hash TEXT NOT NULL,
    admin         INTEGER NOT NULL
) STRICT;
CREATE INDEX users_by_customer ON users (customer_id);

CREATE TABLE sign_in_attempts (
    email      TEXT PRIMARY KEY,
    attempts   INTEGER NOT NULL,
    expires_at INTEGER NOT NULL
) STRICT;
