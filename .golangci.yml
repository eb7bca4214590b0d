version: "2"
run:
  tests: true
  timeout: 10m
linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - errorlint
    - misspell
    - nilerr
    - nolintlint
    - unconvert
    - wastedassign
  settings:
    misspell:
      # Table headers may be Portuguese.
      ignore-rules: [cliente, clientes, produtos, nome, horario]
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
