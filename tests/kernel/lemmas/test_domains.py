import random

from auditor.core import expr as e
from auditor.core.errors import Undefined
from auditor.kernel.lemmas.domains import discharged
from auditor.kernel.scope import Scope
from auditor.reading.notation.reader import read_claim


def form(rng, names):
    terms = " ".join(f"{rng.choice([-2, -1, 0, 1, 1, 2]):+}*{name}" for name in names) + f" {rng.randint(-4, 4):+}"
    return rng.choice(["{}", "{}", "floor(({})/2)", "ceiling(({})/3)"]).format(terms)


def value(expr, n):
    try:
        return Scope().evaluator.at(expr, n)
    except Undefined:
        return None


def test_a_discharged_formula_has_the_same_values_from_the_index_given():
    rng, removed = random.Random(5), 0
    for _ in range(1500):
        inner = f"Sum_{{j={form(rng, 'k')}..{form(rng, 'nk')}}} Pochhammer(2, {form(rng, 'nkj')})"
        expr = read_claim(f"a(n) = Sum_{{k={form(rng, '')}..{form(rng, 'n')}}} {inner}").right
        plain, start = discharged(expr)
        if e.OUTSIDE not in e.walk(plain) and e.OUTSIDE in e.walk(expr) and start < 12:
            removed += 1
            for n in range(max(start, -3), max(start, -3) + 4):
                assert value(expr, n) == value(plain, n) is not None, (expr, n)
    assert removed > 100


def test_a_condition_that_fails_at_one_limit_stays():
    expr = read_claim("a(n) = Sum_{k=0..n} Pochhammer(2, n-k-1)").right
    assert discharged(expr)[0] == expr
