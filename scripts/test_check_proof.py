#!/usr/bin/env python3
"""Tests check_proof.py beside `shadows verify`: both accept true proofs, and no forged one."""

import copy
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

from common import REFERENCE, ROOT, Word, argument_parser, expect, run

SCRIPT = ROOT / "scripts" / "check_proof.py"
POLYTOPES = ["todd.ine", "hypersimplex-6-3.ext", "polygon-8.ext", "random-3-6.ext"]
Proof = dict[str, Any]


def with_shortcut(proof: Proof, edge: list[Any] | None) -> Proof:
    """Adds an arc straight to sink 0. It rises, and the sum of its terms is right."""
    joined = {v for u, v, _ in proof["edges"] if u == 0}
    far = max(set(range(len(proof["points"]))) - joined)
    proof["trees"][0][0]["arcs"].append([far, 0, [[far, 0, 1]]])
    if edge is not None:
        proof["edges"].append([0, far, edge])
    return proof


def forgeries(true: Proof) -> Iterator[tuple[Proof, str]]:
    """Each is one change to a proof that has a split, with the words that must name it."""

    def fresh() -> tuple[Proof, list[Any], list[Any]]:
        proof = copy.deepcopy(true)
        tree = next(nodes for nodes in proof["trees"] if len(nodes) > 1)
        return proof, tree, tree[0]["arcs"][0][2]

    yield {**true, "at_most": true["at_most"] - 1}, "sure arcs take point"
    yield {**true, "trees": true["trees"][:-1]}, "has no tree"
    yield {**true, "trees": [[], *true["trees"][1:]]}, "a branch is missing"
    # On a parabola, as many points have a greater monotone diameter.
    n, count = len(true["points"][0]), len(true["points"])
    parabola = [[x, x * x] + [0] * (n - 2) for x in range(count)]
    expect("a parabola is longer", count - 2 > true["at_most"], True)
    yield {**true, "points": parabola}, "not largest on its ends alone"
    yield with_shortcut(fresh()[0], None), "is not among the edges"
    yield with_shortcut(fresh()[0], true["edges"][0][2]), "not largest on its ends alone"
    yield with_shortcut(fresh()[0], [0] * n), "not largest on its ends alone"

    proof, tree, _ = fresh()
    tree.pop()
    yield proof, "a branch is missing"
    proof, tree, _ = fresh()
    tree.append(tree[-1])
    yield proof, "the tree has ended"
    proof, tree, _ = fresh()
    tree[0]["split"].reverse()
    yield proof, "a pair that is not known"
    # What one branch has shown is not sure in the other.
    proof, tree, _ = fresh()
    tree[-1] = {"arcs": []}
    yield proof, "sure arcs take point"
    proof, _, terms = fresh()
    terms[0][2] = str(Fraction(terms[0][2]) + 1)
    yield proof, "is not the sum of its terms"
    # These two cancel, so only the sign is at fault.
    proof, _, terms = fresh()
    terms += [[*terms[0][:2], 1], [*terms[0][:2], -1]]
    yield proof, "negative multiplier"


def malformed(true: Proof) -> Iterator[Proof]:
    (u, v, form), rest = true["edges"][0], true["edges"][1:]
    yield {**true, "edges": [[u, v - len(true["points"]), form], *rest]}
    yield {**true, "edges": [[u, v, form[1:]], *rest]}
    yield {**true, "edges": [[u, v, [float(f) for f in form]], *rest]}
    yield {**true, "points": []}
    yield {**true, "schema": 2}
    yield {**true, "at_most": -1}
    yield {**true, "trees": [[7]]}


def judge(checkers: list[list[Word]], file: Path, status: int, words: str) -> None:
    for checker in checkers:
        done = subprocess.run(
            [*map(str, checker), file], capture_output=True, encoding="utf-8", check=False
        )
        said = done.stdout + done.stderr
        is_right = done.returncode == status and words in said and "Traceback" not in said
        expect(f"status {status} and {words!r} from {checker}, which said {said}", is_right, True)


def main() -> None:
    shadows = argument_parser(__doc__).parse_args().shadows
    checkers: list[list[Word]] = [[sys.executable, "-I", "-S", SCRIPT], [shadows, "verify"]]
    expect("the script fits 150 lines", len(SCRIPT.read_text().splitlines()) <= 150, True)
    with tempfile.TemporaryDirectory() as name:
        folder, files = Path(name), [REFERENCE / file for file in POLYTOPES]
        run(shadows, "check", *files, "--measures=monotone-diameter", "--prove", "--out", folder)
        for file in files:
            proof = folder / "proofs" / f"{file.stem}.monotone-diameter.json"
            judge(checkers, proof, 0, "accepted: monotone-diameter <= ")
        true = json.loads((folder / "proofs" / "todd.monotone-diameter.json").read_text())
        cases = [(proof, 1, words) for proof, words in forgeries(true)]
        cases += [(proof, 2, "forged.json: ") for proof in malformed(true)]
        for forged, status, words in cases:
            (folder / "forged.json").write_text(json.dumps(forged))
            judge(checkers, folder / "forged.json", status, words)
    print(f"ok: both checkers accept {len(files)} proofs, and none of {len(cases)} forged ones")


if __name__ == "__main__":
    main()
