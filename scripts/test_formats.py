#!/usr/bin/env python3
"""Has lrs, Normaliz, polymake and glpsol read what `generate --format` writes.

Their counts must be those of `check`, and their optima those of `solve`. In the other direction,
`check` reads what lrs and polymake write, and Normaliz's graded cones.

Example: scripts/test_formats.py --shadows target/release/shadows
"""

import csv
import gzip
import json
import math
import re
import tempfile
from fractions import Fraction
from pathlib import Path
from typing import Any

from common import (
    Counts,
    argument_parser,
    expect,
    expect_counts,
    json_lines,
    last_match,
    lrs_counts,
    polymake,
    require_programs,
    run,
)

POLYTOPES = [
    "cube --d 3 --k 2",
    "simplex --d 1",
    "cross-polytope --d 4",
    "zonotope --d 3 --k 4 --seed 1",
    "alcoved --d 4 --k 3 --seed 1",
    # Points that are no vertices, and numbers that overflow the peers' machine integers.
    "random-hull --d 3 --k 4 --points 40 --seed 1",
    "cyclic --d 6 --n 14",
    # Lower-dimensional.
    "hypersimplex --n 6 --r 3",
    "birkhoff --n 3",
    "permutahedron --n 4",
    "product --left simplex-d2 --right hypersimplex-n4-r2",
    # Fractional, with an objective. The second has an LP with continued lines.
    "fractional-stable-set --graph cycle --nodes 5",
    "fractional-matching --graph complete --nodes 5 --seed 1",
]
SUFFIXES = {
    "ext": ".ext",
    "ine": ".ine",
    "normaliz": ".in",
    "polymake": ".poly",
    "lp": ".lp",
    "csv": ".csv",
}

POLYMAKE_SCRIPT = r"""
use application "polytope";
use File::Basename;

sub load_csv {
    open(my $file, "<", $_[0]) or die "$_[0]: $!";
    my (undef, @lines) = <$file>;
    chomp @lines;
    return new Polytope(POINTS => new Matrix<Rational>([map { [1, split /,/] } @lines]));
}

for my $path (@ARGV) {
    my $p = $path =~ /\.csv$/ ? load_csv($path) : load($path);
    printf qq({"dim": %d, "ambient_dim": %d, "vertices": %d, "edges": %d, "facets": %d}\n),
        $p->DIM, $p->AMBIENT_DIM, $p->N_VERTICES, $p->GRAPH->N_EDGES, $p->N_FACETS;
}

my @saved = map { load($_) } grep { /\.poly$/ } @ARGV;
save_data(new Array<Polytope>(\@saved), dirname($ARGV[0]) . "/array.data");
for my $i (0 .. $#saved) {
    open(my $file, ">", dirname($ARGV[0]) . "/text-$i.txt") or die $!;
    print $file "FACETS\n", $saved[$i]->FACETS, "\nAFFINE_HULL\n", $saved[$i]->AFFINE_HULL;
}
"""
SHAPE = ("dim", "vertices", "edges", "facets")


def normaliz_counts(path: Path) -> Counts:
    run("normaliz", "-x=1", path)
    output = path.with_suffix(".out").read_text()
    patterns = {
        "dim": r"^affine dimension of the polyhedron = (\d+)",
        "vertices": r"^(\d+) vertices of polyhedron",
        "facets": r"^(\d+) support hyperplanes of polyhedron",
    }
    return {key: int(last_match(pattern, output)) for key, pattern in patterns.items()}


def shapes(shadows: Path, *paths: Path) -> list[Counts]:
    records = json_lines(run(shadows, "check", *paths, "--json", "--measures", "none"))
    return [{key: record[key] for key in SHAPE} for record in records]


def test_graded_cone(shadows: Path, points: Path) -> None:
    """The cone over the points, cut by a form that is no coordinate, as Normaliz counts it."""
    with points.open(newline="") as file:
        names, *rows = csv.reader(file)
    degree = 1 + math.ceil(max(abs(Fraction(row[0])) for row in rows))
    generators = "\n".join(" ".join([*row, "1"]) for row in rows)
    grading = f"sparse 1:1 {len(names) + 1}:{degree};"
    cone = points.with_name(points.stem + "-cone.in")
    cone.write_text(
        f"amb_space {len(names) + 1}\ncone {len(rows)}\n{generators}\ngrading {grading}\n"
    )
    run("normaliz", "-x=1", "-s", cone)
    output = cone.with_suffix(".out").read_text()
    theirs = {
        "dim": int(last_match(r"^rank = (\d+)", output)) - 1,
        "vertices": int(last_match(r"^(\d+) extreme rays", output)),
        "facets": int(last_match(r"^(\d+) support hyperplanes", output)),
    }
    expect_counts(f"Normaliz on {cone.name}", theirs, shapes(shadows, cone)[0])


