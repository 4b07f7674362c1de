"""The product's verdicts against an oracle that shares no code with it, and the oracle and the judge themselves."""

import ast
import sys
from collections import Counter
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

import pytest

from tests.differential import soak
from tests.differential.generator import generate
from tests.differential.identities import HALF, ONE, exp, factorial, gamma, laguerre, legendre, rising, sqrt
from tests.differential.judge import judge
from tests.differential.oracle import Coefficients, Evaluator
from tests.differential.trees import (
    Case,
    Equation,
    GeneratingFunction,
    Range,
    a,
    bracket,
    call,
    coefficient,
    hypergeom,
    n,
    name,
    product,
    total,
    x,
)
from tests.differential.trial import Trial, trial
from tests.differential.values import IRRATIONAL, POLE, UNKNOWN

COUNT = 1300
e, k = name("e"), name("k")


def test_no_verdict_is_wrong_and_many_are_reached():
    trials = [trial(seed) for seed in range(COUNT)]
    verdicts = Counter(outcome.verdict for outcome in trials)
    assert verdicts["proved"] >= COUNT * 0.35
    assert verdicts["refuted"] >= COUNT * 0.12
    settled = Counter((outcome.family, outcome.verdict) for outcome in trials)
    for family in {outcome.family for outcome in trials}:
        assert settled[family, "proved"] >= 5, family
        assert settled[family, "refuted"] >= 1, family
    wrong = [outcome.report for outcome in trials if outcome.fault]
    assert not wrong, f"{len(wrong)} wrong verdicts, beginning with:\n" + "\n".join(wrong[:10])


def test_a_seed_always_gives_the_same_case():
    first, second = ([(str(c.premise), str(c.claim), c.terms) for c in map(generate, range(50))] for _ in range(2))
    assert first == second
    assert len(set(first)) == 50


def test_the_oracle_imports_only_the_standard_library():
    for path in Path(__file__).parent.glob("*.py"):
        if path.stem not in ("trial", "test_differential"):
            for node in ast.walk(ast.parse(path.read_text())):
                if isinstance(node, ast.Import | ast.ImportFrom):
                    module = getattr(node, "module", None) or node.names[0].name
                    assert module.startswith("tests.differential") or module.split(".")[0] in sys.stdlib_module_names


@pytest.mark.parametrize(
    ("tree", "value"),
    [
        (legendre(n, 3), 321),
        (legendre(-n - 1, 3), 321),
        (legendre(HALF, 3), UNKNOWN),
        (laguerre(n, 1), Fraction(-5, 8)),
        (laguerre(-n, 1), IRRATIONAL),
        (rising(n, -2), Fraction(1, 6)),
        (rising(n, -4), POLE),
        (rising(HALF, n + HALF) * gamma(HALF), 24),
        (call("FallingFactorial", n, -1), Fraction(1, 5)),
        (call("!!", -5), Fraction(1, 3)),
        (call("!!", -n), POLE),
        (gamma(-HALF) / gamma(HALF), -2),
        (1 / factorial(-n), 0),
        (0 * factorial(-n), POLE),
        (call("Catalan", n), 14),
        (call("Fibonacci", -n), -3),
        (call("Lucas", -3), -4),
        (call("H", n), Fraction(25, 12)),
        (call("Stirling2", 5, 3), 25),
        (call("binomial", -n, 3), -20),
        (call("binomial", HALF, 2), Fraction(-1, 8)),
        (hypergeom([-n, -n], [1], 1), 70),
        (hypergeom([-n, -1], [-2], 1), -1),
        (hypergeom([-n, 1], [-2], 1), POLE),
        (total(k, 1, n, 1 / (k - 4)), POLE),
        (total(k, 1, n, bracket(k, "<", 4) * (1 / (k - 4))), Fraction(-11, 6)),
        (total(k, HALF, n - HALF, k), 6),
        (total(k, n, 1, k), 0),
        (total(e, 1, n, total(e, 1, e, e)), 20),
        (product(n, 1, n, n) + n, 28),
        (coefficient(n, (1 + x + x**2) ** n), 19),
        (sqrt((1 - n) ** 2), 3),
    ],
    ids=str,
)
def test_the_oracle_gives_known_values_at_four(tree, value):
    assert Evaluator().value(tree, {"n": 4}) == value


@pytest.mark.parametrize(
    ("statement", "terms"),
    [
        (GeneratingFunction((1 - sqrt(1 - 4 * x)) / (2 * x)), [1, 1, 2, 5, 14]),
        (GeneratingFunction(sqrt((x - 1) ** sqrt(4))), [1, -1, 0, 0, 0]),
        (GeneratingFunction(sqrt(x) * sqrt(x + x**2)), [0, 1, HALF, Fraction(-1, 8), Fraction(1, 16)]),
        (GeneratingFunction(1 + x ** (3 + HALF)), [1, 0, 0, UNKNOWN, UNKNOWN]),
        (GeneratingFunction(exp(exp(x) - 1), exponential=True), [1, 1, 2, 5, 15]),
        (GeneratingFunction(-call("log", 1 - x), exponential=True), [0, 1, 1, 2, 6]),
    ],
    ids=str,
)
def test_the_oracle_expands_known_series(statement, terms):
    assert list(map(Coefficients(statement, 4), range(5))) == terms


def complaint(claim, verdict, premise=ONE, **fields):
    case = Case("test", Equation(a(), premise), claim, (1,) * 8, 0, 50)
    blank = {"holds_from": None, "counterexample": None, "checked_to": None, "reason": None}
    found = judge(case, SimpleNamespace(verdict=verdict, **blank | fields))
    return found and found.kind


TRUE = Equation(a(), a(-1))
LATE = Equation(a(), 1 + bracket(n, ">", 40))
EARLY = Equation(a(), 1 + bracket(n, "=", 2))
EARLY_AND_LATE = Equation(a(), EARLY.right + bracket(n, "=", 30))
NEVER_RECOVERS = Equation(a(), 1 + bracket(n, "<=", 10))
LATE_POLE = Equation(a(), 1 + 0 * total(k, 1, n, 1 / (k - 30)))
EARLY_IN_RANGE = Equation(a(), EARLY.right, Range(low=1))
EVEN = Equation(a(), 1 + call("mod", n, 2), Range(low=6, parity=0))
DOMAIN = Equation(a(), legendre(n - 5, 1), Range(low=8))


@pytest.mark.parametrize(
    ("claim", "verdict", "fields"),
    [
        (TRUE, "proved", {"holds_from": 1}),
        (LATE, "refuted", {"counterexample": 41}),
        (LATE, "open", {"checked_to": 40}),
        (LATE, "unreadable", {}),
        (EARLY, "proved", {"holds_from": 3}),
        (EARLY_AND_LATE, "refuted", {"counterexample": 30, "holds_from": 31}),
        (NEVER_RECOVERS, "refuted", {"counterexample": 0}),
        (LATE_POLE, "open", {"checked_to": 29}),
        (EARLY_IN_RANGE, "refuted", {"counterexample": 2}),
        (EVEN, "proved", {"holds_from": 0}),
        (DOMAIN, "proved", {"holds_from": 5, "reason": "Below that is outside the usual domain."}),
    ],
)
def test_the_judge_accepts_right_verdicts(claim, verdict, fields):
    assert complaint(claim, verdict, **fields) is None


@pytest.mark.parametrize(
    ("claim", "verdict", "fields", "words"),
    [
        (TRUE, "proved", {"holds_from": 2}, "holds just before"),
        (TRUE, "proved", {"holds_from": 0}, "before the offset"),
        (TRUE, "proved", {"holds_from": 1, "premise": (n - 30) / (n - 30)}, "does not determine"),
        (TRUE, "refuted", {"counterexample": 5}, "where it holds"),
        (TRUE, "conflict", {}, "gives the terms"),
        (LATE, "proved", {"holds_from": 0}, "it fails"),
        (LATE, "refuted", {"counterexample": 42}, "smallest"),
        (LATE, "open", {"checked_to": 41}, "fails within"),
        (EARLY, "proved", {"holds_from": 0}, "past holds_from it fails"),
        (EARLY_AND_LATE, "refuted", {"counterexample": 2}, "start-up"),
        (EARLY_AND_LATE, "proved", {"holds_from": 31}, "it fails"),
        (NEVER_RECOVERS, "refuted", {"counterexample": 10}, "smallest"),
        (LATE_POLE, "proved", {"holds_from": 0}, "no value"),
        (LATE_POLE, "refuted", {"counterexample": 30}, "no value"),
        (LATE_POLE, "open", {"checked_to": 200}, "no value"),
        (EARLY_IN_RANGE, "proved", {"holds_from": 3}, "it fails"),
        (EVEN, "refuted", {"counterexample": 7}, "outside its range"),
        (DOMAIN, "proved", {"holds_from": 5}, "holds just before"),
        (GeneratingFunction(1 / (1 - x) + x ** (30 + HALF)), "proved", {"holds_from": 0}, "not a power series"),
    ],
)
def test_the_judge_catches_wrong_verdicts(claim, verdict, fields, words):
    assert words in complaint(claim, verdict, **fields)


@pytest.mark.parametrize(("fault", "status"), [(None, 0), ("a fault", 1)])
def test_the_soak_fails_on_a_wrong_verdict(monkeypatch, capsys, fault, status):
    monkeypatch.setattr(soak, "trial", lambda seed: Trial("steps", "proved", fault, f"seed {seed}"))
    assert soak.main(["--count", "2", "--first", "7", "--jobs", "1"]) == status
    assert ("seed 8" in capsys.readouterr().out) == bool(fault)
