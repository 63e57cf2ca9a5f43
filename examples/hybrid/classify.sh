#!/usr/bin/env bash
# Classifies an OWL 2 DL ontology with fl0 and Konclude together, and prints the pairs.
#
#   examples/hybrid/classify.sh FILE [OPTIONS OF FL0]
#
# Set FL0 or KONCLUDE if the commands are not on the path.
set -euo pipefail
export LC_ALL=C
fl0=${FL0:-fl0}
konclude=${KONCLUDE:-Konclude}

fail() {
  echo "classify.sh: $1" >&2
  exit 1
}

(($# > 0)) || fail "usage: classify.sh FILE [OPTIONS OF FL0]"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$fl0" split "$@" --answered "$work/answered.pairs" --rest "$work/rest.ofn"

# Konclude would download a missing import, and cannot see what fl0 did not understand.
if grep -q '^Import(' "$work/rest.ofn"; then
  fail "an import is missing; put it beside the file, or pass --ignore-imports"
elif grep -q '^Annotation(<urn:fl0:incomplete> ' "$work/rest.ofn"; then
  fail "part of the file was not understood; give Konclude the original"
elif [[ $(wc -l <"$work/rest.ofn") -le 2 ]]; then
  cat "$work/answered.pairs"
  exit
fi

command -v "$konclude" >/dev/null || fail "Konclude is missing; on Debian, install the package konclude"
# It hangs with one worker. It exits with 0 after an error, and takes an inconsistency for one.
"$konclude" classification -w 2 -i "$work/rest.ofn" -o "$work/hierarchy.owl.xml" >"$work/log" ||
  fail "Konclude failed: $(tail -n 3 "$work/log")"
if grep -q 'is inconsistent' "$work/log" && ! grep -q 'parsers failed' "$work/log"; then
  printf '%s\t%s\n' http://www.w3.org/2002/07/owl#{Thing,Nothing}
  exit
elif grep -F '{error}' "$work/log" >&2; then
  fail "Konclude failed"
fi

# Konclude writes direct superclasses only. fl0 closes them into pairs.
"$fl0" classify "$work/hierarchy.owl.xml" --format pairs -o "$work/rest.pairs"
sort --merge --unique "$work/answered.pairs" "$work/rest.pairs"
