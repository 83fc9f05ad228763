"""What is found on one polytope: a walk, a worst case, and counts of paths."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from html import escape
from typing import Any

from . import _core
from ._display import Record, counted, short
from ._numbers import Number, Vector


@dataclass(frozen=True, repr=False)
class Walk(Record):
    """The path that a rule takes for one objective. A notebook shows its shadow.

    `path` has its vertices, `values` the objective at each, and `legs` says how the steps were
    chosen. `svg` and `tikz` are its picture, as the text of a file.
    """

    name: str
    rule: str
    sense: str
    objective: Vector
    length: int
    path: list[Vector]
    values: Vector
    legs: list[dict[str, Any]]
    sigma: Vector | None = None
    basis: list[Vector] | None = None
    _route: _core.Route | None = field(default=None, compare=False)

    @classmethod
    def _of(cls, route: _core.Route) -> Walk:
        fields = route.fields()
        del fields["schema"]
        return cls(**fields, _route=route)

    @cached_property
    def svg(self) -> str:
        """The polytope's shadow with the walk on it, for a browser."""
        return self._draw(as_tikz=False)

    @cached_property
    def tikz(self) -> str:
        """The same as a `tikzpicture`, for LaTeX."""
        return self._draw(as_tikz=True)

    def _draw(self, as_tikz: bool) -> str:
        assert self._route, "a pickle has its pictures"
        return self._route.draw(as_tikz)

    def _state(self) -> dict[str, Any]:
        return {**vars(self), "svg": self.svg, "tikz": self.tikz, "_route": None}

    def __repr__(self) -> str:
        path = " -> ".join(map(short, self.path))
        return f"<Walk of {self.rule}, {counted(self.length, 'step')}: {path}>"

    def _repr_svg_(self) -> str:
        return self.svg


@dataclass(frozen=True, repr=False)
class WorstCase(Record):
    """The value of a measure, with the walk that attains it.

    If `exact` is False, the budget ran out and `value` is only a lower bound. `scope` says so where
    the measure leaves out some objectives, starts or choices. `path` is the walk for `objective`,
    and `certificate` is what `verify` takes, and what `json.dump` turns into a file for
    `shadows verify`. The measure `orientations` has none of these three, but a `histogram` of the
    orientations by their longest monotone distance.
    """

    measure: str
    value: int
    exact: bool
    scope: str | None
    objective: Vector | None
    path: list[Vector] | None
    histogram: dict[int, int] | None
    certificate: dict[str, Any] | None
    _hull: _core.Hull | None = field(compare=False)

    @staticmethod
    def _arguments(
        found: tuple[dict[str, Any], dict[str, Any] | None], hull: _core.Hull | None = None
    ) -> tuple[Any, ...]:
        fields, certificate = found
        witness, histogram = fields.get("witness", {}), fields.get("histogram")
        return (
            *(fields[key] for key in ("measure", "value", "exact", "scope")),
            witness.get("objective") or None,
            witness.get("path"),
            None if histogram is None else by_length(histogram),
            certificate,
            hull,
        )

    @cached_property
    def walk(self) -> Walk | None:
        """The path with its legs and its picture. None if it follows no objective."""
        if self.objective is None or self.certificate is None:
            return None
        return Walk._of(_core.retrace(self.certificate, self._hull))

    def _state(self) -> dict[str, Any]:
        return {**vars(self), "_hull": None}

    def _sentence(self) -> str:
        scope = f" ({self.scope})" if self.scope else ""
        return f"{self.measure} {'=' if self.exact else '>='} {short(self.value)}{scope}"

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._sentence()}>"

    def _repr_html_(self) -> str:
        # A polytope that is given as a Minkowski sum may have far too many vertices to draw.
        walk = self.walk if self.certificate and "points" in self.certificate else None
        return f"<p>{escape(self._sentence())}</p>{walk.svg if walk else ''}"


@dataclass(frozen=True)
class PathCounts(Record):
    """The numbers of monotone and of coherent paths, by their length.

    If `exact` is False, the budget ran out and `coherent` has only lower bounds.
    """

    monotone: dict[int, int]
    coherent: dict[int, int]
    exact: bool


def by_length(counts: dict[str, Number]) -> dict[int, int]:
    return {int(length): int(count) for length, count in counts.items()}
