#!/bin/sh
# Usage: static-library.sh CARGOS_ARCHIVE NEW_ARCHIVE
#
# Cargo's archive has a global symbol for every function of every crate and of Rust's own library.
# Those clash with any other Rust code that a host links. This links the archive into one object
# that has only what the C API reaches, and only the fl0_ symbols global.
set -eu

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"${READELF:-readelf}" --wide --symbols "$1" |
    awk '$5 == "GLOBAL" && $7 != "UND" && $8 ~ /^fl0_/ { print $8 }' | sort -u >"$work/symbols"
sed 's/^/--undefined=/' "$work/symbols" >"$work/roots"
# The plug-in for link-time optimisation would choke on the bitcode in Rust's own objects.
"${OBJCOPY:-objcopy}" --remove-section=.llvmbc --remove-section=.llvmcmd "$1" "$work/all.a"
"${LD:-ld}" --relocatable --gc-sections --force-group-allocation "@$work/roots" \
    "$work/all.a" -o "$work/fl0.o"
"${OBJCOPY:-objcopy}" --strip-debug --keep-global-symbols="$work/symbols" "$work/fl0.o"
rm -f "$2"
"${AR:-ar}" rcsD "$2" "$work/fl0.o"
