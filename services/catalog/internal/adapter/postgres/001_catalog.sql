-- +goose Up
CREATE TABLE items (
    id          bigint PRIMARY KEY,
    name        text NOT NULL,
    price_cents bigint NOT NULL,
    available   boolean NOT NULL,
    stock       bigint NOT NULL
);
CREATE SEQUENCE item_ids OWNED BY items.id;

CREATE TABLE reservations (
    order_id bigint PRIMARY KEY,
    decided  boolean NOT NULL,
    held     jsonb NOT NULL
);
