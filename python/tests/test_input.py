"""Numbers, tables and files in every form, and bad ones."""

import warnings
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sympy
from support import DATA, TRAPEZOID, shadows, values

import small_shadows as ss

THIRD = Fraction(1, 3)


@pytest.mark.parametrize(
    ("given", "exact"),
    [
        ("1/3", THIRD),
        (" 2/6 ", THIRD),
        (THIRD, THIRD),
        (sympy.Rational(1, 3), THIRD),
        (sympy.Integer(7), 7),
        (sympy.Float("0.25"), Fraction(1, 4)),
        (Fraction(4, 2), 2),
        (Fraction(np.int64(1), np.int64(3)), THIRD),
        (0.1, Fraction(1, 10)),
        (np.float32(0.1), Fraction(1, 10)),
        (np.float64(0.3), Fraction(3, 10)),
        (Decimal("0.25"), Fraction(1, 4)),
        ("1e3", 1000),
        (3.0, 3),
        (2.0**70, 2**70),
        (np.float32(2**40), 2**40),
        (np.uint64(2**64 - 1), 2**64 - 1),
        (True, 1),
        (np.True_, 1),
        pytest.param(10**5000, 10**5000, id="beyond Python's limit on digits"),
        pytest.param(Fraction(1, 7**9000), Fraction(1, 7**9000), id="a long denominator"),
    ],
)
def test_a_number_is_read_exactly(given, exact):
    [_, (x,)] = ss.Polytope([(0,), (given,)]).vertices
    assert x == exact
    assert type(x) is type(exact)
    assert ss.Polytope([(0,), (-exact,)]).vertices[0] == (-exact,)


@pytest.mark.parametrize(
    "given",
    [
        float("nan"),
        float("inf"),
        np.nan,
        pd.NA,
        None,
        1j,
        np.complex128(1 + 2j),
        "",
        "1/0",
        "1,5",
        "1 2",
        "\ud800",
        "1e999999999999",
        b"1",
        [1],
        np.array([1, 2]),
        sympy.sqrt(2),
        sympy.Symbol("x"),
        sympy.oo,
        object(),
    ],
    ids=lambda given: type(given).__name__,
)
def test_what_is_no_rational_number_is_refused_with_its_place(given):
    with pytest.raises(ss.InputError, match=r"^vertices\[1\]\[0\]: "):
        ss.Polytope([(0,), (given,)])


def test_a_rounded_float_warns_at_the_callers_line():
    with pytest.warns(ss.Notice, match="0.3333333333333333") as caught:
        P = ss.Polytope([(0, 0), (1, 0), (0, 1 / 3)])
    assert P.k == 10**16
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "table",
    [
        np.array(TRAPEZOID),
        np.array(TRAPEZOID, dtype=np.uint8),
        np.array(TRAPEZOID, dtype=float),
        np.array(TRAPEZOID, dtype=object),
        np.asfortranarray(TRAPEZOID),
        np.array(TRAPEZOID).view(np.matrix),
        pd.DataFrame(TRAPEZOID, columns=["x", "y"], index=[7, 8, 9, 10]),
        sympy.Matrix(TRAPEZOID),
        [sympy.Matrix(point) for point in TRAPEZOID],
        set(TRAPEZOID),
        iter(TRAPEZOID),
        ss.Polytope(TRAPEZOID),
    ],
    ids=lambda table: type(table).__name__,
)
def test_each_kind_of_table_gives_its_rows(table):
    assert ss.Polytope(table).vertices == sorted(TRAPEZOID)


def test_a_frames_floats_do_not_round_its_integers():
    frame = pd.DataFrame({"x": [0, 2**60 + 1], "y": [0.0, 0.5]})
    assert ss.Polytope(frame).vertices[1] == (2**60 + 1, Fraction(1, 2))


@pytest.mark.parametrize(
    "given",
    [
        pd.DataFrame([[5, "1/10"]]),
        pd.DataFrame([5, 0.1]),
        pd.Series([5, 0.1], index=[1, 0], dtype=np.float32),
        np.array([[5], [0.1]]),
        sympy.Matrix([[5, "1/10"]]),
    ],
    ids=lambda given: type(given).__name__,
)
def test_a_row_or_a_column_is_a_vector(given):
    assert ss.Polytope(TRAPEZOID).walk(given).objective == (5, Fraction(1, 10))
    assert ss.Polytope(A=[[1], [-1]], b=given).vertices == [(Fraction(-1, 10),), (5,)]


def test_a_copy_keeps_the_objective():
    [P] = ss.read(DATA / "inputs/free-variables.lp")
    assert (ss.Polytope(P).name, ss.Polytope(P, name="mine").walk().path) == (P.name, P.walk().path)


