"""Measures the runner on a generated oeisdata checkout. Each figure comes from whole `auditor` processes.

python -m benchmarks.scale [--entries 400000] [--claims 50000]
"""

from __future__ import annotations

import argparse
import compileall
import json
import math
import os
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import auditor

# The coordinator reports its own peak: wait4 would give the largest of it and its workers.
_COMMAND = """
import atexit, resource, sys
atexit.register(lambda: print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, file=sys.stderr))
from auditor.cli import main
main()
"""
_LOOP = "for i in range(10**7): {i: str(i)}"
_PROSE = "The number of ways to arrange the objects, where two arrangements that differ by a rotation are the same."


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    unit: str
    at_least: float | None = None
    at_most: float | None = None
    detail: str = ""

    @property
    def met(self) -> bool:
        return (self.at_least or 0) <= self.value <= (self.at_most or math.inf)

    def __str__(self) -> str:
        target = f">= {self.at_least:g}" if self.at_least else f"<= {self.at_most:g}"
        mark = "ok" if self.met else "MISSED"
        return f"{self.name:<46} {self.value:>9.3f} {self.unit:<9} {target:<8} {mark:<6} {self.detail}"


@dataclass(frozen=True)
class Run:
    seconds: float
    busy: float
    """Seconds of processor time, over the coordinator and its workers."""
    megabytes: float
    """The coordinator's peak resident memory."""
    verdicts: Counter[str]
    reused: int


def _processor_time() -> float:
    return os.times().children_user + os.times().children_system


