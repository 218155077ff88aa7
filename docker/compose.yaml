# Veil with PostgreSQL. The secrets and any other setting go in docker/.env: see docs/deploy.md.
name: veil

services:
  veil:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    env_file: .env
    environment:
      HOST: 0.0.0.0
      PORT: '3000'
      DATABASE_URL: postgres://veil@postgres:5432/veil
      # Outside the URL, a password needs no percent-encoding.
      PGPASSWORD: ${POSTGRES_PASSWORD:?set it in docker/.env}
      VEIL_OPERATOR_KEY: ${VEIL_OPERATOR_KEY:?set it in docker/.env}
      VEIL_ENCRYPTION_KEY: ${VEIL_ENCRYPTION_KEY:?set it in docker/.env}
    ports:
      # Plain HTTP, so only for this machine and a TLS proxy on it.
      - '127.0.0.1:3000:3000'
    depends_on:
      postgres:
        condition: service_healthy
    init: true
    read_only: true
    cap_drop: [ALL]
    security_opt: ['no-new-privileges:true']
    # Veil takes up to 25 s to drain.
    stop_grace_period: 30s
    restart: unless-stopped

  postgres:
    image: postgres:17-bookworm
    environment:
      POSTGRES_USER: veil
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in docker/.env}
    volumes:
      - postgres:/var/lib/postgresql/data
    shm_size: 256mb
    healthcheck:
      # Over TCP, because the temporary server of the first start already answers on the socket.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, veil]
      interval: 5s
      retries: 24
    restart: unless-stopped

volumes:
  postgres:
