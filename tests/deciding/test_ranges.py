"""Which indices a claim speaks of, and which formula a condition belongs to."""

import pytest

from tests.support.certificates import kernel_refuses
from tests.support.deciding import CATALAN, FIBONACCI, audit

SEQUENCES = {
    "F": ("a(n) = Fibonacci(n)", FIBONACCI),
    "2^n": ("a(n) = 2^n", [2**n for n in range(16)]),
    "2^n-1": ("a(n) = 2^n - 1", [2**n - 1 for n in range(16)]),
    "n": ("a(n) = n", list(range(16))),
    "n/2": ("a(n) = floor(n/2)", [n // 2 for n in range(16)]),
    "n!": ("a(n) = n!", [1, 1, 2, 6, 24, 120, 720, 5040, 40320]),
}


def outcome(claim, sequence):
    result = audit(claim, *SEQUENCES[sequence])
    return result.counterexample if result.verdict == "refuted" else result.verdict


@pytest.mark.parametrize(
    ("claim", "sequence", "expected"),
    [
        ("a(n) = 2 for n = 0 or n = 1, a(n) = a(n-1) + a(n-2) for n >= 2", "F", 0),
        ("a(n) = n for n = 0 or n = 1, a(n) = a(n-1) + a(n-2) for n >= 2", "F", "proved"),
        ("a(n) = 5 if n = 1 or n = 2; a(n) = a(n-1) + a(n-2) if n > 2", "F", 1),
        ("a(n) = 5 if n = 0 or n = 1, otherwise a(n) = a(n-1) + a(n-2)", "F", 0),
        ("a(n) = n + [n = 1] for n != 3", "n", 1),
        ("a(n) = n + [n = 3] for n != 3", "n", "proved"),
        ("a(n) = n + [n = 2] for n = 2 or n > 5", "n", 2),
    ],
)
def test_any_condition_on_n_itself_is_a_range(claim, sequence, expected):
    assert outcome(claim, sequence) == expected


@pytest.mark.parametrize(
    ("claim", "sequence"),
    [
        ("a(0) = 1 if n = 0, otherwise a(n) = 3^n", "2^n"),
        ("a(n) = 3^n, a(0) = 1 for n = 0", "2^n"),
        ("a(n) = 3^n; a(0) = 1 if n < 1", "2^n"),
        ("For n = 0, a(0) = 1; a(n) = 3^n", "2^n"),
        ("a(n) = Fib(n-1) for n >= 1, where Fib(0) = Fib(1) = 1", "F"),
        ("a(n) = F(n) for n >= 0, where F(0) = F(1) = 1", "F"),
        ("a(n) = a(n-1) if n is odd, otherwise a(n+1) = a(n)", "n/2"),
        ("a(n) = a(n-1) if n is odd, otherwise a(n+1) = a(n) + 1", "n/2"),
        ("a(n) = n/2 - (n%2/2)", "n/2"),
        ("a(n) = (n%2*n) + ((n+1)%2*n)", "n"),
        ("a(n) = n/2 - (n mod 2/2)", "n/2"),
        ("a(n) = (n)_n", "n!"),
        ("a(n) = b(n) for all n, where b(n) = n for n >= 1, b(0) = 7", "n"),
        ("G.f.: Integral 2/(1-2*x)^2 + x^20", "2^n"),
    ],
)
def test_a_part_with_no_clear_place_gives_no_verdict(claim, sequence):
    assert outcome(claim, sequence) == "unreadable"


@pytest.mark.parametrize(
    ("claim", "sequence", "expected"),
    [
        ("E.g.f.: Integral(exp(x))*exp(x)", "2^n-1", "proved"),
        ("G.f.: 1 + Integral(1/(1-2*x)^2) + 1/(1-2*x)^2", "2^n", 0),
        ("G.f.: 1 + Integral(2/(1-2*x)^2) + x^30", "2^n", 30),
        ("E.g.f.: Integral(2*exp(x) - 1)*exp(x) dx", "2^n-1", "proved"),
    ],
)
def test_an_integral_ends_with_its_bracket_or_its_differential(claim, sequence, expected):
    assert outcome(claim, sequence) == expected


def test_a_term_in_a_condition_bounds_the_range_from_below():
    values = [2, *range(2, 14)]
    assert audit("abs(a(n+1)) = n+1 for n >= 0", "a(n) = n + [n=1]", values, 1).counterexample == 0
    assert audit("abs(a(n+1)) = n+1", "a(n) = n", range(1, 14), 1).holds_from == 0
    result = audit("Sum_{k=n+1..n+3} a(k) = 3*n+6 for all n", "a(n) = n + [n=1]", values, 1)
    assert (result.verdict, result.reason) == ("proved", "It is judged only from the offset, n = 1, on.")


@pytest.mark.parametrize("claim", ["a(n) = 0 for n > 5", "a(n) = n+1 for n >= 0"])
def test_a_premise_in_which_the_term_cancels_gives_no_terms(claim):
    assert audit(claim, "a(n) = a(n) + [n < 0] for n > 5", range(1, 7)).verdict not in ("proved", "refuted")


def test_a_start_up_exception_is_no_counterexample_while_the_premise_gives_terms():
    proved = audit("a(n) = 1 for n mod 20 = 0", "a(n) = 1 + [n=0]", [2] + [1] * 200).certificate
    forged = {**proved, "verdict": "refuted", "holds_from": None, "counterexample": 0, "proof": None}
    assert "not seen to fail" in kernel_refuses(forged)


def test_a_convention_in_the_premise_refutes_only_if_the_terms_bear_it_out():
    assert audit("a(n) = 2 for n >= 0", "a(n) = 2+[n=21]*(binomial(n,n/2) - 1)", [2] * 10).verdict == "open"
    central = [1, 0, 2, 0, 6, 0, 20, 0, 70, 0]
    assert audit("a(n) = 0 for n odd", "a(n) = binomial(n,n/2) + [n=21]", central).counterexample == 21


@pytest.mark.parametrize(
    ("claim", "formula", "expected"),
    [
        ("For n > 0, if n is even then a(n) = n/2, otherwise a(n) = (n-1)/2.", lambda n: n // 2, "proved"),
        ("For n even, if n mod 4 = 0 then a(n) = 0, otherwise a(n) = 2.", lambda n: n % 4, "open"),
        ("For n > 2, a(n) = n/2 if n is even. Otherwise a(n) = (n-1)/2.", lambda n: max(n // 2, 1), "unreadable"),
        ("For n even, a(2n) = 0 and a(2n+1) = 1.", lambda n: n % 4, "unreadable"),
        ("For 1 <= n <= 4, a(2n) = 2n and a(2n+1) = 2n+1.", lambda n: min(n, 9), "unreadable"),
        ("a(2n) = 2n and a(2n+1) = 2n+1 for n <= 4.", lambda n: min(n, 9), "unreadable"),
    ],
)
def test_a_limit_that_may_be_meant_for_every_case_refutes_none(claim, formula, expected):
    given = "a(n) = floor(n/2)" if expected == "proved" else []
    assert audit(claim, given, [formula(n) for n in range(14)]).verdict == expected


@pytest.mark.parametrize(
    ("claim", "premise", "values"),
    [
        ("a(2n+1) = 2n+1", "For n <= 20, a(2n) = 2n and a(2n+1) = 2n+1.", range(14)),
        ("a(n) = 1 for n > 20", "For n <= 20, if n is even then a(n) = 0, otherwise a(n) = 1.", [0, 1] * 7),
        ("a(n) = (1-(-1)^n)/2", "For n <= 20, if n is even then a(n) = 0, otherwise a(n) = 1.", [0, 1] * 7),
    ],
)
def test_no_case_of_a_premise_outlasts_its_upper_limit(claim, premise, values):
    assert audit(claim, premise, values).verdict not in ("proved", "refuted")


@pytest.mark.parametrize(
    "claim",
    ["For n >= 2, a(2n) = n and a(2n+1) = n.", "a(n) = n/2 for even n > 2; a(n) = (n-1)/2 for odd n > 2."],
)
def test_cases_hold_from_where_their_formulas_do(claim):
    result = audit(claim, "a(n) = floor(n/2) for n > 2", [7, 7, 7, *(n // 2 for n in range(3, 14))])
    assert (result.verdict, result.holds_from) == ("proved", 3)


@pytest.mark.parametrize("claim", ["a(n) = 2n for n = 1..3", "a(n) = 2n for n = 0..2"])
def test_a_refuted_claim_with_a_finite_range_holds_from_nowhere(claim):
    result = audit(claim, *SEQUENCES["2^n"])
    assert (result.verdict, result.holds_from) == ("refuted", None)
    assert "proved" not in result.reason


def test_cases_that_begin_apart_say_so():
    values = [2**n + (n == 3) for n in range(14)]
    result = audit("a(2n) = 4^n for n > 3; a(2n+1) = 2*4^n for n > 4", "a(n) = 2^n + [n=3]", values)
    assert result.verdict == "proved"
    assert "each is judged only from its own" in result.reason


@pytest.mark.parametrize(
    "premise",
    [
        "a(0) = 0. If n is a multiple of 50, a(n) = 0. Otherwise, a(n) = n.",
        "a(0) = 0; a(50*k) = 0 for k >= 1; a(n) = n otherwise.",
        "a(0) = 0, a(50k) = 0, a(n) = n otherwise.",
        "a(0) = 0; a(n) = 0 if n is a multiple of 50. Otherwise a(n) = n.",
        "a(0) = 0. If a(n-1) > 50 then a(n) = 0. Otherwise a(n) = a(n-1) + 1.",
        "a(n) = n for n = 0,1,...,F(9)",
        "a(n) = n for n = 0,1,...,(2^6-1)",
        "a(n) = n for n = 0, 1, ..., floor(100/3)",
    ],
)
def test_a_premise_is_not_taken_for_every_n_when_a_case_or_limit_is_not_understood(premise):
    assert audit("a(n) = a(n-1) + 1 for n >= 1", premise, range(14)).verdict != "proved"


def test_otherwise_may_follow_stated_values():
    assert audit("a(n) = n", "a(0) = 0, a(1) = 1; otherwise a(n) = 2*a(n-1) - a(n-2)", range(14)).verdict == "proved"


def test_a_congruence_is_no_premise():
    assert audit("a(n) = a(n-1)", "a(n) = 1 mod 50", [1] * 14).verdict != "proved"


@pytest.mark.parametrize(
    "claim",
    [
        "a(2n) = max(2n,4) for n >= 0, and if n > 1 then a(2n+1) = 2n+1",
        "a(2n) = 2n + [n=15], and for n > 20, a(2n+1) = 2n+1",
        "a(2n) = (-1)^n*2n, and if n is even, a(2n+1) = 2n+1",
        "a(n) = b(n) for n >= 0, where b(0) = 3, b(1) = 7, and if n > 1 then b(n) = n",
        "For all n, a(n) = b(n), where b(0) = 3, b(1) = 7 and for n > 1, b(n) = n",
        "a(n) = [x^n] (1 + x/(1-x)^2) for all n",
    ],
)
def test_a_condition_that_heads_a_formula_does_not_narrow_the_one_before(claim):
    assert outcome(claim, "n") != "proved"


@pytest.mark.parametrize(
    "premise",
    [
        "a(n) = Sum_{k=0..n} b(k), where b(n) = 2 for n > 15, otherwise b(n) = 1",
        "a(n) = Sum_{k=0..n} b(k), where b(n) = 2 for n > 15 and 1 otherwise",
        "a(n) = b(n), where b(n) = n+1, b(n) = 0 for n > 40",
        "a(n) = n+1; a(100*k) = 1 for k > 0",
    ],
)
@pytest.mark.parametrize("claim", ["a(n) = 2*n+2 for n > 15", "a(n) = n+1"])
def test_one_case_of_a_premise_does_not_stand_for_all(claim, premise):
    assert audit(claim, premise, range(1, 17)).verdict not in ("proved", "refuted")


@pytest.mark.parametrize("limit", ["for all n", "for n <= 10"])
def test_a_range_with_no_lower_limit_begins_at_the_offset(limit):
    result = audit(f"a(n+1) = 2^n {limit}", "a(n) = ceiling(2^(n-1))", [1, *(2**n for n in range(14))])
    assert (result.verdict, result.holds_from) == ("proved", 0)
    assert "judged only from the offset, n = 0" in result.reason
    assert audit(f"a(n+1) = Sum_{{k=0..n}} a(k)*a(n-k) {limit}", [], CATALAN).verdict == "open"
    assert audit(f"a(n+1) = 2^n + [n=0] {limit}", [], [1, *(2**n for n in range(14))]).counterexample == 0


def test_a_letter_before_a_subscripts_range_only_names_the_index():
    assert audit("a(n) = Sum_{k, 1<=k<=n} n", "a(n) = n^2", [n * n for n in range(9)]).verdict == "proved"
    assert outcome("a(n) = Product_{k, k=1..n} 2", "2^n") == "proved"
    assert outcome("a(n) = Sum_{k, 0<=k<=n} binomial(n,k)", "2^n") == "proved"
    assert audit("a(n) = Product_{2<=p<=n} p", [], [1, 1, 2, 6, 6, 30, 30, 210]).verdict == "unreadable"


@pytest.mark.parametrize("claim", ["a(n) = 2^n for all odd n", "For all odd n, a(n) = 2^n", "a(n) = 2^n for all n odd"])
def test_all_makes_a_range_of_a_parity(claim):
    assert audit(claim, "a(n) = 2^n + [n=9]", [2**n + (n == 9) for n in range(20)]).counterexample == 9
