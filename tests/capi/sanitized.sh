#!/usr/bin/env bash
# Runs the C, C++ and JNI tests under the sanitizer $1, address or thread, with the Rust code
# instrumented too. `make test-sanitizers` runs this.
set -euo pipefail
cd "$(dirname "$0")/../.."

sanitizer=$1 target=x86_64-unknown-linux-gnu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Debian's rustc has the LLVM of this clang. The thread sanitizer must see the standard library's locks.
options=()
[[ $sanitizer == address ]] || options=(-Zbuild-std)
# Without this, the build script of indexmap 1 looks for a ready-made std and finds none.
export CARGO_FEATURE_STD=1
RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zsanitizer=$sanitizer -Zexternal-clangrt" \
    /usr/bin/cargo rustc --locked --lib --crate-type staticlib --no-default-features --features owl \
    --target $target "${options[@]}"
flags=("-fsanitize=$sanitizer" -g -fno-omit-frame-pointer -pthread -Iinclude)
library=("$CARGO_TARGET_DIR/$target/debug/libfl0.a" -lm "-Wl,--gc-sections")

# The tests ask for more memory than there is, and expect a refusal.
export ASAN_OPTIONS=allocator_may_return_null=1 TSAN_OPTIONS=allocator_may_return_null=1:halt_on_error=1
echo 'Ontology(SubClassOf(<urn:A> <urn:B>))' >"$work/small.ofn"
for source in tests/capi/*.c tests/capi/*.cpp; do
    compiler=(clang-22 -std=c99)
    [[ $source == *.c ]] || compiler=(clang++-22 -std=c++17 -Ibindings/cpp/include)
    "${compiler[@]}" "${flags[@]}" "$source" "${library[@]}" -o "$work/test"
    (cd "$work" && ./test small.ofn)
    echo "ok: $source under the $sanitizer sanitizer"
done

glue=bindings/java/fl0/src/main/c
mkdir -p "$work/native/linux-x86_64" "$work/bin"
clang-22 "${flags[@]}" -fPIC -shared -I"${JNI_HEADER%/*}" -I"$JAVA_HOME/include"{,/linux} $glue/*.c \
    "${library[@]}" "-Wl,--version-script=$glue/exports.map,-z,nodelete" \
    -o "$work/native/linux-x86_64/libfl0_jni.so"

# The runtime must be in the JVM from its start. The JVM uses SIGSEGV itself and frees little at exit.
runtime=$(clang-22 "-print-file-name=libclang_rt.${sanitizer:0:1}san-x86_64.so")
cat >"$work/bin/java" <<END
#!/bin/sh
export ASAN_OPTIONS=$ASAN_OPTIONS:handle_segv=0:detect_leaks=0
export TSAN_OPTIONS=$TSAN_OPTIONS:handle_segv=0:ignore_noninstrumented_modules=1
LD_PRELOAD=$runtime exec "$JAVA_HOME/bin/java" "\$@"
END
chmod +x "$work/bin/java"
"$MVN" --batch-mode --no-transfer-progress -f bindings/java -pl fl0 -Drevision=0-SNAPSHOT \
    "-Dnative.directory=$work/native" "-Djvm=$work/bin/java" verify
rm -rf bindings/java/fl0/target
echo "ok: the JNI tests under the $sanitizer sanitizer"
