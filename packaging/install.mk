# `make install`, `make install-core` and `make uninstall`, for Linux.

PREFIX ?= /usr/local
override PREFIX := $(shell realpath -ms -- "$(PREFIX:~/%=$(HOME)/%)")
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
LICENSEDIR ?= $(PREFIX)/share/doc/fl0

# What fl0.pc adds so that programs find the library outside the system's folders. May be empty.
RPATH ?= $(if $(filter /usr,$(PREFIX)),,-Wl,-rpath,$${libdir})

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml | head -n 1)
ABI := $(shell sed -n 's/^const ABI_VERSION: u32 = \(.*\);/\1/p' build.rs)

# pkg-config needs a space in a path escaped.
for_pc = $$(printf %s "$(1)" | sed 's/[&|]/\\&/g; s/ /\\\\ /g')
FILL = sed -e "s|@PREFIX@|$(call for_pc,$(PREFIX))|" -e "s|@LIBDIR@|$(call for_pc,$(LIBDIR))|" \
	-e "s|@INCLUDEDIR@|$(call for_pc,$(INCLUDEDIR))|" -e 's|@RPATH@|$(RPATH)|' \
	-e 's|@VERSION@|$(VERSION)|' -e 's|@ABI@|$(ABI)|' \
	-e "s|@LIB_TO_INCLUDE@|$$(realpath -ms --relative-to="$(LIBDIR)" "$(INCLUDEDIR)")|"

lib = $(DESTDIR)$(LIBDIR)
inc = $(DESTDIR)$(INCLUDEDIR)

# Installs the libraries that cargo left in the folder $(1), and all that goes with them.
define install_libraries
	install -d "$(lib)/pkgconfig" "$(lib)/cmake/fl0" "$(inc)/fl0" "$(DESTDIR)$(LICENSEDIR)"
	install -m 755 "$(1)/libfl0.so" "$(lib)/libfl0.so.$(VERSION)"
	ln -sf libfl0.so.$(VERSION) "$(lib)/libfl0.so.$(ABI)"
	ln -sf libfl0.so.$(ABI) "$(lib)/libfl0.so"
	packaging/static-library.sh "$(1)/libfl0.a" "$(lib)/libfl0.a"
	install -m 644 include/fl0.h bindings/cpp/include/fl0.hpp "$(inc)"
	install -m 644 bindings/cpp/include/fl0/*.hpp "$(inc)/fl0"
	install -m 644 LICENSE-* "$(DESTDIR)$(LICENSEDIR)"
	@$(FILL) packaging/fl0.pc.in >"$(lib)/pkgconfig/fl0.pc"
	@$(FILL) packaging/fl0-config.cmake.in >"$(lib)/cmake/fl0/fl0-config.cmake"
	@$(FILL) packaging/fl0-config-version.cmake.in >"$(lib)/cmake/fl0/fl0-config-version.cmake"
	@chmod 644 "$(lib)/libfl0.a" "$(lib)/pkgconfig/fl0.pc" "$(lib)"/cmake/fl0/*.cmake
endef

.PHONY: install install-core uninstall

# sudo usually hides cargo. Then install what `make` or `make core` has built.
HAVE_CARGO := $(shell command -v $(firstword $(CARGO)))

install: $(if $(HAVE_CARGO),all)
	@test -f "$(FULL_DIR)/fl0" || { echo "Run 'make' first: it needs cargo." >&2; exit 1; }
	$(call install_libraries,$(FULL_DIR))
	install -D -m 755 "$(FULL_DIR)/fl0" "$(DESTDIR)$(BINDIR)/fl0"

install-core: $(if $(HAVE_CARGO),core)
	@test -f "$(CORE_DIR)/libfl0.so" || { echo "Run 'make core' first: it needs cargo." >&2; exit 1; }
	$(call install_libraries,$(CORE_DIR))

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/fl0" "$(inc)/fl0.h" "$(inc)/fl0.hpp" "$(lib)/pkgconfig/fl0.pc"
	rm -f "$(lib)/libfl0.a" "$(lib)/libfl0.so" "$(lib)/libfl0.so.$(ABI)" "$(lib)/libfl0.so.$(VERSION)"
	rm -rf "$(inc)/fl0" "$(lib)/cmake/fl0" "$(DESTDIR)$(LICENSEDIR)"
