# Each target makes its own environment in .venv. It needs Python 3.11 or later; name another with PYTHON=...
PYTHON ?= python3

.PHONY: audit test soak benchmark

audit: .venv/.installed
	.venv/bin/auditor run conjectures/A032123.yaml

test: .venv/.installed-dev
	.venv/bin/pytest -q -n 2

soak: .venv/.installed
	.venv/bin/python -m tests.differential.soak --count 100000 $(ARGS)

benchmark: .venv/.installed
	.venv/bin/python -m benchmarks $(ARGS)

.venv/bin/pip:
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | .venv/bin/pip
	.venv/bin/pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/.installed-dev: pyproject.toml | .venv/bin/pip
	.venv/bin/pip install --quiet --disable-pip-version-check --editable '.[dev,cluster]'
	touch $@ .venv/.installed
