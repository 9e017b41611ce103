shutdown_timeout: 5m
env: {PATH: "${PATH}:/usr/sbin"}
services:
  redis:
    command: [redis-server, --bind, 127.0.0.1, --port, "${REDIS_PORT}", --supervised, systemd, --save, 3600 1]
    ready: {notify: true}
    stop: {timeout: 1m}
  worker:
    command: java -XX:TieredStopAtLevel=1 -XX:-UsePerfData -cp "$CLASSES" Worker $REDIS_PORT $WORKER_PORT; echo ended
    depends_on: [redis]
    ready: {tcp: "${WORKER_PORT}"}
    stop: {timeout: 1m}
  nginx:
    command: [nginx, -p, ., -c, nginx.conf, -e, stderr]
    depends_on: [worker]
    ready: {http: "http://127.0.0.1:${FRONT_PORT}/"}
    stop: {signal: QUIT, target: main, timeout: 1m}
