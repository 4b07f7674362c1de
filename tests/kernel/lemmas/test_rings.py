"""Whatever the two rings conclude about a random expression must agree with its values."""

import random
from contextlib import suppress
from functools import reduce

import pytest
from flint import fmpq

from auditor.algebra import constants
from auditor.core.errors import Unsupported
from auditor.kernel.lemmas.induction import Facts
from auditor.kernel.lemmas.normal_form import on_classes
from auditor.kernel.scope import Scope
from auditor.kernel.witness import Witness
from auditor.provers.series_recurrences import from_differential_equation
from auditor.reading.choices import Choices
from auditor.reading.errors import Unreadable
from auditor.reading.notation.reader import premise_as
from tests.support.deciding import terms_of

SEQUENCES = """{} ; {}! ; 1/{}! ; binomial({},{}) ; binomial({},{}) ; (-1)^{} ; 2^{} ; 0^{} ; floor({}) ; ({} mod 3) ;
[{} < {}] ; [{} = {}] ; gcd(3^n+{},4) ; floor(2^n/5+{}) ; abs({}) ; cos({}*Pi/3) ; Fibonacci({}) ; {}!! ;
Pochhammer({},{}) ; Product_{{k=1..n}}({}+2*k) ; Sum_{{k={}..n+3}} [k > n]*k""".split(";")
SERIES = """sqrt(1-{}) ; sqrt(4+{}) ; (1+{})^(-1/3) ; sqrt(x^2*(1+{})) ; sqrt(({}-1)^2) ; exp({}) ; log(1+{}) ;
sin({}) ; cosh({}) ; arctan({}) ; arcsin(sqrt(x))/sqrt(x) + {} ; BesselJ(2,{}) ; hypergeom([1/2,2],[3],{}) ;
1/(2-{}) ; Integral(exp({}), x) ; Series_Reversion(x-x^2*(1+{})) ; sqrt(1+x*sqrt(1-{})) ; d/dx sqrt(1+{}) ;
sqrt(2+{})/sqrt(2) ; sqrt(Pi)*erf({}) ; x^7*{} ; cos(arccos(1-x)/3) + {}""".split(";")


def line(rng):
    slope = rng.choice(["0", "1", "1", "2", "-1", "1/2", "3/2"])
    return f"({slope}*n{rng.randint(-7, 7):+}{rng.choice(['', '', '', '/2', '/3'])})"


def formula(rng, depth):
    if not depth:
        return rng.choice(SEQUENCES).format(line(rng), line(rng))
    shape = rng.choice(["({})+({})", "({})*({})", "({})*({})", "({})/({})"])
    return shape.format(formula(rng, depth - 1), formula(rng, depth - 1))


def form_at(form, m):
    total = fmpq(0)
    for monomial, c in form.items():
        value = constants.combine([(monomial.unit, c.top(m) / c.bottom(m))])
        value = value * constants.raised(fmpq(1) if monomial.base is None else monomial.base, fmpq(m))
        rising = (constants.rising(fmpq(atom.name), m) ** count for atom, count in monomial.atoms)
        total = total + reduce(lambda product, factor: product * factor, rising, value)
    return total


def compare_normal_form(seed):
    rng, scope = random.Random(seed), Scope()
    text = formula(rng, rng.randint(0, 2))
    try:
        choices = Choices({"binomial": rng.randrange(3)} if "binomial" in text else {})
        expr = premise_as(f"a(n) = {text}", choices).statement.right
        found = on_classes(Facts(scope, Witness()), lambda normal: (normal.at(expr, normal.n), normal))
    except (Unreadable, Unsupported):
        return False
    for form, normal in found[:12]:
        for m in range(normal.threshold, normal.threshold + 3):
            assert form_at(form, m) == scope.evaluator.at(expr, int(normal.n(m).p)), (text, normal.n, m)
    return True


def test_a_normal_form_equals_its_expression_from_the_threshold_on():
    assert sum(map(compare_normal_form, range(600))) > 250


def small(rng):
    return rng.choice(["x", "2*x", "(-x)", "x^2", "x/(1-x)", "(x+x^2)", "(1-sqrt(1-4*x))"])


def series(rng, depth):
    if not depth:
        return rng.choice(SERIES).format(small(rng))
    return rng.choice(["({})+({})", "({})*({})", "({})/({})"]).format(series(rng, 0), series(rng, depth - 1))


def compare_recurrence(seed):
    rng, scope = random.Random(seed), Scope()
    text = f"{rng.choice(['G.f.', 'E.g.f.'])}: {series(rng, rng.randint(0, 1))}"
    with suppress(Unsupported):
        scope.define("a", terms_of([]), premise_as(text, Choices({"shift": rng.randrange(4)})).statement)
        function = Facts(scope, Witness()).function("a/series")
        operator = from_differential_equation(function)
        start = max(function.annihilated_from(operator), operator.order)
        for n in range(start, start + 6):
            values = (c(n) * scope["a/series"].value(n - j) for j, c in enumerate(operator.coefficients))
            assert sum(values) == 0, (text, n)
        return True
    return False


@pytest.mark.parametrize("first", [0, 30])
def test_a_recurrence_that_the_ring_accepts_holds_on_the_series(first):
    assert sum(map(compare_recurrence, range(first, first + 30))) > 15
