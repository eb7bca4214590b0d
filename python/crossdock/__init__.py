"""The Python side of crossdock, which is written in Go: it only starts the vrsp binary and runs notebooks."""