class ArrowTable(list):
    """Like the frames of Polars and Arrow, it iterates over its columns."""

    __arrow_c_stream__ = None


def test_constraints_in_each_form_give_the_same_triangle():
    triangle = ss.Polytope(np.eye(3) * 2)
    assert ss.Polytope(ieqs=np.eye(4)[1:], eqns=[(-2, 1, 1, 1)]) == triangle
    assert ss.Polytope(A=-np.eye(3), b=[0, 0, 0], eqns=[(2, -1, -1, -1)]) == triangle
    assert ss.Polytope(ieqs=triangle.facets, eqns=triangle.equations) == triangle


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({}, "give either"),
        ({"vertices": TRAPEZOID, "ieqs": [(1, 1)]}, "give either"),
        ({"vertices": []}, "empty"),
        ({"vertices": [()]}, "no coordinates"),
        ({"vertices": [1, 2]}, "expected a list of numbers"),
        ({"vertices": "todd.ine"}, "expected rows"),
        ({"vertices": ["12", "34"]}, "expected a list of numbers"),
        ({"vertices": [{1, 2}]}, "expected a list of numbers"),
        ({"vertices": {(0, 0): "a"}}, "expected rows"),
        ({"vertices": [(0, 0), (1,)]}, r"vertices\[1\] has 1 coordinate"),
        ({"vertices": [[0] * 100_000]}, "coordinates"),
        ({"vertices": np.ma.array(TRAPEZOID, mask=np.eye(4, 2))}, r"vertices\[0\]\[0\]"),
        ({"vertices": ArrowTable([(0, 1), (0, 2)])}, "to_pandas"),
        ({"A": np.eye(4), "b": sympy.eye(2)}, "one row or one column"),
        ({"ieqs": []}, "no constraints"),
        ({"ieqs": [(0, 1)]}, "unbounded"),
        ({"ieqs": [(-1, 1), (0, -1)]}, "empty"),
        ({"ieqs": [(0, 1)], "eqns": [(0, 1, 1)]}, r"eqns\[0\] has 2"),
        ({"A": [(1,)]}, "go together"),
        ({"A": [(1,)], "b": [1, 2]}, "but b has 2"),
        ({"vertices": TRAPEZOID, "budget": -1}, "budget"),
    ],
)
def test_a_bad_description_is_a_value_error(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        ss.Polytope(**arguments)


FILES = {
    f"{folder}/{file}": known
    for folder in ("inputs", "foreign")
    for file, known in values(f"{folder}/values.json").items()
}


@pytest.mark.parametrize("name", FILES)
def test_a_file_is_read_as_the_command_reads_it(name):
    command = shadows("check", DATA / name, "--measures", "none")
    said = " ".join(command.stderr.split())
    with warnings.catch_warnings(record=True) as notices:
        warnings.simplefilter("always")
        if command.returncode:
            with pytest.raises(ss.InputError) as error:
                ss.read(DATA / name)
            assert " ".join(str(error.value).split()) in said
            return
        P = ss.read(DATA / name)[0]
    assert bool(notices) == bool(said)
    assert all(" ".join(str(it.message).split()) in said for it in notices)
    sizes = {"dim": P.dim, "vertices": len(P.vertices), "facets": len(P.facets)}
    assert all(FILES[name].get(key, size) == size for key, size in sizes.items())


def test_the_options_of_read_decide_what_a_table_means(tmp_path):
    file = tmp_path / "square.txt"
    file.write_text("0 1 0\n0 0 1\n2 -1 0\n2 0 -1\n")
    [square] = ss.read(file, rows="inequalities")
    assert square == ss.generate("cube", d=2, k=2)
    assert ss.read(file, rows="points")[0].ambient_dim == 3
    with pytest.raises(ss.InputError, match="rows"):
        ss.read(file, rows="columns")


@pytest.mark.parametrize("file", ["absent.ext", "nul\0.ext", "\udcff.ext", 3, None])
def test_a_bad_path_is_a_value_error(file):
    with pytest.raises(ss.InputError):
        ss.read(file)


@pytest.mark.parametrize(
    ("family", "parameters", "cause"),
    [
        ("cub", {}, "cube"),
        ("cube", {"d": 3, "k": 1, "r": 2}, "r"),
        ("cube", {"d": -1, "k": 1}, "-1"),
        ("cube", {"d": 2.5, "k": 1}, "2.5"),
        ("cube", {"d": 60, "k": 1}, "."),
        ("cube", {"d": 10**30, "k": 1}, "."),
        ("hypersimplex", {"n": 3, "r": 7}, "r"),
    ],
)
def test_a_bad_recipe_is_a_value_error(family, parameters, cause):
    with pytest.raises(ss.InputError, match=cause):
        ss.generate(family, **parameters)