def command(*arguments: object) -> Run:
    """Run auditor offline with --json, which must succeed."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith("AUDITOR_")}
    line = [sys.executable, "-c", _COMMAND, *map(str, arguments), "--offline", "--json"]
    with tempfile.TemporaryFile() as output:
        began, spent = time.perf_counter(), _processor_time()
        done = subprocess.run(line, stdout=output, stderr=subprocess.PIPE, text=True, env=environment)
        seconds, busy = time.perf_counter() - began, _processor_time() - spent
        if done.returncode:
            raise RuntimeError(f"auditor {arguments} failed:\n{done.stderr[-2000:]}")
        output.seek(0)
        records = Counter((record["verdict"], record["reused"]) for record in map(json.loads, output))
    megabytes = int(done.stderr.split()[-1]) / (1 << (20 if sys.platform == "darwin" else 10))
    verdicts = Counter(verdict for verdict, _ in records.elements())
    return Run(seconds, busy, megabytes, verdicts, sum(reused for _, reused in records.elements()))


def _family(k: int) -> tuple[str, str, list[int]]:
    """The name, a true conjecture and the terms of the kth sequence. No two are the same problem."""
    p, q, indices = 2 + k // 4 % 97, 1 + k // 388, range(24)
    if k % 4 == 0:
        terms = [1, p]
        for n in indices[2:]:
            terms.append((p * (2 * n - 1) * terms[-1] + 4 * q * (n - 1) * terms[-2] - p * p * (n - 1) * terms[-2]) // n)
        claim = f"n*a(n) - {p}*(2*n-1)*a(n-1) + ({p * p - 4 * q})*(n-1)*a(n-2) = 0"
        return f"Expansion of 1/sqrt((1-{p}*x)^2 - {4 * q}*x^2).", claim, terms
    if k % 4 == 1:
        terms = [(n + q) * p**n * math.comb(2 * n, n) for n in indices]
        claim = f"n*(n+{q - 1})*a(n) - {2 * p}*(2*n-1)*(n+{q})*a(n-1) = 0"
        return f"a(n) = (n+{q})*{p}^n*binomial(2*n,n).", claim, terms
    if k % 4 == 2:
        terms = [sum(math.comb(n, j) * q ** (n - j) * p**j * math.factorial(j) for j in range(n + 1)) for n in indices]
        claim = f"a(n) - ({p}*n+{q})*a(n-1) + {p * q}*(n-1)*a(n-2) = 0"
        return f"E.g.f.: exp({q}*x)/(1-{p}*x).", claim, terms
    terms = [sum(math.comb(n, j) ** 2 * (p + 100 * q) ** j for j in range(n + 1)) for n in indices]
    r = p + 100 * q
    claim = f"n*a(n) - {r + 1}*(2*n-1)*a(n-1) + {(r - 1) ** 2}*(n-1)*a(n-2) = 0"
    return f"a(n) = Sum_{{k=0..n}} binomial(n,k)^2*{r}^k.", claim, terms


def write_entry(root: Path, index: int, name: str, terms: list[int], claim: str | None) -> Path:
    """An entry of about the median size of a real one."""
    number = f"A{index:06}"
    lines = [("I", ""), ("S", ",".join(map(str, terms))), ("N", name), *[("C", _PROSE)] * 6]
    lines += [("F", f"Conjecture: {claim}. - _A. Contributor_, Jan 01 2020")] if claim else []
    lines += [("K", "nonn"), ("O", "0,2"), ("A", "_A. Contributor_")]
    path = root / "seq" / number[:4] / f"{number}.seq"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(f"%{letter} {number} {text}\n" for letter, text in lines))
    return path


def generate(root: Path, entries: int, claims: int) -> Path:
    """A checkout whose conjectures are spread evenly: algebraic, closed-form, exponential and summed in turn."""
    made, plain = 0, list(range(1, 60))
    for position in range(entries):
        if (position + 1) * claims // entries > made:
            name, claim, terms = _family(made)
            write_entry(root, 500_000 + position, name, terms, claim)
            made += 1
        else:
            write_entry(root, 500_000 + position, "Arrangements of n objects.", plain, None)
    return root


def _sweep(checkout: Path, data: Path, claims: int, jobs: int) -> Run:
    run = command("run", checkout, "--data", data, "--jobs", jobs)
    if run.verdicts != {"proved": claims} or run.reused:
        raise RuntimeError(f"{claims} new proofs were expected, not {dict(run.verdicts)} with {run.reused} reused")
    return run


def start_up() -> Iterator[Figure]:
    def once() -> float:
        began = time.perf_counter()
        subprocess.run([sys.executable, "-m", "auditor", "--help"], check=True, stdout=subprocess.DEVNULL)
        return time.perf_counter() - began

    yield Figure("auditor --help", sorted(once() for _ in range(9))[4], "s", at_most=0.15, detail="median of 9")


def passing_over(folder: Path, entries: int) -> Iterator[Figure]:
    run = command("run", generate(folder / "plain", entries, 0), "--data", folder / "plain-data")
    detail = f"{entries:,} entries in {run.seconds:.1f} s"
    yield Figure("Entries passed over", entries / run.seconds, "a second", at_least=5000, detail=detail)


def two_workers(folder: Path, claims: int) -> Iterator[Figure]:
    checkout = generate(folder / "pair", claims, claims)
    one, two = (_sweep(checkout, folder / f"pair-data-{jobs}", claims, jobs) for jobs in (1, 2))
    runs = " and ".join(f"{run.seconds:.1f} s ({run.busy / run.seconds:.2f} cores busy)" for run in (one, two))
    ceiling = sorted(2 * bare_loops(1) / bare_loops(2) for _ in range(3))[1]
    detail = f"{claims:,} claims in {runs}; two bare Python loops gain {ceiling:.2f}"
    yield Figure("Two workers against one", one.seconds / two.seconds, "times", at_least=1.7, detail=detail)


def bare_loops(count: int) -> float:
    """The seconds that so many plain Python loops take side by side: a yardstick for the machine and its cores."""
    began = time.perf_counter()
    for process in [subprocess.Popen([sys.executable, "-c", _LOOP]) for _ in range(count)]:
        process.wait()
    return time.perf_counter() - began


def growth(folder: Path, entries: int, claims: int) -> Iterator[Figure]:
    """A tenth of the checkout against the whole, and then the whole again with nothing changed."""
    few, data = claims // 10, folder / "whole-data"
    small = _sweep(generate(folder / "tenth", entries // 10, few), folder / "tenth-data", few, 2)
    large = _sweep(generate(folder / "whole", entries, claims), data, claims, 2)
    sizes = f"{claims:,} claims against {few:,}"
    detail = f"{large.seconds:.1f} s for {entries:,} entries, {small.seconds:.1f} s for {entries // 10:,}"
    yield Figure(f"Time a claim, {sizes}", large.seconds / claims / (small.seconds / few), "times", None, 1.2, detail)
    detail = f"{small.megabytes:.0f} MB at {few:,} claims: {large.megabytes / small.megabytes:.2f} times"
    yield Figure(f"Coordinator's memory, {claims:,} claims", large.megabytes, "MB", at_most=500, detail=detail)
    again = command("reaudit", "--data", data, "--jobs", 2)
    if again.reused != claims:
        raise RuntimeError(f"the re-audit reused {again.reused} of {claims} results")
    detail = f"{again.seconds:.1f} s against {large.seconds:.1f} s"
    yield Figure("Unchanged re-audit against the first", 100 * again.seconds / large.seconds, "%", None, 5, detail)


def large_bfiles(folder: Path) -> Iterator[Figure]:
    cases = {
        "B-file of 500,000 terms": ("n^2 + 1", "a(n) = 3*a(n-1) - 3*a(n-2) + a(n-3)", 500_000, lambda n: n * n + 1),
        "B-file of 10 MB": ("3^n + n", "a(n) = 5*a(n-1) - 7*a(n-2) + 3*a(n-3)", 6_500, lambda n: 3**n + n),
    }
    for index, (name, (formula, claim, count, term)) in enumerate(cases.items(), 900_001):
        root = folder / f"bfile-{index}"
        write_entry(root, index, f"a(n) = {formula}.", [term(n) for n in range(20)], claim)
        bfile = root / "files" / "A900" / f"b{index}.txt"
        bfile.parent.mkdir(parents=True)
        bfile.write_text("".join(f"{n} {term(n)}\n" for n in range(count)))
        run = _sweep(root, root / "data", 1, 1)
        (result,) = auditor.status(data=root / "data")
        if result.checked_to < count - 1:
            raise RuntimeError(f"{name} was checked only to n = {result.checked_to}")
        yield Figure(
            name, run.seconds, "s", at_most=10, detail=f"{bfile.stat().st_size / 1e6:.1f} MB, read and checked"
        )


def measure(entries: int = 400_000, claims: int = 50_000) -> Iterator[Figure]:
    """Every figure, as it is measured. The full size needs about 4 GB in the temporary folder."""
    # As pip does on installing; otherwise each process would be charged for compiling.
    compileall.compile_dir(Path(auditor.__file__).parent, quiet=2)
    with tempfile.TemporaryDirectory(prefix="auditor-scale-") as name:
        folder = Path(name)
        yield from start_up()
        yield from large_bfiles(folder)
        yield from passing_over(folder, entries // 10)
        yield from two_workers(folder, max(10, claims // 25))
        yield from growth(folder, entries, claims)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--entries", type=int, default=400_000)
    parser.add_argument("--claims", type=int, help="by default one entry in eight has a claim")
    options = parser.parse_args()
    claims = options.claims or options.entries // 8
    if not 10 <= claims <= options.entries <= 400_000:
        parser.error("give 10 <= claims <= entries <= 400000")
    for figure in measure(options.entries, claims):
        print(figure, flush=True)


if __name__ == "__main__":
    main()
