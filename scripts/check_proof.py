#!/usr/bin/env python3
"""Checks a proof that the monotone diameter of a polytope is at most some length.

Usage: check_proof.py PROOF.json

The polytope is the convex hull of the points. The claim is that for every objective c that is
constant on no edge, every vertex has a path of at most `at_most` improving edges to the optimum.

The optimum is some point, the sink. Its tree leads c to a leaf, and on the way we learn pairs
(a, b) with c·a <= c·b. If v - u is a non-negative combination of such b - a, then c·u <= c·v.
If u and v also span an edge, that arc improves. So it is enough that at every leaf these sure
arcs take every point to the sink in time.

Exit status: 0 if the proof is accepted, 1 if it is rejected, and 2 if it cannot be read.
"""

import json
import re
import sys
from fractions import Fraction
from pathlib import Path
from typing import Any

Points = list[list[Fraction]]
Pair = tuple[int, int]


class RejectedError(Exception):
    """The proof does not show its claim."""


def require(condition: bool, fault: str) -> None:
    if not condition:
        raise RejectedError(fault)


def number(value: object) -> Fraction:
    """An integer, or a fraction such as "8/19". A decimal is not exact, so it is refused."""
    if not re.fullmatch(r"-?[0-9]+(/0*[1-9][0-9]*)?", str(value)):
        raise ValueError(f"{value!r} is no integer and no fraction")
    return Fraction(str(value))


def pair(points: Points, a: int, b: int) -> Pair:
    """Two points by their places. Python would take a negative place from the end."""
    if not all(type(place) is int and 0 <= place < len(points) for place in (a, b)):
        raise ValueError(f"[{a!r}, {b!r}] are not the places of two points")
    return a, b


def check_edge(points: Points, u: int, v: int, form: list[Fraction]) -> None:
    """Two points span an edge if some linear form is largest on them alone."""
    values = [sum(f * x for f, x in zip(form, point, strict=True)) for point in points]
    top = max(values)
    largest = [p for p, value in enumerate(values) if value == top]
    require(largest == sorted([u, v]), f"the form of edge {u}-{v} is not largest on its ends alone")


def check_arc(points: Points, arc: Pair, terms: list[Any], known: set[Pair], where: str) -> None:
    """The arc must be a non-negative combination of known pairs."""
    rest = [y - x for x, y in zip(points[arc[0]], points[arc[1]], strict=True)]
    for a, b, multiplier in terms:
        factor = number(multiplier)
        require(pair(points, a, b) in known, f"{where} uses a pair that is not known there")
        require(factor >= 0, f"{where} has a negative multiplier")
        rest = [r - factor * (y - x) for r, x, y in zip(rest, points[a], points[b], strict=True)]
    require(not any(rest), f"{where} is not the sum of its terms")


def reached(sink: int, arcs: set[Pair], steps: int) -> set[int]:
    """The points from which at most so many arcs lead to the sink."""
    near = {sink}
    for _ in range(min(steps, len(arcs))):
        near |= {u for u, v in arcs if v in near}
    return near


def check_tree(points: Points, edges: set[Pair], sink: int, nodes: list[Any], steps: int) -> None:
    """The nodes are in preorder. A branch that is still owed has its known pairs and sure arcs."""
    owed: list[tuple[set[Pair], set[Pair]]] = [({(p, sink) for p in range(len(points))}, set())]
    for place, node in enumerate(nodes):
        here = f"sink {sink}, node {place}:"
        require(bool(owed), f"{here} the tree has ended")
        known, sure = owed.pop()
        for u, v, terms in node["arcs"]:
            where = f"{here} the arc {u}->{v}"
            require(pair(points, u, v) in edges, f"{where} is not among the edges")
            check_arc(points, (u, v), terms, known, where)
            sure.add((u, v))
        if node.get("split") is not None:
            a, b = pair(points, *node["split"])
            owed.append((known | {(b, a)}, set(sure)))
            owed.append((known | {(a, b)}, set(sure)))
        else:
            far = set(range(len(points))) - reached(sink, sure, steps)
            require(not far, f"{here} no {steps} sure arcs take points {sorted(far)} to the sink")
    require(not owed, f"sink {sink}: a branch is missing")


def check(proof: dict[str, Any]) -> None:
    if proof["schema"] != 1 or proof["measure"] != "monotone-diameter":
        raise ValueError("this reads only schema 1 and the measure monotone-diameter")
    points, steps = [[number(x) for x in point] for point in proof["points"]], proof["at_most"]
    if len({len(point) for point in points}) != 1 or type(steps) is not int or steps < 0:
        raise ValueError("it needs points of one length, and a number of steps")
    edges: set[Pair] = set()
    for u, v, form in proof["edges"]:
        check_edge(points, *pair(points, u, v), [number(f) for f in form])
        edges |= {(u, v), (v, u)}
    for sink in range(len(points)):
        require(sink < len(proof["trees"]), f"sink {sink} has no tree")
        check_tree(points, edges, sink, proof["trees"][sink], steps)


def main() -> int:
    if len(sys.argv) != 2 or sys.argv[1] in ("-h", "--help"):
        print(__doc__, file=sys.stderr)
        return 2
    file = sys.argv[1]
    sys.set_int_max_str_digits(0)
    try:
        proof = json.loads(Path(file).read_bytes())
        check(proof)
    except RejectedError as fault:
        print(f"{file}: rejected: {fault}")
        return 1
    except (OSError, ValueError, TypeError, LookupError, RecursionError, MemoryError) as error:
        print(f"{file}: cannot check it: {type(error).__name__}: {error}", file=sys.stderr)
        return 2
    print(f"{file}: accepted: monotone-diameter <= {proof['at_most']}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
