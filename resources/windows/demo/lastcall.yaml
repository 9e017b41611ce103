# A pretend shop. It starts from the database upwards and stops from the top down.
# lastcall-demo prints its arguments one by one, and those after --on-stop when it gets Ctrl+C.
name: shop
shutdown_timeout: 45s

services:
  database:
    command: [lastcall-demo, Opening the order book, Database is accepting connections,
              --on-stop, Writing the last checkpoint, All orders are safe]
    ready: {log: accepting connections}

  migrate:
    command: [lastcall-demo, Updating the orders table, The schema is up to date]
    task: true                    # runs to its end before its dependents start
    depends_on: [database]

  web:
    command: [lastcall-demo, Loading the catalogue, The shop is open for business,
              --on-stop, Finishing POST /checkout, Finishing GET /receipt, Every customer has been served]
    depends_on: [database, migrate]
    ready: {log: open for business}
    restart: on-failure

  mailer:
    command: [lastcall-demo, Watching the outbox,
              --on-stop, Just one more newsletter, And another, And another, And another, And another, And another,
              And another, And another, And another, The outbox is empty]
    depends_on: [database]
    ready: {log: Watching}
    stop: {timeout: 2s}           # it needs longer, so it is killed after this long

hooks:
  close-doors:                    # a drain hook: it runs before any service stops
    command: [lastcall-demo, Turning new customers away, The doors are closed]

  back-up:                        # slow, and each line that it prints shows as its progress
    command: [lastcall-demo, "Backing up orders: 0%", "Backing up orders: 20%", "Backing up orders: 40%",
              "Backing up orders: 60%", "Backing up orders: 80%", The backup is complete]
    after: [web]
    before: [database]

  sweep:
    command: [lastcall-demo, Clearing abandoned baskets, The shop is tidy]
    stage: cleanup                # after every service has stopped
