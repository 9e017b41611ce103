# Its shutdown has a step of every kind: done, idle, killed, and one that waits until it is skipped.
name: shop
shutdown_timeout: 5m
services:
  db:
    command: echo accepting connections; exec sleep 600
    ready: {log: accepting}
  web:
    command: [sleep, "600"]
    depends_on: [db]
    stop: {command: kill $LASTCALL_PID}
    url: http://localhost:3000
  stubborn:
    command: trap '' TERM; echo up; exec sleep 600
    ready: {log: up}
    stop: {timeout: 300ms}
  spare:
    command: [sleep, "600"]
    autostart: false
hooks:
  leave: {command: echo leaving}
  gate: {command: [sleep, "600"], stage: drain, after: [leave], timeout: 2m}
  sweep: {command: echo swept >> cleanup.log, stage: cleanup}
delete_on_exit: [web.pid]
