"""Time and peak memory to build a large automaton and to decide recurrences with it.

python benchmarks/counting.py ["a counting model"]
"""

from __future__ import annotations

import resource
import sys
import time
from dataclasses import dataclass

from auditor.kernel.lemmas.arrays import counter
from auditor.kernel.lemmas.transfer_matrix import TransferMatrix
from auditor.provers.families.transfer_matrix import minimal_recurrence
from auditor.reading.names.arrays import read_model

MODEL = (
    "n X 5 0..3 arrays with no element equal to one plus the sum of elements to its left or one plus the sum of"
    " elements above it or two plus the sum of the elements diagonally to its northwest, modulo 4"
)
"""That of A239847, whose terms are conjectured to follow a polynomial of degree 121."""
MAX_STATES = 2_000_000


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


def main() -> None:
    found = measure(*sys.argv[1:2])
    print(f"states before merging  {found.states:,}")
    print(f"least recurrence       order {found.order}, from n = {found.holds_from}")
    print(f"build and merge        {found.build_seconds:.1f} s")
    print(f"decide                 {found.decide_seconds:.1f} s")
    print(f"peak memory            {found.peak_megabytes:.0f} MB")


if __name__ == "__main__":
    main()
