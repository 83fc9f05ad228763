"""Living in someone's interpreter: threads, signals, forks, pickles and missing libraries."""

import copy
import os
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from support import DATA, TRAPEZOID, python

import small_shadows as ss

LARGE = f"ss.read({str(DATA / 'reference/random-7-2-large.ext')!r})[0]"
# Each would take hours, so no test here depends on the machine's speed.
ENDLESS = {
    "worst_case": f"{LARGE}.worst_case('orientations', budget='unlimited')",
    "check": f"ss.check([{LARGE}] * 3, measures=['orientations'], budget='unlimited')",
    "sweep": "ss.sweep(d=7, k=3, budget='unlimited')",
    "census": "ss.census(d=5, k=1, budget='unlimited')",
    "hunt": "ss.hunt(d=5, k=3, time='9h')",
    "hull": "ss.Polytope([[t**i for i in range(1, 21)] for t in range(60)], budget='unlimited')",
}


@pytest.mark.parametrize("call", ENDLESS.values(), ids=ENDLESS)
def test_ctrl_c_stops_work_that_shows_its_progress(call):
    code = f"""if True:
        import signal, threading, small_shadows as ss
        signal.signal(signal.SIGINT, signal.default_int_handler)
        ss.set_progress(True)
        try:
            {call}
        except KeyboardInterrupt:
            # With one core, this waits for the pool's only thread to drop the cancelled work.
            print(ss.sweep(d=2, k=2).verdict)
    """
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", code], **pipes) as child:
        try:
            assert child.stderr.read(1) == b"\r"
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=120)[0] == b"holds\n"
        finally:
            child.kill()


def test_ctrl_c_ends_the_command():
    command = [Path(sys.executable).with_name("shadows"), "hunt", "--d=5", "--k=3", "--time=9h"]
    with subprocess.Popen(
        command,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as child:
        try:
            while not Path("results").exists():
                assert child.poll() is None
            child.send_signal(signal.SIGINT)
            assert child.wait(timeout=120) == -signal.SIGINT
        finally:
            child.kill()


def test_python_runs_while_the_harness_works(tmp_path):
    """The reader waits on a pipe that only Python's other thread can fill."""
    pipe = tmp_path / "pipe.csv"
    os.mkfifo(pipe)
    writer = threading.Thread(target=pipe.write_text, args=["0,0\n3,0\n1,1\n2,1\n"])
    writer.start()
    assert ss.read(pipe) == [ss.Polytope(TRAPEZOID)]
    writer.join()


def test_threads_may_share_a_polytope():
    P = ss.generate("hypersimplex", n=5, r=2)
    measures = ["monotone-diameter", "lattice-shadow", "level", "height"] * 4
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(P.worst_case, measures))
    assert found == [P.worst_case(measure) for measure in measures]


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_child_process_works_after_its_parent_has(method):
    done = python(f"""if True:
        import multiprocessing
        polytopes = [ss.generate("cube", d=d, k=1) for d in (3, 4, 5)]
        ss.check(polytopes)
        with multiprocessing.get_context({method!r}).Pool(2) as pool:
            print([it.value for it in pool.map(ss.Polytope.worst_case, polytopes)])
            print([it.verdict for it in pool.map(ss.check, [polytopes] * 2)])
    """)
    assert done.stdout == "[3, 4, 5]\n['holds', 'holds']\n", done.stderr


def one_of_each():
    """`version-1.pickle` holds what the first release of the package made of this."""
    [P] = ss.read(DATA / "inputs/free-variables.lp")
    Q = ss.Polytope([*TRAPEZOID, ("1/3", -(10**30))], name="kite")
    return [
        *(P, Q, Q.worst_case("level"), P.walk(), Q.count_paths((5, 1)), next(Q.orientations())),
        *(ss.solve(P), ss.verify(Q.worst_case()), ss.hunt(d=2, k=2, budget=10**4)),
        *(ss.check([Q], claims=["height <= 1"]), ss.census(d=2, k=1)),
    ]


def test_everything_can_be_pickled_and_copied():
    for thing in one_of_each():
        for twin in (pickle.loads(pickle.dumps(thing)), copy.deepcopy(thing)):
            assert repr(twin) == repr(thing)
            if isinstance(thing, ss.Results | ss.Census):
                assert twin.claims.equals(thing.claims)
            else:
                assert twin == thing


def test_a_pickle_of_version_1_opens_whole():
    stored = Path(__file__).with_name("version-1.pickle").read_bytes()
    P, Q, worst, walk, counts, orientation, best, verification, find, results, census = (
        pickle.loads(stored)
    )
    assert P.walk().values[-1] == walk.values[-1] == best.optimum == -21
    assert (Q.name, len(orientation.arcs), sum(counts.monotone.values())) == ("kite", 5, 2)
    assert "<svg" in walk.svg
    assert "<svg" in worst.walk.svg
    assert verification
    assert ss.verify(worst, find, results.worst_case("kite"))
    assert results.counterexamples() == [Q]
    assert results.claims.verdict.isin(["violated"]).sum() == 1
    assert (census.total, len(census.longest().vertices)) == (2, 4)


def test_a_pickle_of_a_later_version_is_refused():
    with pytest.raises(ss.InputError, match="newer"):
        ss.Polytope(TRAPEZOID).__setstate__((2, {}))


@pytest.mark.parametrize(
    ("module", "package", "call"),
    [
        ("pandas", "pandas", "ss.check([P]).polytopes"),
        ("networkx", "networkx", "P.digraph((1, 2))"),
        ("sage", "passagemath-polyhedra", "P.to_sage()"),
    ],
)
def test_a_missing_library_is_named(module, package, call):
    done = python(f"""if True:
        import sys
        assert not {{"numpy", "pandas", "networkx", "sympy"}} & set(sys.modules)
        sys.modules[{module!r}] = None
        P = ss.Polytope({TRAPEZOID})
        ss.check([P])._repr_html_()
        {call}
    """)
    assert f"pip install {package}`" in done.stderr.splitlines()[-1]


def test_what_does_not_fit_in_memory_is_an_error():
    done = python("""if True:
        ss.set_memory("20M")
        try:
            ss.Polytope([[t**i for i in range(1, 21)] for t in range(60)], budget="unlimited")
        except ValueError as error:
            print(error)
    """)
    assert "memory" in done.stdout, done.stderr


def test_a_certificate_that_holds_itself_is_an_error():
    endless = {}
    endless["points"] = [endless]
    with pytest.raises(ss.InputError, match="nested"):
        ss.verify(endless)
