"""The speed of proving, beside the paper's script, sympy.holonomic and Maxima."""

from __future__ import annotations

import compileall
import csv
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from math import comb
from pathlib import Path

from flint import fmpz

from auditor.core import expr as e
from auditor.core.statements import GeneratingFunction
from auditor.core.terms import Terms
from auditor.deciding.certificates.checking import check, load
from auditor.deciding.deadline import Clock, OutOfTime
from auditor.deciding.decide import decide
from auditor.deciding.messages import Effort, Outcome
from auditor.kernel.lemmas.hypergeometric_terms import Summand
from auditor.provers.zeilberger import telescope
from auditor.reading.notation.parser import parse_formula
from auditor.reading.subject import Claim, KnownTerms, Premise, Subject
from auditor.results import Result
from auditor.sources.library import Library
from auditor.sources.targets import target

ROOT = Path(__file__).parents[1]
SUMS = {
    "Apery's sum": (
        "binomial(n,k)^2*binomial(n+k,k)^2",
        lambda n, k: (comb(n, k) * comb(n + k, k)) ** 2,
        "n^3*a(n) = (2*n-1)*(17*n^2-17*n+5)*a(n-1) - (n-1)^3*a(n-2)",
    ),
    "the sum of binomial(n,k)^5": (
        "binomial(n,k)^5",
        lambda n, k: comb(n, k) ** 5,
        "32*(55*n^2+33*n+6)*(n-1)^4*a(n-2) - (19415*n^6-27181*n^5+7453*n^4+3289*n^3-956*n^2-276*n+96)*a(n-1)"
        " - (1155*n^6+693*n^5-732*n^4-715*n^3+45*n^2+210*n+56)*a(n) + (55*n^2-77*n+28)*(n+1)^4*a(n+1) = 0",
    ),
}


def _median_seconds(work: Callable[[], object], times: int) -> float:
    taken = []
    for _ in range(times):
        began = time.perf_counter()
        work()
        taken.append(time.perf_counter() - began)
    return statistics.median(taken)


def _results(subject: Subject) -> list[Result]:
    return [event.result for event in decide(subject, Effort()) if isinstance(event, Outcome) and event.final]


