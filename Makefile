# Every target sets up its own virtual environment. Only Python 3.11 or later and make are needed.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALLED := $(VENV)/.installed
TOOLS := $(VENV)/.installed-test

.PHONY: report test quick lint types unit papers baseline clean

report: $(INSTALLED)  # the five PDFs, under build/
	$(BIN)/verifier report papers --out build

test: lint types unit papers

quick: lint
	$(BIN)/pytest -q tests/formula/test_plain_formulas.py tests/algebra tests/claims/test_adding_a_kind.py

lint: $(TOOLS)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports

types: $(TOOLS)
	$(BIN)/mypy --strict verifier

unit: $(TOOLS)
	$(BIN)/pytest -n 2

papers: $(INSTALLED)  # no verdict on the five papers has changed for the worse
	$(BIN)/verifier check papers --baseline papers/baseline.json

baseline: $(INSTALLED)
	$(BIN)/verifier check papers --baseline papers/baseline.json --update-baseline

clean:
	rm -rf $(VENV) build/* dist .mypy_cache .ruff_cache .import_linter_cache .pytest_cache .hypothesis

# Where Python comes without ensurepip, as on Debian, the machine's own pip fills the environment.
$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV) || { $(PYTHON) -m venv --without-pip $(VENV) && $(PYTHON) -m pip --python $(BIN)/python install pip; }

$(INSTALLED): pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

$(TOOLS): $(INSTALLED)
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[test]'
	@touch $@
