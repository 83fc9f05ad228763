"""From keyword arguments to what the compiled part takes."""

from __future__ import annotations

import operator
import os
from collections.abc import Iterable
from contextlib import suppress
from typing import Any, TypeAlias

from ._feedback import InputError
from ._numbers import RowReader, Vector, described, text

Path: TypeAlias = str | os.PathLike[str]
Names: TypeAlias = str | Iterable[str] | None
Budget: TypeAlias = int | float | str | None
Region: TypeAlias = tuple[int, bool, list[Vector], list[Vector]]


def word(value: object) -> str:
    """A value as it would be typed after a flag."""
    if isinstance(value, range | list | tuple) and value:
        with suppress(TypeError):
            low, high = operator.index(value[0]), operator.index(value[-1])
            if value == range(low, high + 1) or all(x == low + i for i, x in enumerate(value)):
                return f"{low}..{high}"
    # These are how Python, Sage and SymPy print infinity.
    return "unlimited" if text(value) in ("inf", "+Infinity", "oo") else text(value)


def settings(**given: object) -> dict[str, list[str]]:
    """The words of each argument that is not None."""
    return {key: _words(key, value) for key, value in given.items() if value is not None}


def _words(key: str, value: object) -> list[str]:
    takes_several = key in ("claims", "families", "measures")
    if not takes_several or isinstance(value, str) or not isinstance(value, Iterable):
        return [word(value)]
    return [word(item) for item in value] or (["none"] if key == "measures" else [])


def path(given: object, what: str) -> str:
    if not isinstance(given, str | os.PathLike):
        raise InputError(f"{what}: expected a path, not {described(given)}")
    return os.path.expanduser(os.fsdecode(given))  # noqa: PTH111 (it also takes `~nobody`)


def optional_path(given: object, what: str) -> str | None:
    return None if given is None else path(given, what)


def region(reader: RowReader, points: Any, ieqs: Any, eqns: Any, A: Any, b: Any) -> Region:
    """Points, or constraints in any of their forms."""
    by_constraints = any(part is not None for part in (ieqs, eqns, A, b))
    if (points is not None) == by_constraints:
        raise InputError("give either points, or constraints: ieqs and eqns, or A and b")
    if (A is None) != (b is None):
        raise InputError("A and b go together, and mean A x <= b")
    if points is not None:
        return _points(reader, points)
    tables = {"ieqs": ieqs, "eqns": eqns}
    rows = {key: [] if it is None else reader.rows(it, key) for key, it in tables.items()}
    normals = [] if A is None else reader.rows(A, "A")
    sides = () if b is None else reader.row(b, "b")
    if len(sides) != len(normals):
        raise InputError(f"A has {len(normals)} rows, but b has {len(sides)} entries")
    n = _width({**rows, "A": normals})
    turned = [(rhs, *(-a for a in normal)) for rhs, normal in zip(sides, normals, strict=True)]
    return n, False, rows["ieqs"] + turned, rows["eqns"]


def is_sage_polyhedron(thing: object) -> bool:
    return hasattr(thing, "vertices_list") and hasattr(thing, "rays_list")


def _points(reader: RowReader, points: Any) -> Region:
    if is_sage_polyhedron(points):
        vertices = reader.rows(points.vertices_list(), "vertices")
        rays = reader.rows(points.rays_list() + points.lines_list(), "rays")
        return int(points.ambient_dim()), True, vertices, rays
    if hasattr(points, "lattice_dim") and hasattr(points, "vertices"):
        points = points.vertices()
    elif hasattr(points, "rays"):
        raise InputError(f"{described(points)} has rays, and is no polytope")
    vertices = reader.rows(points, "vertices")
    return _width({"vertices": vertices}), True, vertices, []


def _width(tables: dict[str, list[Vector]]) -> int:
    """The number of coordinates, on which all rows must agree."""
    first: tuple[str, int] | None = None
    for name, rows in tables.items():
        for i, row in enumerate(rows):
            n = len(row) - (name in ("ieqs", "eqns"))
            first = first or (f"{name}[{i}]", n)
            if n < 1:
                raise InputError(f"{name}[{i}] has no coordinates")
            if n != first[1]:
                raise InputError(f"{name}[{i}] has {n} coordinates, but {first[0]} has {first[1]}")
    if first is None:
        cause = "the region is empty" if "vertices" in tables else "there are no constraints"
        raise InputError(cause)
    return first[1]
