-- +goose Up
CREATE TABLE items (
    id          INTEGER PRIMARY KEY,
    name        TEXT NOT NULL,
    price_cents INTEGER NOT NULL,
    available   INTEGER NOT NULL,
    stock       INTEGER NOT NULL
) STRICT;

CREATE TABLE reservations (
    order_id INTEGER PRIMARY KEY,
    decided  INTEGER NOT NULL,
    held     TEXT NOT NULL
) STRICT;
