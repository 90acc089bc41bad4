# Legajo with servers of its own. docs/install.md says how to write the .env that goes beside this file.
name: legajo

x-minio-image: &minio-image ${MINIO_IMAGE:-quay.io/minio/minio:RELEASE.2025-09-07T16-13-09Z}

x-temporal-setup: &temporal-setup
  image: temporalio/admin-tools:1.32.1
  entrypoint: [sh, /temporal-setup.sh]
  volumes:
    - ./temporal-setup.sh:/temporal-setup.sh:ro

services:
  legajo:
    build:
      context: ../..
      dockerfile: infra/deploy/Dockerfile
    # A worker finds the work that it had staged by the name of its machine.
    hostname: legajo
    init: true
    restart: unless-stopped
    stop_grace_period: 1m
    environment:
      DATABASE_URL: postgresql://legajo:${LEGAJO_DATABASE_PASSWORD:?}@postgres/legajo
      TEMPORAL_ADDRESS: temporal:7233
      LEGAJO_STORE_MINIO_ACCESS_KEY: legajo
      LEGAJO_STORE_MINIO_SECRET_KEY: ${MINIO_PASSWORD:?}
      # Named outright, so that a scanner which is down is not taken for no scanner.
      LEGAJO_CLAMD_SOCKET: /run/clamav/clamd.sock
    ports:
      - 127.0.0.1:8750:8750
    volumes:
      - home:/var/lib/legajo
      - ${DELIVERIES:?}:/deliveries:ro
      - clamd-socket:/run/clamav
      - ./clamd.conf:/etc/clamav/clamd.conf:ro
    depends_on:
      postgres: { condition: service_healthy }
      clamav: { condition: service_healthy }
      temporal-namespace: { condition: service_completed_successfully }
      minio-bucket: { condition: service_completed_successfully }

  postgres:
    image: postgres:18
    restart: unless-stopped
    command: [postgres, -c, max_connections=300]
    shm_size: 256m
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C.UTF-8 --locale-provider=icu --icu-locale=und
      LEGAJO_DATABASE_PASSWORD: ${LEGAJO_DATABASE_PASSWORD:?}
      TEMPORAL_DATABASE_PASSWORD: ${TEMPORAL_DATABASE_PASSWORD:?}
    volumes:
      - postgres:/var/lib/postgresql
      - ./databases.sql:/docker-entrypoint-initdb.d/databases.sql:ro
    healthcheck:
      # Over TCP: while the databases are being made, a provisional server answers on the socket.
      test: [CMD, pg_isready, --host, 127.0.0.1]
      interval: 5s
      start_period: 2m

  temporal-schemas:
    <<: *temporal-setup
    command: [schemas]
    environment:
      SQL_PASSWORD: ${TEMPORAL_DATABASE_PASSWORD:?}
    depends_on:
      postgres: { condition: service_healthy }

  # It has no login, so no port of it is published.
  temporal:
    image: temporalio/server:1.32.1
    restart: unless-stopped
    environment:
      DB: postgres12
      POSTGRES_SEEDS: postgres
      POSTGRES_USER: temporal
      POSTGRES_PWD: ${TEMPORAL_DATABASE_PASSWORD:?}
      BIND_ON_IP: 0.0.0.0
      DYNAMIC_CONFIG_FILE_PATH: /etc/temporal/settings.yaml
    volumes:
      - ./temporal-settings.yaml:/etc/temporal/settings.yaml:ro
    depends_on:
      temporal-schemas: { condition: service_completed_successfully }

  temporal-namespace:
    <<: *temporal-setup
    command: [namespace]
    environment:
      TEMPORAL_ADDRESS: temporal:7233
    depends_on: [temporal]

  minio:
    image: *minio-image
    restart: unless-stopped
    command: [server, /data]
    environment:
      MINIO_ROOT_USER: legajo
      MINIO_ROOT_PASSWORD: ${MINIO_PASSWORD:?}
    volumes:
      - minio:/data
    healthcheck:
      test: [CMD, mc, ready, local]
      interval: 5s
      start_period: 1m

  minio-bucket:
    image: *minio-image
    entrypoint: [mc, mb, --ignore-existing, store/archive]
    environment:
      MC_HOST_store: http://legajo:${MINIO_PASSWORD:?}@minio:9000
    depends_on:
      minio: { condition: service_healthy }

  clamav:
    image: clamav/clamav:1.4
    restart: unless-stopped
    volumes:
      - signatures:/var/lib/clamav
      - clamd-socket:/run/clamav
      - ./clamd.conf:/etc/clamav/clamd.conf:ro
    healthcheck:
      # The image's own check asks a TCP port, which clamd.conf does not open.
      test: [CMD, clamdscan, --ping, '1']
      interval: 10s
      start_period: 10m

volumes:
  home:
  postgres:
  minio:
  signatures:
  # A plain volume would belong to root, and clamd could not make its socket there.
  clamd-socket:
    driver_opts: { type: tmpfs, device: tmpfs, o: 'size=1m,mode=1777' }
