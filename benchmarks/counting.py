"""Time and peak memory to build a large automaton and to decide recurrences with it.

python -m benchmarks.counting ["a counting model"]

With no model it sets one of 105,197 states beside the released commit, and builds one of 46 million in 4 GB.
"""

from __future__ import annotations

import os
import re
import resource
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from auditor.kernel.lemmas.arrays import counter
from auditor.kernel.lemmas.transfer_matrix import TransferMatrix
from auditor.provers.families.transfer_matrix import minimal_recurrence
from auditor.reading.names.arrays import read_model
from benchmarks.proving import ROOT
from benchmarks.released import RELEASED, unpack

MODEL = (
    "n X 5 0..3 arrays with no element equal to one plus the sum of elements to its left or one plus the sum of"
    " elements above it or two plus the sum of the elements diagonally to its northwest, modulo 4"
)
"""That of A239847, whose terms are conjectured to follow a polynomial of degree 121."""
HUGE = "n X 11 0..3 arrays with no element equal to one plus the sum of elements above it, modulo 4"
MAX_STATES, MEMORY = 1 << 26, 4 << 30


@dataclass(frozen=True)
class Measurement:
    states: int
    order: int
    holds_from: int
    build_seconds: float
    decide_seconds: float
    peak_megabytes: float
    """Of the whole process."""


def measure(text: str = MODEL) -> Measurement:
    """Build the model, prove its least recurrence, and refute that recurrence with one coefficient changed."""
    began = time.perf_counter()
    counts = counter(read_model(text), MAX_STATES)
    built = time.perf_counter()
    recurrence = minimal_recurrence(counts)
    start = counts.recurrence_start(recurrence)
    twin = counts.recurrence_start([*recurrence[:-1], recurrence[-1] + 1])
    decided = time.perf_counter()
    if not isinstance(counts, TransferMatrix) or start is None or twin is not None:
        raise SystemExit("the model must have an automaton and counts that do not end in zeros")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Measurement(counts.states_built, len(recurrence) - 1, start, built - began, decided - built, peak)


def _seconds(tree: Path, text: str) -> float:
    """To build and to decide, by that tree's own copy of this script."""
    command = [sys.executable, "-m", "benchmarks.counting", text]
    said = subprocess.run(command, cwd=tree, capture_output=True, text=True, check=True).stdout
    return sum(map(float, re.findall(r"([\d.]+) s$", said, re.MULTILINE)))


def compare() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        trees = unpack(Path(scratch)), ROOT
        rounds = [[_seconds(tree, MODEL) for tree in trees] for _ in range(3)]
    theirs, ours = map(min, zip(*rounds, strict=True))
    print(f"Built and decided: {ours:.2f} s, and {theirs:.1f} s at {RELEASED}: {theirs / ours:.1f} times as fast")
    report(HUGE)


def report(text: str) -> None:
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    found = measure(text)
    print(f"states before merging  {found.states:,}")
    print(f"least recurrence       order {found.order}, from n = {found.holds_from}")
    print(f"build and merge        {found.build_seconds:.2f} s")
    print(f"decide                 {found.decide_seconds:.2f} s")
    print(f"peak memory            {found.peak_megabytes:.0f} MB")


if __name__ == "__main__":
    report(sys.argv[1]) if sys.argv[1:] else compare()
