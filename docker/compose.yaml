# PostgreSQL, one API node and two workers. docs/operations.md shows how to set the two secrets.
name: hubplan

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    # Each node uses up to 25 connections, so this is enough for the API, ten workers and a backup.
    command: [postgres, -c, max_connections=300]
    shm_size: 256m
    environment:
      # Not the image's own folder, which moves with version 18. That image ends if it finds a volume at the old one.
      PGDATA: /var/lib/hubplan-database
      POSTGRES_DB: hubplan
      POSTGRES_USER: hubplan
      POSTGRES_PASSWORD: ${HUBPLAN_DB_PASSWORD:?choose a password for the database}
    volumes:
      - data:/var/lib/hubplan-database
    healthcheck:
      # Over TCP, since the temporary server of the first start answers on the socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=hubplan]
      interval: 5s
      retries: 60

  api:
    image: hubplan:1.1.0
    build:
      context: ..
      dockerfile: docker/Dockerfile
    command: [serve, --role, api, --host, 0.0.0.0, --port, "8080"]
    restart: unless-stopped
    environment:
      HUBPLAN_DB_URL: jdbc:postgresql://postgres:5432/hubplan
      HUBPLAN_DB_USER: hubplan
      HUBPLAN_DB_PASSWORD: ${HUBPLAN_DB_PASSWORD:?choose a password for the database}
      HUBPLAN_AUTH: "on"
      HUBPLAN_ADMIN_TOKEN: ${HUBPLAN_ADMIN_TOKEN:?choose a first admin token of at least 32 characters}
    # Tokens travel in the clear over HTTP: put a TLS proxy in front before publishing this any wider.
    ports:
      - 127.0.0.1:8080:8080
    mem_limit: 2g
    depends_on:
      postgres:
        condition: service_healthy

  worker:
    image: hubplan:1.1.0
    pull_policy: never
    command: [serve, --role, worker, --host, 0.0.0.0, --port, "8080"]
    restart: unless-stopped
    environment:
      HUBPLAN_DB_URL: jdbc:postgresql://postgres:5432/hubplan
      HUBPLAN_DB_USER: hubplan
      HUBPLAN_DB_PASSWORD: ${HUBPLAN_DB_PASSWORD:?choose a password for the database}
      HUBPLAN_AUTH: "on"
      HUBPLAN_ADMIN_TOKEN: ${HUBPLAN_ADMIN_TOKEN:?choose a first admin token of at least 32 characters}
    # Time to checkpoint and hand runs back to the queue.
    stop_grace_period: 60s
    mem_limit: 7g
    deploy:
      replicas: 2
    depends_on:
      api:
        condition: service_healthy

volumes:
  data:
