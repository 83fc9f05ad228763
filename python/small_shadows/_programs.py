"""The simplex method and the independent checker."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from typing import Any

from . import _core
from ._arguments import Budget, Region, is_sage_polyhedron, path, region, settings
from ._display import Record, counted, short
from ._feedback import InputError
from ._numbers import Number, RowReader, Vector, described, number, optional_vector, text
from ._polytope import Polytope
from ._walks import WorstCase


@dataclass(frozen=True, repr=False)
class Solution(Record):
    """What `solve` gives, with the keys of `shadows solve --json`. Each answer has been checked.

    `status` is `optimal`, with `optimum`, `solution` by the variables' names, and `dual`; or
    `infeasible`, with `farkas`; or `unbounded`, with `point` and `ray`. Where a theorem bounds
    `nondegenerate_pivots`, `bound` and `theorem` say so.
    """

    status: str
    optimum: Number | None
    rule: str
    nondegenerate_pivots: int
    degenerate_pivots: int
    phase_zero_pivots: int
    bounding_box_pivots: int
    affine_hull_pivots: int
    bound: int | None
    theorem: str | None
    exceeds_bound: bool
    solution: dict[str, Number] | None
    dual: list[dict[str, Any]] | None
    farkas: list[dict[str, Any]] | None
    point: dict[str, Number] | None
    ray: dict[str, Number] | None
    trace: dict[str, Any] | None

    @property
    def x(self) -> Vector | None:
        """The optimal point, as a vector."""
        return None if self.solution is None else tuple(self.solution.values())

    def __repr__(self) -> str:
        optimum = "" if self.optimum is None else f" at {short(self.optimum)}"
        pivots = counted(self.nondegenerate_pivots, "non-degenerate pivot")
        verdict = "BEYOND" if self.exceeds_bound else "within"
        bound = "" if self.bound is None else f", {verdict} the bound {short(self.bound)}"
        return f"<Solution: {self.status}{optimum}, after {pivots} of {self.rule}{bound}>"


def solve(
    program: Any = None,
    objective: Any = None,
    *,
    ieqs: Any = None,
    eqns: Any = None,
    A: Any = None,
    b: Any = None,
    rule: str = "lattice-shadow",
    start: Any = None,
    denominator: int | None = None,
    trace: bool = False,
    format: str | None = None,
) -> Solution:
    """Maximises `objective` by the simplex method, exactly.

    `program` is a file, which may bring its own objective, or anything that `Polytope` takes.
    Constraints are given as for `Polytope`, but may be unbounded or infeasible. The theorems'
    bounds need a `denominator` that makes every vertex whole, unless the input lists points.

    >>> best = solve(A=[[2, 2], [-1, 0], [0, -1]], b=[3, 0, 0], objective=[1, 3])
    >>> best.status, best.optimum, best.x
    ('optimal', Fraction(9, 2), (0, Fraction(3, 2)))
    """
    source: _core.Hull | Region | str
    has_rows = any(part is not None for part in (ieqs, eqns, A, b))
    if isinstance(program, Polytope) and not has_rows:
        source = program._hull
    elif isinstance(program, str | os.PathLike) and not has_rows:
        source = path(program, "program")
    elif (
        is_sage_polyhedron(program)
        and not has_rows
        and (program.is_empty() or not program.is_compact())
    ):
        rows = program.inequalities_list(), program.equations_list()
        source = int(program.ambient_dim()), False, *(RowReader().rows(it, "rows") for it in rows)  # type: ignore[assignment]
    else:
        source = region(RowReader(), program, ieqs, eqns, A, b)
    scale = None if denominator is None else number(denominator)
    extras = optional_vector(start, "start"), scale, bool(trace)
    costs = optional_vector(objective, "objective")
    found = _core.solve(source, costs, text(rule), extras, settings(format=format))
    return Solution(*(found.get(it.name) for it in fields(Solution)))  # type: ignore[arg-type]


@dataclass(frozen=True, repr=False)
class Verification(Record):
    """What `verify` gives. It is true only if the checker has accepted everything.

    `checks` has a line of `shadows verify --json` for each certificate, proof and results folder,
    and `text` says the same in words.
    """

    accepted: bool
    checks: list[dict[str, Any]]
    text: str

    def __bool__(self) -> bool:
        return self.accepted

    def __repr__(self) -> str:
        return self.text


def verify(*evidence: Any, arrival: bool = False, budget: Budget = None) -> Verification:
    """Re-checks certificates and proofs from their points alone, with the independent checker.

    Each argument is a `WorstCase`, its certificate as a dict or as JSON, a file, a folder, or a
    list of those. A certificate proves a lower bound, and a proof an upper bound. With `arrival`,
    the proof for a shadow rule also shows that the rule always ends at the optimum.

    >>> certificate = generate("cube", d=2, k=1).worst_case().certificate
    >>> verify(certificate)
    the certificate: accepted: monotone-diameter >= 2 with d = 2, k = 1
    >>> bool(verify({**certificate, "objective": [0, 0]}))
    False
    """
    texts: list[Any] = []
    paths: list[str] = []
    for item in (it for given in evidence for it in _items(given)):
        if isinstance(item, WorstCase) and item.certificate is None:
            raise InputError(f"the measure {item.measure} has no certificate")
        stated = item.certificate if isinstance(item, WorstCase) else item
        if isinstance(stated, Mapping):
            texts.append(dict(stated))
        elif isinstance(stated, str) and stated.lstrip().startswith("{"):
            texts.append(stated)
        elif isinstance(stated, str | os.PathLike):
            paths.append(path(stated, "evidence"))
        else:
            raise InputError(f"expected a certificate or a path, not {described(stated)}")
    if not texts and not paths:
        raise InputError("there is nothing to verify")
    checked = _core.verify(texts, paths, bool(arrival), settings(budget=budget))
    checks = [check for check, _ in checked]
    accepted = all(check["verdict"] == "accepted" for check in checks)
    return Verification(accepted, checks, "\n".join(line for _, line in checked))


def _items(given: Any) -> Iterable[Any]:
    is_one = isinstance(given, str | bytes | Mapping) or not isinstance(given, Iterable)
    return [given] if is_one else given
