name: crossdock

services:
  lab:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    init: true
    ports:
      - "127.0.0.1:8888:8888"
    volumes:
      # Starts as a copy of the image's notebooks, and keeps your changes.
      - work:/home/vrsp/work
      # Keeps what `vrsp fetch` downloads.
      - data:/home/vrsp/.local

volumes:
  work:
  data:
