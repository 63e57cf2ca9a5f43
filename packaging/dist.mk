# `make dist` and the checks that are too slow for CI. They run on Debian 12 for x86-64.

PLATFORMS ?= linux-x86_64 linux-aarch64 darwin-x86_64 darwin-aarch64 windows-x86_64
DIST := $(TARGET)/dist
DIST_NATIVES := $(JAVA_OUT)/native-dist
DIST_TOOLS = python=$$(benches/python-env dist packaging) && PATH="$${python%/*}:$$PATH"

.PHONY: deps-dist dist dist-natives dist-jars inspect-dist test-dist test-sanitizers

deps-dist: DEBIAN_PACKAGES += rustc-web cargo-web rust-web-src qemu-user libc6-arm64-cross wine \
	wine64 clang-22 lld-22 libclang-rt-22-dev
deps-dist: deps

dist: dist-jars
	cd $(DIST) && sha256sum fl0* >SHA256SUMS

dist-natives: $(JAVA_OUT)/jni/fl0_Native.h
	rm -rf $(DIST) $(DIST_NATIVES)
	$(DIST_TOOLS) && for platform in $(PLATFORMS); do \
		OUT=$(DIST) NATIVES=$(DIST_NATIVES) JNI_HEADER=$< JAVA_HOME="$(JAVA_HOME)" ABI=$(ABI) \
		VERSION=$(VERSION) CARGO_TARGET_DIR=$(TARGET)/cross packaging/dist.sh $$platform || exit; \
	done

# Maven would keep the libraries of an earlier build. The profile adds what Maven Central asks for.
dist-jars: JAVA_NATIVES := $(DIST_NATIVES)
dist-jars: dist-natives
	rm -rf $(JAVA_SRC)/*/target
	$(MAVEN) --quiet -Dmaven.test.skip -Prelease $(if $(REPOSITORY),-Dfl0.url=$(REPOSITORY)) \
		-DaltDeploymentRepository=dist::file://$(DIST)/maven -Dmaven.install.skip deploy
	cp $(DIST)/maven/fl0/*/$(VERSION)/*-$(VERSION).jar $(DIST)
	rm -rf $(JAVA_SRC)/*/target

# These two check what `make dist` has left.
inspect-dist:
	$(DIST_TOOLS) && python packaging/inspect_dist.py $(DIST) $(PLATFORMS)

test-dist: inspect-dist
	$(DIST_TOOLS) && packaging/run-dist.sh $(DIST)/fl0-$(VERSION) $(filter-out darwin-%,$(PLATFORMS))

test-sanitizers: $(JAVA_OUT)/jni/fl0_Native.h
	for sanitizer in $(or $(SANITIZERS),address thread); do \
		JNI_HEADER=$< JAVA_HOME="$(JAVA_HOME)" MVN="$(MVN)" CARGO_TARGET_DIR=$(TARGET)/sanitize \
		tests/capi/sanitized.sh $$sanitizer || exit; \
	done
