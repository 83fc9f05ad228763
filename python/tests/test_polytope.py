"""One polytope: its faces, measures, walks and orientations."""

import json
from collections import Counter
from fractions import Fraction
from itertools import islice, pairwise

import networkx as nx
import pytest
from support import DATA, FURTHER, REFERENCE, SMALL, TRAPEZOID, dot, shadows, shadows_json

import small_shadows as ss


def reference(name):
    [P] = ss.read(DATA / "reference" / name)
    return P


@pytest.mark.parametrize("name", REFERENCE)
def test_the_parameters_are_those_of_the_reference(name):
    P, known = reference(name), REFERENCE[name]
    for key in ("dim", "ambient_dim", "k", "levels", "diameter"):
        assert getattr(P, key) == known[key]
    for key in ("vertices", "edges", "facets"):
        assert len(getattr(P, key)) == known[key]
    assert nx.diameter(P.graph()) == known["diameter"]
    assert len(P.equations) == P.ambient_dim - P.dim


@pytest.mark.parametrize("name", SMALL)
def test_the_measures_are_those_of_the_reference(name):
    P = reference(name)
    known = REFERENCE[name]["measures"] | FURTHER.get(name, {}).get("measures", {})
    for measure, value in known.items():
        if measure == "orientations" and value > 10**5:
            continue
        worst = P.worst_case(measure)
        assert (worst.value, worst.exact) == (value, True)
        if measure != "orientations":
            assert len(worst.path) == value + 1
            assert set(worst.path) <= set(P.vertices)
            assert ss.verify(worst)
            assert worst.walk is None or worst.walk.path == worst.path
    for measure, value in FURTHER.get(name, {}).get("all_choices", {}).items():
        assert P.worst_case(measure, choices="all").value == value


def test_facets_and_equations_are_in_the_users_coordinates():
    P = ss.Polytope([(x - 5, Fraction(y, 3), x + y + Fraction(1, 2)) for x, y in TRAPEZOID])
    for v in P.vertices:
        slacks = {row: dot(row, (1, *v)) for row in P.facets}
        assert min(slacks.values()) == 0
        assert P.facets_at(v) == [row for row, slack in slacks.items() if slack == 0]
        assert [dot(row, (1, *v)) for row in P.equations] == [0]
    assert set(P.worst_case("height").path) == set(P.vertices)
    with pytest.raises(ss.InputError, match="not a vertex"):
        P.facets_at((0, 0, 0))


def test_changing_a_list_changes_no_result():
    P = ss.Polytope(TRAPEZOID)
    P.vertices.reverse()
    P.edges.clear()
    assert nx.utils.graphs_equal(P.graph(), ss.Polytope(TRAPEZOID).graph())
    assert ss.Polytope(TRAPEZOID) == P


def test_a_point_is_a_polytope():
    point = ss.Polytope([(1, 2)])
    assert (point.dim, point.edges, point.worst_case().value) == (0, [], 0)
    assert point.walk((1, 1)).path == [(1, 2)]
    assert len(list(point.orientations())) == point.worst_case("orientations").value
    assert "<" in point._repr_html_() + point.worst_case()._repr_html_()


@pytest.mark.parametrize("name", ["cuboctahedron.ext", "birkhoff-3.ext", "random-3-3-a.ext"])
def test_the_orientations_give_the_references_histogram(name):
    P, lengths, seen = reference(name), Counter(), set()
    for orientation in P.orientations():
        digraph = orientation.digraph()
        assert digraph.number_of_edges() == len(P.edges)
        c = orientation.objective
        assert all(dot(c, v) < dot(c, u) for v, u in digraph.edges)
        sink = max(P.vertices, key=lambda v: dot(c, v))
        lengths[max(nx.shortest_path_length(digraph, target=sink).values())] += 1
        seen.add(frozenset(orientation.arcs))
    known = {int(length): n for length, n in REFERENCE[name]["orientation_histogram"].items()}
    assert lengths == known == P.worst_case("orientations").histogram
    assert len(seen) == lengths.total()


def test_orientations_are_listed_only_on_demand():
    # It has 20! of them.
    assert len(list(islice(ss.generate("simplex", d=19, k=1).orientations(), 5))) == 5


