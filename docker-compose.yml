# The app with PostgreSQL and RabbitMQ. Set FLEET_PASSWORD, in the environment or in .env, to letters and digits.
services:
  app:
    build: .
    environment:
      FLEET_DB: postgres://fleet:${FLEET_PASSWORD:?set FLEET_PASSWORD}@postgres/fleet
      FLEET_BROKER: amqp://fleet:${FLEET_PASSWORD}@rabbitmq
      FLEET_LOG_FORMAT: json
    ports:
      - 127.0.0.1:5080:8080
    depends_on:
      postgres:
        condition: service_healthy
      rabbitmq:
        condition: service_healthy
    restart: unless-stopped

  postgres:
    image: postgres:17
    command: ["-c", "jit=off", "-c", "max_wal_size=4GB"]
    environment:
      POSTGRES_USER: fleet
      POSTGRES_PASSWORD: ${FLEET_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "fleet"]
      interval: 5s
      retries: 12
    restart: unless-stopped

  # It needs no volume: a lost message is made up for by the next.
  rabbitmq:
    image: rabbitmq:4
    environment:
      RABBITMQ_DEFAULT_USER: fleet
      RABBITMQ_DEFAULT_PASS: ${FLEET_PASSWORD}
    healthcheck:
      test: ["CMD", "rabbitmq-diagnostics", "-q", "check_port_connectivity"]
      interval: 10s
      retries: 12
    restart: unless-stopped

volumes:
  database:
