# A pretend shop that needs nothing but sh. It starts from the database upwards and stops from the top down.
name: shop
shutdown_timeout: 20s

services:
  database:
    command: [sh, database.sh]
    ready: {log: accepting connections}

  migrate:
    command: [sh, migrate.sh]
    task: true                    # runs to its end before its dependents start
    depends_on: [database]

  web:
    command: [sh, web.sh]
    depends_on: [database, migrate]
    ready: {log: open for business}
    restart: on-failure

  mailer:
    command: [sh, mailer.sh]
    depends_on: [database]
    stop: {timeout: 2s}           # it ignores the request to stop, so it is killed after this long

hooks:
  close-doors:                    # a drain hook: it runs before any service stops
    command: [sh, close_doors.sh]

  back-up:                        # slow, and each line that it prints shows as its progress
    command: [sh, back_up.sh]
    after: [web]
    before: [database]

  sweep:
    command: [sh, sweep.sh]
    stage: cleanup                # after every service has stopped
