"""Pivot rules that a plain function states."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from . import _core
from ._display import short
from ._feedback import InputError, notice
from ._numbers import RowReader, Vector, described


@dataclass(frozen=True)
class EdgeRule:
    """Steps from `v` to the neighbour `u` with the largest `c·(u − v) / weight(v, u)`.

    `weight` gets two points, and must give a positive number. It is called once for each arc,
    before the search. With the weight 1, this is the rule `greedy`.

    >>> P = generate("hypersimplex", n=5, r=2)
    >>> steepest = EdgeRule(weight=lambda v, u: sum(abs(x - y) for x, y in zip(v, u)))
    >>> P.worst_case(steepest).value == P.worst_case("steepest-edge-l1").value
    True
    """

    weight: Callable[[Vector, Vector], Any]

    def __post_init__(self) -> None:
        _require_function(self.weight, "weight")

    def _on(self, hull: _core.Hull, points: Sequence[Vector]) -> _core.Rule:
        reader = RowReader()

        def weights(v: Vector, neighbours: list[int]) -> Vector:
            row = []
            for u in neighbours:
                weight = self.weight(v, points[u])
                try:
                    row.append(reader.number(weight))
                except InputError as error:
                    arc = f"from {short(v)} to {short(points[u])}"
                    raise InputError(f"the weight {arc}: {error}") from None
            return tuple(row)

        rule = _core.Rule(hull, False, list(map(weights, points, hull.neighbours())))
        _warn_of_rounding(reader, "; for Euclidean lengths, there is the rule `steepest-edge`")
        return rule


@dataclass(frozen=True)
class ShadowRule:
    """From each start `v`, follows the shadow of the objective and of `auxiliary(v)`.

    `auxiliary` gets a point, and must give a vector that this vertex alone minimises. It is called
    once for each vertex, before the search.

    >>> cube = generate("cube", d=3, k=1)
    >>> cube.worst_case(ShadowRule(auxiliary=lambda v: [1 - 2 * x for x in v])).value
    3
    """

    auxiliary: Callable[[Vector], Any]

    def __post_init__(self) -> None:
        _require_function(self.auxiliary, "auxiliary")

    def _on(self, hull: _core.Hull, points: Sequence[Vector]) -> _core.Rule:
        reader = RowReader()
        rows = [
            reader.row(self.auxiliary(v), f"the auxiliary vector of {short(v)}") for v in points
        ]
        rule = _core.Rule(hull, True, rows)
        _warn_of_rounding(reader)
        return rule


def _warn_of_rounding(reader: RowReader, advice: str = "") -> None:
    """Rounding breaks ties, and a worst case finds the thin cones of objectives that this opens."""
    if reader.rounded:
        notice(
            f"the rule's float {reader.rounded[0]} is read exactly as it prints; if it is rounded, "
            f"then this is another rule, whose worst case can differ. Give exact numbers{advice}"
        )


def _require_function(given: Any, what: str) -> None:
    if not callable(given):
        raise InputError(f"{what}: expected a function, not {described(given)}")
