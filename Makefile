# Everything is installed inside the checkout: .venv (vrsp, Jupyter, HiGHS) and .tools (the Go linter).

PYTHON ?= python3
GOLANGCI_VERSION := v2.15.0

BIN       := .venv/bin
BUILT     := .venv/.built
INSTALLED := .venv/.installed
GOLANGCI  := .tools/golangci-lint-$(GOLANGCI_VERSION)/golangci-lint
NOTEBOOKS ?= notebooks/[0-9]*.ipynb

# The packages whose tests run again under the race detector.
CONCURRENT := ./vrsp $(addprefix ./vrsp/internal/,batch engine engine/exact engine/search lp/highs store kernel/...)

# What users build or import. Of the kernel, only a refusal is built for Windows.
PUBLIC = $$(go list ./... | grep -v /internal/)

# Unlike abspath, this allows spaces in a path.
absolute = $(if $(filter /%,$(firstword $(1))),,$(CURDIR)/)$(1)

# A kernel's working folder need not be this one.
ifneq ($(VRSP_DATA),)
override VRSP_DATA := $(call absolute,$(VRSP_DATA))
export VRSP_DATA
endif

# Nor need a test's: go test runs each package in its own folder.
ifneq ($(VRSP_TESTDATA),)
override VRSP_TESTDATA := $(call absolute,$(VRSP_TESTDATA))
export VRSP_TESTDATA
endif

# Jupyter sees this checkout's kernel and keeps its state out of the home folder.
export JUPYTER_PREFER_ENV_PATH := 1
export JUPYTER_DATA_DIR ?= $(CURDIR)/.venv/jupyter/data
export JUPYTER_CONFIG_DIR ?= $(CURDIR)/.venv/jupyter/config

# A first run is mostly compiling, which is quicker with less garbage collection.
$(BUILT) compiled: export GOGC ?= 300

# Go compiles for the kernel while pip installs Jupyter.
ifeq ($(MAKECMDGOALS),figures)
MAKEFLAGS += --jobs=2
endif

# Tells tests and benchmarks where the outside parts are.
PARTS = VRSP_BIN="$(CURDIR)/$(BIN)/vrsp" VRSP_PYTHON="$(CURDIR)/$(BIN)/python" \
	VRSP_HIGHS="$$(find "$(CURDIR)/.venv/lib" -name libhighs.so -o -name libhighs.dylib | head -n 1)"

.PHONY: help install wheel figures paper notebooks lab test lint cross test-go test-python test-browser bench clean
.PHONY: prerequisites originals warm compiled tools changed

help: ## List these targets
	@sed -n 's/^\([a-z-]*\):.*## /\1:/p' Makefile | awk -F: '{ printf "make %-13s %s\n", $$1, $$2 }'

figures: warm ## Run the notebooks and write their figures and tables under out/
	$(BIN)/python -m crossdock.notebooks --output out/notebooks --manifest out $(NOTEBOOKS)

paper: originals warm ## Download the paper's instances, and rebuild its figures under out/
	$(BIN)/python -m crossdock.notebooks --output out/notebooks --manifest out notebooks/01-paper-figures.ipynb

notebooks: warm ## Run the notebooks and replace their saved outputs
	$(BIN)/python -m crossdock.notebooks --in-place $(NOTEBOOKS)

lab: warm ## Open the notebooks in JupyterLab
	$(BIN)/jupyter lab $(if $(filter 0,$(shell id -u)),--allow-root) $(LAB) notebooks

install: $(INSTALLED) ## Build .venv, with vrsp, its kernel, JupyterLab and HiGHS

wheel: $(INSTALLED) ## Build the wheel in dist/
	@ls dist/crossdock-*.whl

test: lint cross test-go test-python ## Run every linter and test, except in the browser

lint: .venv/.extra-test $(GOLANGCI) ## Run the linters
	go mod tidy -diff
	go vet ./...
	$(GOLANGCI) run --allow-parallel-runners ./...
	$(BIN)/ruff check .
	$(BIN)/mypy
	$(BIN)/hadolint docker/Dockerfile

# Unoptimised code compiles sooner.
cross: | prerequisites ## Compile the library and the command line for Windows and macOS
	for target in windows/amd64 darwin/arm64; do \
		GOOS=$${target%/*} GOARCH=$${target#*/} CGO_ENABLED=0 go build -gcflags='all=-N -l -dwarf=false' $(PUBLIC) || exit 1; \
	done

# lint has run go vet.
test-go: .venv/.extra-test ## Run the Go tests
	$(PARTS) go test -vet=off ./...
	$(PARTS) go test -vet=off -race -short $(CONCURRENT)

test-python: .venv/.extra-test warm ## Test the kernel, the exports, the notebooks and the installs
	$(PARTS) $(BIN)/python -m pytest tests --ignore tests/browser

test-browser: .venv/.extra-test warm ## Test JupyterLab in the chromium on PATH
	$(PARTS) $(BIN)/python -m pytest tests/browser

bench: .venv/.extra-bench warm ## Run the benchmarks, or those named in BENCH
	$(PARTS) go run ./vrsp/internal/bench $(BENCH)

clean: ## Remove all that make has made, out/ included
	rm -rf .venv .tools dist out

prerequisites:
	$(eval MISSING := $(shell sh python/missing-prerequisite "$(PYTHON)"))
	@$(if $(MISSING),$(error $(MISSING)),:)

$(BIN)/pip: | prerequisites
	"$(PYTHON)" -m venv .venv

# find decides, and not a list of prerequisites, so that deleted files and names with spaces count.
CHANGED := $(shell find go.mod go.sum pyproject.toml python vrsp instances notebooks \
	\( -name '.*' -o -name testdata -o -name __pycache__ -o -name out -o -name '*_test.go' \) -prune \
	-o -newer $(BUILT) -print 2>/dev/null | head -n 1)

# The stamp has the time at which the build began, so that an edit during the build is not missed.
$(BUILT): $(if $(CHANGED),changed) | $(BIN)/pip prerequisites
	@touch $@.new && rm -f dist/crossdock-*.whl
	$(BIN)/python -m pip wheel --quiet --no-deps --wheel-dir dist .
	$(BIN)/python -m pip install --quiet --force-reinstall --no-deps dist/crossdock-*.whl
	@mv $@.new $@

$(INSTALLED): $(BUILT)
	$(BIN)/python -m pip install --quiet --no-compile dist/crossdock-*.whl
	@touch $@

.venv/.extra-%: $(INSTALLED)
	$(BIN)/python -m pip install --quiet "$$(ls dist/crossdock-*.whl)[$*]"
	@touch $@

originals: $(BUILT)
	$(BIN)/vrsp fetch $(if $(FROM),--from "$$FROM") $(if $(VRSP_DATA),--to "$$VRSP_DATA")

warm: $(INSTALLED) compiled

compiled: $(BUILT)
	$(BIN)/vrsp kernel --warm

tools: $(GOLANGCI)

$(GOLANGCI): | prerequisites
	GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)
