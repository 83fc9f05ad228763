"""What the tests share: the project's test data, and the command line to compare with."""

import importlib
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "testdata"
TRAPEZOID = [(0, 0), (3, 0), (1, 1), (2, 1)]


def values(name):
    return json.loads((DATA / name).read_text())


REFERENCE = values("reference/values.json")
FURTHER = values("reference/further.json")
# The others take seconds for each rule.
SMALL = [name for name, known in REFERENCE.items() if known["vertices"] <= 50]


def shadows(*arguments):
    """The finished process of the `shadows` command that is installed beside this Python."""
    command = [Path(sys.executable).with_name("shadows"), *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def shadows_json(*arguments):
    return json.loads(shadows(*arguments, "--json").stdout)


def python(code):
    """The finished process of a new interpreter, which has imported the package."""
    command = [sys.executable, "-c", f"import small_shadows as ss\n{code}"]
    return subprocess.run(command, capture_output=True, text=True, check=False, timeout=300)


def needed(module):
    """Imports a large library or skips the test, except where the test script has installed it."""
    load = importlib.import_module if os.environ.get("NEEDS_EVERYTHING") else pytest.importorskip
    return load(module)


def dot(a, x):
    return sum(p * q for p, q in zip(a, x, strict=True))
