#!/usr/bin/env bash
# Benchmarks of the OWL API reasoners. Run `make java` first.
#
#   bench.sh classify FILE           createReasoner, classification and flush in a warm JVM
#   bench.sh cycles                  the size of the process while reasoners come and go (Linux)
#   bench.sh hybrid SECONDS FILE...  the hybrid against HermiT alone, each in a new JVM, without
#                                    parsing; it fails if their hierarchies differ
#
# Files may be gzipped. Imports are not read.
set -euo pipefail

module=$(dirname "$0")/owlapi

usage() {
    sed -n '2,9s/^# \?//p' "$0" >&2
    exit 2
}

run() {
    java "${jvm[@]}" -cp "$module/target/test-classes:$module/target/classes:$(cat "$module/target/classpath")" \
        fl0.owlapi.Benchmark "$@"
}

compare() {
    local seconds=$1 status=0 file share full hybrid verdict
    printf 'file\tclasses\tanswered\thermit_ms\thybrid_ms\thierarchies\n'
    for file in "${@:2}"; do
        share=$(run share "$seconds" "$file") || share=$'-\t-'
        full=$(run full "$seconds" "$file") || full=failed
        hybrid=$(run hybrid "$seconds" "$file") || hybrid=failed
        if [[ $full != *' '* || $hybrid != *' '* ]]; then
            verdict=-
        elif [[ ${full#* } == "${hybrid#* }" ]]; then
            verdict=equal
        else
            verdict=DIFFERENT status=1
        fi
        printf '%s\t%s\t%s\t%s\t%s\n' "$(basename "$file" .gz)" "$share" "${full% *}" "${hybrid% *}" "$verdict"
    done
    return $status
}

case ${1:-}:$# in classify:2 | cycles:1) ;; hybrid:*) (($# > 2)) || usage ;; *) usage ;; esac

"${MVN:-mvn}" --batch-mode --quiet -f "$module" test-compile \
    org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath -Dmdep.outputFile=target/classpath >&2

jvm=(-Xmx4g)
case $1 in
hybrid) compare "${@:2}" ;;
cycles)
    # With a small heap that is resident from the start, any growth is a leak.
    jvm=(-Xms64m -Xmx64m -XX:+AlwaysPreTouch -XX:TieredStopAtLevel=1)
    run cycles
    ;;
*) run "$@" ;;
esac
