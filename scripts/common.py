"""What the scripts share: running programs, and reading the peers' answers."""

import argparse
import json
import os
import re
import shutil
import subprocess
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
REFERENCE = ROOT / "testdata" / "reference"

Word = str | int | Path
# Some of dim, ambient_dim, vertices, edges and facets, under the names of `check --json`.
Counts = dict[str, int]


def argument_parser(usage: str | None) -> argparse.ArgumentParser:
    """A parser that has `--shadows`."""
    parser = argparse.ArgumentParser(
        description=usage, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "--shadows",
        type=program,
        default=os.environ.get("SHADOWS", str(ROOT / "target" / "debug" / "shadows")),
        metavar="FILE",
        help="the program to run (default: $SHADOWS, else target/debug/shadows)",
    )
    return parser


def program(name: str) -> Path:
    path = shutil.which(name)
    if path is None:
        raise argparse.ArgumentTypeError(f"cannot find the program {name}")
    return Path(path).absolute()


def require_programs(*names: str) -> None:
    if missing := [name for name in names if shutil.which(name) is None]:
        raise SystemExit(f"error: cannot find {', '.join(missing)}; .ci/run names the packages")


def run(*command: Word, statuses: Collection[int] = (0,)) -> str:
    """The standard output of a command that must end with one of `statuses`."""
    words = [str(word) for word in command]
    done = subprocess.run(
        words, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", check=False
    )
    if done.returncode not in statuses:
        raise SystemExit(
            f"FAILED with status {done.returncode}: {' '.join(words)}\n"
            f"{done.stdout[-2000:]}{done.stderr[-2000:]}"
        )
    return done.stdout


def expect(what: str, found: object, expected: object) -> None:
    if found != expected:
        raise SystemExit(f"FAILED: {what}: expected {expected!r}, found {found!r}")


def expect_counts(what: str, found: Counts, ours: dict[str, Any]) -> None:
    """A peer's counts must be those of our JSON record."""
    expect(what, found, {key: ours[key] for key in found})


def json_lines(text: str) -> list[dict[str, Any]]:
    return [json.loads(line) for line in text.splitlines()]


def last_match(pattern: str, text: str) -> str:
    """The group of the last match. Some peers start again after an overflow, and print twice."""
    matches: list[str] = re.findall(pattern, text, re.MULTILINE)
    if not matches:
        raise SystemExit(f"FAILED: nothing matches {pattern} in:\n{text[-2000:]}")
    return matches[-1]


def lrs_counts(output: str) -> Counts:
    totals = last_match(r"^\*Totals: (.*)", output)
    side = "facets" if "facets=" in totals else "vertices"
    return {side: int(last_match(rf"\b{side}=(\d+)", totals))}


def polymake(script: Path, arguments: Iterable[Word]) -> list[Word]:
    """The command that runs a script in polymake, without the user's own settings."""
    return ["polymake", "--config-path", "", "--script", script, *arguments]
