# The Java bindings. The project's Makefile includes this.

MVN ?= mvn
JAVA_HOME ?= $(shell java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java\.home = //p')

JAVA_SRC := bindings/java
JAVA_OUT := $(TARGET)/java
JAVA_C := $(wildcard $(JAVA_SRC)/fl0/src/main/c/*.c)
JAVA_C_HEADERS := $(wildcard $(JAVA_SRC)/fl0/src/main/c/*.h)

DEBIAN_PACKAGES += $(if $(shell command -v javac),,default-jdk) $(if $(shell command -v $(MVN)),,maven)

JAVA_NATIVES := $(JAVA_OUT)/native$(filter-out -release,-$(PROFILE_DIR))

# NativeLoader.platform must give the same name.
JAVA_OS := $(shell uname -s | tr A-Z a-z)
JAVA_NATIVE := $(JAVA_NATIVES)/$(JAVA_OS)-$(subst amd64,x86_64,$(subst arm64,aarch64,$(shell uname -m)))

# Every JNI method takes an environment and a class, whether it needs them or not.
JAVA_CFLAGS = -std=c99 -O2 -fPIC -Wall -Wextra -Wno-unused-parameter -Iinclude \
	-I$(JAVA_OUT)/jni -isystem "$(JAVA_HOME)/include" -isystem "$(JAVA_HOME)/include/$(JAVA_OS)"

ifeq ($(JAVA_OS),darwin)
JAVA_LIBRARY := $(JAVA_NATIVE)/libfl0_jni.dylib
JAVA_LDFLAGS := -Wl,-exported_symbol,'_Java_fl0_*' -Wl,-dead_strip
else
JAVA_LIBRARY := $(JAVA_NATIVE)/libfl0_jni.so
# Its thread-local data can outlive a class loader, so the library must never be unloaded.
JAVA_LDFLAGS := -Wl,--version-script=$(JAVA_SRC)/fl0/src/main/c/exports.map -Wl,--gc-sections \
	-Wl,-z,defs -Wl,-z,nodelete -Wl,--strip-debug -lpthread -ldl -lm
endif

MAVEN = $(MVN) --batch-mode --no-transfer-progress -f $(JAVA_SRC) -Dnative.directory=$(JAVA_NATIVES)

# Tests use the slow dev profile, so their jars must not take the place of those from `make java`.
JAVA_TEST_REVISION := 0-SNAPSHOT

.PHONY: java java-native test-java test-java-shared lint-java

# Leaves the jars in target/java, and in the local Maven repository for projects that depend on them.
java: java-native
	$(MAVEN) --quiet -Dmaven.test.skip install
	cp $(JAVA_SRC)/fl0/target/fl0.jar $(JAVA_OUT)
	cp $(foreach name,owlapi owlapi4 protege robot,$(JAVA_SRC)/$(name)/target/fl0-$(name).jar) $(JAVA_OUT)

# With this header, the C compiler checks the glue against the Java declarations.
$(JAVA_OUT)/jni/fl0_Native.h: $(JAVA_SRC)/fl0/src/main/java/fl0/Native.java
	"$(JAVA_HOME)/bin/javac" -encoding UTF-8 -implicit:none -sourcepath $(JAVA_SRC)/fl0/src/main/java -d $(@D) -h $(@D) $<
	touch $@

java-native: core $(JAVA_OUT)/jni/fl0_Native.h
	mkdir -p $(JAVA_NATIVE)
	$(CC) $(JAVA_CFLAGS) -shared -o $(JAVA_LIBRARY) $(JAVA_C) $(CORE_DIR)/libfl0.a $(JAVA_LDFLAGS)

test: test-java

# Warnings fail the tests, but not a user's build with a newer compiler.
test-java: JAVA_CFLAGS += -Werror
test-java: java-native
	$(MAVEN) -Drevision=$(JAVA_TEST_REVISION) -Dmaven.compiler.failOnWarning install
	MVN="$(MVN)" $(JAVA_SRC)/check-artifacts.sh $(JAVA_LIBRARY) $(JAVA_TEST_REVISION)

test-shared: test-java-shared

test-java-shared: java-native
	FL0_SHARED="$(abspath $(or $(FL0_SHARED),../shared))" $(MAVEN) -pl owlapi,owlapi4 -am -Dgroups=shared -DexcludedGroups=none verify

lint: lint-java

lint-java: $(JAVA_OUT)/jni/fl0_Native.h
	$(MAVEN) --quiet spotless:check
	$(MVN) --batch-mode --quiet -f examples/java spotless:check
	clang-format --dry-run --Werror $(JAVA_C) $(JAVA_C_HEADERS)
	clang-tidy --quiet --checks=-misc-unused-parameters $(JAVA_C) -- $(JAVA_CFLAGS)
	shellcheck $(JAVA_SRC)/*.sh
