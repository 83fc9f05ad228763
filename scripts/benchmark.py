#!/usr/bin/env python3
"""Times `shadows` and its peers on the same work, and prints Markdown tables.

Two answers that differ stop the run. A time is the wall time of the quickest of up to five runs,
start-up included unless the table says otherwise. Use a release build and a quiet machine.

Sections:
  orientations  against polymake, both in process and on one thread; this one runs `cargo bench`
  hulls         against Normaliz, lrs and cddlib
  classics      polytopes from the literature, against lrs and Normaliz; it needs --classics
  symmetric     Birkhoff and fractional matching polytopes
  high          the sweeps at d = 7 and d = 8
  build         the README's first command on a fresh clone of the last commit, with its build
  lp            against QSopt_ex
  searches      the large searches and sweeps, and two threads against one
  scaling       ten times the polytopes, input points and orientations
  python        the package against the command; it needs --python

Examples:
  scripts/benchmark.py --shadows target/release/shadows
  scripts/benchmark.py hulls lp --peer-timeout 10 --mps netlib/
  scripts/benchmark.py classics --classics hirsch/ --classics lrslib/ine/
"""

import json
import math
import os
import platform
import random
import re
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

from common import (
    REFERENCE,
    ROOT,
    Counts,
    Word,
    argument_parser,
    expect,
    expect_counts,
    json_lines,
    last_match,
    lrs_counts,
    polymake,
    program,
    require_programs,
    run,
)
from timing import (
    MOST_RUNS,
    Outcome,
    Timing,
    Unfinished,
    cells,
    measure,
    print_table,
    quickest,
    ratio,
    seconds,
)

CORES = len(os.sched_getaffinity(0))
RULES = "lattice-shadow,level,lex-start,greatest-improvement,nearest-lex,two-phase,half-integral"
# None of these is always the quickest. --LongLong fails where numbers outgrow 64 bits, and on
# degenerate polytopes more threads can be many times slower than one.
NORMALIZ_VARIANTS = (
    "-x=1 --LongLong",
    "-x=1 --LongLong --KeepOrder",
    "-x=1",
    f"-x={CORES} --LongLong",
    f"-x={CORES}",
)

POLYMAKE_SCRIPT = r"""
use application "fan";
use Time::HiRes qw(time);

open(my $file, "<", $ARGV[0]) or die "$ARGV[0]: $!";
my $p = new polytope::Polytope(POINTS => new Matrix<Rational>([map { [split] } <$file>]));
my %directions;
for my $edge (@{$p->GRAPH->EDGES}) {
    my $v = new Vector<Rational>($p->VERTICES->[$edge->front] - $p->VERTICES->[$edge->back]);
    my ($first) = grep { $_ != 0 } @$v;
    $v = new Vector<Rational>($v / $first);
    $directions{"$v"} = $v;
}
my $normals = new Matrix<Rational>([@directions{sort keys %directions}]);

sub chambers { new HyperplaneArrangement(HYPERPLANES => $_[0])->CHAMBER_DECOMPOSITION }

# The first call loads code, which is part of the start-up.
chambers(new Matrix<Rational>([[1, 0], [0, 1], [1, 1]]))->N_MAXIMAL_CONES;
my $start = time;
my $count = chambers(new Matrix<Rational>($normals->minor(All, ~[0])))->N_MAXIMAL_CONES;
printf qq({"chambers": %d, "seconds": %f}\n), $count, time - $start;
"""

PYTHON_SCRIPT = """
import statistics, sys, timeit, small_shadows as ss
[P] = ss.read(sys.argv[1])
times = timeit.repeat(lambda: P.worst_case("monotone-diameter"), number=1, repeat=1001)
print(statistics.median(times))
"""

Row = list[str]
SEARCH_HEADER = ["work", "time", "memory", "result"]


