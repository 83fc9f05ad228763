"""Polytopes, and the ways to get one."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from html import escape
from importlib import import_module
from typing import TYPE_CHECKING, Any, cast

from . import _core
from ._arguments import Budget, Path, is_sage_polyhedron, path, region, settings, word
from ._display import counted, html_table, short
from ._feedback import InputError, notice, optional
from ._numbers import RowReader, Vector, optional_vector, text, vector
from ._pickles import Pickled
from ._rules import EdgeRule, ShadowRule
from ._walks import PathCounts, Walk, WorstCase, by_length

if TYPE_CHECKING:
    from networkx import DiGraph, Graph

_DEFAULT_BUDGET = str(_core.DEFAULT_BUDGET)


class Polytope(Pickled):
    """A rational polytope, with its exact vertices, facets and graph.

    Give it points (which need not all be vertices), or Sage's `Polyhedron` or `LatticePolytope`.
    Or give `ieqs` and `eqns` in Sage's order, where the row `(b, a1, …, an)` means `b + a·x ≥ 0`
    or `= 0`. Or give `A` and `b` for `A x ≤ b`. A `budget` above the default allows a larger hull.

    >>> P = Polytope(vertices=[(0, 0), (3, 0), (1, 1), (2, 1), ("3/2", 0.5)])
    >>> P
    <Polytope polytope: d = 2, k = 3, 4 vertices, 4 edges, 4 facets>
    >>> P.vertices
    [(0, 0), (1, 1), (2, 1), (3, 0)]
    >>> P == Polytope(ieqs=P.facets)
    True
    >>> Polytope(A=[[2], [-1]], b=[1, 0]).vertices
    [(0,), (Fraction(1, 2),)]
    """

    _hull: _core.Hull

    def __init__(
        self,
        vertices: Any = None,
        *,
        ieqs: Any = None,
        eqns: Any = None,
        A: Any = None,
        b: Any = None,
        name: str | None = None,
        budget: Budget = None,
    ) -> None:
        if isinstance(vertices, Polytope) and all(it is None for it in (ieqs, eqns, A, b)):
            self._hull = vertices._hull.renamed(vertices.name if name is None else text(name))
            return
        reader = RowReader()
        stated = region(reader, vertices, ieqs, eqns, A, b)
        work = _DEFAULT_BUDGET if budget is None else word(budget)
        self._hull = _core.Hull(
            stated, "polytope" if name is None else text(name), "file", None, work
        )
        if is_sage_polyhedron(vertices) and not vertices.base_ring().is_exact():
            self._compare_faces(vertices)
        if reader.rounded:
            self._hull.check_rounding(*reader.rounded)

    def _compare_faces(self, inexact: Any) -> None:
        """Sage takes floats that nearly lie in a plane to be on one facet, and we do not."""
        d, _, vertices, _, facets = self._hull.sizes()
        ours, theirs = (
            (d, vertices, facets),
            (inexact.dim(), inexact.n_vertices(), inexact.n_facets()),
        )
        if ours != theirs:
            notice(
                f"{self.name}: its floats are read exactly, so its dimension, vertices and facets "
                f"number {ours}, but {theirs} in Sage; build it over QQ"
            )

    @classmethod
    def _of(cls, hull: _core.Hull) -> Polytope:
        polytope = cls.__new__(cls)
        polytope._hull = hull
        return polytope

    @property
    def name(self) -> str:
        """What tables and certificates call it."""
        return self._hull.name

    @property
    def dim(self) -> int:
        """The dimension `d`."""
        return self._hull.sizes()[0]

    @property
    def ambient_dim(self) -> int:
        """The number `n` of coordinates."""
        return self._hull.sizes()[1]

    @cached_property
    def k(self) -> int:
        """The largest width of a coordinate, once the vertices are scaled to whole numbers."""
        return self._hull.parameter("k")

    @property
    def levels(self) -> int:
        """`m + 1`, the most values that a facet normal takes on the vertices."""
        return self._hull.parameter("levels")

    @property
    def norm(self) -> int:
        """The largest absolute entry of a facet normal."""
        return self._hull.parameter("norm")

    @property
    def sparsity(self) -> int:
        """`s`, the most non-zero entries of a facet normal."""
        return self._hull.parameter("sparsity")

    @property
    def diameter(self) -> int:
        """The diameter of the graph."""
        return self._hull.parameter("diameter")

    # The public lists are copies of these, so that changing one cannot change a result.
    @cached_property
    def _points(self) -> tuple[Vector, ...]:
        return tuple(self._hull.vertices())

    @cached_property
    def _rows(self) -> dict[str, list[Vector]]:
        return self._hull.rows()

    @cached_property
    def _tight(self) -> dict[Vector, list[int]]:
        return dict(zip(self._points, self._hull.incidences(), strict=True))

    @cached_property
    def vertices(self) -> list[Vector]:
        """The vertices, in lexicographic order."""
        return list(self._points)

    @cached_property
    def edges(self) -> list[tuple[int, int]]:
        """The edges, as pairs of indices into `vertices`, the smaller first."""
        return self._edges()

    @cached_property
    def facets(self) -> list[Vector]:
        """A row `(b, a1, …, an)` for each facet `b + a·x ≥ 0`, with `a` whole and primitive."""
        return list(self._rows["facets"])

    @cached_property
    def equations(self) -> list[Vector]:
        """Independent rows `(b, a1, …, an)` with `b + a·x = 0`, which state the affine hull."""
        return list(self._rows["equations"])

    def facets_at(self, vertex: Any) -> list[Vector]:
        """The rows of `facets` that pass through `vertex`, in the order in which rules take them.

        >>> Polytope([(0, 0), (1, 0), (0, 1)]).facets_at((1, 0))
        [(0, 0, 1), (1, -1, -1)]
        """
        point = vector(vertex, "vertex")
        if point not in self._tight:
            raise InputError(f"{short(point)} is not a vertex")
        return [self._rows["facets"][i] for i in self._tight[point]]

    def worst_case(
        self,
        measure: str | EdgeRule | ShadowRule = "monotone-diameter",
        *,
        choices: str | None = None,
        budget: Budget = None,
    ) -> WorstCase:
        """The longest walk over all starts and all generic objectives, found without sampling.

        `measure` is a name, such as `"monotone-diameter"`, `"lattice-shadow"` or `"height"`, or a
        rule of your own. With `choices="all"`, a rule's free choices are all tried. If the `budget`
        runs out, the result is not `exact`.

        >>> worst = Polytope([(0, 0), (3, 0), (1, 1), (2, 1)]).worst_case("height")
        >>> worst
        <WorstCase: height = 3>
        >>> len(worst.path)
        4
        """
        given = settings(choices=choices, budget=budget)
        found = _core.worst_case(self._hull, self._rule(measure), given)
        worst = WorstCase(*WorstCase._arguments(found, self._hull))
        if not worst.exact and budget is None:
            notice(f"{self.name}: the budget ran out, so {worst._sentence()} is only a lower bound")
        return worst

    def walk(
        self,
        objective: Any = None,
        rule: str | EdgeRule | ShadowRule = "shortest",
        *,
        start: Any = None,
        sigma: Any = None,
    ) -> Walk:
        """Follows `rule` to a maximum of `objective`, from `start` or else from the worst start.

        With no `objective`, it takes that of the polytope's file or family. `sigma` has the signed
        coordinates for `lex-start` and `greatest-improvement`, from 1, the most significant first.

        >>> generate("cube", d=2, k=1).walk((1, 2), rule="lattice-shadow")
        <Walk of lattice-shadow, 2 steps: (0, 0) -> (0, 1) -> (1, 1)>
        """
        vectors = map(optional_vector, (objective, start, sigma), ("objective", "start", "sigma"))
        return Walk._of(_core.walk(self._hull, self._rule(rule), *vectors))

    def count_paths(self, objective: Any = None, *, budget: Budget = None) -> PathCounts:
        """Counts the paths that rise from a minimum of `objective` to a maximum.

        >>> generate("cube", d=3, k=1).count_paths((1, 2, 4))
        PathCounts(monotone={3: 6}, coherent={3: 6}, exact=True)
        """
        given = optional_vector(objective, "objective")
        found = _core.count_paths(self._hull, given, settings(budget=budget))
        if not found["exact"] and budget is None:
            notice(f"{self.name}: the budget ran out, so the coherent counts are lower bounds")
        return PathCounts(
            by_length(found["monotone"]), by_length(found["coherent"]), found["exact"]
        )

    def orientations(self) -> Iterator[Orientation]:
        """Each way in which a generic objective can direct the edges, once, and one at a time.

        To count them, `worst_case("orientations")` is far quicker.

        >>> sum(1 for _ in generate("simplex", d=3, k=1).orientations())
        24
        """
        return (Orientation(self, objective) for objective in _core.Orientations(self._hull))

    def graph(self) -> Graph[Vector]:
        """Its graph for NetworkX. The nodes are the vertices, each with its `index`."""
        return cast("Graph[Vector]", self._network("Graph", self._edges()))

    def digraph(self, objective: Any = None) -> DiGraph[Vector]:
        """As `graph`, with an arc along each edge that improves `objective`. A tie gives no arc.

        >>> list(generate("cube", d=2, k=1).digraph((1, 0)).edges)
        [((0, 0), (1, 0)), ((0, 1), (1, 1))]
        """
        arcs = _core.arcs(self._hull, optional_vector(objective, "objective"))
        return cast("DiGraph[Vector]", self._network("DiGraph", arcs))

    def to_sage(self) -> Any:
        """The same polytope as a Sage `Polyhedron`, over ZZ if it can be, and else over QQ."""
        # Sage's modules can only be imported after one that loads them in the right order.
        for prelude in ("sage.all__sagemath_polyhedra", "sage.all"):
            with suppress(ImportError):
                import_module(prelude)
                break
        sage = optional("sage.geometry.polyhedron.constructor", "to_sage", "passagemath-polyhedra")
        rational = optional("sage.rings.rational", "to_sage", "passagemath-polyhedra").Rational

        def exact(x: Any) -> Any:
            return x if isinstance(x, int) else rational((x.numerator, x.denominator))

        return sage.Polyhedron(vertices=[list(map(exact, point)) for point in self._points])

    def convert(self, to: str) -> str:
        """The text of its file for another program, like `shadows convert --to`.

        >>> Polytope([(0,), (3,)]).convert("csv")
        'x1\\n0\\n3\\n'
        """
        return self._hull.convert(text(to))

    def _rule(self, rule: Any) -> str | _core.Rule:
        if isinstance(rule, EdgeRule | ShadowRule):
            return rule._on(self._hull, self._points)
        if callable(rule):
            raise InputError("wrap the function: EdgeRule(weight=…) or ShadowRule(auxiliary=…)")
        return text(rule)

    def _edges(self) -> list[tuple[int, int]]:
        return [(v, u) for v, around in enumerate(self._hull.neighbours()) for u in around if v < u]

    def _network(self, kind: str, pairs: list[tuple[int, int]]) -> Any:
        network = getattr(optional("networkx", "a graph"), kind)()
        network.add_nodes_from((point, {"index": v}) for v, point in enumerate(self._points))
        network.add_edges_from((self._points[v], self._points[u]) for v, u in pairs)
        return network

    def __eq__(self, other: object) -> bool:
        return self._points == other._points if isinstance(other, Polytope) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._points)

    def _state(self) -> dict[str, Any]:
        return {"_hull": self._hull}

    def __repr__(self) -> str:
        d, _, vertices, edges, facets = self._hull.sizes()
        counts = counted(vertices, "vertex", "vertices"), counted(edges, "edge")
        sizes = ", ".join((*counts, counted(facets, "facet")))
        return f"<Polytope {self.name}: d = {d}, k = {short(self.k)}, {sizes}>"

    def _repr_html_(self) -> str:
        d, n, *counts = self._hull.sizes()
        titles = "dimension d", "coordinates n", "width k", "vertices", "edges", "facets"
        row = d, n, self.k, *counts, self.levels, self.norm, self.sparsity
        table = html_table((*titles, "levels m + 1", "norm", "sparsity s"), [row])
        return f"<p><b>{escape(self.name)}</b></p>{table}"


@dataclass(frozen=True, repr=False)
class Orientation(Pickled):
    """One way to direct a polytope's edges, with a generic `objective` that gives it."""

    polytope: Polytope
    objective: Vector

    @property
    def arcs(self) -> list[tuple[int, int]]:
        """Each edge from its worse end to its better, as indices into the polytope's `vertices`."""
        return _core.arcs(self.polytope._hull, self.objective)

    def digraph(self) -> DiGraph[Vector]:
        """The same for NetworkX."""
        return self.polytope.digraph(self.objective)

    def __repr__(self) -> str:
        return f"<Orientation by {short(self.objective)}>"


def read(
    file: Path,
    *,
    format: str | None = None,
    rows: str | None = None,
    header: bool | None = None,
    index_column: bool | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    budget: Budget = None,
) -> list[Polytope]:
    """Every polytope in a file of any format that `shadows check` reads, with the same options."""
    table = settings(rows=rows, header=header, index_column=index_column, decimal=decimal)
    given = table | settings(format=format, encoding=encoding, budget=budget)
    return [Polytope._of(hull) for hull in _core.read(path(file, "file"), given)]


def generate(family: str, /, *, budget: Budget = None, **parameters: object) -> Polytope:
    """A member of a family, or the polytope with an id from a sweep.

    `shadows generate --help` lists the families and their parameters.

    >>> generate("hypersimplex", n=6, r=3)
    <Polytope hypersimplex-n6-r3: d = 5, k = 1, 20 vertices, 90 edges, 12 facets>
    """
    flags = [(key.replace("_", "-"), text(value)) for key, value in parameters.items()]
    return Polytope._of(_core.generate(text(family), flags, settings(budget=budget)))
