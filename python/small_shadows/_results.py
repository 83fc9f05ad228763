"""What runs on many polytopes come to."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from html import escape
from typing import TYPE_CHECKING, Any

from . import _core
from ._display import counted, frame, html_table, short
from ._feedback import InputError
from ._numbers import text
from ._pickles import Pickled
from ._polytope import Polytope
from ._walks import WorstCase

if TYPE_CHECKING:
    from pandas import DataFrame

_SUMMARY = "claim formula source verdict polytopes counterexamples inconclusive measured exact"


class _Verdicts(Pickled):
    """A run that has judged claims. Its fields are plain data, so that it pickles."""

    def __init__(self, fields: dict[str, Any]) -> None:
        self._fields = fields

    @property
    def verdict(self) -> str:
        """The worst verdict on any claim: `holds` only if none is broken or undecided."""
        return str(self._fields["verdict"])

    @cached_property
    def verdicts(self) -> DataFrame:
        """A row for each claim, yours first, with its worst verdict and its tightest case."""
        titles = [*_SUMMARY.split(), "bound", "on", "remark"]
        return frame(titles, [[row[key] for key in titles] for row in self._fields["verdicts"]])

    def _heading(self) -> str:
        raise NotImplementedError

    def _claim(self, name: str | None) -> list[str]:
        """The ids of the claims that `name` stands for."""
        rows = self._fields["verdicts"]
        if name is None:
            return [row["claim"] for row in rows]
        known = [row["claim"] for row in rows]
        found = [it for it in known if it in (name, _core.claim_id(text(name)))]
        if not found:
            raise InputError(f"no claim here is called {name!r}; they are {', '.join(known)}")
        return found

    def _remarks(self) -> list[str]:
        return [f"{it['claim']}: {it['remark']}" for it in self._fields["verdicts"] if it["remark"]]

    def _state(self) -> dict[str, Any]:
        return {"_fields": self._fields}

    def __repr__(self) -> str:
        lines = [f"{row['verdict']:14} {row['claim']}" for row in self._fields["verdicts"]]
        return "\n".join(["\n  ".join([self._heading(), *lines]), *self._remarks()])

    def _repr_html_(self) -> str:
        rows = self._fields["verdicts"]
        titles = "claim", "source", "statement", "verdict", "polytopes", "tightest", "on"
        table = html_table(titles, map(_cells, rows)) if rows else ""
        notes = "".join(f"<p><small>{escape(it)}</small></p>" for it in self._remarks())
        return f"<p>{escape(self._heading())}</p>{table}{notes}"


def _cells(row: dict[str, Any]) -> tuple[object, ...]:
    name = "" if row["formula"].startswith(row["claim"]) and " " in row["claim"] else row["claim"]
    broken = row["counterexamples"]
    verdict = f"{row['verdict'].upper()} on {broken:,}" if broken else row["verdict"]
    return name, row["source"], row["formula"], verdict, row["polytopes"], row["score"], row["on"]


class Results(_Verdicts):
    """What `check`, `sweep` or `load` gives. A notebook shows its verdicts.

    Its tables have the columns of the CSV files in a results folder. A measure whose `_exact`
    column is False is only a lower bound. `failures` has the errors of polytopes with no row.

    >>> results = check([generate("cube", d=3, k=1)], claims=["height <= 2"], measures=[])
    >>> results
    1 polytope
      violated       height <= 2
    >>> results.claims[["id", "bound", "measured"]].values.tolist()
    [['cube-d3-k1', 2, 3]]
    >>> results.counterexamples()
    [<Polytope cube-d3-k1: d = 3, k = 1, 8 vertices, 12 edges, 6 facets>]
    """

    @cached_property
    def polytopes(self) -> DataFrame:
        """A row for each polytope, in the order of the input, with its parameters and measures."""
        return frame(*self._fields["tables"]["polytopes.csv"])

    @cached_property
    def claims(self) -> DataFrame:
        """A row for each claim on each polytope, with its bound, measured value and verdict."""
        return frame(*self._fields["tables"]["claims.csv"])

    @cached_property
    def orientations(self) -> DataFrame:
        """Each polytope's orientations, counted by their longest monotone distance."""
        return frame(*self._fields["tables"]["orientations.csv"])

    @cached_property
    def pivots(self) -> DataFrame:
        """The simplex method's pivots on the witnesses of the theorems about it."""
        return frame(*self._fields["tables"]["pivots.csv"])

    @property
    def failures(self) -> list[str]:
        """The error of each input that gave no row."""
        return [message for message, _ in self._fields["failures"]]

    def polytope(self, id: str) -> Polytope:
        """The polytope of a row."""
        return Polytope(_core.stored_points(self._record(id)), name=id)

    def worst_case(self, id: str, measure: str = "monotone-diameter") -> WorstCase:
        """A measure of the polytope of a row, with its walk and its certificate."""
        found = _core.stored_worst_case(self._record(id), text(measure))
        return WorstCase(*WorstCase._arguments(found))

    def counterexamples(self, claim: str | None = None) -> list[Polytope]:
        """The polytopes that break `claim`, or any claim."""
        wanted, broken = self._claim(claim), self._fields["broken"]
        return list(map(self.polytope, dict.fromkeys(id for it, id in broken if it in wanted)))

    def _record(self, id: str) -> str:
        if not isinstance(id, str) or id not in self._fields["records"]:
            raise InputError(f"no polytope here has the id {id!r}")
        return str(self._fields["records"][id])

    def _heading(self) -> str:
        failed = f", and {len(self.failures):,} that failed" if self.failures else ""
        return counted(len(self._fields["records"]), "polytope") + failed


