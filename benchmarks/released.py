"""This checkout beside a released commit. They take turns at each task, so a change in load hits both."""

from __future__ import annotations

import json
import statistics
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path

from benchmarks.proving import ROOT, entries_with_series, whole_process

RELEASED = "69ca234"
_ROUNDS = 7
# Run inside either tree, on that tree's own code.
_TIMER = """
import json, os, sys, tempfile, time
from pathlib import Path
from benchmarks.proving import Library, _results, target
os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
with tempfile.TemporaryDirectory() as scratch:
    library = Library(Path(scratch), offline=True, mirror=Path(sys.argv[1]))
    for number in sys.stdin:
        _results(library.load(target(number.strip())))  # the other tree has just had the processor's caches
        began = time.perf_counter()
        results = _results(library.load(target(number.strip())))
        seconds = (time.perf_counter() - began) / max(1, len(results))
        print(json.dumps([seconds, sum(r.verdict == "proved" and r.kind == "recurrence" for r in results)]), flush=True)
"""


def unpack(folder: Path) -> Path:
    archive = subprocess.run(["git", "archive", RELEASED], cwd=ROOT, capture_output=True, check=True)
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    # Its provers are found through its own entry points, which must hide those of the installed checkout.
    provers = tomllib.loads((folder / "pyproject.toml").read_text())["project"]["entry-points"]["auditor.provers"]
    (info := folder / "oeis_auditor-0.dist-info").mkdir()
    (info / "METADATA").write_text("Name: oeis-auditor\nVersion: 0\n")
    (info / "entry_points.txt").write_text("[auditor.provers]\n" + "".join(f"{k} = {v}\n" for k, v in provers.items()))
    return folder


def compare(corpus: Path | None) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as scratch:
        trees = unpack(Path(scratch)), ROOT
        if corpus:
            yield _series(trees, corpus.resolve())
        yield _main_job(trees)


def _line(what: str, theirs: float, ours: float) -> str:
    return f"{what}: {1000 * ours:.1f} ms, and {1000 * theirs:.1f} at {RELEASED}: {theirs / ours:.2f} times as fast"


def _series(trees: tuple[Path, Path], corpus: Path) -> str:
    timed: list[list[float]] = [[], []]
    with ExitStack() as stack:
        command, pipe = [sys.executable, "-c", _TIMER, str(corpus)], subprocess.PIPE
        timers = [
            stack.enter_context(subprocess.Popen(command, cwd=tree, stdin=pipe, stdout=pipe, text=True))
            for tree in trees
        ]

        def once(timer: subprocess.Popen[str], number: str) -> tuple[float, int]:
            print(number, file=timer.stdin, flush=True)
            return json.loads(timer.stdout.readline())

        for number in entries_with_series(corpus):
            rounds = [[once(timer, number) for timer in timers] for _ in range(_ROUNDS)]
            for side, times in enumerate(timed):
                times += [statistics.median(found[side][0] for found in rounds)] * rounds[0][side][1]
    return _line(f"Algebraic and D-finite entries, median of {len(timed[1])} proofs", *map(statistics.median, timed))


def _main_job(trees: tuple[Path, Path]) -> str:
    def once(tree: Path) -> float:
        with tempfile.TemporaryDirectory() as data:
            command = [sys.executable, "-m", "auditor", "run", "conjectures/A032123.yaml", "--data", data]
            return whole_process(command, tree)[0]

    for tree in trees:
        subprocess.run([sys.executable, "-m", "compileall", "-q", "auditor"], cwd=tree, check=True)
    rounds = [[once(tree) for tree in trees] for _ in range(2 * _ROUNDS + 1)]
    return _line("A032123, whole process", *(statistics.median(side) for side in zip(*rounds, strict=True)))
