#!/bin/bash
# Installs fl0 into a temporary folder, and there builds and runs the examples and the C and C++
# tests as a user would. `make test-c` runs it.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
for tool in cc c++ cmake pkg-config valgrind; do
    if command -v "$tool" >/dev/null; then
        continue
    elif ((EUID == 0)) && command -v apt-get >/dev/null; then
        make -C "$root" deps
    else
        echo "$tool is missing. On Debian, 'make deps' installs what the tests need." >&2
        exit 1
    fi
done

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r "$root/examples" "$work"
cd "$work"
echo 'Ontology(SubClassOf(<urn:A> <urn:B>))' >small.ofn
strict=(-Wall -Wextra -Werror)
passed=0

# Runs a check, and shows its output only if it fails.
check() {
    local name=$1 status
    shift
    set +e
    (set -e; "$@") >"$work/log" 2>&1
    status=$?
    set -e
    if ((status != 0)); then
        cat "$work/log"
        echo "FAILED: $name"
        exit 1
    fi
    echo "ok: $name"
    passed=$((passed + 1))
}

# Sets `flags` to what pkg-config says about the installation in the folder $1.
find_flags() {
    read -ra flags <<<"$(PKG_CONFIG_PATH=$work/$1/lib/pkgconfig pkg-config --cflags --libs "${@:2}" fl0)"
}

exports_only_the_header() {
    grep -v '^//' "$1/include/fl0.h" | grep -o 'fl0_[a-z0-9_]*(' | tr -d '(' | sort >declared
    test -s declared
    nm --dynamic --defined-only "$1/lib/libfl0.so" | awk '{ print $3 }' | sort | diff declared -
    nm --extern-only --defined-only "$1/lib/libfl0.a" | awk 'NF == 3 { print $3 }' | sort | diff declared -
    readelf --dynamic "$1/lib/libfl0.so" | grep 'SONAME.*\[libfl0\.so\.[0-9]*\]'
}

core_has_no_lgpl_code() {
    (cd "$root" && cargo tree --locked --edges normal --format '{p} {l}') | grep LGPL
    if grep --count --text horned core/lib/libfl0.so core/lib/libfl0.a; then false; fi
    (cd "$root" && cargo tree --locked --no-default-features --edges normal --format '{p} {l}') >licences
    if grep LGPL licences; then false; fi
}

c_examples() {
    find_flags "$1"
    for source in examples/c/*.c; do
        cc -std=c99 "${strict[@]}" "${flags[@]}" "$source" -o example
        ./example
    done
}

static_c_examples() {
    find_flags "$1" --static
    for source in examples/c/*.c; do
        cc -std=c99 "${strict[@]}" -O2 -static "$source" "${flags[@]}" -o example
        ./example
    done
}

cmake_examples() {
    # The package must still be found after a move.
    cp -a full moved
    cmake -S examples/cpp -B build -DCMAKE_PREFIX_PATH="$work/moved" -DCMAKE_CXX_FLAGS="${strict[*]}"
    cmake --build build --parallel 2
    (cd build && ctest --output-on-failure --no-tests=error)
}

# The tests print nothing, so any output comes from the library or from valgrind.
under_valgrind() {
    valgrind --quiet --error-exitcode=9 --leak-check=full --show-leak-kinds=definite \
        --errors-for-leak-kinds=definite "$@" 2>&1 | tee output
    test ! -s output
}

c_tests() {
    find_flags "$1"
    for name in misuse limits; do
        cc -std=c99 -pedantic "${strict[@]}" -g -pthread "$root/tests/capi/$name.c" "${flags[@]}" -o "$name"
        under_valgrind "./$name" small.ofn
    done
}

cpp_tests() {
    find_flags full
    c++ -std=c++17 -pedantic -Wconversion -Wshadow "${strict[@]}" -g "$root/tests/capi/binding.cpp" \
        "${flags[@]}" -o binding
    under_valgrind ./binding
}

command_runs() {
    test "$(full/bin/fl0 subsumes small.ofn '<urn:A>' '<urn:B>')" = yes
}

uninstalls() {
    make -C "$root" uninstall PREFIX="$work/full"
    test -z "$(find full ! -type d)"
}

check "make install" make -C "$root" install PREFIX="$work/full"
check "make install-core" make -C "$root" install-core PREFIX="$work/core"
check "the installed command runs" command_runs
check "the core build has no LGPL code" core_has_no_lgpl_code
for build in full core; do
    check "$build: the libraries export the header and nothing else" exports_only_the_header $build
    check "$build: C examples" c_examples $build
    check "$build: C examples, linked statically" static_c_examples $build
    check "$build: C tests under valgrind" c_tests $build
done
check "C++ examples with CMake" cmake_examples
check "C++ tests under valgrind" cpp_tests
check "make uninstall" uninstalls
echo "$passed passed, 0 failed"
