"""Bound names, branches, poles and the edges of special functions' domains."""

from math import comb, factorial

import pytest

from tests.support.deciding import CATALAN, CATALAN_RULE, FIBONACCI, audit, audit_entry

ONES = [1] * 12
POWERS = [2**n for n in range(12)]


def against_ones(claim, premise="a(n) = 1"):
    return audit(claim, premise, ONES)


def outcome(result):
    return result.verdict, result.counterexample if result.verdict == "refuted" else result.holds_from


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ("a(n) = 1 + [n>30]*Sum_{e=0..1} (-1)^e*Sum_{k=1..n} e", ("refuted", 31)),
        ("a(n) = 1 + Sum_{e=0..n} e - n*(n+1)/2", ("proved", 0)),
        ("a(n) = 1 + Sum_{i=0..n} i^2 - n*(n+1)*(2*n+1)/6", ("proved", 0)),
        ("a(n) = 1 + (Sum_{n=1..n} n) - n*(n+1)/2", ("proved", 0)),
        ("a(n) = 1 + (Sum_{x=1..n} Sum_{x=1..x} 1) - n*(n+1)/2", ("proved", 0)),
        ("a(n) = 1 + e^n*e^(-n) - Sum_{e=1..1} e", ("proved", 0)),
        ("G.f.: Sum_{e>=0} x^e", ("proved", 0)),
        ("G.f.: 1/(1-x) + x^40*((Sum_{e=1..2} e) - 2)", ("refuted", 40)),
    ],
)
def test_a_bound_index_is_no_constant_and_hides_no_other(claim, expected):
    assert outcome(against_ones(claim)) == expected


@pytest.mark.parametrize(
    "claim",
    [
        "a(n) = 1 + Sum_{n=1..n} n - n*(n+1)/2",
        "a(n) = 1 + Sum_{k=1..n} (Sum_{k=1..k} 1 - k)",
        "G.f.: Sum_{x=1..2} x - 3*x/x + 1/(1-x)",
    ],
)
def test_a_shadowed_name_after_a_sum_is_in_doubt(claim):
    assert against_ones(claim).verdict != "refuted"


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ("G.f.: 1/(1-x) + x^70*(sqrt((x-1)^sqrt(4)) - (x-1)^(sqrt(4)/2))", ("refuted", 70)),
        ("G.f.: 1/(1-x) + x^70*(sqrt((x-1)^binomial(2,1)) + x - 1)", ("proved", 0)),
        ("G.f.: 1/sqrt((x-1)^2)", ("proved", 0)),
    ],
)
def test_a_root_of_a_power_takes_the_principal_branch(claim, expected):
    assert outcome(against_ones(claim)) == expected


@pytest.mark.parametrize(
    ("claim", "premise", "values"),
    [
        ("G.f.: Sum_{k>=0} sqrt((-x)^(2*k))*[k>40] + 1/(1-x) + x^41/(1+x)", "a(n) = 1", ONES),
        ("a(n) = 1 + [n>40]*(-1)^n", "a(n) = 1 + [n>40]*[x^0] sqrt((x-1)^(2*n))", ONES),
        ("a(n) = 0 for n > 40", "a(n) = [x^n] x^40*(sqrt((x-1)^(2*n)) - (x-1)^n)", [0] * 12),
        ("a(n) = 0 for n > 40", "a(n) = [x^n] x^40*sqrt((x-1)^(2*n)) - [x^n] x^40*(x-1)^n", [0] * 12),
        ("a(n) = 0 for n > 40", "a(n) = [x^n] x^40*(x-1)^n*sqrt(x^2) + [x^n] x^40*(x-1)^n*x", [0] * 12),
    ],
)
def test_no_false_claim_comes_through_a_branch_in_a_sum_or_a_coefficient(claim, premise, values):
    assert audit(claim, premise, values).verdict != "proved"


