# Needs GNU make.

CARGO ?= cargo
CARGO_TARGET_DIR ?= target
TARGET := $(abspath $(CARGO_TARGET_DIR))

# The cargo profile of the libraries and the command: release, or dev for a quicker build. Tests
# take dev, which has the assertions and shares its dependencies with `cargo test`.
PROFILE ?= $(if $(filter-out test-real test-modern,$(filter test%,$(MAKECMDGOALS))),dev,release)
# Overrules even the command line, so that programs which ask for a release can share the tests' build.
ifdef FL0_PROFILE
override PROFILE := $(FL0_PROFILE)
endif
PROFILE_DIR := $(if $(filter dev,$(PROFILE)),debug,$(PROFILE))

.PHONY: all core test test-rust test-shared test-owlapi lint lint-rust

FULL_DIR := $(TARGET)/$(PROFILE_DIR)

# The link is for programs that use the library where it lies: they look for its versioned name.
all:
	$(CARGO) build --locked --profile $(PROFILE)
	@ln -sf libfl0.so "$(FULL_DIR)/libfl0.so.$(ABI)"

# The libraries without the features `owl` and `cli`, and so without LGPL code. They have their own
# folder, so that one build never takes the other's place.
CORE_DIR := $(TARGET)/core/$(PROFILE_DIR)

core:
	$(CARGO) build --locked --profile $(PROFILE) --lib --no-default-features --target-dir $(TARGET)/core
	@ln -sf libfl0.so "$(CORE_DIR)/libfl0.so.$(ABI)"

include packaging/install.mk

test: test-rust

# The few unit tests need the library built once more, which is quickest without optimisation.
test-rust:
	$(CARGO) test --locked --test '*'
	$(CARGO) test --locked --doc
	$(CARGO) test --locked --lib --no-default-features --config profile.dev.package.fl0.opt-level=0

# The tests that read the folder named by FL0_SHARED, by default ../shared.
test-shared:
	$(CARGO) test --locked --test '*' -- --ignored --skip hermit:: --skip peers:: --skip owlapi::

# Compares what fl0 and the OWL API read from the shared files, in each syntax. It needs Java and
# Maven, and half an hour at first. FL0_ONLY=TEXT takes only the files with that in their path.
test-owlapi:
	mvn --batch-mode --quiet --file benches/loading/pom.xml -Dmdep.outputFile=$(TARGET)/owlapi.path \
		org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath
	FL0_OWLAPI=$$(cat $(TARGET)/owlapi.path) \
		$(CARGO) test --locked --test reading -- --ignored --nocapture owlapi::

.PHONY: test-released test-real test-modern

SHARED := $(or $(FL0_SHARED),../shared)

# The programs that were written against earlier releases.
test-released:
	$(SHARED)/released/check

# Classifies public ontologies, and compares with ELK and Konclude. NAMES picks some of them.
test-real: all
	python3 -B $(SHARED)/real/score.py $(FULL_DIR)/fl0 $(NAMES)

# The same for later releases, from OBO and from industry.
test-modern: all
	python3 -B $(SHARED)/real/score.py --folder $(SHARED)/modern $(FULL_DIR)/fl0 $(NAMES)

lint: lint-rust

lint-rust:
	$(CARGO) fmt --check
	$(CARGO) fmt --check --manifest-path fuzz/Cargo.toml
	$(CARGO) clippy --locked --all-targets -- -D warnings
	$(CARGO) clippy --locked --no-default-features -- -D warnings

# C and C++

.PHONY: deps header test-c test-package lint-c

DEBIAN_PACKAGES += build-essential cmake pkg-config valgrind clang-format clang-tidy shellcheck git

# Installs what the tests and linters need, on Debian.
deps:
	@dpkg -s $(DEBIAN_PACKAGES) >/dev/null 2>&1 || \
		{ $(SUDO) apt-get update && $(SUDO) apt-get install -y $(DEBIAN_PACKAGES); }

SUDO := $(if $(filter 0,$(shell id -u)),,sudo)

# Writes include/fl0.h from src/ffi, and records new declarations in tests/capi/abi.txt.
header:
	FL0_UPDATE_HEADER=1 $(CARGO) test --locked --test capi header::

test: test-c

test-c:
	+PROFILE=$(PROFILE) tests/capi/installed.sh

test-package:
	PROFILE=$(PROFILE) tests/capi/packaged.sh

lint: lint-c

C_SOURCES := $(wildcard examples/c/*.c tests/capi/*.c)
CPP_SOURCES := $(wildcard examples/cpp/*.cpp tests/capi/*.cpp)
C_HEADERS := $(wildcard examples/c/*.h tests/capi/*.h) $(shell find bindings/cpp -name '*.hpp')

lint-c:
	clang-format --dry-run --Werror $(C_SOURCES) $(CPP_SOURCES) $(C_HEADERS) packaging/*.c packaging/jni/*.h
	clang-tidy --quiet $(C_SOURCES) -- -std=c99 -Wall -Wextra -Iinclude
	clang-tidy --quiet $(CPP_SOURCES) -- -std=c++17 -Wall -Wextra -Iinclude -Ibindings/cpp/include
	shellcheck packaging/*.sh tests/capi/*.sh

.PHONY: test-peers test-hermit test-rules lint-python

DEBIAN_PACKAGES += konclude python3-venv time

# The OWL API and Konclude read what the command writes, and fl0 agrees with HermiT on random
# ontologies. This installs the peers if they are missing.
test-peers:
	$(CARGO) build --locked --bin fl0
	PYTHONPATH=benches python3 -B -m unittest discover --start-directory tests/peers
	$(CARGO) test --locked --test mixed -- --ignored --nocapture
	$(CARGO) test --locked --test data -- --ignored --nocapture

# The facts of many more random ontologies with SWRL rules, against HermiT and Openllet.
test-rules:
	FL0_CASES=$${FL0_CASES:-10000} $(CARGO) test --locked --test data -- --ignored --nocapture

# The same comparison on many more ontologies. HermiT's results are kept, so only the first run is slow.
test-hermit:
	FL0_CASES=$${FL0_CASES:-100000} $(CARGO) test --locked --test mixed -- --ignored --nocapture contradicts

lint: lint-python

PYTHON_SOURCES := $(shell find benches packaging tests -name '*.py')
PACKAGE_SOURCES := bindings/python/fl0 bindings/python/tests examples/python

lint-python:
	python=$$(benches/python-env lint) && export RUFF_NO_CACHE=true && \
	"$$python" -m ruff format --check --config benches/pyproject.toml $(PYTHON_SOURCES) $(PACKAGE_SOURCES) && \
	"$$python" -m ruff check --config benches/pyproject.toml $(PYTHON_SOURCES) $(PACKAGE_SOURCES) && \
	"$$python" -m mypy --config-file benches/pyproject.toml --cache-dir $(TARGET)/mypy $(PYTHON_SOURCES)
	shellcheck fuzz/run benches/run benches/python-env examples/hybrid/classify.sh

include bindings/java/java.mk
include bindings/python/python.mk
include packaging/dist.mk
