-- +goose Up
CREATE TABLE inbox (
    message_id  text PRIMARY KEY,
    received_at timestamptz NOT NULL
);
CREATE INDEX inbox_by_age ON inbox (received_at);

CREATE TABLE parked_messages (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    message_id text NOT NULL,
    subject    text NOT NULL,
    body       bytea,
    reason     text NOT NULL,
    parked_at  timestamptz NOT NULL,
    UNIQUE (message_id, subject)
);

CREATE TABLE idempotency_keys (
    user_id      bigint NOT NULL,
    key          text NOT NULL,
    fingerprint  bytea NOT NULL,
    status       integer NOT NULL,
    content_type text NOT NULL,
    body         bytea,
    created_at   timestamptz NOT NULL,
    PRIMARY KEY (user_id, key)
);
CREATE INDEX idempotency_keys_by_age ON idempotency_keys (created_at);
