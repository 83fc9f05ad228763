"""Exact worst cases of monotone paths and pivot rules on lattice polytopes.

>>> import small_shadows as ss
>>> P = ss.Polytope(vertices=[(0, 0), (3, 0), (1, 1), (2, 1)])
>>> worst = P.worst_case("monotone-diameter")
>>> worst.value, worst.exact
(2, True)
>>> bool(ss.verify(worst))
True
>>> ss.check([P], claims=["height <= d*k"]).verdict
'holds'

`Polytope`, `read` and `generate` give polytopes. `check`, `sweep`, `census` and `hunt` judge
claims on many, `solve` runs the simplex method, and `verify` re-checks the evidence.
"""

from . import _core
from ._feedback import InputError, InternalError, Notice, set_memory, set_progress
from ._polytope import Orientation, Polytope, generate, read
from ._programs import Solution, Verification, solve, verify
from ._results import Census, Find, Results
from ._rules import EdgeRule, ShadowRule
from ._runs import census, check, hunt, load, sweep
from ._walks import PathCounts, Walk, WorstCase

__version__: str = _core.VERSION

__all__ = [
    "Census",
    "EdgeRule",
    "Find",
    "InputError",
    "InternalError",
    "Notice",
    "Orientation",
    "PathCounts",
    "Polytope",
    "Results",
    "ShadowRule",
    "Solution",
    "Verification",
    "Walk",
    "WorstCase",
    "census",
    "check",
    "generate",
    "hunt",
    "load",
    "read",
    "set_memory",
    "set_progress",
    "solve",
    "sweep",
    "verify",
]

# Pickles and tracebacks then name the package, and not the files, which may move.
for _name in __all__:
    globals()[_name].__module__ = __name__
