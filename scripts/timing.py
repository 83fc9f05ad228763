"""The benchmark's stopwatch, and its tables."""

import os
import signal
import subprocess
import tempfile
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from common import Word

MOST_RUNS = 5
# A command is not repeated once its runs have taken this long together.
PATIENCE_SECONDS = 3


class Timing(NamedTuple):
    seconds: float
    megabytes: float
    output: str


class Unfinished(NamedTuple):
    seconds: float
    # What a failed command said. There is none for one that ran out of time.
    error: str | None


Outcome = Timing | Unfinished


def measure_once(command: Sequence[Word], timeout: float, stdin: Path | None) -> Outcome:
    with tempfile.NamedTemporaryFile("r") as memory, (stdin or Path(os.devnull)).open() as source:
        # A direct child would inherit this interpreter's peak memory, so GNU time stands between.
        words = ["time", "--format=%M", f"--output={memory.name}", *map(str, command)]
        start = time.perf_counter()
        with subprocess.Popen(
            words, stdin=source, stdout=subprocess.PIPE, stderr=subprocess.PIPE, process_group=0
        ) as process:
            try:
                output, errors = process.communicate(timeout=timeout)
            except subprocess.TimeoutExpired:
                return Unfinished(timeout, None)
            finally:
                if process.returncode is None:
                    os.killpg(process.pid, signal.SIGKILL)
        elapsed = time.perf_counter() - start
        if process.returncode != 0:
            return Unfinished(elapsed, errors.decode(errors="replace"))
        return Timing(elapsed, int(memory.read()) * 1024 / 1e6, output.decode())


def measure(command: Sequence[Word], timeout: float, stdin: Path | None = None) -> Outcome:
    runs: list[Outcome] = []
    while len(runs) < MOST_RUNS and sum(run.seconds for run in runs) < PATIENCE_SECONDS:
        runs.append(measure_once(command, timeout, stdin))
        if isinstance(runs[-1], Unfinished):
            break
    return quickest(runs)


def quickest(outcomes: Sequence[Outcome]) -> Outcome:
    """The quickest that finished, else one that ran out of time, else one that failed."""

    def rank(outcome: Outcome) -> tuple[int, float]:
        if isinstance(outcome, Timing):
            return 0, outcome.seconds
        return (1 if outcome.error is None else 2), outcome.seconds

    return min(outcomes, key=rank)


def rounded(value: float) -> str:
    return f"{value:,.0f}" if value >= 99.5 else f"{value:.3g}"


def seconds(value: float) -> str:
    return f"{rounded(value)} s" if value >= 1 else f"{rounded(1000 * value)} ms"


def cells(outcome: Outcome) -> list[str]:
    """The time and the peak memory."""
    if isinstance(outcome, Timing):
        return [seconds(outcome.seconds), f"{outcome.megabytes:,.0f} MB"]
    return [f"over {seconds(outcome.seconds)}" if outcome.error is None else "failed", ""]


def ratio(numerator: Outcome, denominator: Outcome | float) -> str:
    """The ratio of two times, or a lower bound for it where the first ran out of time."""
    if isinstance(denominator, Unfinished):
        return ""
    divisor = denominator.seconds if isinstance(denominator, Timing) else denominator
    value = rounded(numerator.seconds / divisor)
    if isinstance(numerator, Timing):
        return value
    return f"over {value}" if numerator.error is None else ""


def print_table(title: str, header: list[str], rows: Iterable[list[str]]) -> None:
    """Prints each row as soon as it is measured."""
    print(f"\n### {title}\n\n| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
