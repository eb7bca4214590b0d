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
      # Table headers and the words of figures may be Portuguese.
      ignore-rules: [cliente, clientes, compromisso, controles, horario, intervalos, nome, operacional, produtos, rela]
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
