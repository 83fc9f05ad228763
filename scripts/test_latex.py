#!/usr/bin/env python3
"""Compiles `report --latex` and `path --tikz` with pdflatex, and reads the text of the PDF.

Nothing may stick out of the page, and each verdict, name and step number must be printed.

Example: scripts/test_latex.py --shadows target/release/shadows
"""

import re
import shutil
import tempfile
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from common import REFERENCE, ROOT, Word, argument_parser, expect, json_lines, require_programs, run

BASELINE = ROOT / "results" / "baseline"
# TeX's special characters, and pairs that it would join.
AWKWARD_NAME = r'a_b#1&50%$x^{2}~\end|<"--[c]'
AT_LEAST = "\N{GREATER-THAN OR EQUAL TO}"
AT_MOST = "\N{LESS-THAN OR EQUAL TO}"
MINUS = "\N{MINUS SIGN}"


@dataclass
class Bench:
    """The binary and a scratch folder."""

    shadows: Path
    folder: Path

    def printed(self, body: str, preamble: str = "") -> str:
        """The text of an article, in the order of its source."""
        source = self.folder / "article.tex"
        lines = [r"\documentclass{article}", preamble, r"\begin{document}", body, r"\end{document}"]
        source.write_text("\n".join(lines), encoding="utf-8")
        flags = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"]
        run("pdflatex", *flags, "-output-directory", self.folder, source)
        log = source.with_suffix(".log").read_text(encoding="latin-1")
        faults = re.findall(r"^(?:Overfull|Missing character|LaTeX Warning).*", log, re.MULTILINE)
        expect("the faults in the log", faults, [])
        return run("pdftotext", "-raw", source.with_suffix(".pdf"), "-")

    def table(self, results: Path) -> str:
        return run(self.shadows, "report", results, "--latex", statuses=(0, 1))

    def verdicts(self, *command: Word) -> str:
        """The printed table of a run."""
        run(self.shadows, *command, "--out", self.folder / "out", statuses=(0, 1))
        return self.printed(self.table(self.folder / "out"))

    def shadow(self, certificate: Path) -> str:
        """The printed picture of a certificate, which must have the first and the last number."""
        picture = self.folder / "shadow.tex"
        (walk,) = json_lines(run(self.shadows, "path", certificate, "--tikz", picture, "--json"))
        text = self.printed(rf"\noindent\input{{{picture}}}", r"\usepackage{tikz}\pagestyle{empty}")
        steps = walk["length"]
        numbers = {str(step) for step in (range(steps + 1) if steps <= 40 else (0, steps))}
        expect("the missing numbers", numbers - set(text.split()), set())
        expect_words(text, [walk["name"][:30], f"{steps} steps", "objective"])
        return text


def squeezed(text: str) -> str:
    """Without blanks, since a line may break anywhere, and without ligatures."""
    return "".join(unicodedata.normalize("NFKC", text).split())


def expect_words(text: str, phrases: Iterable[str]) -> None:
    missing = [phrase for phrase in phrases if squeezed(phrase) not in squeezed(text)]
    expect(f"what is missing from\n{text}", missing, [])


def test_the_main_sweep_fits_in_a_float(bench: Bench) -> None:
    table = bench.table(BASELINE / "main-sweep")
    text = bench.printed(rf"\begin{{table}}[p]\caption{{Verdicts}}{table}\end{{table}}")
    row = f"half-3d Thm 1.1 monotone-diameter {AT_MOST} 3·d if k {AT_MOST} 2 holds on 37 7 of 15"
    expect_words(text, [row, "long-zonotope-d5-k3", "False in general"])
    expect("the rows that hold", squeezed(text).count("holdson"), 17)


def test_special_characters_are_printed(bench: Bench) -> None:
    file = bench.folder / f"{AWKWARD_NAME}.ine"
    shutil.copy(REFERENCE / "todd.ine", file)
    claims = [
        f"--claim={AWKWARD_NAME}1: monotone-diameter <= facets - d",
        "--claim=\u4e2d: level < max(2^d^2, ceil(k/3)**2) if d != 3 and m > 1 or k == 1",
        f"--claim=height >= 0 * {'9' * 200}",
    ]
    text = bench.verdicts("check", file, *claims)
    row = f"{AWKWARD_NAME}1 your claim monotone-diameter {AT_MOST} facets {MINUS} d violated on 1"
    expect_words(text, [f"{row} 5 exceeds 4", f"{AWKWARD_NAME} (d = 4", "[U+4E2D]", "9" * 200])
    (certificate,) = bench.folder.glob("out/witnesses/*.two-phase.json")
    expect_words(bench.shadow(certificate), [AWKWARD_NAME, "Phase 1 is dashed"])


def test_a_lower_bound_is_not_printed_as_holding(bench: Bench) -> None:
    file = REFERENCE / "random-5-3-v20.ext"
    text = bench.verdicts("check", file, "--measures=two-phase", "--budget=2000")
    expect_words(text, [f"inconclusive on 1 {AT_LEAST}", "only a lower bound"])
    expect("whether anything holds", "holds" in text, False)


def test_many_claims_go_on_to_further_pages(bench: Bench) -> None:
    claims = [f"--claim=c{i}: diameter <= {i}{' + d' * (i % 30)}" for i in range(10, 90)]
    text = bench.verdicts("check", REFERENCE / "cube-4.ext", "--measures=none", *claims)
    expect_words(text, [f"c{i} your claim" for i in range(10, 90)])


def test_a_census(bench: Bench) -> None:
    text = bench.verdicts("census", "--d=2", "--k=3")
    expect_words(text, ["Census of d = 2, k = 3: 382 polytopes", "holds on 382 4 of 4"])


def test_stored_walks(bench: Bench) -> None:
    bench.shadow(ROOT / "results" / "records" / "d3-k4.json")
    (staircase,) = BASELINE.glob("dk-counterexample/witnesses/*.json")
    bench.shadow(staircase)


def main() -> None:
    shadows = argument_parser(__doc__).parse_args().shadows
    require_programs("pdflatex", "pdftotext")
    tests = {name: test for name, test in globals().items() if name.startswith("test_")}
    for name, test in tests.items():
        with tempfile.TemporaryDirectory() as folder:
            test(Bench(shadows, Path(folder)))
        print(f"ok {name}", flush=True)


if __name__ == "__main__":
    main()
