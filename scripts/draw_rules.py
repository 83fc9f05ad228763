#!/usr/bin/env python3
"""Draws the pictures of docs/rules.md: one walk of `shadows path` on the cut cube for each rule.

Each picture keeps its command and its walk in <desc>, and a test of the runner compares the two.
"""

import json
import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from common import ROOT, argument_parser, run

POLYTOPE = "docs/cut-cube.csv"
USUAL = "--objective 3,7,5 --start 1,0,0"
FLAGS = {
    "shortest": USUAL,
    "height": USUAL,
    "greedy": USUAL,
    "steepest-edge": USUAL,
    "lattice-shadow": USUAL,
    "level": USUAL,
    "lex-start": "--objective 3,7,5 --sigma -1,-2,-3",
    "two-phase": USUAL,
    "half-integral": USUAL,
    "greatest-improvement": "--sigma 3,-1,2 --start 1,0,0",
}
# Upward is the usual objective. The direction across keeps the labels apart.
ACROSS, UPWARD = (5, 2, -7), (3, 7, 5)
# The one vertex at the back, whose edges are dotted.
HIDDEN = [2, 0, 2]
INK, FAINT = "#17202b", "#8a94a1"
LEG_COLOURS = ("#005a94", "#b34700", "#007a5a")

Point = list[int]


def dot(a: tuple[int, ...] | Point, b: Point) -> int:
    return sum(x * y for x, y in zip(a, b, strict=True))


def place(point: Point) -> tuple[int, int]:
    return 200 + 11 * dot(ACROSS, point), 396 - 11 * dot(UPWARD, point)


def adjacent(u: Point, v: Point) -> bool:
    """Two vertices of the cut cube span an edge if they lie on two common facets."""
    walls = sum(x == y != 1 for x, y in zip(u, v, strict=True))
    return walls + (sum(u) == sum(v) == 1) == 2


def edge(u: Point, v: Point) -> str:
    (x1, y1), (x2, y2) = place(u), place(v)
    dots = ' stroke-dasharray="2 4"' if HIDDEN in (u, v) else ""
    return f'<path d="M{x1} {y1}L{x2} {y2}" stroke="{FAINT}"{dots}/>'


def arrow(u: Point, v: Point, colour: str) -> str:
    """From label to label, with its head in the middle."""
    (x1, y1), (x2, y2) = place(u), place(v)
    angle = round(math.degrees(math.atan2(y2 - y1, x2 - x1)))
    return (
        f'<path d="M{x1} {y1}L{x2} {y2}" stroke="{colour}" stroke-width="4"/>'
        f'<path d="M-6-7 8 0-6 7z" fill="{colour}" '
        f'transform="translate({(x1 + x2) // 2} {(y1 + y2) // 2}) rotate({angle})"/>'
    )


def label(point: Point, value: int, visited: bool) -> str:
    """The coordinates in a ring, and the objective's value on the side where there is room."""
    x, y = place(point)
    fill, ink = (INK, "#fff") if visited else ("#fff", INK)
    low = point[1] == 0 and point != HIDDEN
    dx, dy = (0, 30) if low else (-29 if x < 200 else 29, 0)
    return (
        f'<circle cx="{x}" cy="{y}" r="16" fill="{fill}" stroke="{FAINT}"/>'
        f'<text x="{x}" y="{y + 5}" fill="{ink}">{"".join(map(str, point))}</text>'
        f'<text x="{x + dx}" y="{y + dy}" font-style="italic">{value}</text>'
    )


def stretches(walk: dict[str, Any]) -> Iterator[str]:
    """The arrows of each stretch that takes a step, and its line of the key."""
    steps = pairwise(walk["path"])
    for row, leg in enumerate(leg for leg in walk["legs"] if leg["steps"]):
        colour = LEG_COLOURS[row]
        for _ in range(leg["steps"]):
            yield arrow(*next(steps), colour)
        if leg["kind"] == "shadow":
            key = f"leg, w = {tuple(leg['auxiliary'])}"
        else:
            key = "phase 1" if leg["kind"] == "approach" else "plain step"
        if len(walk["legs"]) > 1 or leg["kind"] == "shadow":
            y = 50 + 19 * row
            yield f'<text x="8" y="{y}" text-anchor="start" fill="{colour}">{key}</text>'


def picture(command: str, walk: dict[str, Any], vertices: list[Point]) -> str:
    route = json.dumps(walk["path"], separators=(",", ":"))
    lines = [
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 400 404" width="340" height="343" '
        'font-family="system-ui, sans-serif" font-size="14" text-anchor="middle" fill="#4a5563">',
        f"<desc>{command}\n{route}</desc>",
        '<rect width="400" height="404" fill="#fff"/>',
        f'<text x="8" y="26" text-anchor="start" font-size="18" font-weight="600" fill="{INK}">'
        f"{walk['rule']}</text>",
        *(edge(u, v) for u in vertices for v in vertices if u < v and adjacent(u, v)),
        *stretches(walk),
        *(label(v, dot(walk["objective"], v), v in walk["path"]) for v in vertices),
        "</svg>\n",
    ]
    return "\n".join(lines)


def main() -> None:
    shadows = argument_parser(__doc__).parse_args().shadows
    rows = (ROOT / POLYTOPE).read_text().split()[1:]
    vertices = [[int(x) for x in row.split(",")] for row in rows]
    for rule, flags in FLAGS.items():
        arguments = f"--rule {rule} {flags}"
        walk = json.loads(run(shadows, "path", ROOT / POLYTOPE, *arguments.split(), "--json"))
        svg = picture(f"shadows path {POLYTOPE} {arguments}", walk, vertices)
        (ROOT / "docs" / "rules" / f"{rule}.svg").write_text(svg)


if __name__ == "__main__":
    main()
