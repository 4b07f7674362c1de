"""Array entries as whole processes, beside the released commit: `python -m benchmarks.arrays CORPUS...`."""

from __future__ import annotations

import csv
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.proving import ROOT
from benchmarks.released import RELEASED, unpack

SLOW, QUICK = 10.0, 1.0
_ROUNDS = 6


def entries(corpus: Path) -> Iterator[Path]:
    with open(corpus / "labels.tsv") as table:
        for label in csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE):
            if label.get("family", label.get("group", "")).startswith("array"):
                yield corpus.resolve() / "seq" / label["sequence"][:4] / f"{label['sequence']}.seq"


def once(tree: Path, entry: Path) -> tuple[float, int]:
    """The seconds, and the number of claims settled."""
    with tempfile.TemporaryDirectory() as data:
        command = [sys.executable, "-m", "auditor", "run", str(entry), "--json", "--data", data]
        began = time.perf_counter()
        done = subprocess.run(command, cwd=tree, env=os.environ | {"AUDITOR_OFFLINE": "1"}, capture_output=True)
        seconds = time.perf_counter() - began
    return seconds, sum(json.loads(line)["verdict"] in ("proved", "refuted") for line in done.stdout.splitlines())


def main(corpora: list[Path]) -> None:
    quick: dict[str, float] = {}
    with tempfile.TemporaryDirectory() as scratch:
        trees = unpack(Path(scratch)), ROOT
        for tree in trees:
            subprocess.run([sys.executable, "-m", "compileall", "-q", "auditor"], cwd=tree, check=True)
        for entry in (entry for corpus in corpora for entry in entries(corpus)):
            (theirs, before), (ours, after) = (once(tree, entry) for tree in trees)
            if theirs > SLOW:
                times = f"{ours:.1f} s, and {theirs:.1f} s at {RELEASED}: {theirs / ours:.1f} times as fast"
                print(f"{entry.stem}: {times}; {after} claims settled, and {before} then", flush=True)
            elif theirs < QUICK and before == after:
                # Only a ratio near the limit is worth measuring again. The least time is the least disturbed.
                for _ in range(_ROUNDS if ours > 1.05 * theirs else 0):
                    theirs, ours = min(theirs, once(trees[0], entry)[0]), min(ours, once(trees[1], entry)[0])
                quick[entry.stem] = ours / theirs
    slower = ", ".join(f"{name} {ratio:.2f}" for name, ratio in quick.items() if ratio > 1.1) or "none"
    print(f"{len(quick)} entries that took under {QUICK:.0f} s, and settle as many claims as they did: ", end="")
    print(f"median {statistics.median(quick.values()):.2f} of that time, worst {max(quick.values()):.2f}")
    print(f"Slower by more than a tenth: {slower}")


if __name__ == "__main__":
    main(list(map(Path, sys.argv[1:]))) if sys.argv[1:] else sys.exit(__doc__)