@dataclass
class Bench:
    shadows: Path
    folder: Path
    timeout: float
    peer_timeout: float
    mps: Path | None
    classics: list[Path]
    python: Path | None

    def ours(self, *arguments: Word) -> Outcome:
        timing = measure([self.shadows, *arguments, "--json", "--quiet"], self.timeout)
        if isinstance(timing, Unfinished) and timing.error is not None:
            raise SystemExit(f"FAILED: shadows {' '.join(map(str, arguments))}\n{timing.error}")
        return timing

    def check(self, path: Path, measures: str, *flags: Word) -> Outcome:
        return self.ours("check", path, "--measures", measures, "--budget=unlimited", *flags)

    def sweep(self, *flags: Word) -> Outcome:
        with tempfile.TemporaryDirectory(dir=self.folder) as out:
            return self.ours("sweep", *flags, "--out", out)

    def peer(self, *command: Word, stdin: Path | None = None) -> Outcome:
        return measure(command, self.peer_timeout, stdin)

    def classic(self, name: str) -> Path | None:
        """The first file of this name below the folders of other people's polytopes."""
        return next((path for top in self.classics for path in sorted(top.rglob(name))), None)

    def generate(self, name: str, recipe: str) -> Path:
        path = self.folder / name
        run(self.shadows, "generate", *recipe.split(), "--out", path)
        return path

    def random_points(self, count: int) -> Path:
        """A file of seeded points in [0,20]^4, drawn with repetition."""
        chance = random.Random(0)
        rows = (" ".join(str(chance.randrange(21)) for _ in range(4)) for _ in range(count))
        body = "".join(f"1 {row}\n" for row in rows)
        path = self.folder / f"points-{count}.ext"
        path.write_text(f"points\nV-representation\nbegin\n{count} 5 integer\n{body}end\n")
        return path


def criterion_seconds(name: str, folder: Path) -> float:
    """The median time of one of the Criterion benchmarks of the searches, on one thread."""
    env = ["env", f"CRITERION_HOME={folder / 'criterion'}", "RAYON_NUM_THREADS=1"]
    target: list[Word] = ["--manifest-path", ROOT / "Cargo.toml", "-p", "shadows-monotone-path"]
    run(*env, "cargo", "bench", *target, "--bench", "searches", "--", "--exact", name)
    estimates = list(folder.glob("criterion/**/new/estimates.json"))
    expect(f"the number of benchmarks called {name}", len(estimates), 1)
    return float(json.loads(estimates[0].read_text())["median"]["point_estimate"]) / 1e9


def orientations(bench: Bench) -> None:
    require_programs("polymake", "cargo")
    name = "fractional-stable-c5"
    source = REFERENCE / f"{name}.ext"
    record = json.loads(run(bench.shadows, "check", source, "--measures=orientations", "--json"))
    count = record["measures"]["orientations"]["value"]
    # Like polymake, the plain enumeration builds each chamber. The measure only counts them.
    ours = {
        work: criterion_seconds(f"{work}/{name}", bench.folder / work)
        for work in ("plain-enumeration", "orientations")
    }

    points, script = bench.folder / "points.txt", bench.folder / "chambers.pl"
    points.write_text("\n".join(" ".join(row) for row in cdd_matrix(source.read_text()).rows))
    script.write_text(POLYMAKE_SCRIPT)
    theirs = bench.peer(*polymake(script, [points]))
    if isinstance(theirs, Timing):
        answer = json.loads(theirs.output)
        expect("polymake's chambers", answer["chambers"], count)
        theirs = theirs._replace(seconds=answer["seconds"])
    rows = ([work, seconds(it), *cells(theirs), ratio(theirs, it)] for work, it in ours.items())
    header = ["our work", "shadows", "polymake", "memory", "polymake / shadows"]
    print_table(f"The {count:,} orientations of {name}, timed in process", header, rows)


@dataclass
class Matrix:
    """The rows of a cdd file, and the places of the equations among them, from 0."""

    rows: list[list[str]]
    equations: set[int]


def cdd_matrix(text: str) -> Matrix:
    _, columns, _, *words = last_match(r"(?s)^begin(.*?)^end", text).split()
    rows = [words[i : i + int(columns)] for i in range(0, len(words), int(columns))]
    places = last_match(r"^linearity +\d+(.*)", text).split() if "\nlinearity" in text else []
    return Matrix(rows, {int(place) - 1 for place in places})


def cdd_counts(output: str) -> Counts:
    matrix = cdd_matrix(output)
    side = "facets" if "H-representation" in output else "vertices"
    return {side: len(matrix.rows) - len(matrix.equations)}


