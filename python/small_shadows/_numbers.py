"""From whatever the user has to exact numbers, vectors and rows.

NumPy, SymPy, pandas and Sage are known by their objects' methods, and never imported.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping, Set
from contextlib import suppress
from fractions import Fraction
from numbers import Real
from typing import Any, TypeAlias

from . import _core
from ._feedback import InputError

Number: TypeAlias = int | Fraction
Vector: TypeAlias = tuple[Number, ...]

_SAGE_KINDS = {"vertices": "is_vertex", "ieqs": "is_inequality", "eqns": "is_equation"}


def number(x: Any) -> Number:
    """`x` exactly. A float that is not whole is the decimal that it prints as."""
    if type(x) is int or type(x) is Fraction:
        return x
    if getattr(getattr(x, "dtype", None), "kind", None) == "b" and not x.shape:
        return int(x)
    with suppress(TypeError, ValueError, AttributeError):
        return operator.index(x)
    with suppress(TypeError, ValueError, AttributeError, ZeroDivisionError):
        # They are methods in Sage, and properties elsewhere.
        parts = (part() if callable(part) else part for part in (x.numerator, x.denominator))
        return Fraction(*map(operator.index, parts))
    if isinstance(x, Real) and hasattr(x, "is_integer") and x.is_integer is not None:
        with suppress(TypeError, ValueError, OverflowError):
            if x.is_integer():
                return int(x)  # type: ignore[call-overload, no-any-return]
    return _core.parse_number(text(x))


def vector(entries: Any, what: str) -> Vector:
    """A flat, ordered collection of numbers. Errors call it `what`."""
    return _exact(_entries(entries, what), what)


def optional_vector(entries: Any, what: str) -> Vector | None:
    return None if entries is None else vector(entries, what)


class RowReader:
    """Reads tables of numbers, and remembers the float that looks most like a rounded one."""

    # A float with a smaller denominator, such as 0.5 or 0.01, is taken to be meant.
    _ROUNDED_DENOMINATOR = 1000

    def __init__(self) -> None:
        self.rounded: tuple[str, Number] | None = None

    def rows(self, table: Any, what: str) -> list[Vector]:
        """The rows of a list of lists, an array, a matrix or a data frame."""
        rows = []
        for i, row in enumerate(_rows(table, what)):
            # Sage's rays, equations and so on all look like plain rows.
            is_kind = getattr(row, _SAGE_KINDS.get(what, ""), lambda: False)
            if hasattr(row, "polyhedron") and not is_kind():
                raise InputError(f"{what}[{i}]: {described(row)} does not belong in `{what}`")
            rows.append(self.row(row, f"{what}[{i}]"))
        return rows

    def row(self, row: Any, what: str) -> Vector:
        given = _entries(row, what)
        exact = _exact(given, what)
        for x, value in zip(given, exact, strict=True):
            self._note(x, value)
        return exact

    def number(self, x: Any) -> Number:
        value = number(x)
        self._note(x, value)
        return value

    def _note(self, x: Any, value: Number) -> None:
        least = self.rounded[1].denominator if self.rounded else self._ROUNDED_DENOMINATOR
        if value.denominator >= least and _is_inexact(x):
            self.rounded = (str(x), value)


def text(thing: object) -> str:
    """Its `str`, without the lone surrogates that Rust's strings cannot hold."""
    return str(thing).encode(errors="replace").decode()


def described(thing: object) -> str:
    """Its type, for an error. Its own text could be endless."""
    return "None" if thing is None else f"this {type(thing).__name__}"


def _is_inexact(x: object) -> bool:
    return "/" not in x if isinstance(x, str) else not hasattr(x, "denominator")


def _is_collection(thing: Any) -> bool:
    if isinstance(thing, str | bytes | bytearray):
        return False
    try:
        iter(thing)
    except TypeError:
        return False
    return True


def _rows(table: Any, what: str) -> Any:
    if hasattr(table, "iloc") and hasattr(table, "columns"):
        # A frame iterates over its titles, and one array for all columns would round integers.
        return zip(*(column.to_numpy() for _, column in table.items()), strict=True)
    if hasattr(table, "__arrow_c_stream__"):
        # The frames of Polars and Arrow iterate over their columns.
        raise InputError(f"{what}: convert {described(table)} with `to_pandas()`")
    if hasattr(table, "toarray"):
        table = table.toarray()
    elif hasattr(table, "getA"):
        table = table.getA()
    elif hasattr(table, "is_Matrix"):
        table = table.tolist()
    if not _is_collection(table) or isinstance(table, Mapping):
        raise InputError(f"{what}: expected rows of numbers, not {described(table)}")
    return table


def _entries(entries: Any, what: str) -> list[Any]:
    shape = getattr(entries, "shape", None)
    if isinstance(shape, tuple) and len(shape) == 2:
        if 1 not in shape:
            raise InputError(f"{what}: expected one row or one column, not the shape {shape}")
        return [x for row in _rows(entries, what) for x in row]
    if not _is_collection(entries) or isinstance(entries, Mapping | Set):
        raise InputError(f"{what}: expected a list of numbers, not {described(entries)}")
    # A series would widen its short floats, which then print otherwise.
    return list(entries.to_numpy() if hasattr(entries, "iloc") else entries)


def _exact(entries: Iterable[Any], what: str) -> Vector:
    exact: list[Number] = []
    try:
        for x in entries:
            exact.append(number(x))
    except InputError as error:
        raise InputError(f"{what}[{len(exact)}]: {error}") from None
    return tuple(exact)