def agreed_optimum(shadows: Path, path: Path) -> Fraction:
    """The optimum of `solve`, which must also be that of glpsol."""
    ours = Fraction(json.loads(run(shadows, "solve", path, "--json"))["optimum"])
    solution = path.with_suffix(".sol")
    run("glpsol", "--exact", "--lp", path, "--write", solution)
    # `f f` is primal and dual feasible. Even the exact solver prints only 15 digits.
    theirs = float(last_match(r"^s bas \d+ \d+ f f (\S+)", solution.read_text()))
    if not math.isclose(theirs, ours, rel_tol=1e-13):
        raise SystemExit(f"FAILED: {path.name}: glpsol finds {theirs}, and solve {ours}")
    return ours


def test_program(shadows: Path, program: Path, points: Path) -> None:
    """Most families have no objective, so the rows also get some, whose optima the points give."""
    agreed_optimum(shadows, program)
    with points.open(newline="") as file:
        names, *rows = csv.reader(file)
    aimed = program.with_stem(program.stem + "-aimed")
    for sign in (1, -1):
        costs = [sign * (7 * j * j % 11 - 4) for j in range(len(names))]
        terms = " ".join(f"{cost:+} {name}" for cost, name in zip(costs, names, strict=True))
        head = f"Maximize\n obj: {terms}\nSubject To"
        aimed.write_text(re.sub(r"(?s)M\w+ize.*Subject To", head, program.read_text()))
        best = max(sum(c * Fraction(x) for c, x in zip(costs, row, strict=True)) for row in rows)
        expect(f"the maximum of {terms} on {program.name}", agreed_optimum(shadows, aimed), best)


def test_polytope(shadows: Path, recipe: str, folder: Path) -> dict[Path, dict[str, Any]]:
    """Returns the files that are left for polymake, with our record of each."""
    family = recipe.split()[0]
    files = {name: folder / (family + suffix) for name, suffix in SUFFIXES.items()}
    for name, path in files.items():
        run(shadows, "generate", *recipe.split(), "--format", name, "--out", path)
    records = json_lines(run(shadows, "check", *files.values(), "--json", "--measures", "none"))
    ours = records[0]
    for path, record in zip(files.values(), records, strict=True):
        keys = ("dim", "ambient_dim", "k", "vertices", "edges", "facets")
        expect_counts(f"check on {path.name}", {key: record[key] for key in keys}, ours)
    for path in (files["ext"], files["ine"]):
        output = run("lrs", path)
        expect_counts(f"lrs on {path.name}", lrs_counts(output), ours)
        packed = path.with_name(path.name + ".out.gz")
        packed.write_bytes(gzip.compress(output.encode()))
        expect_counts(f"check on {packed.name}", shapes(shadows, packed)[0], ours)
    expect_counts(f"Normaliz on {family}", normaliz_counts(files["normaliz"]), ours)
    test_graded_cone(shadows, files["csv"])
    test_program(shadows, files["lp"], files["csv"])
    print(f"ok: lrs, Normaliz and glpsol on {recipe}")
    return {files["polymake"]: ours, files["csv"]: ours}


def main() -> None:
    shadows = argument_parser(__doc__).parse_args().shadows
    require_programs("lrs", "normaliz", "polymake", "glpsol")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        records: dict[Path, dict[str, Any]] = {}
        for recipe in POLYTOPES:
            records |= test_polytope(shadows, recipe, folder)
        # polymake takes seconds to start, so it reads all its files in one go.
        script = folder / "counts.pl"
        script.write_text(POLYMAKE_SCRIPT)
        answers = json_lines(run(*polymake(script, records)))
        for (path, ours), theirs in zip(records.items(), answers, strict=True):
            expect_counts(f"polymake on {path.name}", theirs, ours)
        print(f"ok: polymake on {len(records)} JSON and CSV files")
        saved = [ours for path, ours in records.items() if path.suffix == ".poly"]
        texts = [folder / f"text-{i}.txt" for i in range(len(saved))]
        found = shapes(shadows, folder / "array.data", *texts)
        for shape, ours in zip(found, saved * 2, strict=True):
            expect_counts(f"check on polymake's {ours['name']}", shape, ours)
        print(f"ok: check on {len(found)} polytopes that polymake wrote")


if __name__ == "__main__":
    main()