def normaliz_hull(bench: Bench, path: Path, ours: dict[str, Any] | None) -> Outcome:
    """Normaliz's best time on the cone over the polytope."""
    matrix = cdd_matrix(path.read_text())
    kind = "cone" if path.suffix == ".ext" else "inequalities"
    blocks: dict[str, list[str]] = {}
    for place, row in enumerate(matrix.rows):
        blocks.setdefault("equations" if place in matrix.equations else kind, []).append(
            " ".join(row)
        )
    lines = [f"amb_space {len(matrix.rows[0])}"]
    for name, rows in blocks.items():
        lines += [f"{name} {len(rows)}", *rows]
    project = bench.folder / "cone.in"
    project.write_text("\n".join(lines) + "\n")

    commands: list[list[Word]] = [
        ["normaliz", "-s", *variant.split(), project] for variant in NORMALIZ_VARIANTS
    ]
    timings: list[Outcome] = []
    for command in commands:
        # A variant that is already beaten need not finish.
        limits = [2 * timing.seconds for timing in timings if isinstance(timing, Timing)]
        timings.append(measure(command, min([bench.peer_timeout, *limits])))
    best = quickest(timings)
    if ours and isinstance(best, Timing):
        # A run that was stopped may have emptied the output file.
        run(*commands[timings.index(best)])
        output = project.with_suffix(".out").read_text()
        counts = {
            "vertices": int(last_match(r"^(\d+) extreme rays$", output)),
            "facets": int(last_match(r"^(\d+) support hyperplanes$", output)),
        }
        expect_counts(f"Normaliz on {path.name}", counts, ours)
    return best


def lrs_hull(bench: Bench, path: Path, ours: dict[str, Any] | None) -> Outcome:
    timing = bench.peer("lrs", path)
    if ours and isinstance(timing, Timing):
        expect_counts(f"lrs on {path.name}", lrs_counts(timing.output), ours)
    return timing


def hull_row(bench: Bench, name: str, path: Path) -> Row:
    ours = bench.check(path, "none")
    record = json.loads(ours.output) if isinstance(ours, Timing) else None
    lrs, cdd = lrs_hull(bench, path, record), bench.peer("cddexec_gmp", "--rep", stdin=path)
    if record and isinstance(cdd, Timing):
        expect_counts(f"cddlib on {path.name}", cdd_counts(cdd.output), record)
    peers = [normaliz_hull(bench, path, record), lrs, cdd]
    size = f"{record['vertices']:,} / {record['facets']:,}" if record else ""
    return [
        name,
        size,
        *(", ".join(filter(None, cells(t))) for t in [ours, *peers]),
        ratio(quickest(peers), ours),
    ]


def hulls(bench: Bench) -> None:
    require_programs("normaliz", "lrs", "cddexec_gmp")
    references = sorted([*REFERENCE.glob("*.ext"), *REFERENCE.glob("*.ine")])
    inputs = {path.stem: path for path in references} | {
        "12-cube, from vertices": bench.generate("cube.ext", "cube --d 12"),
        "12-cube, from facets": bench.generate("cube.ine", "cube --d 12"),
        "Birkhoff 5, from vertices": bench.generate("birkhoff.ext", "birkhoff --n 5"),
        "Birkhoff 5, from facets": bench.generate("birkhoff.ine", "birkhoff --n 5"),
        "cyclic, d = 8, 30 points": bench.generate("cyclic.ext", "cyclic --d 8 --n 30"),
        "100,000 points in [0,20]^4": bench.random_points(100_000),
    }
    print_table(
        "Hulls: shadows finds the graph too, and the peers do not",
        [
            "polytope",
            "vertices / facets",
            "shadows",
            "Normaliz",
            "lrs",
            "cddlib",
            "best peer / shadows",
        ],
        (hull_row(bench, name, path) for name, path in inputs.items()),
    )


def classic_rows(bench: Bench) -> Iterator[Row]:
    for name, peer, peer_hull in (
        ("poly20dim21.ine", "lrs", lrs_hull),
        ("cyclic25_13.ine", "lrs", lrs_hull),
        ("mit.ine", "Normaliz", normaliz_hull),
        ("mit41-16.ine", "Normaliz", normaliz_hull),
        ("fq48-19.ine", "Normaliz", normaliz_hull),
    ):
        path = bench.classic(name)
        if path is None:
            yield [f"`{name}`", "file not found", "", peer, "", "", ""]
            continue
        # The default budget must be enough.
        ours = bench.ours("check", path, "--measures=none")
        record = json.loads(ours.output) if isinstance(ours, Timing) else None
        theirs = peer_hull(bench, path, record)
        yield [f"`{name}`", *cells(ours), peer, *cells(theirs), ratio(theirs, ours)]