@pytest.mark.parametrize(
    "function",
    [
        "LegendreP(-n-1,3)",
        "LegendreP(n/2,3)",
        "LaguerreL(-n-1,1)",
        "LaguerreL(-n,2,1)",
        "H(n/2)",
        "H(-n,2)",
        "Pochhammer(1/2,n+1/2)",
        "Pochhammer(3,-n)",
        "FallingFactorial(3,n/2)",
        "Catalan(n+1/2)",
        "A000079(n/2)",
        "Fibonacci(n/2)",
        "(n/2)!!",
        "(-2*n-3)!!",
        "hypergeom([30-n/2,1/2-n],[1],2)",
    ],
)
def test_a_function_outside_its_domain_neither_proves_nor_refutes(function):
    for claim, premise in (
        (f"a(n) = 1 + [n>30]*{function}", "a(n) = 1"),
        (f"a(n) = 1 + [n>30]*(1 + 0*{function} - 1)", "a(n) = 1"),
        ("a(n) = 1", f"a(n) = 1 + [n>30]*0*{function}"),
    ):
        result = against_ones(claim, premise)
        assert result.verdict in ("open", "unreadable") or (result.counterexample == 31 and "0*" not in claim)


def test_checked_to_stops_where_a_function_leaves_its_domain():
    result = against_ones("a(n) = LegendreP(20-n,1)")
    assert (result.verdict, result.checked_to) == ("open", 20)
    assert "n = 21 it needs a special function outside the domain" in result.reason


def test_a_domain_that_ends_below_the_range_is_told():
    result = against_ones("a(n) = LegendreP(n-3,1) for n >= 5")
    assert outcome(result) == ("proved", 3)
    assert "At n = 2 it needs a special function outside its domain" in result.reason
    assert against_ones("a(n) = LegendreP(n-3,1)").verdict == "open"