class Census(_Verdicts):
    """What `census` gives. Polytopes that a symmetry of the box maps to each other count once."""

    @property
    def total(self) -> int:
        """The number of polytopes."""
        return int(self._fields["total"])

    @property
    def confirmed(self) -> int:
        """How many of them the independent checker has confirmed, with `prove=True`."""
        return int(self._fields["confirmed"])

    @property
    def claims(self) -> DataFrame:
        """The same as `verdicts`, since a census keeps no row for a single polytope."""
        return self.verdicts

    @cached_property
    def lengths(self) -> DataFrame:
        """For each measure and value, the number of polytopes."""
        return frame(("measure", "value", "exact", "polytopes"), self._fields["lengths"])

    def longest(self, measure: str = "monotone-diameter") -> Polytope:
        """The smallest polytope with the largest value of `measure`."""
        for name, example in self._fields["longest"]:
            if name == measure:
                return Polytope(example["points"], name=example["name"])
        raise InputError(f"this census has no lengths of {measure!r}")

    def counterexamples(self, claim: str | None = None) -> list[Polytope]:
        """Up to 100 of the smallest polytopes that break `claim`, or each claim."""
        wanted = self._claim(claim)
        found = {it["name"]: it["points"] for name, it in self._fields["broken"] if name in wanted}
        return [Polytope(points, name=name) for name, points in found.items()]

    def _heading(self) -> str:
        box = "[0,{k}]^{d}".format(**self._fields)
        return f"{counted(self.total, 'polytope')} in {box}, up to symmetry"


@dataclass(frozen=True, repr=False)
class Find(WorstCase):
    """The best that `hunt` has found. The independent checker has accepted its certificate.

    `exact` is about this polytope, and says nothing of the others in the box. With a claim,
    `bound` and `verdict` are those on it. `polytopes` is the number that the search has measured.
    """

    bound: int | None
    verdict: str | None
    polytopes: int

    @cached_property
    def polytope(self) -> Polytope:
        """The polytope. One that is built as a Minkowski sum has only its certificate."""
        assert self.certificate
        if "points" not in self.certificate:
            raise InputError("this find is a Minkowski sum; its certificate has the summands")
        return Polytope(self.certificate["points"], name=self.certificate["name"])

    def _sentence(self) -> str:
        claim = f", against the bound {short(self.bound)}: {self.verdict}" if self.verdict else ""
        return super()._sentence() + claim