def classics(bench: Bench) -> None:
    require_programs("normaliz", "lrs")
    print_table(
        "Classics: shadows finds the graph, the levels and k too, and the peers only the vertices",
        ["polytope", "shadows", "memory", "peer", "time", "memory", "peer / shadows"],
        classic_rows(bench),
    )
    print_table("Searches on the classics", SEARCH_HEADER, classic_search_rows(bench))


def classic_search_rows(bench: Bench) -> Iterator[Row]:
    for name, measure_name, value in (
        ("poly20dim21.ine", "diameter", 21),
        ("s-25-5.ine", "monotone-diameter", 13),
        ("s-48-5.ine", "monotone-diameter", 10),
    ):
        work = f"{measure_name.replace('-', ' ')} of `{name}`"
        if path := bench.classic(name):
            timing = bench.ours("check", path, "--measures", measure_name)
            yield search_row(work, timing, {measure_name: value})
        else:
            yield [work, "file not found", "", ""]


def symmetric_rows(bench: Bench) -> Iterator[Row]:
    # The monotone diameter of the Birkhoff polytope of order n is floor(n/2).
    path = bench.generate("birkhoff-6.ext", "birkhoff --n 6")
    timing = bench.ours("check", path, "--measures=monotone-diameter")
    yield search_row("monotone diameter of Birkhoff 6", timing, {"monotone-diameter": 3})

    path = bench.generate("k6.ine", "fractional-matching --graph complete --nodes 6")
    timing = bench.ours("check", path, "--measures=monotone-diameter")
    work = "monotone diameter of the fractional matchings of K6"
    yield search_row(work, timing, {})

    timing = bench.ours("check", bench.generate("birkhoff-4.ext", "birkhoff --n 4"))
    yield search_row("`check` with no flags on Birkhoff 4", timing, {"monotone-diameter": 2})


def symmetric(bench: Bench) -> None:
    print_table("Symmetric polytopes", SEARCH_HEADER, symmetric_rows(bench))


def high(bench: Bench) -> None:
    rows = (sweep_row(bench, d) for d in (7, 8))
    print_table("Sweeps in high dimensions", SEARCH_HEADER, rows)


def build(bench: Bench) -> None:
    require_programs("cargo", "git")
    clone = bench.folder / "clone"
    run("git", "clone", "--quiet", ROOT, clone)
    # The download is not timed, and no earlier build may help.
    run("cargo", "fetch", "--locked", "--manifest-path", clone / "Cargo.toml")
    fresh: list[Word] = ["env", "--chdir", clone, "RUSTC_WRAPPER=", "CARGO_TARGET_DIR=target"]
    command = last_match(
        r"^(cargo run -p runner -- sweep [^#\n]*?) *#", (clone / "README.md").read_text()
    )
    timing = measure([*fresh, *command.split()], bench.timeout)
    result = last_match(r"^Verdicts: (.*)\.$", timing.output) if isinstance(timing, Timing) else ""
    row = [f"`{command}`, with its build", *cells(timing), result]
    print_table("A fresh clone", SEARCH_HEADER, [row])


def lp_row(bench: Bench, path: Path) -> Row:
    ours = bench.ours("solve", path)
    solution = bench.folder / "solution.sol"
    timings = []
    for method in (["-p", "3"], ["-d", "7"]):
        flags = [*method, "-L"] if path.suffix == ".lp" else method
        timings.append(bench.peer("esolver", *flags, "-O", solution, path))
        if isinstance(ours, Timing) and isinstance(timings[-1], Timing):
            answer, text = json.loads(ours.output), solution.read_text()
            status = last_match(r"^status = (\w+)", text).lower()
            expect(f"QSopt_ex's status on {path.name}", status, answer["status"])
            if status == "optimal":
                value = Fraction(last_match(r"^\tValue = (\S+)", text))
                expect(f"QSopt_ex's optimum on {path.name}", value, Fraction(answer["optimum"]))
    theirs = quickest(timings)
    return [path.stem, *cells(ours), *cells(theirs), ratio(theirs, ours)]