@pytest.mark.parametrize(
    ("claim", "premise", "values"),
    [
        ("a(n) = 2*a(n-1)", "a(n) = Sum_{k=0..n} (-1)^k*Pochhammer(-n,k)/k!", POWERS),
        ("a(n) = 2*a(n-1)", "a(n) = Sum_{k=0..n} FallingFactorial(n,n-k)/(n-k)!", POWERS),
        ("a(n) = 2^n", "a(n) = hypergeom([-n],[],-1)", POWERS),
        ("a(n) = hypergeom([-n/2,(1-n)/2,3-n/2],[1,1],0)", "a(n) = 1", ONES),
        ("a(n) = hypergeom([-n,-n],[-2*n],0)", "a(n) = 1", ONES),
        ("a(n) = n!*H(n)", "a(n) = n*a(n-1) + (n-1)! for n > 0", [0, 1, 3, 11, 50, 274, 1764]),
        (
            "(n+2)*a(n) = (2*n+1)*a(n-1) + 3*(n-1)*a(n-2)",
            "a(n) = Sum_{k=0..n} binomial(n,k)*Catalan(k/2)*(1+(-1)^k)/2",
            [sum(comb(n, 2 * k) * CATALAN[k] for k in range(n + 1)) for n in range(12)],
        ),
        ("a(n) = (2*n-1)!!", "a(n) = (2*n)!/(n!*2^n)", [factorial(2 * n) // factorial(n) >> n for n in range(9)]),
    ],
)
def test_a_condition_that_holds_is_discharged(claim, premise, values):
    assert audit(claim, premise, values).verdict == "proved"


def test_only_an_entry_may_take_a_function_as_it_stands_outside_its_domain():
    formula, values = "a(n) = Catalan(n/2)", [0 if n % 2 else CATALAN[n // 2] for n in range(24)]
    claim = "(n+2)*a(n) = 4*(n-1)*a(n-2)"
    result = audit_entry(claim, "A sequence.", values, [formula])
    assert result.verdict == "proved" and any("fractional index" in check for check in result.checks)
    assert audit(claim, formula, values).verdict == "open"


@pytest.mark.parametrize(
    "part",
    [
        "Sum_{k=1..n} 1/(k-50)",
        "Sum_{k=1..2*n} 1/((k-101)*[k odd] + [k even])",
        "Sum_{k=1..n} (49-k)!",
        "Sum_{k=1..n} Sum_{j=1..k} 1/(j-50)",
        "Sum_{k=0..n} binomial(n,k)/(k-50)",
        "Sum_{k=50..n} binomial(n,k)/(2*k-n-50)",
        "Product_{k=1..n} 1/(k-50)",
        "1/(1/(n-50))",
        "(1/(n-50))^0",
    ],
)
def test_a_pole_counts_though_it_cancels(part):
    assert against_ones(f"a(n) = 1 + ({part}) - ({part})").verdict == "open"
    assert against_ones("a(n) = 1", f"a(n) = 1 + ({part}) - ({part})").verdict == "open"


def test_a_helper_must_have_values_though_it_cancels():
    assert against_ones("a(n) = 1 + b(n) - b(n), where b(n) = b(n-1)/(n-50), b(0) = 1").verdict == "open"


@pytest.mark.parametrize("extra", ["x^(201/2)", "x^300*sqrt(x)/(1-x)", "x^90*x^(1/3)*exp(x)", "1/x"])
def test_a_claimed_series_must_be_a_power_series(extra):
    assert against_ones(f"G.f.: 1/(1-x) + {extra}").verdict in ("open", "unreadable")


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ("a(n) = binomial(2*n-1,n) for n >= 3", ("refuted", 3)),
        ("a(n) = binomial(n-5,2) for n >= 6", ("refuted", 6)),
        ("a(n) = A001006(n-2) for n >= 2", ("refuted", 2)),
        ("a(n) = binomial(n-5,2) for n >= 2", ("unreadable", None)),
        ("a(n) = A001006(n-2) for n >= 1", ("unreadable", None)),
        ("a(n) = hypergeom([-n],[],-2) for n >= 0", ("refuted", 1)),
    ],
)
def test_only_a_convention_met_at_the_failure_casts_doubt(claim, expected):
    assert outcome(audit(claim, "a(n) = 2^n", POWERS)) == expected


@pytest.mark.parametrize(
    ("claim", "last"),
    [
        ("a(n) = 1 + 0*(7-n)!", 7),
        ("a(n) = 1 for n even", 10),
        ("a(n) = (n-5)/(n-5) for n >= 0", 4),
        ("a(n) = 1/0", None),
    ],
)
def test_checked_to_counts_no_index_without_a_value(claim, last):
    assert against_ones(claim, []).checked_to == last


@pytest.mark.parametrize(
    ("claim", "words"),
    [
        ("a(n) = a(n-3) for n >= 1", "range begins at n = 1, but before n = 3"),
        ("a(-1) = 7, a(n) = a(n-1) for n >= 1", "states of a(-1) is not judged"),
    ],
)
def test_a_stated_index_that_is_not_judged_is_named(claim, words):
    result = against_ones(claim)
    assert result.verdict == "proved" and words in result.reason


def test_a_series_term_before_the_offset_is_named():
    assert "term in x^0 is not judged" in audit("G.f.: 5 + x/(1-x)", "a(n) = 1", ONES, 1).reason


def test_an_index_in_the_midst_of_a_range_cannot_be_dropped():
    result = against_ones("a(n) = 1 + [n = 20]*a(n-30) for n >= 0")
    assert result.verdict == "open" and "at n = 20 the claim names a term" in result.reason


def test_an_early_failure_is_not_final_while_a_given_might_excuse_it():
    assert audit("a(n) = a(n-1)", "a(n) = a(n-1) + 0*LegendreP(n-13,1)", [1, 3] * 4).verdict == "open"


@pytest.mark.parametrize(
    ("claim", "premise", "values"),
    [
        ("a(n) = Sum_{k>=0} binomial(-n-1,k)*(-1/2)^k", "a(n) = 0", [0] * 12),
        ("a(n) = Sum_{k>=0} binomial(1/2,k)*(9/16)^k", "a(n) = 1", ONES),
        ("a(n) = 1 + Sum_{k>=0} binomial(-1-k,k)/9^k", "a(n) = 1", ONES),
        ("a(n) = 1 + Sum_{k>=0} 1/(-1/2-k)!/9^k", "a(n) = 1", ONES),
        ("a(n) = 1", "a(n) = Sum_{k>=0} binomial(60-n,k)*(1/2)^k*(3/2)^(n-60)", ONES),
        ("a(n) = 0 for n > 60", "a(n) = [n>60]*Sum_{k>=0} binomial(60-n,k)*(1/2)^k", [0] * 12),
        ("a(n) = f(1/2), where f(m) = hypergeom([-m,1],[1],3/4)", "a(n) = 1", ONES),
        ("a(n) = f(1/2), where f(m) = Sum_{k>=0} binomial(m,k)*(9/16)^k", "a(n) = 1", ONES),
        ("a(n) = g(n/2), where g(j) = 4^(2*j)*f(j), f(m) = hypergeom([-m,1],[1],3/4)", "a(n) = 2^n", POWERS),
        ("G.f.: reversion(t*(1-x), t, x^2)", "G.f.: x^2/(1-x^2)", [0, 0] + [1, 0] * 9),
        ("E.g.f.: reversion(t*exp(-x), t, x)", "a(n) = n", range(15)),
        ("a(n) = Legendre(n+1,3)", "a(n) = a(n-3)", [1, -1, 0] * 7),
        ("a(n) = round(-n/2)", "a(n) = floor(-n/2)", [-n // 2 for n in range(20)]),
        ("a(n) = b(n-1) for n >= 0, where b(n) = A000045(n)", [], [0, *FIBONACCI]),
        ("a(n) = F(n-1) for n >= 0, where F = A000045", [], [0, *FIBONACCI]),
        ("a(n) = b(n/2), where b(n) = A000079(n)", [], [0 if n % 2 else 2 ** (n // 2) for n in range(20)]),
        ("a(n) = Sum_{k=-1..n-1} A000045(k)", [], [sum(FIBONACCI[:n]) for n in range(16)]),
        ("a(n) = 1 + Sum_{k=0..n} (k*[n<0]+[n<-1])/(k-1000)", "a(n) = 1", ONES),
        ("G.f.: Sum_{k>=0} x^k*(1+Sum_{j=0..k} binomial(k-j,j)*0/(k-2*j+1000))", "a(n) = 1", ONES),
        ("a(n) = if(n>=0,n-100,0)/(n-100)", "a(n) = 1", ONES),
    ],
)
def test_what_has_no_sure_meaning_is_neither_proved_nor_refuted(claim, premise, values):
    assert audit(claim, premise, values).verdict in ("open", "unreadable")


@pytest.mark.parametrize(
    ("claim", "premise", "values"),
    [
        ("a(n) = 2*a(n-1)", "a(n) = Sum_{k>=0} binomial(n,k)", POWERS),
        ("a(n) = 2*a(n-1)", "a(n) = Sum_{k>=0} n!/(k!*(n-k)!)", POWERS),
        ("a(n) = 2*a(n-1)", "a(n) = f(n), where f(m) = hypergeom([-m],[],-1)", POWERS),
        ("a(n) = a(n-1) + a(n-2)", "a(n) = Sum_{k>=0} binomial(n-k,k)", FIBONACCI[1:]),
        ("a(n) = 3*a(n-1) - a(n-2)", "a(n) = Sum_{k>=0} binomial(n+k,2*k)", FIBONACCI[1::2]),
        ("a(n) = 3*a(n-1)", "a(n) = Sum_{k>=0} binomial(n,k)*Sum_{j>=0} binomial(k,j)", [3**n for n in range(9)]),
    ],
)
def test_a_series_that_does_end_is_summed(claim, premise, values):
    assert audit(claim, premise, values).verdict == "proved"


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ("a(n) = 1 + [n > 30]*[n == 1 (mod m)], where m = 3", ("refuted", 31)),
        ("a(n) = 1 + [n > 30]*[3*n == n (mod 2)]", ("refuted", 31)),
        ("a(n) = [3*n == n (mod 2)]", ("proved", 0)),
        ("a(n) = [3*n+1 != n (mod 2)]", ("proved", 0)),
    ],
)
def test_a_congruence_compares_residues(claim, expected):
    assert outcome(against_ones(claim)) == expected


@pytest.mark.parametrize(
    "claim",
    [
        "a(n) = [3*n == n mod 2]",
        "a(n) = [n=0] + (Sum_{k=1..n, n|k} 1)",
        "a(n) = (Sum_{j=n..n} Sum_{k=0..n, 0<=j<=k} 1)",
        "a(n) = 1 + [n > 40 or n > 5 and n < 3]",
        "a(n) = 1 + [n>30] for n even or n odd and n < 9",
        "G.f.: d/dx(f(x))/f(x), where f(x) = 1/(1-x)",
        "a(n) = binomial(n,0)_2",
        "a(n) = if(n%1!=0, 1, 2)",
        "a(n) = 1 + [n mod 3 = 1]*[n > 1] for n == 1 or n == 2 (mod 3)",
        "a(n) = 1 + [n > 1]*[n == 1 or n == 2 (mod 3)]*[n mod 3 = 1]",
        "a(n) = (Sum_{k=1}^n+1 1) - n + 1",
        "a(n) = (1)_2n/(2*n)!",
        "a(n) = 1^n (2009)",
        "a(n) = 1^2(n+1)",
        "a(n) = [x^n] 1/(1-x) - 1 for n > 0",
        "G.f.: 1/(1-2x+x^2)^1/2",
        "a(n) = 1 + (Sum_{i=0..1, j=0..1, k=0..1, i != j != k} 1)",
        "G.f.: 1/(1-x) + x^40*(g(x/(1-x)) + 1/x), where g(x) = Integral 1/x^2 dx",
    ],
)
def test_a_text_with_two_senses_is_not_settled_in_one(claim):
    assert against_ones(claim).verdict in ("open", "unreadable")


@pytest.mark.parametrize("tail", [" + x^30", " (1+x^30)", "*(1+x^30)"])
def test_nothing_after_a_continued_fraction_is_dropped(tail):
    assert audit(CATALAN_RULE, f"G.f.: 1/(1-x/(1-x/(1-x/(1-...)))){tail}", CATALAN).verdict == "unreadable"


def test_levels_that_come_in_pairs_are_not_periodic():
    fraction = "G.f.: 1/(1-x/(1-x/(1-2*x/(1-2*x/(1-3*x/(1-3*x/(1-...)))))))"
    assert audit("a(n) = n*a(n-1)", fraction, map(factorial, range(7))).verdict == "unreadable"


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    "claim",
    ["G.f.: Integral_{t=0..-x} sqrt(t^2/(1+t)^2)/(t*(1+t)) dt", "G.f.: x*B(-x), where B(x) = sqrt(x^2/(1+x)^2)/x"],
)
def test_a_negative_argument_moves_no_root_to_another_branch(claim, sign):
    assert audit(claim, f"a(n) = {sign}", [sign] * 12, 1).verdict in ("open", "unreadable")


def test_a_root_with_a_constant_term_takes_any_argument():
    assert against_ones("G.f.: B(-x), where B(x) = 1/sqrt((1+x)^2)").verdict == "proved"


def test_a_stated_value_is_not_compared_with_a_transcendental_constant():
    one = "a(n) = Gamma(1/3)*Gamma(2/3)*sqrt(3)/(2*Pi) for n >= 12"
    assert against_ones("a(20) = 1, a(n) = 1 for 0 <= n <= 5", one).verdict == "open"


def test_sides_that_hold_a_constant_are_printed():
    result = against_ones("a(n) + Pi = 2 + Pi for n >= 0")
    assert result.counterexample == 0 and all("Pi" in side for side in result.sides)


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ("a(2^n) = 2*n for 0 <= n <= 2", ("refuted", 0)),
        ("Sum_{k=1..n} a(k) = n*(n+1)/2 + 0^n for n >= 0", ("refuted", 0)),
        ("a(floor(n/2)+1) = floor(n/2)+1+0^n for n >= 0", ("refuted", 0)),
        ("[n even]*a(n+1) = [n even]*(n+1) + 0^n for n >= 0", ("refuted", 0)),
        ("a(5-n) = 5-n+0^n for 0 <= n <= 3", ("refuted", 0)),
        ("Sum_{k=1..n} a(k) = n*(n+1)/2 + 0/n for n >= 0", ("open", None)),
        ("Sum_{k=1..n} a(k) = n*(n+1)/2 for n >= 0", ("proved", 0)),
        ("[n even]*a(n) = [n even]*n for n >= 0", ("proved", 1)),
    ],
)
def test_a_range_that_begins_before_the_offset_is_judged_where_its_terms_exist(claim, expected):
    assert outcome(audit(claim, "a(n) = n", range(1, 20), 1)) == expected
