#!/usr/bin/env bash
# Usage: test_install.sh [git] [crates]
#
# Installs the program in both ways, or in those named, and runs the main job with each copy in an
# empty folder. `git` installs the last commit, and `crates` what `cargo package` makes of the work
# tree. Both are release builds, kept in target/install.
set -euo pipefail

root=$(realpath "$(dirname "$0")/..")
CARGO_TARGET_DIR=$(realpath -m "${CARGO_TARGET_DIR:-$root/target}/install")
export CARGO_TARGET_DIR
tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT

install_from_git() {
    local url
    url=$(python3 -c 'import pathlib, sys; print(pathlib.Path(sys.argv[1]).as_uri())' "$root")
    cargo install --locked --git "$url" --root "$tmp/git" runner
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
    cargo "${patches[@]}" install --locked --path . --root "$tmp/crates"
    cd "$tmp"
    rm -r unpacked
}

run_main_job() {
    local file
    mkdir "$tmp/$1/empty"
    cd "$tmp/$1/empty"
    ../bin/shadows sweep --k 3 --d 5
    for file in polytopes.csv claims.csv orientations.csv report.html; do
        [[ -s results/sweep-d5-k3/$file ]] || { echo "FAILED: the main job wrote no $file" >&2 && exit 1; }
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
    run_main_job "$way"
done