def lp(bench: Bench) -> None:
    require_programs("esolver")
    programs = [
        bench.generate(
            f"matching-{nodes}-nodes-{5 * nodes}-edges.lp",
            f"fractional-matching --nodes {nodes} --edges {5 * nodes} --seed 1",
        )
        for nodes in (20, 60, 200)
    ]
    if bench.mps:
        programs += sorted(path for path in bench.mps.iterdir() if path.suffix.lower() == ".mps")
    print_table(
        "Exact LPs: the better of QSopt_ex's primal and dual methods",
        ["program", "shadows", "memory", "QSopt_ex", "memory", "QSopt_ex / shadows"],
        (lp_row(bench, path) for path in programs),
    )


def search_row(work: str, timing: Outcome, known: dict[str, int]) -> Row:
    """A run of `check`, whose values must agree with those that are `known`."""
    values = []
    if isinstance(timing, Timing):
        for name, found in json.loads(timing.output)["measures"].items():
            value, exact = found["value"], found["exact"]
            if name in known and (exact or value > known[name]):
                expect(f"{work}: {name}", value, known[name])
            values.append(f"{value:,}" if exact else f"at least {value:,}")
    return [work, *cells(timing), "; ".join(values)]


def sweep_row(bench: Bench, d: int) -> Row:
    timing = bench.sweep("--k", 3, "--d", d)
    result = ""
    if isinstance(timing, Timing):
        records = json_lines(timing.output)
        verdicts = [claim["verdict"] for record in records for claim in record["claims"]]
        result = f"{len(records)} polytopes, {verdicts.count('inconclusive')} inconclusive"
    return [f"`sweep --k 3 --d {d}`", *cells(timing), result]


def search_rows(bench: Bench) -> Iterator[Row]:
    values = json.loads((REFERENCE / "values.json").read_text())
    for work, name, measures in (
        ("orientations", "random-5-3-v20", "orientations"),
        ("orientations", "random-5-3-v84", "orientations"),
        ("monotone diameter", "random-6-3-large", "monotone-diameter"),
        ("monotone diameter", "random-7-2-large", "monotone-diameter"),
        ("every rule's worst case", "random-5-3-v84", RULES),
    ):
        path, known = REFERENCE / f"{name}.ext", values[f"{name}.ext"]["measures"]
        yield search_row(f"{work} of `{name}`", bench.check(path, measures), known)
    path = bench.generate("hypersimplex.ext", "hypersimplex --n 12 --r 6")
    work, known = "orientations of the hypersimplex (12,6)", {"orientations": math.factorial(12)}
    yield search_row(work, bench.check(path, "orientations"), known)
    yield sweep_row(bench, 5)
    yield sweep_row(bench, 6)


def threads_row(work: str, job: Callable[[str], Outcome]) -> Row:
    one, two = job("--threads=1"), job("--threads=2")
    if isinstance(one, Timing) and isinstance(two, Timing) and one.output != two.output:
        raise SystemExit(f"FAILED: {work}: the results depend on the number of threads")
    return [work, *cells(one), *cells(two), ratio(one, two)]


def searches(bench: Bench) -> None:
    print_table("Searches", SEARCH_HEADER, search_rows(bench))
    v20, v84 = REFERENCE / "random-5-3-v20.ext", REFERENCE / "random-5-3-v84.ext"
    jobs: dict[str, Callable[[str], Outcome]] = {
        "orientations of `random-5-3-v20`": partial(bench.check, v20, "orientations"),
        "orientations of `random-5-3-v84`": partial(bench.check, v84, "orientations"),
        "every rule's worst case of `random-5-3-v84`": partial(bench.check, v84, RULES),
        "`sweep --k 3 --d 5`": partial(bench.sweep, "--k=3", "--d=5"),
    }
    print_table(
        "Two threads against one",
        ["work", "one thread", "memory", "two threads", "memory", "one / two"],
        (threads_row(work, job) for work, job in jobs.items()),
    )


def growth_rows(what: str, runs: Iterable[tuple[int | None, Outcome]]) -> Iterator[Row]:
    """Each run's size, time and memory, and their ratios to those of the run before."""
    earlier: tuple[int, Timing] | None = None
    for size, timing in runs:
        growth = ["", "", ""]
        if size and isinstance(timing, Timing):
            if earlier:
                now = (size, timing.seconds, timing.megabytes)
                before = (earlier[0], earlier[1].seconds, earlier[1].megabytes)
                growth = [f"{a / b:.1f}" for a, b in zip(now, before, strict=True)]
            earlier = size, timing
        yield [what, f"{size:,}" if size else "", *cells(timing), *growth]


