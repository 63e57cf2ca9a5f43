#!/bin/bash
# Installs the command from the output of `cargo package` and from a clone of the last commit, and
# the Python package from its source distribution, and runs them. `make test-package` runs this.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$root"

# The dependencies come from the shared target folder, and fl0 itself is built the quickest way.
# That takes the place of the command there, until `cargo build` puts it back.
install_and_run() {
    cargo install --quiet --locked --profile "${PROFILE:-dev}" --root "$work/$1" \
        --config "profile.${PROFILE:-dev}.package.fl0.opt-level=0" \
        --target-dir "${CARGO_TARGET_DIR:-$root/target}" "${@:2}"
    answer=$(echo 'Ontology(SubClassOf(<urn:A> <urn:B>))' | "$work/$1/bin/fl0" subsumes - '<urn:A>' '<urn:B>')
    test "$answer" = yes
    echo "ok: cargo install from the $1"
}

cargo package --quiet --locked --no-verify --allow-dirty --target-dir "$work"
tar -xzf "$work"/package/fl0-*.crate -C "$work"
install_and_run package --path "$work"/fl0-*/

git clone --quiet . "$work/source"
install_and_run clone --git "file://$work/source" fl0

python=$(benches/python-env test bindings/python)
PATH=${python%/*}:$PATH
maturin sdist --out "$work/sdist" 2>"$work/log" || { cat "$work/log" && exit 1; }
quickly=("--config=profile.${PROFILE:-dev}.package."{fl0,fl0-python}.opt-level=0)
CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$root/target} \
    MATURIN_PEP517_ARGS="--profile ${PROFILE:-dev} ${quickly[*]}" \
    "$python" -m pip install --quiet --disable-pip-version-check --no-build-isolation --no-cache-dir \
    --target "$work/site" "$work"/sdist/fl0_reasoner-*.tar.gz
test "$(cd "$work/site" && "$python" -S -m fl0 subsumes "$root/examples/menu.ofn" MezzePlatter VeganDish)" = yes
echo "ok: pip install from the source distribution"
echo "3 passed, 0 failed"