def whole_process(command: list[str], folder: Path) -> tuple[float, float]:
    """The seconds that it takes, and the peak of the memory, in MB, that it and its children hold together."""

    def held(pid: str) -> int:
        try:
            own = re.search(r"^Pss: +(\d+)", Path(f"/proc/{pid}/smaps_rollup").read_text(), re.MULTILINE)
            children = [
                c for task in Path(f"/proc/{pid}/task").iterdir() for c in (task / "children").read_text().split()
            ]
        except OSError:
            return 0
        return int(own[1] if own else 0) + sum(map(held, children))

    began, peak = time.perf_counter(), 0
    environment = {**os.environ, "AUDITOR_OFFLINE": "1"}
    with subprocess.Popen(
        command, cwd=folder, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as child:
        while True:
            try:
                child.wait(0.01)
                break
            except subprocess.TimeoutExpired:
                peak = max(peak, held(str(child.pid)))
    if child.returncode:
        raise SystemExit(f"{' '.join(command)} failed")
    return time.perf_counter() - began, peak / 1024


def main_job(paper: Path | None) -> Iterator[str]:
    """The whole process on A032123, each time with a new database and report."""
    compileall.compile_dir(ROOT / "auditor", quiet=2)  # as pip does on installing
    with tempfile.TemporaryDirectory() as scratch:
        folder, spec = Path(scratch), str(ROOT / "conjectures/A032123.yaml")
        runs = [
            whole_process([sys.executable, "-m", "auditor", "run", spec, "--data", f"data{i}"], folder)
            for i in range(5)
        ]
        seconds = statistics.median(taken for taken, _ in runs)
        yield f"A032123, whole process: {seconds:.2f} s, {max(memory for _, memory in runs):.0f} MB"
        listing = paper and re.search(r"\\begin\{lstlisting\}[^\n]*\n(.*?)\\end\{lstlisting\}", paper.read_text(), re.S)
        if listing:
            (folder / "script.py").write_text(listing[1])
            theirs = whole_process([sys.executable, "script.py"], folder)[0]
            yield f"  the paper's script: {theirs:.1f} s, {theirs / seconds:.1f} times as long"


def entries_with_series(corpus: Path) -> list[str]:
    with (corpus / "labels.tsv").open() as table:
        rows = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
    return [row["sequence"] for row in rows if row["route"] in ("algebraic", "dfinite-gf")]


def generating_functions(corpus: Path) -> Iterator[str]:
    """From an entry's text to a verified certificate, warm, for the corpus's algebraic and D-finite entries."""
    timed: list[tuple[float, Result]] = []
    with tempfile.TemporaryDirectory() as scratch:
        library = Library(Path(scratch), offline=True, mirror=corpus)
        for number in entries_with_series(corpus):
            results = _results(library.load(target(number)))
            seconds = _median_seconds(lambda number=number: _results(library.load(target(number))), 3)
            timed += [(seconds / len(results), r) for r in results if r.verdict == "proved" and r.kind == "recurrence"]
    median = 1000 * statistics.median(seconds for seconds, _ in timed)
    yield f"Algebraic and D-finite entries: median {median:.1f} ms a conjecture, over {len(timed)} proofs"
    pairs = [(ours, theirs) for ours, result in timed if (theirs := _holonomic(result)) is not None]
    ratio = statistics.median(theirs / ours for ours, theirs in pairs)
    total = sum(theirs for _, theirs in pairs) / sum(ours for ours, _ in pairs)
    yield (
        f"  sympy.holonomic converts {len(pairs)} of them, taking {ratio:.1f} "
        f"times as long (median), {total:.1f} in all"
    )


def _holonomic(result: Result) -> float | None:
    """The seconds that SymPy takes from the parsed g.f. to a recurrence, if it gets there within 20."""
    import sympy
    from sympy.holonomic import expr_to_holonomic

    x = sympy.Symbol("x")
    functions = {"exp": sympy.exp, "log": sympy.log, "sin": sympy.sin, "arcsin": sympy.asin, "BesselI": sympy.besseli}

    def converted(node: e.Expr) -> sympy.Expr:
        if isinstance(node, e.Num):
            return sympy.Rational(int(node.value.p), int(node.value.q))
        if node == e.X:
            return x
        build = {e.Add: sympy.Add, e.Mul: sympy.Mul, e.Pow: sympy.Pow}.get(type(node)) or functions[node.name]
        return build(*map(converted, e.children(node)))

    statement = load(result.certificate).givens["a"].statement
    if not isinstance(statement, GeneratingFunction):
        return None
    try:
        series = converted(statement.series)
        began = time.perf_counter()
        with Clock(20).share():
            expr_to_holonomic(series, x).to_sequence()
    except (Exception, OutOfTime):
        return None
    return time.perf_counter() - began


def sums() -> Iterator[str]:
    """From the text of the sum and the claim to a verified certificate, beside Maxima's Zeilberger call alone."""
    for name, (summand, term, claim) in SUMS.items():
        terms = Terms(0, tuple(fmpz(sum(term(n, k) for k in range(n + 1))) for n in range(20)))
        premise = Premise(f"a(n) = Sum_{{k=0..n}} {summand}", "given")
        subject = Subject("sum", None, KnownTerms(terms, "spec", ""), (Claim(claim),), (premise,))
        if check(_results(subject)[0].certificate).verdict != "proved":
            raise SystemExit(f"{name} is not proved")
        ours = _median_seconds(lambda subject=subject: _results(subject), 9)
        theirs = _maxima(summand)
        beside = (
            f"Maxima {1000 * theirs:.0f} ms, {theirs / ours:.1f} times as long" if theirs else "Maxima is not installed"
        )
        search = _median_seconds(lambda summand=summand: telescope(Summand(parse_formula(summand), "k")), 9)
        yield f"{name[0].upper()}{name[1:]}: {1000 * ours:.0f} ms ({1000 * search:.0f} for the telescoper); {beside}"


def _maxima(summand: str) -> float | None:
    if not shutil.which("maxima"):
        return None
    calls = f"for i thru 5 do Zeilberger({summand}, k, n)"  # its clock ticks only every 10 ms
    program = f'load(zeilberger)$ t: elapsed_real_time()$ {calls}$ print("took", (elapsed_real_time() - t)/5)$'
    output = subprocess.run(
        ["maxima", "--very-quiet", f"--batch-string={program}"], capture_output=True, text=True, check=True
    )
    return float(re.findall(r"^took +([\d.e-]+)", output.stdout, re.MULTILINE)[0])
