"""Rules that the user states, against the built-in ones."""

import math
from collections import Counter
from fractions import Fraction

import pytest
import sympy
from support import DATA, FURTHER, REFERENCE, TRAPEZOID

import small_shadows as ss


def minus_sum_of_basis(P):
    """`−Σ A_B`, where `A_B` is the greedy independent subset of a vertex's outer normals."""

    def auxiliary(v):
        outer = sorted(tuple(-a for a in row[1:]) for row in P.facets_at(v))
        _, basis = sympy.Matrix(outer).T.rref()
        return [-sum(outer[i][j] for i in basis) for j in range(P.ambient_dim)]

    return auxiliary


@pytest.mark.parametrize("name", [it for it in FURTHER if "greedy" in FURTHER[it]["measures"]])
def test_the_weight_1_is_greedy(name):
    [P] = ss.read(DATA / "reference" / name)
    worst = P.worst_case(ss.EdgeRule(weight=lambda v, u: 1))
    assert (worst.value, worst.exact) == (FURTHER[name]["measures"]["greedy"], True)
    assert P.walk(worst.objective, rule="greedy", start=worst.path[0]).path == worst.path
    assert worst.walk.path == worst.path
    assert ss.verify(worst)


@pytest.mark.parametrize(
    "name", [it for it in REFERENCE if "lattice-shadow" in REFERENCE[it]["measures"]]
)
def test_minus_the_sum_of_the_basis_is_lattice_shadow(name):
    [P] = ss.read(DATA / "reference" / name)
    rule = ss.ShadowRule(auxiliary=minus_sum_of_basis(P))
    worst = P.worst_case(rule)
    assert (worst.value, worst.exact) == (REFERENCE[name]["measures"]["lattice-shadow"], True)
    for same in (rule, "lattice-shadow"):
        assert P.walk(worst.objective, rule=same, start=worst.path[0]).path == worst.path
    assert worst.walk.path == worst.path
    assert ss.verify(worst)


def test_weights_see_the_users_own_points():
    [P] = ss.read(DATA / "reference/todd.ine")

    def length(v, u):
        return sum(abs(x - y) for x, y in zip(v, u, strict=True))

    assert P.worst_case(ss.EdgeRule(length)).value == P.worst_case("steepest-edge-l1").value


def test_a_rounded_rule_is_another_rule_and_says_so():
    P = ss.Polytope([(0, 0, 2), (0, 1, 3), (1, 0, 3), (1, 2, 5), (1, 3, 3), (5, 2, 2)])
    with pytest.warns(ss.Notice, match="steepest-edge"):
        assert P.worst_case(ss.EdgeRule(math.dist)).value > P.worst_case("steepest-edge").value
    square = ss.generate("cube", d=2, k=1)
    with pytest.warns(ss.Notice, match="0.333"):
        square.walk((1, 2), ss.ShadowRule(lambda v: [(1 - 2 * x) / 3 for x in v]))
    assert P.worst_case(ss.EdgeRule(lambda v, u: 0.5)).value == P.worst_case("greedy").value


def test_a_function_is_called_once_for_each_arc_or_vertex():
    P, calls = ss.generate("cube", d=3, k=1), Counter()
    P.worst_case(ss.EdgeRule(lambda v, u: calls.update([(v, u)]) or 1))
    assert calls == Counter(list(P.graph().to_directed().edges))
    calls.clear()
    P.worst_case(ss.ShadowRule(lambda v: calls.update([v]) or [1 - 2 * x for x in v]))
    assert calls == Counter(P.vertices)


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        (ss.EdgeRule(lambda v, u: 0), r"from \(0, 0\) to \(1, 1\) is 0, and must be positive"),
        (ss.EdgeRule(lambda v, u: u[0] - v[0]), "must be positive"),
        (ss.EdgeRule(lambda v, u: None), r"the weight from \(0, 0\) to \(1, 1\)"),
        (ss.EdgeRule(lambda v, u: float("nan")), "the weight from"),
        (ss.ShadowRule(lambda v: (0, 1)), r"of \(0, 0\) must be least there alone.*\(3, 0\)"),
        (ss.ShadowRule(lambda v: (0, 0)), "alone"),
        (ss.ShadowRule(lambda v: (1, 1)), r"of \(1, 1\) must be least"),
        (ss.ShadowRule(lambda v: (1,)), "must have 2 coordinates"),
        (ss.ShadowRule(lambda v: ()), "must have 2 coordinates"),
        (ss.ShadowRule(lambda v: 1), r"vector of \(0, 0\): expected a list"),
    ],
)
def test_a_bad_rule_is_told_where_it_fails(rule, cause):
    with pytest.raises(ss.InputError, match=cause):
        ss.Polytope(TRAPEZOID).worst_case(rule)


def test_a_rule_needs_a_function_and_keeps_its_exception():
    with pytest.raises(ss.InputError, match="expected a function"):
        ss.EdgeRule(weight=1)
    with pytest.raises(ZeroDivisionError):
        ss.Polytope(TRAPEZOID).worst_case(ss.EdgeRule(lambda v, u: Fraction(1, 0)))
