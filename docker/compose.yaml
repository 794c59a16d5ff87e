# From the repository's root: docker compose -f docker/compose.yaml up --build
name: commonmean

services:
  commonmean:
    image: commonmean:1.2.0
    pull_policy: build
    build:
      context: ..
      dockerfile: docker/Dockerfile
    deploy:
      replicas: 2
      resources:
        limits:
          memory: 1g
    restart: unless-stopped
    # A batch may run for ten minutes.
    stop_grace_period: 610s

  proxy:
    image: nginx:stable-alpine
    ports:
      - "5080:8080"
    volumes:
      - ./nginx.conf:/etc/nginx/nginx.conf:ro
    depends_on:
      commonmean:
        condition: service_healthy
        restart: true
    restart: unless-stopped
    # The proxy stops first. On SIGQUIT it finishes the batches that the replicas are still sending.
    stop_signal: SIGQUIT
    stop_grace_period: 610s