@pytest.mark.parametrize("name", [it for it in SMALL if "paths" in FURTHER.get(it, {})])
def test_the_counts_of_paths_are_those_of_the_reference(name):
    known = FURTHER[name]["paths"]
    counts = reference(name).count_paths(known["objective"])
    for kind in ("monotone", "coherent"):
        assert counts[kind] == {int(length): n for length, n in known[kind].items()}


@pytest.mark.parametrize("rule", ["shortest", "lattice-shadow", "level", "two-phase", "greedy"])
def test_a_walk_is_that_of_the_command(rule):
    file = DATA / "reference/random-3-3-a.ext"
    told = shadows_json("path", file, "--objective=7,-1/2,3", "--rule", rule)
    walk = ss.read(file)[0].walk([7, "-1/2", 3], rule=rule)
    assert walk.path == [tuple(v) for v in told["path"]]
    assert walk.length == len(walk.path) - 1
    assert list(walk.values) == [dot(walk.objective, v) for v in walk.path]


def test_a_walk_starts_where_it_is_told_and_follows_edges():
    P = reference("todd.ine")
    for start in P.vertices:
        path = P.walk((1, 1, 1, 1), start=start).path
        assert path[0] == start
        assert all(P.digraph((1, 1, 1, 1)).has_edge(*step) for step in pairwise(path))


def test_a_file_keeps_its_objective_and_its_sense():
    [P] = ss.read(DATA / "inputs/free-variables.lp")
    assert P.walk().values[-1] == ss.solve(P).optimum == -21


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda P: P.worst_case("monotone-diamter"), "monotone-diameter"),
        (lambda P: P.worst_case(None), "measure"),
        (lambda P: P.worst_case(lambda v, u: 1), "EdgeRule"),
        (lambda P: P.worst_case("half-integral"), "k"),
        (lambda P: P.worst_case(choices="some"), "choices"),
        (lambda P: P.worst_case(budget="much"), "budget"),
        (lambda P: P.walk(), "objective"),
        (lambda P: P.walk((1, 2, 3)), "2"),
        (lambda P: P.walk(()), "2"),
        (lambda P: P.walk((1, 2), rule="bland"), "rule"),
        (lambda P: P.walk((1, 2), start=(9, 9)), "vertex"),
        (lambda P: P.walk((1, 2), start=(0,)), "."),
        (lambda P: P.walk((1, 2), rule="lex-start", sigma=(1, 1)), "sigma|σ"),
        (lambda P: P.walk((1, 2), rule="lex-start", sigma=(10**30, 0)), "sigma|σ"),
        (lambda P: P.count_paths((1,)), "2"),
        (lambda P: P.digraph((1, 2, 3)), "2"),
        (lambda P: P.convert("pdf"), "pdf"),
    ],
)
def test_a_bad_request_is_a_value_error(call, cause):
    with pytest.raises(ss.InputError, match=cause):
        call(ss.Polytope(TRAPEZOID))


def test_a_lower_bound_never_looks_exact():
    worst = reference("random-5-3-v84.ext").worst_case("lattice-shadow", budget=50)
    assert not worst.exact
    assert ">=" in repr(worst)
    assert "&gt;=" in worst._repr_html_()


def test_a_certificate_is_a_file_for_the_command(tmp_path):
    worst = reference("todd.ine").worst_case()
    file = tmp_path / "todd.json"
    file.write_text(json.dumps(worst.certificate))
    assert shadows("verify", file).returncode == 0
    assert ss.verify(file, file.read_text(), [worst, worst.certificate]).accepted
    assert not ss.verify(worst, worst.certificate | {"path": worst.certificate["path"][::-1]})


@pytest.mark.parametrize("to", ["ext", "ine", "csv", "lp", "json"])
def test_what_convert_writes_is_read_back(to, tmp_path):
    P = reference("todd.ine")
    (tmp_path / f"todd.{to}").write_text(P.convert(to))
    assert ss.read(tmp_path / f"todd.{to}") == [P]


def test_a_notebook_shows_parameters_and_shadows():
    P = ss.Polytope(TRAPEZOID, name="<b>")
    assert "&lt;b&gt;" in P._repr_html_()
    assert "dimension" in P._repr_html_()
    assert "<svg" in P.worst_case()._repr_html_()
    assert P.walk((1, 2))._repr_svg_().lstrip().startswith("<svg")
    assert r"\begin{tikzpicture}" in P.walk((1, 2)).tikz
