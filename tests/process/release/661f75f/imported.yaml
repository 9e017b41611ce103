services:
  web:
    command: ./serve --port $PORT
    env:
      PORT: 5000
      PS: web.1
    ends_stack: true
  worker:
    command: ./work
    env:
      PORT: 5100
      PS: worker.1
    ends_stack: true
