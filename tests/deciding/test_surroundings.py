"""What stands round a formula is read, refused or named. It is never dropped."""

from math import comb

import pytest

from tests.support.certificates import verify
from tests.support.deciding import CATALAN, FIBONACCI, audit

POWERS = [2**n for n in range(16)]


def of_powers(claim, premise="a(n) = 2^n"):
    return audit(claim, premise, POWERS)


@pytest.mark.parametrize(
    "claim",
    [
        "a(n) = 2^n - [Sum_{k=1..n} k]",
        "G.f.: 1/(1-2*x) - [Sqrt(1-4*x)]",
        "a(n) = 2^n - Number of divisors",
        "G.f. of partial sums: 1/(1-2*x)",
        "G.f. (with interpolated zeros): 1/(1-2*x)",
        "G.f. (exponential): 1/(1-2*x)",
        "Exp. g.f.: 1/(1-2*x)",
        "E.g.f. (even powers only): exp(2*x)",
        "Conjecture (for the even bisection): a(n) = 2*a(n-1)",
    ],
)
def test_words_and_brackets_that_change_a_claim_stop_its_proof(claim):
    assert of_powers(claim).verdict == "unreadable"


@pytest.mark.parametrize(
    "claim",
    [
        "Conjecture (P. Author, 1997): a(n) = 2*a(n-1)",
        "a(n) = 2^n - [From A. Contributor, Jul 26 2009]",
        "a(n) = 2^n - Corrected by the author",
        "E.g.f.: expansion of exp(2*x)",
    ],
)
def test_a_credit_or_a_label_does_not(claim):
    result = of_powers(claim)
    assert (result.verdict, result.reason) == ("proved", None)


@pytest.mark.parametrize("claim", ["E.g.f.: expansion of 1/(1-2*x)", "G.f.: expansion of exp(2*x)"])
def test_a_label_says_which_expansion_is_meant(claim):
    assert of_powers(claim).counterexample == 2


def test_an_aside_is_named_as_not_proved():
    assert 'not of the words "(always a perfect square)"' in of_powers("a(n) = 2^n (always a perfect square)").reason


@pytest.mark.parametrize(
    "premise",
    [
        "a(n) = 2^n - [Binomial(n,30)]",
        "a(n) = 2^n, a(n) = 0 for n >= 30",
        "a(n) = 2^n (last 9 digits)",
        "a(n) = 2^n [n < 70]",
        "a(n) = 2^n; a(n) = 0 if n == 29 (mod 30)",
        "a(n) = 2^n; a(n) = a(n-1) for n > 30",
    ],
)
def test_a_premise_keeps_its_late_parts(premise):
    assert of_powers("a(n) = 2*a(n-1) for n > 0", premise).verdict != "proved"


