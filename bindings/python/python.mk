# The Python package. The project's Makefile includes this.

PYTHON_ENV = benches/python-env test bindings/python
WHEELS := $(TARGET)/python/$(PROFILE_DIR)

.PHONY: wheel test-python lint-python-package

# A wheel for this machine. It shares the library with `cargo build`.
wheel:
	rm -rf $(WHEELS)
	python=$$($(PYTHON_ENV)) && "$${python%/*}/maturin" build --profile $(PROFILE) \
		--interpreter "$$python" --compatibility linux --out $(WHEELS) $(MATURIN_FLAGS)

test-python: MATURIN_FLAGS = --config profile.dev.package.fl0-python.opt-level=0
test-python: wheel
	python=$$($(PYTHON_ENV)) && \
	"$$python" -m pip install --quiet --disable-pip-version-check --force-reinstall $(WHEELS)/*.whl && \
	"$$python" -B -m pytest --quiet -p no:cacheprovider --import-mode=importlib bindings/python/tests

lint: lint-python-package

# ruff sees these files in lint-python. mypy needs the packages that the tests import.
lint-python-package:
	$(CARGO) fmt --check --package fl0-python
	$(CARGO) clippy --locked --package fl0-python -- -D warnings
	python=$$($(PYTHON_ENV)) && "$$python" -m mypy --config-file benches/pyproject.toml \
		--python-version 3.10 --cache-dir $(TARGET)/mypy-package $(PACKAGE_SOURCES)
