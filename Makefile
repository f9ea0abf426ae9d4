PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
K ?= 44
D ?= 17

.PHONY: report test lint mutants gallery benchmark

report: $(VENV)/installed
	$(BIN)/icreport report -K $(K) -D $(D)

test: $(VENV)/installed-dev
	$(BIN)/python -m pytest -n auto

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

mutants: $(VENV)/installed-dev
	rm -rf mutants
	$(BIN)/mutmut run
	$(BIN)/python tests/verifiers/survivors.py

gallery: $(VENV)/installed-dev
	$(BIN)/icreport build output/examples/icreport.toml
	$(BIN)/python output/examples/pictures.py

benchmark: $(VENV)/installed-dev
	$(BIN)/python -m benchmarks.run

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "icreport needs Python 3.11 or later; try: make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV) || { rm -f $@; exit 1; }

$(VENV)/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@touch $@

$(VENV)/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@ $(VENV)/installed
