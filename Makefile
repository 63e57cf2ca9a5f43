# Needs GNU make.

CARGO ?= cargo
CARGO_TARGET_DIR ?= target
TARGET := $(abspath $(CARGO_TARGET_DIR))

# The cargo profile of the libraries and the command: release, or dev for a quicker build.
PROFILE ?= release
PROFILE_DIR := $(if $(filter dev,$(PROFILE)),debug,$(PROFILE))

.PHONY: all core test test-rust test-shared lint lint-rust

all:
	$(CARGO) build --locked --profile $(PROFILE)

# The libraries without the features `owl` and `cli`, and so without LGPL code. They have their own
# folder, so that one build never takes the other's place.
CORE_DIR := $(TARGET)/core/$(PROFILE_DIR)

core:
	$(CARGO) build --locked --profile $(PROFILE) --lib --no-default-features --target-dir $(TARGET)/core

test: test-rust

test-rust:
	$(CARGO) test --locked

# The tests that read the folder named by FL0_SHARED, by default ../shared.
test-shared:
	$(CARGO) test --locked -- --ignored

lint: lint-rust

lint-rust:
	$(CARGO) fmt --check
	$(CARGO) clippy --locked --all-targets -- -D warnings
	$(CARGO) clippy --locked --no-default-features -- -D warnings
