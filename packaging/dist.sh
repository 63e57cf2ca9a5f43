#!/usr/bin/env bash
# Builds the archive and the wheel of one platform into $OUT, and its JNI library into $NATIVES.
# `make dist` runs this, with the tools of requirements-dist.txt on the PATH.
set -euo pipefail
cd "$(dirname "$0")/.."

platform=$1
case $platform in
linux-*) target=${platform#*-}-unknown-linux-gnu ZIG_TARGET=${platform#*-}-linux-gnu.2.17 ;;
darwin-*) target=${platform#*-}-apple-darwin ZIG_TARGET=${platform#*-}-macos.11.0 ;;
windows-*) target=${platform#*-}-pc-windows-gnullvm ZIG_TARGET=${platform#*-}-windows-gnu ;;
*) echo "unknown platform $platform" >&2 && exit 2 ;;
esac
suffix=${target//-/_} cc=$PWD/packaging/zig-cc.sh
export "CARGO_TARGET_${suffix^^}_LINKER=$cc" "CC_$suffix=$cc" "AR_$suffix=python-zig ar"
export ZIG_TARGET MACOSX_DEPLOYMENT_TARGET=11.0 CARGO_PROFILE_RELEASE_STRIP=true

# Debian's compiler comes with the source of the standard library, so no target has to be fetched.
export CARGO=/usr/bin/cargo RUSTC=/usr/bin/rustc
if [[ ! -d $($RUSTC --print target-libdir --target "$target") ]]; then
    export RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_unwind
    # Without this, the build script of indexmap 1 looks for a ready-made std and finds none.
    export CARGO_FEATURE_STD=1
fi

built=$CARGO_TARGET_DIR/$target/release
name=fl0-$VERSION-$platform
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$OUT" "$work/path"
# maturin takes the first cargo on the PATH. For macOS it sets flags for all crates, which would
# compile them a second time; make_wheel gives them to the one crate that needs them.
printf '#!/bin/sh\nexec env -u CARGO_ENCODED_RUSTFLAGS %s "$@"\n' $CARGO >"$work/path/cargo"
chmod +x "$work/path/cargo"
CARGO=$work/path/cargo PATH=$work/path:$PATH

make_archive() {
    cargo-zigbuild zigbuild --locked --release --target "$target"
    local root=$work/$name
    mkdir -p "$root"/{bin,lib,include}
    cp -R include/fl0.h bindings/cpp/include/* "$root/include"
    cp README.md LICENSE-* "$work/THIRD-PARTY.txt" "$root"
    case $platform in
    linux-*)
        cp "$built/fl0" "$root/bin"
        cp "$built/libfl0.so" "$root/lib/libfl0.so.$ABI"
        ln -s "libfl0.so.$ABI" "$root/lib/libfl0.so"
        ;;
    darwin-*)
        cp "$built/fl0" "$root/bin"
        cp "$built/libfl0.dylib" "$root/lib"
        ;;
    windows-*)
        cp "$built"/fl0.{exe,dll} "$root/bin"
        cp "$built/libfl0.dll.a" "$root/lib/fl0.lib"
        (cd "$work" && python -m zipfile --create "$OUT/$name.zip" "$name")
        return
        ;;
    esac
    tar --create --gzip --owner=0 --group=0 --file "$OUT/$name.tar.gz" --directory "$work" "$name"
}

make_wheel() {
    local options=()
    case $platform in
    linux-*) options=(--compatibility manylinux2014 --auditwheel check) ;;
    darwin-*) options=(-- -Clink-arg=-undefined -Clink-arg=dynamic_lookup) ;;
    esac
    maturin build --locked --release --target "$target" --out "$work" "${options[@]}"
    wheel unpack --dest "$work/wheel" "$work"/*.whl
    cp "$work/THIRD-PARTY.txt" "$work"/wheel/*/*.dist-info/licenses
    wheel pack --dest-dir "$OUT" "$work"/wheel/*
}

# The jars read no files, and so have no LGPL code.
make_jni_library() {
    cargo-zigbuild rustc --locked --release --target "$target" --lib --no-default-features \
        --crate-type staticlib
    local folder=$NATIVES/$platform sources=bindings/java/fl0/src/main/c link
    mkdir -p "$folder"
    case $platform in
    linux-*)
        link=(-o "$folder/libfl0_jni.so" "-Wl,--version-script=$sources/exports.map"
            "-Wl,--gc-sections,-z,defs,-z,nodelete" -lunwind)
        ;;
    darwin-*)
        grep -o 'Java_fl0_\w*' "$JNI_HEADER" | sed 's/^/_/' >"$work/exports"
        link=(-o "$folder/libfl0_jni.dylib" "-Wl,-exported_symbols_list,$work/exports"
            "-Wl,-dead_strip,-install_name,@rpath/libfl0_jni.dylib")
        ;;
    windows-*)
        link=(-o "$folder/fl0_jni.dll" "-Wl,--out-implib,$work/unused.lib" -lunwind
            -lntdll -luserenv -lws2_32 -ldbghelp)
        ;;
    esac
    "$cc" -std=c99 -O2 -fPIC -shared -s -Iinclude -I"${JNI_HEADER%/*}" \
        -Ipackaging/jni -I"$JAVA_HOME/include" "$sources"/*.c "$built/libfl0.a" "${link[@]}"
    python packaging/licences.py "$target" --no-default-features >"$folder/THIRD-PARTY.txt"
}

python packaging/licences.py "$target" --workspace >"$work/THIRD-PARTY.txt"
make_archive
make_wheel
make_jni_library
