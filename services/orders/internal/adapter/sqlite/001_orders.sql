-- +goose Up
CREATE TABLE orders (
    id           INTEGER PRIMARY KEY,
    customer_id  INTEGER NOT NULL,
    status       TEXT NOT NULL,
    rejection    TEXT NOT NULL,
    lines        TEXT NOT NULL,
    total_cents  INTEGER NOT NULL, -- the entity's sum of the lines, kept for queries
    created_at   INTEGER NOT NULL,
    status_since INTEGER NOT NULL,
    version      INTEGER NOT NULL
) STRICT;
CREATE INDEX orders_by_age ON orders (created_at, id);
CREATE INDEX orders_by_customer ON orders (customer_id, created_at, id);
CREATE INDEX orders_by_status ON orders (status, created_at, id);
CREATE INDEX orders_by_total ON orders (total_cents);
