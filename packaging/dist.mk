# `make dist` and the checks that are too slow for CI. They run on Debian 12 for x86-64.

PLATFORMS ?= linux-x86_64 linux-aarch64 darwin-x86_64 darwin-aarch64 windows-x86_64
# Maven Central takes only a group that the publisher owns.
MAVEN_GROUP ?= fl0
DIST := $(TARGET)/dist
DIST_NATIVES := $(JAVA_OUT)/native-dist
DIST_TOOLS = python=$$(benches/python-env dist packaging) && PATH="$${python%/*}:$$PATH"

.PHONY: deps-dist dist dist-natives dist-jars dist-maven dist-source inspect-dist test-dist test-sanitizers

deps-dist: DEBIAN_PACKAGES += rustc-web cargo-web rust-web-src qemu-user libc6-arm64-cross wine \
	wine64 clang-22 lld-22 libclang-rt-22-dev gnupg
deps-dist: deps

dist: dist-jars dist-source
	cd $(DIST) && sha256sum fl0* >SHA256SUMS

dist-natives: $(JAVA_OUT)/jni/fl0_Native.h
	rm -rf $(DIST) $(DIST_NATIVES)
	$(DIST_TOOLS) && for platform in $(PLATFORMS); do \
		OUT=$(DIST) NATIVES=$(DIST_NATIVES) JNI_HEADER=$< JAVA_HOME="$(JAVA_HOME)" ABI=$(ABI) \
		VERSION=$(VERSION) CARGO_TARGET_DIR=$(TARGET)/cross packaging/dist.sh $$platform || exit; \
	done

dist-jars: dist-natives
	+$(MAKE) dist-maven JAVA_NATIVES=$(DIST_NATIVES)

# Maven wants the group spelt out in each POM, so it builds a copy in which that is replaced. The
# profile adds what Maven Central asks for.
dist-maven: JAVA_COPY := $(JAVA_OUT)/release
dist-maven:
	rm -rf $(JAVA_COPY) $(DIST)/maven && mkdir -p $(JAVA_COPY)
	tar --create --exclude=target LICENSE-* $(JAVA_SRC) | tar --extract --directory $(JAVA_COPY)
	cd $(JAVA_COPY) && sed -i -E 's,(<groupId>|<artifact>)fl0([<:]),\1$(MAVEN_GROUP)\2,' \
		$(JAVA_SRC)/pom.xml $(JAVA_SRC)/*/pom.xml
	cd $(JAVA_COPY) && $(MAVEN) --quiet -Dmaven.test.skip -Prelease \
		$(if $(REPOSITORY),-Dfl0.url=$(REPOSITORY)) $(if $(GPG_KEY),-Dgpg.keyname=$(GPG_KEY)) \
		-DaltDeploymentRepository=dist::file://$(DIST)/maven -Dmaven.install.skip deploy
	cp $(DIST)/maven/$(subst .,/,$(MAVEN_GROUP))/*/$(VERSION)/*-$(VERSION).jar $(DIST)
	python3 -B packaging/maven_bundle.py $(DIST)/maven $(DIST)/fl0-$(VERSION)-maven.zip \
		$(if $(REPOSITORY),--published) $(if $(GPG_KEY),--signed)

dist-source: dist-natives
	$(DIST_TOOLS) && maturin sdist --out $(DIST)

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
