#!/usr/bin/env bash
# Usage: run-dist.sh FOLDER/fl0-VERSION PLATFORM...
#
# Unpacks the archive of each platform, runs the cases and conformance tests of the shared folder
# with its command, and runs the C examples with its library. `make test-dist` runs this.
set -euo pipefail
cd "$(dirname "$0")/.."

stem=$1
work=$(mktemp -d)
export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
trap '[[ ! -d $WINEPREFIX ]] || wineserver --kill || true; rm -rf "$work"' EXIT

for platform in "${@:2}"; do
    root=$work/${stem##*/}-$platform suffix=
    case $platform in
    linux-x86_64) runner='env' target=x86_64-linux-gnu.2.17 ;;
    linux-aarch64) runner='qemu-aarch64 -L /usr/aarch64-linux-gnu' target=aarch64-linux-gnu.2.17 ;;
    windows-x86_64) runner=/usr/lib/wine/wine64 target=x86_64-windows-gnu suffix=.exe ;;
    esac
    if [[ $platform == windows-* ]]; then
        python -m zipfile --extract "$stem-$platform.zip" "$work"
        library=("$root/lib/fl0.lib")
        # Otherwise each test would start Wine's services, and wait for them to close its pipes.
        mkdir "$WINEPREFIX" && wineserver --persistent && wineboot >/dev/null 2>&1
        clang-22 -target "$target" -c packaging/wine-prng.c -o "$work/prng.o"
        ld -m i386pep --shared -e 0 "$work/prng.o" /usr/lib/*/wine/x86_64-windows/advapi32.dll \
            -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll"
    else
        tar --extract --file "$stem-$platform.tar.gz" --directory "$work"
        library=("-L$root/lib" -lfl0 "-Wl,-rpath,$root/lib")
    fi

    printf '#!/bin/sh\nexec %s "%s" "$@"\n' "$runner" "$root/bin/fl0$suffix" >"$work/fl0"
    chmod +x "$work/fl0"
    FL0_COMMAND=$work/fl0 cargo test --locked --test cli -- --ignored shared::cases shared::conformance

    for source in examples/c/*.c; do
        python-zig cc -target "$target" -I"$root/include" "$source" "${library[@]}" \
            -o "$root/bin/example$suffix"
        $runner "$root/bin/example$suffix" >/dev/null
    done
    echo "ok: $platform"
done
