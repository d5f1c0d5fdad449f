-- +goose Up
CREATE TABLE inbox (
    message_id  TEXT PRIMARY KEY,
    received_at INTEGER NOT NULL
) STRICT;
CREATE INDEX inbox_by_age ON inbox (received_at);

CREATE TABLE parked_messages (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    message_id TEXT NOT NULL,
    subject    TEXT NOT NULL,
    body       BLOB,
    reason     TEXT NOT NULL,
    parked_at  INTEGER NOT NULL,
    UNIQUE (message_id, subject)
) STRICT;

CREATE TABLE idempotency_keys (
    user_id      INTEGER NOT NULL,
    key          TEXT NOT NULL,
    fingerprint  BLOB NOT NULL,
    status       INTEGER NOT NULL,
    content_type TEXT NOT NULL,
    body         BLOB,
    created_at   INTEGER NOT NULL,
    PRIMARY KEY (user_id, key)
) STRICT;
CREATE INDEX idempotency_keys_by_age ON idempotency_keys (created_at);
