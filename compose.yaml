# One API node, two workers and Redis. See docs/hosting.md.
x-zigpen: &zigpen
  build: .
  init: true
  restart: unless-stopped
  # Time to finish the requests under way.
  stop_grace_period: 70s
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  depends_on: [redis]
  environment:
    ZIGPEN_REDIS_URL: redis://redis:6379
    ZIGPEN_TRUSTED_PROXIES: ${ZIGPEN_TRUSTED_PROXIES:-}
    ZIGPEN_PACKAGE_HOSTS: ${ZIGPEN_PACKAGE_HOSTS:-}

services:
  api:
    <<: *zigpen
    ports: ['3000:3000']
    networks: [default, queue]
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:3000/readyz').then((r) => process.exit(r.ok ? 0 : 1))"]
      start_period: 5m

  worker:
    <<: *zigpen
    command: [worker]
    networks: [queue]
    deploy:
      replicas: 2

  redis:
    image: redis:7
    command: redis-server --appendonly yes --appendfsync always --maxmemory-policy noeviction
    restart: unless-stopped
    networks: [queue]
    volumes: ['redis:/data']

networks:
  queue:
    internal: true

volumes:
  redis:
