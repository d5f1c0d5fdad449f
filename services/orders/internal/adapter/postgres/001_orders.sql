-- +goose Up
CREATE TABLE orders (
    id           bigint PRIMARY KEY,
    customer_id  bigint NOT NULL,
    status       text NOT NULL,
    rejection    text NOT NULL,
    lines        jsonb NOT NULL,
    total_cents  bigint NOT NULL, -- the entity's sum of the lines, kept for queries
    created_at   timestamptz NOT NULL,
    status_since timestamptz NOT NULL,
    version      bigint NOT NULL
);
CREATE SEQUENCE order_ids OWNED BY orders.id;
CREATE INDEX orders_by_age ON orders (created_at, id);
CREATE INDEX orders_by_customer ON orders (customer_id, created_at, id);
CREATE INDEX orders_by_status ON orders (status, created_at, id);
CREATE INDEX orders_by_total ON orders (total_cents);
