"""Against Sage's own polyhedra."""

from fractions import Fraction

import pytest
from support import DATA, SMALL, TRAPEZOID, needed, python

import small_shadows as ss

sage = needed("passagemath_polyhedra")
QQ, RDF, ZZ, matrix, vector = sage.QQ, sage.RDF, sage.ZZ, sage.matrix, sage.vector
LatticePolytope, Polyhedron, polytopes = sage.LatticePolytope, sage.Polyhedron, sage.polytopes


def fractions(row):
    return tuple(Fraction(str(x)) for x in row)


def assert_same(P, Q):
    assert P.vertices == sorted(map(fractions, Q.vertices_list()))
    assert (P.dim, len(P.facets)) == (Q.dim(), Q.n_facets())
    edges = {frozenset(map(fractions, edge.vertices())) for edge in Q.faces(1)}
    assert edges == set(map(frozenset, P.graph().edges))


@pytest.mark.parametrize(
    "Q",
    [
        polytopes.cube(),
        polytopes.permutahedron(4),
        polytopes.cyclic_polytope(4, 8),
        polytopes.hypersimplex(5, 2) / ZZ(3),
        polytopes.cross_polytope(3) * ZZ(10) ** 30,
        Polyhedron(ieqs=[(1, -2, -3), (0, 1, 0), (0, 0, 1)]),
    ],
    ids=str,
)
def test_a_polyhedron_comes_in_and_goes_back(Q):
    P = ss.Polytope(Q)
    assert_same(P, Q)
    assert P.to_sage() == Q
    assert ss.Polytope(ieqs=Q.inequalities_list(), eqns=Q.equations_list()) == P
    assert ss.Polytope(ieqs=Q.inequalities(), eqns=Q.equations()) == P
    assert ss.Polytope(Q.vertices()) == P


@pytest.mark.parametrize("name", SMALL)
def test_sage_finds_the_same_faces(name):
    [P] = ss.read(DATA / "reference" / name)
    assert_same(P, P.to_sage())
    ieqs, eqns = ([[QQ(x) for x in row] for row in rows] for rows in (P.facets, P.equations))
    assert Polyhedron(ieqs=ieqs, eqns=eqns) == P.to_sage()


def test_a_lattice_polytope_and_a_matrix_give_their_points():
    for given in (LatticePolytope(TRAPEZOID), matrix(ZZ, TRAPEZOID), matrix(QQ, TRAPEZOID)):
        assert ss.Polytope(given).vertices == sorted(TRAPEZOID)


def test_sages_numbers_serve_as_every_argument():
    """In a Sage session, each literal is one of them."""
    P = ss.generate("cube", d=ZZ(2), k=ZZ(1))
    assert P.walk(vector(QQ, [QQ(1) / 3, 2])).values[-1] == Fraction(7, 3)
    assert P.worst_case(ss.EdgeRule(lambda v, u: QQ(1) / 2), budget=ZZ(10) ** 6).value == 2
    assert P.worst_case(budget=sage.Infinity).exact
    assert P.worst_case(ss.ShadowRule(lambda v: vector([1, 1]) - 2 * vector(ZZ, v))).value == 2
    assert ss.sweep(d=ZZ(2), k=ZZ(2), samples=ZZ(1), seed=ZZ(1)).verdict == "holds"
    assert ss.Polytope([[RDF(0.1)], [RDF(2) ** 70]]).vertices == [(Fraction(1, 10),), (2**70,)]


def test_check_and_solve_take_polyhedra():
    cube = polytopes.cube()
    assert ss.check([cube, LatticePolytope(TRAPEZOID)]).polytopes.vertices.tolist() == [8, 4]
    assert ss.check(cube).polytopes.vertices.tolist() == [8]
    assert ss.solve(cube, (1, 2, 3)).optimum == 6
    assert ss.solve(Polyhedron(ieqs=[(-1, 1), (0, -1)]), [1]).status == "infeasible"
    assert ss.solve(Polyhedron(rays=[(1, 0), (0, 1)]), (-1, -1)).optimum == 0


@pytest.mark.parametrize(
    ("Q", "cause"),
    [
        (Polyhedron(vertices=[(0, 0)], rays=[(1, 0)]), "unbounded"),
        (Polyhedron(vertices=[(0, 0), (0, 1)], lines=[(1, 0)]), "unbounded"),
        (Polyhedron(ambient_dim=2), "empty"),
        (sage.Cone([(1, 0), (0, 1)]), "rays"),
        (polytopes.cube().Hrepresentation(), "Inequality does not belong"),
        (Polyhedron([(0, 0), (1, 0)], rays=[(0, 1)]).Vrepresentation(), "Ray does not belong"),
    ],
    ids=str,
)
def test_what_is_no_polytope_is_refused(Q, cause):
    with pytest.raises(ss.InputError, match=cause):
        ss.Polytope(Q)


def test_an_equation_is_not_taken_for_an_inequality():
    with pytest.raises(ss.InputError, match="Equation does not belong"):
        ss.Polytope(ieqs=polytopes.simplex(2).Hrepresentation())


def test_floats_that_split_a_facet_give_a_warning():
    needed("passagemath_cddlib")
    shear = matrix([[1, 2, 3], [2, 1, 7], [3, 5, 1]])
    corners = matrix(polytopes.cube(intervals="zero_one").vertices_list()) * shear
    with pytest.warns(ss.Notice) as caught:
        ss.Polytope(Polyhedron([[int(x) / 3 for x in v] for v in corners], base_ring=RDF))
    assert "but (3, 8, 6) in Sage" in str(caught[0].message)
    assert ss.Polytope(Polyhedron([(0, 0), (0.5, 0), (0, 1)], base_ring=RDF)).k == 2


def test_to_sage_imports_sage_itself():
    done = python("print(ss.Polytope([(0,), ('1/2',)]).to_sage().volume())")
    assert done.stdout == "1/2\n", done.stderr
