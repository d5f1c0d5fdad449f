# The three services, each with a database of its own, and NATS. docs/production.md says how to start it.

x-database: &database
  image: postgres:15.18
  restart: unless-stopped
  environment:
    POSTGRES_USER: shop
    POSTGRES_DB: shop
    POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?see docs/production.md}

x-service: &service
  restart: unless-stopped # also covers a database that is slow to start
  read_only: true
  stop_grace_period: 35s

services:
  accounts:
    <<: *service
    build: {context: ., args: {SERVICE: accounts}}
    ports: ["127.0.0.1:8081:8080"]
    depends_on: [accounts-db]
    environment:
      DATABASE_URL: postgres://shop:${POSTGRES_PASSWORD}@accounts-db/shop
      TOKEN_PRIVATE_KEY: ${TOKEN_PRIVATE_KEY:?see docs/production.md}
      TOKEN_PUBLIC_KEYS: ${TOKEN_PUBLIC_KEYS:?see docs/production.md}

  catalog:
    <<: *service
    build: {context: ., args: {SERVICE: catalog}}
    ports: ["127.0.0.1:8082:8080"]
    depends_on: [catalog-db, nats]
    environment:
      DATABASE_URL: postgres://shop:${POSTGRES_PASSWORD}@catalog-db/shop
      NATS_URL: nats://nats:4222
      TOKEN_PUBLIC_KEYS: ${TOKEN_PUBLIC_KEYS}

  orders:
    <<: *service
    build: {context: ., args: {SERVICE: orders}}
    ports: ["127.0.0.1:8083:8080"]
    depends_on: [orders-db, nats]
    environment:
      DATABASE_URL: postgres://shop:${POSTGRES_PASSWORD}@orders-db/shop
      NATS_URL: nats://nats:4222
      CATALOG_URL: http://catalog:8080
      TOKEN_PUBLIC_KEYS: ${TOKEN_PUBLIC_KEYS}

  accounts-db:
    <<: *database
    volumes: ["accounts:/var/lib/postgresql/data"]
  catalog-db:
    <<: *database
    volumes: ["catalog:/var/lib/postgresql/data"]
  orders-db:
    <<: *database
    volumes: ["orders:/var/lib/postgresql/data"]

  nats:
    image: nats:2.15.3
    restart: unless-stopped
    command: [--config, /nats.conf]
    volumes: ["nats:/data", "./services/nats.conf:/nats.conf:ro"]

volumes:
  accounts:
  catalog:
  orders:
  nats:
