PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: demo test lint messages

# Made-up accounts and bills, served on http://127.0.0.1:8000/. PORT=8080 picks another port.
demo: $(VENV)/.installed
	$(BIN)/mizan demo $(if $(PORT),--port $(PORT))

# On SQLite, or on the PostgreSQL that DATABASE_URL names. Tests start many processes, which need
# not each compile the source.
test: $(VENV)/.installed-dev
	PYTHONDONTWRITEBYTECODE= $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/lint-imports
	$(BIN)/mypy
	$(BIN)/mizan makemigrations --check --dry-run --settings tests.settings --pythonpath .

# Collects new strings into the .po files and compiles them. Needs gettext.
messages: $(VENV)/.installed
	$(BIN)/mizan makemessages --locale ar --locale fr --no-location --no-obsolete --no-wrap \
		$(addprefix --ignore ,tests benchmarks docs build data 'requirements*')
	cd regulator/core && $(abspath $(BIN))/mizan compilemessages --verbosity 0

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Mizan needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml requirements.txt | $(BIN)/python
	@echo "Installing into $(VENV); the first time takes a minute or two."
	$(PIP) --editable .
	@touch $@

$(VENV)/.installed-dev: pyproject.toml requirements.txt | $(BIN)/python
	$(PIP) --editable '.[dev]'
	@touch $(VENV)/.installed $@
