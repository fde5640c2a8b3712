# Each target sets up .venv by itself. ARGS goes to the command: make run ARGS="--port 8080".
PYTHON ?= $(firstword $(shell command -v python3.11) python3)
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt

# One process more than there are cores, since many tests wait for a server or a browser.
WORKERS ?= $(shell $(PYTHON) -c "import os; print(min(os.cpu_count() + 1, 8))")
IN_PARALLEL = --numprocesses $(WORKERS) --dist worksteal
# Or every process would compile the sources and the tests again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test test-quick test-postgresql test-install lint fuzz bench

run: .venv/installed
	@exec $(BIN)/couplingsite serve $(ARGS)

test: .venv/installed-dev
	$(BIN)/pytest $(IN_PARALLEL) $(ARGS)

# The engine and the forms alone.
test-quick: .venv/installed-dev
	$(BIN)/pytest $(IN_PARALLEL) selection/engine tests/selection/engine tests/selection/forms $(ARGS)

# The tests that use the database, once more on a throwaway PostgreSQL.
test-postgresql: .venv/installed-dev
	$(BIN)/python -m tests.support.postgresql $(BIN)/pytest $(IN_PARALLEL) -m database $(ARGS)

# Installs from a wheel and from the last commit's git URL into clean environments, and tries the result.
test-install: .venv/installed-dev
	$(BIN)/pytest -m install $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff format --check .
	$(BIN)/ruff check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	$(BIN)/python manage.py makemigrations --check --dry-run --settings tests.settings
	$(BIN)/python manage.py check_translations --settings tests.settings

# Every test on generated input, with up to 2,000 new examples each instead of a fixed sample.
fuzz: .venv/installed-dev
	HYPOTHESIS_PROFILE=long $(BIN)/pytest $(IN_PARALLEL) -m hypothesis $(ARGS)

bench: .venv/installed-dev
	$(BIN)/python -m tests.benchmarks $(ARGS)

.venv/installed: pyproject.toml constraints.txt
	@echo "Installing into .venv; the first time takes a minute or two."
	$(PYTHON) -m venv .venv
	$(INSTALL) --editable .
	@touch $@

.venv/installed-dev: .venv/installed
	$(INSTALL) --editable ".[dev]"
	@touch $@
