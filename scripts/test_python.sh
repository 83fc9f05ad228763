#!/usr/bin/env bash
# Usage: test_python.sh [wheel] [sdist] [git]
#
# Installs the Python package in all three ways, or in those named, each in a new environment
# outside the checkout, and compares its main job with that of $SHADOWS. The wheel then passes its
# tests on the oldest Python and on a new one, which also has Sage and runs the tutorial.
# `git` installs the last commit, and the others the work tree.
set -euo pipefail

root=$(realpath "$(dirname "$0")/..")
target=$(realpath -m "${CARGO_TARGET_DIR:-$root/target}")
shadows=$(realpath "${SHADOWS:-$target/debug/shadows}")
oldest=3.10 newest=3.13
export PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_QUIET=1 PYTHONDONTWRITEBYTECODE=1
tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT
cd "$tmp"

# Prints the path of a Python of version $1: from the PATH, pyenv, or conda-forge.
find_python() {
    local python conda=$target/python-$1
    for python in "python$1" "${PYENV_ROOT:-$HOME/.pyenv}/versions/$1".*/bin/python "$conda/bin/python"; do
        "$python" -c 'import ensurepip, sys; print(sys.executable)' 2>/dev/null && return
    done
    command -v micromamba >/dev/null || { echo "FAILED: install Python $1, or micromamba" >&2 && exit 1; }
    micromamba create --yes --quiet --prefix "$conda" --override-channels -c conda-forge "python=$1" >&2
    echo "$conda/bin/python"
}

# Makes the environment $1 with Python $2, and installs the other arguments in it.
install() {
    local python
    python=$(find_python "$2")
    "$python" -m venv "$1"
    "$1/bin/pip" install "${@:3}"
}

# The environment $1 has no library but ours, and both the package and its command must agree with $SHADOWS.
run_main_job() {
    local table
    [[ -d expected ]] || "$shadows" sweep --k 3 --d 5 --out expected --quiet >/dev/null
    "$1/bin/python" -c "import small_shadows as ss; ss.sweep(d=5, k=3, out='$1/out')"
    for table in polytopes claims orientations pivots; do cmp {expected,"$1/out"}/$table.csv; done
    "$1/bin/shadows" verify "$1/out/witnesses" >/dev/null
    echo "ok: installed from $1 (at $SECONDS s)"
}

test_wheel() {
    CARGO_TARGET_DIR=$target/wheel tools/bin/maturin build --release --quiet \
        --manifest-path "$root/python/Cargo.toml" --out dist
    install wheel $oldest dist/*-cp310-abi3-*.whl
    run_main_job wheel
    wheel/bin/pip install -r "$root/python/tests/requirements.txt"
    wheel/bin/pytest --quiet -p no:cacheprovider "$root/python"

    install full $newest dist/*.whl -r "$root/python/tests/requirements-full.txt"
    NEEDS_EVERYTHING=1 full/bin/pytest --quiet -p no:cacheprovider "$root/python"
    (cd "$root/python" && "$tmp/full/bin/mypy" --cache-dir "$tmp/cache")
    full/bin/python -m mypy.stubtest --mypy-config-file "$root/python/pyproject.toml" small_shadows
}

# These two test the packaging, so they use the quicker default profile. Their build is not kept:
# an sdist's files have old dates, and Cargo would take an earlier build for theirs.
install_source() {
    CARGO_TARGET_DIR=$tmp/target MATURIN_PEP517_ARGS='--profile dev' \
        install "$1" $newest --no-cache-dir "$2"
    run_main_job "$1"
}

install tools $newest maturin
(($#)) || set -- wheel sdist git
for way; do
    case $way in
    wheel) test_wheel ;;
    sdist)
        rm -rf target
        tools/bin/maturin sdist --manifest-path "$root/python/Cargo.toml" --out dist
        install_source sdist dist/*.tar.gz
        ;;
    git)
        url=$(python3 -c 'import pathlib, sys; print(pathlib.Path(sys.argv[1]).as_uri())' "$root")
        install_source git "git+$url#subdirectory=python"
        ;;
    *) echo "Usage: test_python.sh [wheel] [sdist] [git]" >&2 && exit 2 ;;
    esac
done
