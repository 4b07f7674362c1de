"""For each route: random premises, true and false claims, and each verdict compared with direct computation."""

import random

import pytest
from flint import fmpq

from auditor.provers.guessing import guess
from tests.support.deciding import audit
from tests.support.routes import ROUTES

KNOWN = 16


def written(rows):
    polys = (" + ".join(f"({c})*n^{i}" for i, c in enumerate(row)) or "0" for row in rows)
    return " + ".join(f"({poly})*a(n-{j})" for j, poly in enumerate(polys)) + " = 0"


def failures(rows, values):
    def residual(n):
        return sum(c * n**i * values[n - j] for j, row in enumerate(rows) for i, c in enumerate(row))

    return [n for n in range(len(rows) - 1, len(values)) if residual(n)]


def compare(route, seed):
    """Returns the verdicts, having checked each against the terms."""
    rng = random.Random(f"{route.__name__} {seed}")
    operator = None
    while operator is None:
        premise, values = route(rng)
        operator = guess(dict(enumerate(map(fmpq, values))), 8) if any(values[KNOWN:]) else None
    true = [[int(c.p) for c in poly.coeffs()] for poly in operator.coefficients]
    late = max(failures(true, values), default=len(true) - 2) + 1
    place = rng.randrange(len(true))
    changed = [[(row or [0])[0] + (j == place), *row[1:]] for j, row in enumerate(true)]
    verdicts = []
    for rows, start in ((true, late), (true, len(true) - 1), (changed, KNOWN + 3)):
        result = audit(f"{written(rows)} for n >= {start}", premise, values[:KNOWN])
        wrong = failures(rows, values)
        inside = [n for n in wrong if n >= start]
        assert result.verdict == ("refuted" if inside else "proved"), (premise, result.reason)
        assert result.counterexample == min(inside, default=None), premise
        if result.holds_from is not None:
            assert result.holds_from == max(wrong, default=len(rows) - 2) + 1, premise
        verdicts.append(result.verdict)
    return verdicts


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("route", ROUTES)
def test_the_verdict_is_that_of_direct_computation(route, seed):
    assert compare(route, seed)[0] == "proved"
