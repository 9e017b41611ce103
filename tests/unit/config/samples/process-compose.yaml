version: "0.5"
name: crêperie
ordered_shutdown: true
vars: {BASE: 80}
environment:
  - MODE=${MODE:-dev}
  - PRICE=5$$ or 4€
processes:
  db:
    command: postgres -D data
    ready_log_line: ready (v1.2)
    shutdown: {signal: 2, timeout_seconds: 60}
  migrate:
    entrypoint: [./migrate, --all]
    success_exit_codes: [3]
    depends_on:
      db: {condition: process_log_ready}
    availability: {restart: exit_on_failure}
  seed:
    command: ./seed
  web:
    command: serve --port {{.BASE}}{{ .PC_REPLICA_NUM }}
    working_dir: web
    replicas: 2
    environment: [MODE=web]
    depends_on:
      migrate: {condition: process_completed_successfully}
      seed: {condition: process_completed}
      proxy: {condition: process_started}
    readiness_probe:
      http_get: {port: "{{.BASE}}{{.PC_REPLICA_NUM}}", path: /up}
      initial_delay_seconds: 30
      failure_threshold: 5
    availability: {restart: on_failure, backoff_seconds: 2, max_restarts: 4}
  proxy:
    command: nginx
    is_daemon: true
    shutdown: {command: nginx -s quit}
    availability: {exit_on_end: true}
  debugger:
    command: |
      source env.sh
      exec debug "$TARGET"
    disabled: true
    shutdown: {parent_only: true}
