#!/usr/bin/env python3
"""Loads the CSV files of a sweep and of `check --out` in pandas and in R, with default settings.

Each column must get its natural type, and the rows must be those that `--json` printed.

Example: scripts/test_tables.py --shadows target/release/shadows
"""

import shutil
import tempfile
from enum import Enum
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from common import REFERENCE, Word, argument_parser, expect, json_lines, require_programs, run

# Names that a careless writer would tear apart.
AWKWARD_NAMES = ['a, "b"; c', "it's #1", "Gr\u00fcnbaum"]

# R reads `true` and `false` as text. docs/results.md tells its users to convert them like this.
R_SCRIPT = """
table <- read.csv(commandArgs(trailingOnly = TRUE))
flags <- grep("exact$", names(table))
stopifnot(unlist(table[flags]) %in% c("true", "false", ""))
table[flags] <- lapply(table[flags], as.logical)
writeLines(paste(names(table), sapply(table, class), sep = "="))
writeLines(c("", table$id))
"""


class Kind(Enum):
    TEXT = "text"
    NUMBER = "number"
    FLAG = "flag"


class Loaded(NamedTuple):
    kinds: dict[str, Kind | None]
    ids: list[str]


def natural_kind(column: str) -> Kind:
    if column in ("id", "family", "claim", "verdict"):
        return Kind.TEXT
    return Kind.FLAG if column.endswith("exact") else Kind.NUMBER


def load_in_pandas(path: Path) -> Loaded:
    kinds = {
        "string": Kind.TEXT,
        "integer": Kind.NUMBER,
        "floating": Kind.NUMBER,
        "boolean": Kind.FLAG,
    }
    table = pd.read_csv(path)
    # A column of flags with empty cells has the dtype `object`, so judge by the values.
    found = {name: kinds.get(pd.api.types.infer_dtype(table[name])) for name in table.columns}
    return Loaded(found, list(table["id"]))


def load_in_r(path: Path) -> Loaded:
    kinds = {
        "character": Kind.TEXT,
        "integer": Kind.NUMBER,
        "numeric": Kind.NUMBER,
        "logical": Kind.FLAG,
    }
    columns, ids = run("Rscript", "-e", R_SCRIPT.strip().replace("\n", ";"), path).split("\n\n")
    pairs = (line.split("=") for line in columns.splitlines())
    return Loaded({name: kinds.get(kind) for name, kind in pairs}, ids.splitlines())


def row_counts(record: dict[str, Any]) -> dict[str, int]:
    """The number of rows that a polytope has in each table."""
    return {
        "polytopes.csv": 1,
        "claims.csv": len(record["claims"]),
        "orientations.csv": len(record["measures"]["orientations"]["histogram"]),
        "pivots.csv": sum("pivots" in claim for claim in record["claims"]),
    }


def test_folder(folder: Path, *command: Word) -> None:
    records = json_lines(run(*command, "--json", "--out", folder, statuses=(0, 1)))
    paths = sorted(folder.glob("*.csv"))
    expect("the tables", [path.name for path in paths], sorted(row_counts(records[0])))
    for path in paths:
        header = path.read_text(encoding="utf-8").splitlines()[0].split(",")
        ids = [record["id"] for record in records for _ in range(row_counts(record)[path.name])]
        what = f"{path.name} of {folder.name}"
        for reader, loaded in (("pandas", load_in_pandas(path)), ("R", load_in_r(path))):
            expect(f"the columns of {what} in {reader}", list(loaded.kinds), header)
            for column, kind in loaded.kinds.items():
                expect(f"the type of {column} in {what} in {reader}", kind, natural_kind(column))
            expect(f"the number of rows of {what} in {reader}", len(loaded.ids), len(ids))
            expect(f"the ids of {what} in {reader}", loaded.ids, ids)
        print(f"ok: {len(ids)} rows of {what}")


def main() -> None:
    shadows = argument_parser(__doc__).parse_args().shadows
    require_programs("Rscript")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        test_folder(folder / "sweep", shadows, "sweep", "--d", "2..4", "--k", "1..3", "--samples=2")
        files = [folder / f"{name}.ext" for name in AWKWARD_NAMES]
        for file in files:
            shutil.copy(REFERENCE / "cuboctahedron.ext", file)
        # Todd's polytope has numbers beyond R's integers, and the claim has a comma.
        claim = "monotone-diameter <= max(1, facets - d)"
        test_folder(
            folder / "check", shadows, "check", REFERENCE / "todd.ine", *files, "--claim", claim
        )


if __name__ == "__main__":
    main()
