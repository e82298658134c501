PYTHON ?= python3
BIN := .venv/bin
SOURCE := $(shell find abaques scales -name '*.py')

.PHONY: gallery serve test browser-test snapshots lint docs bench mutants

gallery: .venv/compiled
	$(BIN)/abaques build templates/*.toml -o output/

serve: .venv/compiled
	$(BIN)/abaques serve

test: .venv/dev .venv/compiled
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n auto

# Needs Chromium on the PATH, or named by CHROMIUM.
browser-test: .venv/browser .venv/compiled
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q tests/web/browser

# Rewrites the text snapshots of all the templates, or of those in ONLY="weibull-relays cave".
snapshots: .venv/dev
	$(BIN)/python tests/support/snapshots.py $(ONLY)

# Plants 200 small bugs, and lists those that no test catches. SEED chooses the sample.
SEED ?= 1
mutants: .venv/mutants
	$(BIN)/python tools/mutants.py --seed $(SEED)

lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/biome ci --error-on-warnings

# The option reference, the gallery page with its pictures, and the package's type stub.
docs: .venv/dev gallery
	$(BIN)/python tools/reference.py
	$(BIN)/python tools/gallery.py

bench: .venv/compiled build/peers/installed
	$(BIN)/python bench/run.py build/peers
	$(BIN)/python bench/web.py

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/dev: .venv/installed
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@

.venv/browser: .venv/dev
	$(BIN)/pip install --quiet --editable '.[browser]'
	touch $@

.venv/mutants: .venv/dev
	$(BIN)/pip install --quiet --editable '.[mutants]'
	touch $@

# pip compiles what it installs from a wheel, but not an editable project.
.venv/compiled: .venv/installed $(SOURCE)
	$(BIN)/python -m compileall -q abaques scales
	touch $@

build/peers/installed: bench/requirements.txt
	$(PYTHON) -m venv build/peers
	build/peers/bin/pip install --quiet --requirement $<
	touch $@
