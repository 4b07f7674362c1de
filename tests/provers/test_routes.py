"""One true claim for each kind of premise, with the prover that takes it."""

from math import comb, factorial

import pytest

from auditor.reading.notation.parser import parse_formula
from tests.support.deciding import (
    BEADS,
    BEADS_CLOSED,
    BEADS_GF,
    CATALAN,
    CATALAN_RULE,
    FIBONACCI,
    MATHAR,
    MOTZKIN,
    MOTZKIN_RULE,
    audit,
)

N = range(14)
TERNARY = [comb(3 * n, n) // (2 * n + 1) for n in N]
TERNARY_RULE = "2*n*(2*n+1)*a(n) = 3*(3*n-1)*(3*n-2)*a(n-1)"
TRINOMIAL = [sum(comb(n, 2 * k) * comb(2 * k, k) for k in range(n + 1)) for n in N]
TRINOMIAL_RULE = "n*a(n) = (2*n-1)*a(n-1) + 3*(n-1)*a(n-2)"
STIRLING = [sum(factorial(n) // k for k in range(1, n + 1)) for n in N]
STIRLING_RULE = "a(n) = (2*n-1)*a(n-1) - (n-1)^2*a(n-2)"
FIBONACCI_RULE = "a(n) = a(n-1) + a(n-2)"
DOUBLES = [2**n for n in N]
FACTORIALS = [factorial(n) for n in N]
GF, SUM = "generating-function", "telescoping"


@pytest.mark.parametrize(
    ("prover", "premise", "claim", "values"),
    [
        ("closed-form", "a(n) = n!*H(n)", STIRLING_RULE, STIRLING),
        ("closed-form", "a(n) = (phi^n - (1-phi)^n)/sqrt(5)", FIBONACCI_RULE, FIBONACCI),
        ("closed-form", "a(n) = Fibonacci(n)", "a(n+1)*a(n-1) - a(n)^2 = (-1)^n", FIBONACCI),
        ("closed-form", "a(n) = floor(2^n/3)", "G.f.: x^2/((1-x^2)*(1-2*x))", [2**n // 3 for n in N]),
        ("closed-form", "a(n) = floor(n^2/4)", "a(n) = n^2/4 for n even", [n * n // 4 for n in N]),
        ("closed-form", "a(n) = floor(n^2/4)", "a(2n+1) = n*(n+1)", [n * n // 4 for n in N]),
        ("closed-form", "a(n) = n^3", "Empirical polynomial of degree 3", [n**3 for n in N]),
        ("closed-form", "a(n) = Product_{k=2..n} (n+k)/k", CATALAN_RULE, CATALAN),
        ("closed-form", "a(n) = 4^n*Gamma(n+1/2)/(sqrt(Pi)*(n+1)!)", "a(n) = Catalan(n)", CATALAN),
        ("recurrence", "a(n) = n*a(n-1) + (n-1)!", STIRLING_RULE, STIRLING),
        ("recurrence", "a(n) = 3*a(n-1) - 2*a(n-2)", "a(n) = 2*a(n-1)", DOUBLES),
        (SUM, "a(n) = hypergeom([-n/2, (1-n)/2], [2], 4)", MOTZKIN_RULE, MOTZKIN),
        (SUM, "a(n) = Sum_{k=0..n} (-1)^(n-k)*C(n,k)*Catalan(k+1)", MOTZKIN_RULE, MOTZKIN),
        (SUM, "a(n) = Sum_{k=0..n} C(n,k)*C(k,k/2)*(1+(-1)^k)/2", TRINOMIAL_RULE, TRINOMIAL),
        (SUM, "a(n) = Sum_{k=0..n} binomial(n,floor(k/2))*0 + binomial(n,k)", "a(n) = 2^n", DOUBLES),
        (SUM, "a(n) = Sum_{k=0..n} binomial(n+k,k)/2^k", "a(n) = 2^n", DOUBLES),
        (GF, "E.g.f.: -log(1-x)/(1-x)", STIRLING_RULE, STIRLING),
        (GF, "E.g.f.: exp(x)*BesselI(1,2*x)/x", MOTZKIN_RULE, MOTZKIN),
        (GF, "E.g.f.: exp(x)*(cos(x)^2 + sin(x)^2)*(cosh(x) + sinh(x))", "a(n) = 2*a(n-1)", DOUBLES),
        (GF, "E.g.f.: 1 + Integral 2*exp(2*x) dx", "a(n) = 2*a(n-1)", DOUBLES),
        (GF, "E.g.f.: sqrt(Pi)/2*erf(x)", "a(n) = -2*(n-2)*a(n-2)", [0, 1, 0, -2, 0, 12, 0, -120, 0, 1680]),
        (GF, "E.g.f.: arcsin(x)", "a(n) = (n-2)^2*a(n-2)", [0, 1, 0, 1, 0, 9, 0, 225, 0, 11025]),
        (GF, "G.f.: hypergeom([1,1],[],x)", "a(n) = n*a(n-1)", FACTORIALS),
        (GF, "G.f.: Sum_{k>=0} k!*x^k", "a(n) = n!", FACTORIALS),
        (GF, "G.f.: 2*sin(arcsin(3*sqrt(3*x)/2)/3)/sqrt(3*x)", TERNARY_RULE, TERNARY),
        (GF, "G.f.: 1 + Series_Reversion(x/(1+x)^3)", TERNARY_RULE, TERNARY),
        (GF, "G.f.: 2/(1 + sqrt(sqrt(1-8*x+16*x^2)))", CATALAN_RULE, CATALAN),
        (GF, "G.f.: 1/sqrt(1-2*x-3*x^2)", "G.f.: sqrt((1+x)/(1-3*x))/(1+x)", TRINOMIAL),
        (GF, "a(n) = [x^n] (1+x+x^2)^n", TRINOMIAL_RULE, TRINOMIAL),
        (GF, "a(n) = Sum_{k=0..n} binomial(n,k)*A005043(k)", CATALAN_RULE, CATALAN),
        ("algebraic", "G.f.: A(x) = 1 + x*B(x), where B(x) = A(x)^2*(1 + x*B(x))", TERNARY_RULE, TERNARY),
        ("algebraic", "G.f.: 1/(1-x-x^2/(1-x-x^2/(1-x-x^2/(1-...", MOTZKIN_RULE, MOTZKIN),
        ("algebraic", "a(n+1) = a(n) + Sum_{k=0..n-1} a(k)*a(n-1-k)", MOTZKIN_RULE, MOTZKIN),
    ],
)
def test_a_true_claim_is_proved_and_its_steps_can_be_typeset(prover, premise, claim, values):
    result = audit(claim, premise, values)
    assert (result.verdict, result.prover) == ("proved", prover), result.reason
    assert all(parse_formula(formula) for step in result.steps for formula in step.formulas)


@pytest.mark.parametrize(("prover", "premise"), [("closed-form", BEADS_CLOSED), (GF, BEADS_GF)])
def test_each_prover_alone_proves_mathars_recurrence(prover, premise):
    result = audit(MATHAR, [BEADS_CLOSED, BEADS_GF], BEADS, check_to=300, provers=(prover,))
    assert (result.verdict, result.holds_from, result.checked_to, result.premise) == ("proved", 5, 300, premise)


def test_the_closed_form_proof_shows_the_summands_and_both_parities():
    result = audit(MATHAR, BEADS_CLOSED, BEADS)
    formulas = [formula for step in result.steps for formula in step.formulas]
    assert "n*u(n) - 2*(2*n - 1)*u(n - 1) = 0" in formulas
    assert "n*v(n) - 4*(n - 1)*v(n - 2) = 0" in formulas
    assert [any(f"with n {parity}" in step.text for step in result.steps) for parity in ("even", "odd")] == [True, True]
    assert sum("The summand" in check for check in result.checks) == 2


def test_a_functional_equation_cannot_prove_but_extends_the_terms():
    premise, values = "G.f. A(x) satisfies A(x) = 1 + x*A(x^2)", [1, 1, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0]
    result = audit("a(n) = 0 for n > 7", premise, values)
    assert (result.verdict, result.counterexample) == ("refuted", 15)