@pytest.mark.parametrize(
    ("claim", "values", "offset"),
    [
        ("a(n) = Sum_{n=0..m} m, where m = n", [n * (n + 1) for n in range(12)], 0),
        ("G.f.: f(x^2)*q, where f(x) = 1+q*x, q = 1/(1-x)", [1, *range(1, 12)], 0),
        ("a(n) = Round[n/2] for n >= 0", [round(n / 2) for n in range(14)], 0),
        ("a(n) = 1/Sum_{k=0..n} binomial(n,k) * 4^n", POWERS, 0),
        ("G.f.: d/dx log(1+x) - log(1-x)", [2, 0] * 6, 0),
        ("a(2n) = 1 mod 3, a(2n+1) = 2 mod 3", POWERS, 0),
        ("a(n) = 2^(Sum_{k=0..n} floor(n/2^k) mod 2)", [2 ** n.bit_count() for n in range(14)], 0),
        ("G.f.: (1-4*x)^-1/2", [comb(2 * n, n) for n in range(12)], 0),
        ("a(n) = (-1)^(n)(n+1)/2", [1, -1, -1, 1] * 4, 0),
        ("a(n) = round((-1)^n*n/2)", [(-1) ** n * ((n + 1) // 2) for n in range(12)], 0),
        ("G.f.: series reversion (x-x^2)/(1+x)", [1, 2, 6, 22, 90, 394, 1806, 8558], 1),
    ],
)
def test_a_text_with_two_sensible_readings_is_not_refuted(claim, values, offset):
    assert audit(claim, [], values, offset).verdict == "unreadable"


@pytest.mark.parametrize(
    ("claim", "premise", "values"),
    [
        ("a(n) = 2 for n == +-1 (mod 3).", "a(n) = n mod 3", [0, 1, 2] * 5),
        ("a(6*n +- 1) = 5 for n > 0", "a(n) = n mod 6", [0, 1, 2, 3, 4, 5] * 4),
        ("a(n) = C(n), where C(n) is the n-th central binomial coefficient.", "a(n) = Catalan(n)", CATALAN),
        ("G.f.: C(x), where C(x) is the e.g.f. of A000108.", "a(n) = Catalan(n)", CATALAN),
        ("a(n) = F(n), where F(n) is the n-th Fubini number.", "a(n) = Fibonacci(n)", FIBONACCI),
        ("G.f.: Series_Reversion(y)/x, where y = x-x^2", "a(n) = Catalan(n)", CATALAN),
        ("G.f.: Series_Reversion(y)/x, where y = x/(1-x)", "a(n) = 1", [1] * 12),
    ],
)
def test_a_reading_that_happens_to_fit_proves_nothing_that_the_text_does_not_say(claim, premise, values):
    assert audit(claim, premise, values).verdict == "unreadable"


def test_a_proof_under_a_doubtful_reading_says_so():
    result = audit("a(n) = F(n)", "a(n) = Fibonacci(n)", FIBONACCI)
    note = 'Compare the printed statement with the text: "F" is not defined, and was given its customary meaning.'
    assert (result.verdict, result.reason) == ("proved", note)
    assert note in verify(result.certificate).provisos


@pytest.mark.parametrize(
    ("claim", "premise"),
    [
        ("a(n) = 4^floor(n/2) for n >= 0. For n even see A000302.", "a(n) = 2^n"),
        ("a(n) = 4^floor(n/2) for n >= 0. If n is even the proof is easy.", "a(n) = 2^n"),
        ("a(n) = 4^floor(n/2) for n >= 0; for n even see A000302.", "a(n) = 2^n"),
        ("a(n) = 2^n + 1 for n >= 0. For n > 20 see A000051.", "a(n) = 2^n + [n>20]"),
        ("a(n) = n+1, also for n = 0.", "a(n) = 2^n"),
        ("a(n) = n+1, even for n = 0.", "a(n) = 2^n"),
        ("a(n) = 4^floor(n/2), even if n > 3", "a(n) = 2^n"),
        ("E.g.f.: exp(2x) - Bessel I(0,2x)", "a(n) = 2^n"),
        ("a(n) = 2^n - Fibonacci A000045.", "a(n) = 2^n"),
        ("a(n) = 2^n for n >= 0", "a(n) = 2^n - Stirling S2(n,20)"),
        ("a(n) = 2^n for n >= 0", "a(n) = 2^n - [Binomial (n,20)]"),
        ("a(n) = 2^n for n >= 0", "a(n) = 2^n, + floor(n/20)"),
        ("a(n) = 2^n for n >= 0", "a(n) = 2^n. + floor(n/20)"),
        ("a(n) = 2^n for n >= 0", "a(n) = 2^n. For n > 20 see A000051."),
    ],
)
def test_neither_a_remark_nor_a_lost_term_makes_a_false_claim_true(claim, premise):
    assert of_powers(claim, premise).verdict != "proved"


@pytest.mark.parametrize(
    ("claim", "values"),
    [
        ("a(n) = n!^2*H_n^(2), where H denotes the harmonic numbers", [0, 1, 5, 49, 820, 21076]),
        ("a(n) = (n+1) !n", [1, 0, 3, 8, 45, 264, 1855, 14832]),
        ("a(n) = [n = mod(7,4)]", [int(n == 3) for n in range(14)]),
        ("a(n) = n^2 + 1 [n > 12]", [n * n + 1 for n in range(20)]),
        ("a(2n+12) = 2n; a(2n+13) = 2n+1", [max(n - 12, 0) for n in range(30)]),
    ],
)
def test_a_true_claim_in_rare_notation_is_not_refuted(claim, values):
    assert audit(claim, [], values).verdict != "refuted"


def test_a_table_of_signed_stirling_numbers_is_signed():
    assert audit("a(n) = A048994(n,1) for 1 <= n <= 8", "a(n) = (n-1)!", [1, 1, 2, 6, 24], 1).counterexample == 2


@pytest.mark.parametrize(
    ("words", "proved"),
    [
        ("the sixth-power-free terms of A000027", False),
        ("the digital roots of the naturals (A000027)", False),
        ("reduced A000027", False),
        ("the natural numbers A000027", True),
        ("positive integers (A000027)", True),
        ("A000027", True),
    ],
)
def test_words_before_an_a_number_may_only_name_it(words, proved):
    result = audit("a(n) = n*(n+1)/2", f"Partial sums of {words}", [n * (n + 1) // 2 for n in range(1, 10)], 1)
    assert (result.verdict == "proved") == proved
