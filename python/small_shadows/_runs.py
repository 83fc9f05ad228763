"""Runs that judge claims on many polytopes. Their arguments are the command line's flags."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from datetime import timedelta
from typing import Any

from . import _core
from ._arguments import Budget, Names, Path, is_sage_polyhedron, optional_path, path, settings
from ._feedback import InputError, InternalError, notice
from ._numbers import described, text
from ._polytope import Polytope, read
from ._results import Census, Find, Results
from ._walks import WorstCase


def check(
    polytopes: Any,
    claims: Names = None,
    *,
    measures: Names = None,
    choices: str | None = None,
    budget: Budget = None,
    out: Path | None = None,
    witnesses: str | None = None,
    prove: bool = False,
) -> Results:
    """Measures polytopes in parallel, and judges the paper's claims and yours on them.

    Each of `polytopes` is a file, or anything that `Polytope` takes. The keys of a dict name them.
    The default `measures` are the paper's ten. With `measures=[]`, only your `claims` are judged,
    which is much quicker. With `out`, the results also go to that folder, with a report, and the
    same call resumes a stopped run. `prove` adds proofs of the upper bounds there, for `verify`.

    >>> cubes = [generate("cube", d=d, k=1) for d in (2, 3, 4)]
    >>> check(cubes, claims=["height <= d"], measures=[]).polytopes.height.tolist()
    [2, 3, 4]
    """
    given = settings(
        claims=claims, measures=measures, choices=choices, budget=budget, witnesses=witnesses
    )
    hulls = _hulls(polytopes, budget)
    return _finished(_core.check(hulls, given, optional_path(out, "out"), bool(prove)))


def sweep(
    experiment: Path | None = None,
    *,
    d: int | Sequence[int] | str | None = None,
    k: int | Sequence[int] | str | None = None,
    families: Names = None,
    samples: int | None = None,
    seed: int | None = None,
    claims: Names = None,
    measures: Names = None,
    choices: str | None = None,
    budget: Budget = None,
    out: Path | None = None,
    witnesses: str | None = None,
    prove: bool = False,
) -> Results:
    """As `check`, on generated polytopes of dimension `d` in boxes of width `k`.

    `experiment` is an experiment file, which the other arguments override.

    >>> sweep(d=range(2, 4), k=2, families=["zonotope"], samples=3).verdict
    'holds'
    """
    given = settings(d=d, k=k, families=families, samples=samples, seed=seed, witnesses=witnesses)
    given |= settings(claims=claims, measures=measures, choices=choices, budget=budget)
    file, folder = optional_path(experiment, "experiment"), optional_path(out, "out")
    return _finished(_core.sweep(file, given, folder, bool(prove)))


def load(folder: Path) -> Results | Census:
    """The results in the folder of a finished sweep, check, census or merge."""
    if counted := _core.load_census(path(folder, "folder")):
        return Census(counted)
    results = Results(_core.load(path(folder, "folder")))
    if results.failures:
        notice(f"{folder}: {results._heading()}; `failures` says why")
    return results


def census(
    *,
    d: int,
    k: int,
    claims: Names = None,
    measures: Names = None,
    choices: str | None = None,
    budget: Budget = None,
    out: Path | None = None,
    prove: bool = False,
) -> Census:
    """Judges the claims on every full-dimensional lattice polytope in the box `[0,k]^d`.

    With `prove`, the independent checker confirms each one.

    >>> boxed = census(d=3, k=1, measures=["monotone-diameter"])
    >>> boxed.total, boxed.longest().worst_case().value
    (12, 3)
    """
    given = settings(d=d, k=k, claims=claims, measures=measures, choices=choices, budget=budget)
    return Census(_core.census(given, optional_path(out, "out"), bool(prove)))


def hunt(
    *,
    d: int,
    k: int,
    measure: str | None = None,
    claim: str | None = None,
    choices: str | None = None,
    budget: Budget = None,
    time: float | str | timedelta | None = None,
    seed: int | None = None,
    records: Path | Iterable[Path] = (),
    out: Path | None = None,
) -> Find:
    """Searches the box `[0,k]^d` for the largest value of `measure`, or for a breach of `claim`.

    It ends with its `budget`, or after a `time` such as 90 or `"2h"`. `records` are folders of
    certificates to start from. A hunt can break a claim, but never uphold it.

    >>> hunt(d=2, k=3, budget=100_000).value
    4
    """
    given = settings(d=d, k=k, measure=measure, claim=claim, choices=choices, seed=seed)
    seconds = time.total_seconds() if isinstance(time, timedelta) else time
    given |= settings(hunt_budget=budget, time=seconds)
    several = isinstance(records, Iterable) and not isinstance(records, str)
    starts = [path(it, "records") for it in (records if several else [records])]  # type: ignore[union-attr]
    fields, certificate = _core.hunt(given, starts, optional_path(out, "out"))
    own = (fields[key] for key in ("bound", "verdict", "polytopes"))
    return Find(*WorstCase._arguments((fields, certificate)), *own)


def _hulls(polytopes: Any, budget: Budget) -> list[_core.Hull]:
    is_one = isinstance(polytopes, Polytope | str | os.PathLike)
    if is_one or is_sage_polyhedron(polytopes) or hasattr(polytopes, "lattice_dim"):
        polytopes = [polytopes]
    if not isinstance(polytopes, Iterable):
        raise InputError(f"expected a list of polytopes, not {described(polytopes)}")
    is_named = isinstance(polytopes, Mapping)
    hulls: list[_core.Hull] = []
    for key, item in polytopes.items() if isinstance(polytopes, Mapping) else enumerate(polytopes):
        if isinstance(item, str | os.PathLike):
            found = read(item, budget=budget)
        else:
            try:
                found = [item if isinstance(item, Polytope) else Polytope(item, budget=budget)]
            except InputError as error:
                raise InputError(f"polytopes[{key!r}]: {error}") from None
        for P in found:
            default = f"polytope-{key}" if P.name == "polytope" else P.name
            hulls.append(P._hull.renamed(text(key) if is_named else default))
    return hulls


def _finished(fields: dict[str, Any]) -> Results:
    """A `holds` must not pass for one on all polytopes if some of them have failed."""
    results = Results(fields)
    if not results.failures:
        return results
    is_internal = any(internal for _, internal in fields["failures"])
    more = f"\nand {len(results.failures) - 3:,} more" if len(results.failures) > 3 else ""
    advice = f"\nThe error's `results` has {results._heading()}."
    message = "\n".join(results.failures[:3]) + more + advice
    error = InternalError(message) if is_internal else InputError(message)
    error.results = results
    raise error
