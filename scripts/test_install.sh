#!/usr/bin/env bash
# Usage: test_install.sh [git] [crates]
#
# Installs the program in both ways, or in those named, and runs a sweep with each copy in an
# empty folder. `git` installs the last commit, and `crates` what `cargo package` makes of the work
# tree. Only the packaging is at stake, so the builds in target/install are not optimised, and the
# sweep is small. test_python.sh runs the main job from a release build.
set -euo pipefail

root=$(realpath "$(dirname "$0")/..")
CARGO_TARGET_DIR=$(realpath -m "${CARGO_TARGET_DIR:-$root/target}/install")
export CARGO_TARGET_DIR
# A packaged crate has lost the workspace's profile. With these, both ways share their dependencies.
export CARGO_PROFILE_DEV_{DEBUG,DEBUG_ASSERTIONS,INCREMENTAL}=false
export CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_CODEGEN_UNITS=4
tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT

install_from_git() {
    local url
    url=$(python3 -c 'import pathlib, sys; print(pathlib.Path(sys.argv[1]).as_uri())' "$root")
    cargo install --debug --locked --git "$url" --root "$tmp/git" runner
}

install_from_crates() {
    local crate folder patches=()
    rm -rf "$CARGO_TARGET_DIR/package"
    # The install below is the verification.
    cargo package --manifest-path "$root/Cargo.toml" --workspace --exclude small-shadows-python \
        --locked --no-verify --allow-dirty
    mkdir "$tmp/unpacked"
    cd "$tmp/unpacked"
    for crate in "$CARGO_TARGET_DIR"/package/*.crate; do tar -xzf "$crate"; done
    for folder in shadows-*; do
        patches+=(--config "patch.crates-io.${folder%-[0-9]*}.path='$PWD/$folder'")
    done
    cd runner-*
    # This points the lock file at the unpacked libraries, and keeps every other version in it.
    cargo "${patches[@]}" metadata --format-version 1 >/dev/null
    cargo "${patches[@]}" install --debug --locked --path . --root "$tmp/crates"
    cd "$tmp"
    rm -r unpacked
}

run_sweep() {
    local file
    mkdir "$tmp/$1/empty"
    cd "$tmp/$1/empty"
    ../bin/shadows sweep --k 3 --d 3
    for file in polytopes.csv claims.csv orientations.csv report.html; do
        [[ -s results/sweep-d3-k3/$file ]] || { echo "FAILED: the sweep wrote no $file" >&2 && exit 1; }
    done
    echo "ok: installed from $1"
}

(($#)) || set -- git crates
for way; do
    case $way in
    git) install_from_git ;;
    crates) install_from_crates ;;
    *) echo "Usage: test_install.sh [git] [crates]" >&2 && exit 2 ;;
    esac
    run_sweep "$way"
done
