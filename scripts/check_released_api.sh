#!/usr/bin/env bash
# Usage: check_released_api.sh [check|test]
#
# Compiles the released commit's integration tests and benchmarks against today's libraries, so that
# a changed or removed public item shows. With `test` it also runs the tests. It needs the git history.
set -euo pipefail

released=afe2080
root=$(realpath "$(dirname "$0")/..")
work=$(realpath -m "${CARGO_TARGET_DIR:-$root/target}/released")

rm -rf "$work/tree"
mkdir -p "$work/tree"
cd "$work/tree"
cp -a "$root"/{Cargo.toml,Cargo.lock,crates,python,results,testdata} .
rm -rf crates/*/{tests,benches,examples}
git -C "$root" archive "$released" | tar -x --touch --wildcards 'crates/*/tests' 'crates/*/benches'
CARGO_TARGET_DIR=$work cargo "${1:-check}" --workspace --locked --tests --benches
