#!/bin/sh
# The C compiler and linker for the target in ZIG_TARGET.
#
# cargo-zigbuild and maturin would each name a linker script of their own, and cargo compiles
# everything again whenever the linker's path changes.
set -eu

# Asked for its version, Zig leaves a file a.o where it runs.
[ "$*" != --version ] || cd "${TMPDIR:-/tmp}"

for argument; do
    shift
    case $argument in
    # As a linker option, the list of a DLL's exports is dropped, and every symbol is exported.
    -Wl,*.def) set -- "$@" "${argument#-Wl,}" ;;
    */libfl0.dylib) set -- "$@" "$argument" -Wl,-install_name,@rpath/libfl0.dylib ;;
    *) set -- "$@" "$argument" ;;
    esac
done
case $* in
*-exported_symbols_list*) exec "$(dirname "$0")/macos-link.sh" "$@" ;;
esac
exec cargo-zigbuild zig cc -- -fno-sanitize=all -target "$ZIG_TARGET" "$@"
