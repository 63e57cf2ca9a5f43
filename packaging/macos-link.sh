#!/usr/bin/env bash
# Links a shared library for the macOS of ZIG_TARGET. Zig's linker ignores the list of exports, so
# LLVM's does this, with Zig's headers and its description of the system's library.
set -euo pipefail

libc=$(python -c 'import ziglang; print(ziglang.__path__[0])')/lib/libc
stubs=$(mktemp -d)
trap 'rm -rf "$stubs"' EXIT
# LLVM does not know the variants of arm64e.
sed -E 's/arm64e\.\w+-/arm64e-/g' "$libc/darwin/libSystem.tbd" >"$stubs/libSystem.tbd"

arguments=()
for argument; do
    # libSystem holds the first two, and nothing calls the third.
    [[ $argument =~ ^-l(c|m|iconv)$ ]] || arguments+=("$argument")
done
clang-22 --target="${ZIG_TARGET%%-*}-apple-macos$MACOSX_DEPLOYMENT_TARGET" -fuse-ld=lld -Qunused-arguments \
    -nostdlibinc -idirafter "$libc/include/any-darwin-any" -L"$stubs" "${arguments[@]}"
