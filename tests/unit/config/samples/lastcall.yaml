# Sets every key of the stack file to something other than its default.
name: shop
shutdown_timeout: 2m
env_file: []
env: {MODE: dev}
env_commands: {COMMIT: git rev-parse HEAD}
terminal: false
logs: {max_size: 1MB, keep: 7}
services:
  db:
    command: [redis-server, --port, "6400"]
    ready: {tcp: 6400, timeout: 5s}
    health: {command: redis-cli ping, delay: 1s, interval: 2s, timeout: 3s, failures: 4}
    stop: {signal: sigint, timeout: 1.5, target: main}
  proxy:
    command: nginx
    daemon: true
    ready: {http: "https://localhost:8443/up", status: 204, external: true}
    health: {tcp: "127.0.0.1:8443"}
    stop: {command: [nginx, -s, quit]}
    restart: always
  migrate:
    command: ./migrate.sh
    task: true
    success_codes: [2, 3]
    ends_stack: on-failure
    depends_on: db
  web:
    command: npm run dev
    cwd: web
    env_file: []
    env: {PORT: "300${LASTCALL_REPLICA}"}
    depends_on: {db: ready, migrate: {condition: ended}, proxy: order}
    ready: {log: 'listening on \d+'}
    health: {http: "http://localhost:${PORT}/", status: 200}
    restart: {when: on-failure, delay: 1s, max_delay: 4s, limit: 0}
    autostart: false
    replicas: 2
    ends_stack: true
    stdin: closed
    terminal: true
    url: http://localhost:${PORT}
  queue:
    command: ./queue
    user: "${RUNNER:-}"
    umask: "027"
    log_file: [queue.log, {path: all.log, max_size: 5MB, keep: 1}]
    env_file: {path: absent.env, required: false, override: false, format: foreman}
    ports: {PORT: auto, ADMIN_PORT: 6401}
    ready: {notify: true}
    stop: {kill_command: ./queue --abort, leave: [ssh-agent, tmux]}
    restart: {when: always, total: 9, min_uptime: 2s, start_retries: 1}
  mail: {command: ./mail, ready: {command: test -S mail.sock}, watch: {paths: ["**/*.go"], ignore: [tmp/], delay: 1s}}
  prune: {command: ./prune.sh, schedule: "0 3 * * *", timezone: UTC, run_at_start: true}
  poll: {command: ./poll.sh, schedule: 5m, watch: "*.sh"}
groups:
  storage: [db, prune]
  backend: [storage, web]
hooks:
  deregister: ./leave-registry.sh
  snapshot: {command: ./dump.sh, after: [web], before: db, timeout: 20s, cwd: data, env: {TO: backup}, env_file: []}
  sweep: {command: [./sweep.sh], stage: cleanup}
delete_on_exit: [tmp/web.pid]
