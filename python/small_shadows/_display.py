"""Results as text, HTML and data frames."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import fields
from fractions import Fraction
from html import escape
from typing import TYPE_CHECKING, Any, cast

from . import _core
from ._feedback import optional
from ._pickles import Pickled

if TYPE_CHECKING:
    from pandas import DataFrame

_LARGEST_INT64 = 2**63 - 1


class Record(Pickled):
    """The base of the results. Their fields can also be read as keys, like the command's JSON."""

    def __getitem__(self, key: str) -> Any:
        if key not in (it.name for it in fields(cast(Any, self))):
            raise KeyError(key)
        return getattr(self, key)

    # Without this, the method above would make it look like a sequence.
    __iter__ = None


def short(value: object) -> str:
    """A number, or a vector of them, as the command line shows it: long ones are abridged."""
    if isinstance(value, tuple):
        return f"({', '.join(map(short, value))})"
    if isinstance(value, int | Fraction) and not isinstance(value, bool):
        return _core.abridged(value)
    return "" if value is None else str(value)


def counted(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def html_table(titles: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    def line(tag: str, cells: Sequence[object]) -> str:
        style = "text-align:left;padding-right:1em"
        tagged = (f'<{tag} style="{style}">{escape(short(it))}</{tag}>' for it in cells)
        return f"<tr>{''.join(tagged)}</tr>"

    body = "".join(line("td", row) for row in rows)
    return f"<table><thead>{line('th', titles)}</thead><tbody>{body}</tbody></table>"


def frame(titles: Sequence[str], rows: Sequence[Sequence[Any]]) -> DataFrame:
    """No number is rounded: a column with gaps or long numbers does not turn to floats."""
    pandas = optional("pandas", "a table")
    columns = {title: [row[j] for row in rows] for j, title in enumerate(titles)}
    series = {title: pandas.Series(it, dtype=_dtype(it)) for title, it in columns.items()}
    return cast("DataFrame", pandas.DataFrame(series))


def _dtype(column: list[Any]) -> str | None:
    present = [x for x in column if x is not None]
    has_gaps = len(present) < len(column)
    if present and all(isinstance(x, str) for x in present):
        return None
    if present and all(isinstance(x, bool) for x in present):
        return "boolean" if has_gaps else "bool"
    if all(isinstance(x, int) and abs(x) <= _LARGEST_INT64 for x in present):
        return "Int64" if has_gaps else "int64"
    return "object"
