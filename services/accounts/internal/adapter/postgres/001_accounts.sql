-- +goose Up
CREATE TABLE users (
    id            bigint PRIMARY KEY,
    customer_id   bigint NOT NULL,
    email         text NOT NULL UNIQUE,
    name          text NOT NULL,
    password_hash text NOT NULL,
    admin         boolean NOT NULL
);
CREATE SEQUENCE user_ids OWNED BY users.id;
CREATE SEQUENCE customer_ids OWNED BY users.customer_id;

CREATE TABLE sign_in_attempts (
    email      text PRIMARY KEY,
    attempts   bigint NOT NULL,
    expires_at timestamptz NOT NULL
);
