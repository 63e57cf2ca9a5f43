#!/usr/bin/env bash
# Checks what `make java` gives a user: that the native library named by $1 exports nothing but its
# JNI methods, and that the example builds and runs outside the checkout with the jars of version $2.
set -euo pipefail

if [[ $(uname -s) == Linux ]] && nm -D --defined-only "$1" | grep -v ' Java_fl0_'; then
    echo "$1 exports the symbols above, which are not JNI methods" >&2
    exit 1
fi

copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cp -R "$(dirname "$0")/../../examples/java/." "$copy"
cd "$copy"
"${MVN:-mvn}" --batch-mode --quiet -Dfl0.version="$2" -Dmaven.compiler.failOnWarning package
for program in Basics OwlApi; do
    java -cp 'target/classes:target/lib/*' "example.$program"
done | diff expected.txt -
