"""Checks, sweeps, censuses, hunts and linear programs, against the command line."""

from fractions import Fraction

import pandas as pd
import pytest
from support import DATA, ROOT, TRAPEZOID, shadows, shadows_json

import small_shadows as ss

TABLES = ("polytopes", "claims", "orientations", "pivots")


def cubes(*dimensions):
    return [ss.generate("cube", d=d, k=1) for d in dimensions]


def assert_same_tables(results, folder):
    for table in TABLES:
        stored = pd.read_csv(folder / f"{table}.csv", dtype=str, keep_default_na=False)
        ours = getattr(results, table).astype("string").fillna("").map(str.lower)
        assert ours.columns.tolist() == stored.columns.tolist()
        assert ours.values.tolist() == stored.map(str.lower).values.tolist()


def test_a_sweep_has_the_values_of_the_command_and_writes_nothing(tmp_path):
    results = ss.sweep(d=3, k=[1, 2, 3], samples=3, seed=5, claims=["height <= 9*d*k"])
    assert not list(tmp_path.iterdir())
    flags = "--d=3", "--k=1..3", "--samples=3", "--seed=5", "--claim=height <= 9*d*k"
    assert shadows("sweep", *flags, "--out=out").returncode == 0
    assert_same_tables(results, tmp_path / "out")
    assert_same_tables(ss.load("out"), tmp_path / "out")
    assert results.verdicts.claim[0] == "height <= 9*d*k"
    assert "holds" in results._repr_html_()


def test_a_folder_is_the_commands_own_and_is_resumed(tmp_path):
    arguments = {"d": 3, "k": 2, "families": "random", "samples": 3, "out": tmp_path / "out"}
    first = ss.sweep(**arguments, prove=True)
    assert (tmp_path / "out/report.html").exists()
    assert shadows("verify", "out").returncode == 0
    assert ss.verify("out")
    assert ss.sweep(**arguments).polytopes.equals(first.polytopes)
    assert ss.sweep("out/experiment.toml").claims.equals(first.claims)
    with pytest.raises(ss.InputError, match="samples"):
        ss.sweep(**arguments | {"samples": 4})


def test_a_folder_of_the_first_release_loads():
    folder = DATA / "released/sweep"
    results = ss.load(folder)
    assert results.polytopes.id.tolist() == pd.read_csv(folder / "polytopes.csv").id.tolist()
    assert all(ss.verify(results.worst_case(id)) for id in results.polytopes.id)


def test_a_census_of_the_first_release_loads():
    census = ss.load(DATA / "released/census")
    assert (census.total, census.verdict) == (31, "holds")
    assert census.longest().worst_case().value == 3


def test_an_older_census_upholds_nothing_that_a_symmetry_can_change(tmp_path):
    assert ss.census(d=2, k=2, measures=["lattice-shadow"], out="out").verdict == "holds"
    (tmp_path / "out/counts.jsonl").unlink()
    with pytest.warns(ss.Notice, match="one image"):
        assert ss.load("out").verdict == "inconclusive"


def test_a_list_keeps_its_order_and_its_twins():
    polytopes = [*cubes(4, 2, 2, 3), TRAPEZOID, DATA / "reference/simplex-4.ext"]
    results = ss.check(polytopes, claims="height <= d", measures=[])
    assert results.polytopes.height.tolist() == [4, 2, 2, 3, 3, 4]
    assert results.polytopes.id.is_unique
    assert results.claims.verdict.tolist() == ["holds"] * 4 + ["violated", "holds"]
    assert results.verdict == "violated"
    assert results.counterexamples("height<=d") == [ss.Polytope(TRAPEZOID)]
    assert "VIOLATED on 1" in results._repr_html_()


def test_the_keys_of_a_dict_are_names():
    results = ss.check({"mine": TRAPEZOID, 7: cubes(2)[0]}, measures=["height"])
    assert results.polytopes.id.tolist() == ["mine", "7"]


def test_a_lower_bound_upholds_no_claim():
    file = DATA / "reference/random-5-3-v84.ext"
    results = ss.check(file, claims=["lattice-shadow <= 30"], measures=[], budget=50)
    assert results.verdict == "inconclusive"
    assert not results.worst_case(results.polytopes.id[0], "lattice-shadow").exact


def test_the_verdicts_mark_a_lower_bound():
    claims = ["lattice-shadow <= 3"]
    file = DATA / "reference/random-5-3-v84.ext"
    for cut_short in (
        ss.check(file, claims=claims, measures=[], budget=50),
        ss.census(d=3, k=1, claims=claims, measures=[], budget=1),
    ):
        assert cut_short.verdicts.exact.tolist() == [False]
        assert "&gt;= " in cut_short._repr_html_()
    assert ss.census(d=3, k=1, claims=claims, measures=[]).verdicts.exact.tolist() == [True]


def test_a_claim_that_applies_to_nothing_does_not_hold():
    results = ss.check(cubes(2), claims=["height <= 0 if d > 5"], measures=[])
    assert results.verdict == ss.check([]).verdict == "not-applicable"