def scaling(bench: Bench) -> None:
    def polytopes(samples: int) -> tuple[int | None, Outcome]:
        timing = bench.sweep("--d=4", "--k=3", "--family=random-hull", "--samples", samples)
        return len(timing.output.splitlines()) if isinstance(timing, Timing) else None, timing

    def points(count: int) -> tuple[int | None, Outcome]:
        return count, bench.check(bench.random_points(count), "none")

    def chambers(count: int) -> tuple[int | None, Outcome]:
        path = bench.generate("hull.ext", f"random-hull --d 5 --k 3 --points {count}")
        timing = bench.check(path, "orientations")
        if isinstance(timing, Unfinished):
            return None, timing
        return json.loads(timing.output)["measures"]["orientations"]["value"], timing

    print_table(
        "Growth",
        ["what grows", "size", "time", "memory", "size ratio", "time ratio", "memory ratio"],
        chain(
            growth_rows("random hulls in a sweep, d = 4, k = 3", map(polytopes, (100, 1000))),
            growth_rows("input points in [0,20]^4", map(points, (100_000, 1_000_000))),
            growth_rows("orientations of a random hull, d = 5, k = 3", map(chambers, (20, 36))),
        ),
    )


def python_rows(bench: Bench, python: Path) -> Iterator[Row]:
    for name in ("polygon-8", "cube-4", "hypersimplex-6-3"):
        median = float(run(python, "-c", PYTHON_SCRIPT, REFERENCE / f"{name}.ext"))
        yield [f"`worst_case` of `{name}`, the median in process", seconds(median), "", ""]
    ours, theirs = [], []
    # They take turns, so that a slow minute slows both.
    for turn in range(MOST_RUNS):
        code = f"import small_shadows as ss; ss.sweep(d=5, k=3, out='{bench.folder}/{turn}')"
        ours.append(measure([python, "-c", code], bench.timeout))
        theirs.append(bench.sweep("--d=5", "--k=3"))
    package, command = quickest(ours), quickest(theirs)
    yield [
        "`sweep(d=5, k=3, out=…)`",
        cells(package)[0],
        cells(command)[0],
        ratio(package, command),
    ]


def python(bench: Bench) -> None:
    if bench.python is None:
        print("\nSkipped: `python` needs --python.")
        return
    header = ["work", "package", "command", "package / command"]
    print_table("Python", header, python_rows(bench, bench.python))


JOBS = (orientations, hulls, classics, symmetric, high, build, lp, searches, scaling, python)
SECTIONS = {job.__name__: job for job in JOBS}


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help="default: all")
    for flag, whom, default in (("--timeout", "shadows", 900), ("--peer-timeout", "a peer", 200)):
        text = f"the limit for one run of {whom} (default: {default})"
        parser.add_argument(flag, type=float, default=default, metavar="SECONDS", help=text)
    parser.add_argument("--mps", type=Path, metavar="DIR", help="more programs for `lp`")
    parser.add_argument(
        "--classics",
        type=Path,
        action="append",
        default=[],
        metavar="DIR",
        help="a folder with files for `classics`, which are not ours to ship; may be repeated",
    )
    parser.add_argument(
        "--python", type=program, metavar="FILE", help="a Python that has small_shadows"
    )
    options = parser.parse_args()
    # `targets` is another name for `searches`.
    options.sections = ["searches" if name == "targets" else name for name in options.sections]
    if unknown := set(options.sections) - set(SECTIONS):
        parser.error(f"no section {', '.join(sorted(unknown))}; there are {', '.join(SECTIONS)}")
    for given in filter(None, [options.mps, *options.classics]):
        if not given.is_dir():
            parser.error(f"{given} is no folder")
    require_programs("time")
    # The k of a rational polytope can have more digits than Python reads by default.
    sys.set_int_max_str_digits(0)

    processor = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    version = run(options.shadows, "--version").strip()
    print(f"{version} on {CORES} cores of {processor[1] if processor else platform.machine()}.")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(
            options.shadows,
            Path(folder),
            options.timeout,
            options.peer_timeout,
            options.mps,
            options.classics,
            options.python,
        )
        for name in options.sections or SECTIONS:
            SECTIONS[name](bench)


if __name__ == "__main__":
    main()