def test_tables_round_no_number():
    k = 10**30 + 1
    results = ss.check([[(0,), (k,)], TRAPEZOID, *cubes(2)])
    assert results.polytopes.k.tolist() == [k, 3, 1]
    assert k in results.claims.bound.tolist()
    assert all(dtype.kind != "f" for dtype in [*results.polytopes.dtypes, *results.claims.dtypes])


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: ss.check(3), "expected a list"),
        (lambda: ss.check([TRAPEZOID, [(0, "x")]]), r"polytopes\[1\]"),
        (lambda: ss.check(cubes(2), claims=["hieght <= d"]), "height"),
        (lambda: ss.check(cubes(2), claims=["(" * 100_000]), "claims"),
        (lambda: ss.check(cubes(2), claims=[3]), "claims"),
        (lambda: ss.check(cubes(2), claims=["\ud800"]), "claims"),
        (lambda: ss.sweep(DATA / "released/census/experiment.toml"), "census"),
        (lambda: ss.check(cubes(2), measures=["all of them"]), "measures"),
        (lambda: ss.check(cubes(2), prove=True), "out"),
        (lambda: ss.check(cubes(2)).counterexamples("other"), "other"),
        (lambda: ss.check(cubes(2)).polytope("other"), "other"),
        (lambda: ss.sweep(), "d"),
        (lambda: ss.sweep(d=[2, 4], k=1), "range"),
        (lambda: ss.verify(cubes(2)[0].worst_case("orientations")), "no certificate"),
        (lambda: ss.sweep(d=0, k=1), "d"),
        (lambda: ss.sweep(d=10**6, k=1), "d"),
        (lambda: ss.sweep(d=2, k=2, families=["cubes"]), "cube"),
        (lambda: ss.sweep(d=2, k=2, families=[]), "famil"),
        (lambda: ss.sweep(d=2, k=2, samples=10**18), "samples"),
        (lambda: ss.sweep("absent.toml"), "absent.toml"),
        (lambda: ss.load("."), "."),
        (lambda: ss.census(d=9, k=9), "."),
        (lambda: ss.hunt(d=2, k=2, time=-1), "time"),
        (lambda: ss.hunt(d=2, k=2, measure="orientations"), "orientations"),
        (lambda: ss.solve(TRAPEZOID), "objective"),
        (lambda: ss.solve(TRAPEZOID, (1,)), "."),
        (lambda: ss.solve(TRAPEZOID, (1, 1), rule="other"), "other"),
        (lambda: ss.solve(TRAPEZOID, (1, 1), denominator=0), "denominator"),
        (lambda: ss.verify(), "nothing"),
        (lambda: ss.verify(None), "expected a certificate"),
        (lambda: ss.verify({}), "."),
        (lambda: ss.verify("absent.json"), "absent.json"),
        (lambda: ss.set_memory("much"), "memory"),
    ],
)
def test_a_bad_request_is_a_value_error(call, cause):
    with pytest.raises(ss.InputError, match=cause):
        call()


def test_a_census_has_the_counts_of_the_command(tmp_path):
    claim = "monotone-diameter <= 2"
    census = ss.census(d=2, k=3, claims=[claim], prove=True)
    shadows("census", "--d=2", "--k=3", "--claim", claim, "--out=out")
    stored = pd.read_csv(tmp_path / "out/claims.csv").set_index("claim")
    assert census.verdicts.set_index("claim").verdict.to_dict() == stored.verdict.to_dict()
    assert census.lengths.query("measure == 'monotone-diameter'").polytopes.sum() == census.total
    assert census.confirmed == census.total
    assert census.verdict == "violated"
    assert {P.worst_case().value > 2 for P in census.counterexamples(claim)} == {True}
    assert ss.load("out").verdicts.equals(census.verdicts)
    assert ss.load("out").lengths.equals(census.lengths)
    assert census.longest().name in (tmp_path / "out/longest.csv").read_text()


def test_a_hunt_finds_what_the_command_finds():
    find = ss.hunt(d=3, k=2, measure="lattice-shadow", budget=200_000, seed=3)
    flags = "--d=3", "--k=2", "--measure=lattice-shadow", "--budget=200000", "--seed=3"
    assert find.value == shadows_json("hunt", *flags)["value"]
    assert find.polytope.worst_case("lattice-shadow").value == find.value
    assert ss.verify(find)


def test_a_hunt_breaks_a_claim_and_never_upholds_one():
    assert ss.hunt(d=2, k=3, claim="monotone-diameter <= 2", budget=10**5).verdict == "violated"
    unbroken = ss.hunt(d=2, k=3, claim="monotone-diameter <= 9", budget=10**5)
    assert "holds" not in repr(unbroken)


def test_the_stored_records_verify():
    assert ss.verify(next((ROOT / "results/records").rglob("*.json")))


def test_solve_has_each_status():
    told = shadows_json("solve", DATA / "inputs/degenerate-cycling.lp")
    best = ss.solve(DATA / "inputs/degenerate-cycling.lp")
    assert best.optimum == Fraction(told["optimum"]) == Fraction(7, 2)
    assert best.solution == {name: Fraction(x) for name, x in told["solution"].items()}
    assert best.nondegenerate_pivots == told["nondegenerate_pivots"]
    assert ss.solve(TRAPEZOID, (1, 2)).x == (2, 1)
    assert ss.solve(ieqs=[(0, 1)], objective=[1]).ray == {"x1": 1}
    assert ss.solve(ieqs=[(-1, 1), (0, -1)], objective=[1]).status == "infeasible"
