"""Texts that invite a wrong verdict, each with the right one."""

from math import comb

import pytest

from tests.support.deciding import CATALAN, CATALAN_RULE, FIBONACCI, audit, audit_entry

POWERS = [2**n for n in range(16)]
DOUBLES = "Conjecture: a(n) = 2*a(n-1)."
NEARLY_SQUARES = [n * n + (n == 12) for n in range(24)]


@pytest.mark.parametrize(
    ("claim", "n"),
    [
        ("a(n) = 7 for 0 <= n < 5; a(n) = 32*a(n-5) for n >= 5", 0),
        ("a(n) = 2^n + [n=2] for n < 9", 2),
        ("a(n) = 2^n + [n=2] for all n", 2),
        ("a(n) = 5 if n = 2, otherwise a(n) = 2^n", 2),
        ("a(n) = 2^n for n > 3, 2^n + 1 for n <= 3", 0),
        ("a(n) = 3^n for n + 1 == 4 (mod 3), n > 0", 3),
        ("a(k) = 2^k + [k=7] for k > 0", 7),
        ("a(n) = 3*a(n-1) - [n >= 20]*2^19*a(n-20) for n >= 1", 1),
        ("a(n) = 3*a(n-1) for n >= 1. Telescoping gives another recurrence for A000225.", 1),
    ],
)
def test_a_failure_inside_any_stated_range_refutes(claim, n):
    result = audit(claim, "a(n) = 2^n", POWERS)
    assert (result.verdict, result.counterexample) == ("refuted", n)


@pytest.mark.parametrize(
    "claim",
    [
        "a(2n) = 4^n; a(4n) = 17",
        "a(n) = 2^n for n even; a(n) = 17 for n mod 4 = 0",
        "a(2n) = 4^n + [n=1] for n >= 1; a(2n+1) = 2*4^n",
        "a(n) = 3^n for n == 0 (mod 3) and n == 1 (mod 3)",
        "a(n) = 3^n for n mod 3 = -1",
        "a(n) = 2^n + [n=9] for n even and for n > 3",
        "a(n) is a polynomial of order 3.",
        "G.f.: 1/(1-3x) = 1/(1-2x)",
        "G.f.: 1/(1-2x) = 1/(1-3x)",
        "a(n) = b(n), where b(n) = 2^n = 3^n",
        "a(n) = 2^n (1 + sigma(n))",
        "a(n) = 2^n - [Fibonacci(n)/2]",
        "a(n) = 2^n - Euler phi(n)",
        "a(n) = 2^n. Second conjecture: a(n) = 3^n.",
        "a(n) = 2^n. Consequently a(n) = 3*a(n-1).",
        "a(n) = 2*a(n-1). The start is a(0) = 7.",
        "a(n) = 2^n, a(n) is prime",
        "a(n) = 2^n is the number of partitions of n",
        "a(n) = 2^n otherwise",
        "a(n) = b(n+5) for n >= 0, where b(n) = 2^(n-5) + [n=7] for n >= 5",
        "G.f.: 1/(1-2x) (1 + sigma(x))",
        "G.f.: A(x) = 1/(1-2x) = C(x)",
        "a(n) = 2^n - Catalan number n",
    ],
)
def test_a_claim_is_not_proved_by_a_part_of_it(claim):
    assert audit(claim, "a(n) = 2^n", POWERS).verdict == "unreadable"


@pytest.mark.parametrize(
    ("claim", "premise"),
    [
        ("a(n) = a(n-100) for 1 <= n <= 9", "a(n) = 2^n"),
        ("a(n) = Sum_{k=0..n} a(k-1) for 1 <= n <= 50", "a(n) = 2^n"),
        ("Empirical recurrence of order 1", "a(n) = 2^n + [n=300]"),
    ],
)
def test_a_claim_that_was_never_tested_in_its_range_stays_open(claim, premise):
    assert audit(claim, premise, POWERS).verdict == "open"


@pytest.mark.parametrize(
    ("claim", "values"),
    [
        *((f"a(n) = n^2 {remark}", NEARLY_SQUARES) for remark in ("(n squarefree)", "(roughly)", "(from a(16) on)")),
        ("a(n) = n^2. This applies from a(16) on.", NEARLY_SQUARES),
        ("a(p) = p^2", NEARLY_SQUARES),
        ("a(m) = m^2, where m is a power of 2", NEARLY_SQUARES),
        ("a(n) = n^2 + i, where i is 0 or 1", NEARLY_SQUARES),
        ("a(n) = 1 mod 3", [4**n for n in range(16)]),
        ("a(n) = a(n-1) mod 3", [4**n for n in range(16)]),
        ("a(n) = 2^2n", [4**n for n in range(16)]),
        ("a(n) = 2*a(n-1) +- 1", [1, 3, 5, 11, 21, 43, 85, 171, 341, 683]),
        ("a(n) = n!!!", [1, 1, 2, 3, 4, 10, 18, 28, 80, 162]),
        ("a(n) = n + 2*{n/2}", [n + n % 2 for n in range(16)]),
        ("a(n) = phi(n) for n > 0", [0, 1, 1, 2, 2, 4, 2, 6, 4, 6]),
        ("a(n) = Product_{p|n} p for n > 0", [0, 1, 2, 3, 2, 5, 6, 7, 2, 3]),
        ("a(n) = Product_{k=1..n} (4*k-2) / n!", [comb(2 * n, n) for n in range(16)]),
        ("a(n) = Sum_{k=0..n} binomial(n,k) mod 2", [1, 2, 2, 4, 2, 4, 4, 8]),
        ("a(n) = Sum_{k=0..n} A000217(n-2*k)", [0, 1, 3, 7, 13, 22, 34, 50]),
        ("a(n) = (-1)^n(n+1)/2", [1, -1, -1, 1] * 4),
        ("a(n) = C(n,2), where C(n,k) is the number of compositions of n into k parts", [0, 0, 1, 2, 3, 4, 5]),
        ("a(n) satisfies a linear recurrence of degree 2.", FIBONACCI),
        ("a(n) = b(n), where b(n) is the partial sums of A000045", [f - 1 for f in FIBONACCI[2:]]),
        ("a(n) = Q(n), where Q(n) is the n-th Pell-Lucas number", [2, 2, 6, 14, 34, 82, 198, 478]),
    ],
)
def test_a_claim_that_is_true_as_its_author_means_it_is_not_refuted(claim, values):
    assert audit(claim, [], values).verdict == "unreadable"


@pytest.mark.parametrize(
    ("claim", "premise", "values"),
    [
        ("a(n) = c*n^2, where c = 1, n > 12", "a(n) = n^2 + [n=12]", NEARLY_SQUARES),
        ("a(n) = b(n) for n >= 0, where b(0) = 5, b(n) = n for n > 0", "a(n) = n + 5*[n=0]", [5, *range(1, 16)]),
        ("a(n) = n^2 + n%2", "a(n) = n^2 + [n odd]", [n * n + n % 2 for n in range(16)]),
        ("a(n) = n^2 if n is even, n^2 if n is odd, for n > 13", "a(n) = n^2 + [n=12]", NEARLY_SQUARES),
        ("a(n) = n + [n!=2] - [n>2] - [n<2]", "a(n) = n", range(16)),
        ("a(n) = hypergeom([-n,1/2-n],[1/2],1) for n >= 1", "a(n) = 2^(2*n-1) + [n=0]/2", [1, 2, 8, 32, 128, 512]),
        ("a(n) = hypergeom([1-n,-n],[2],1) for n >= 0", "a(n) = Catalan(n)", CATALAN),
        ("G.f.: B'(2*x), where B(x) = 1/(1-x)", "a(n) = (n+1)*2^n", [(n + 1) * 2**n for n in range(16)]),
        (CATALAN_RULE, "a(n) = hypergeom([1-n,-n],[2],1)", CATALAN),
        ("a(k) = 2*a(k-1) for k > 0", "a(m) = 2^m, m >= 0", POWERS),
    ],
)
def test_such_a_claim_is_proved_where_it_can_be_read(claim, premise, values):
    assert audit(claim, premise, values).verdict == "proved"


def test_a_proof_names_the_words_that_it_does_not_cover():
    result = audit("a(n) = 2^n. Moreover, every term is a square.", "a(n) = 2^n", POWERS)
    assert result.verdict == "proved" and 'not of the words "every term is a square' in result.reason
    assert audit("a(n) = 2^n. See the link.", "a(n) = 2^n", POWERS).reason is None


def test_a_stated_value_past_the_known_terms_is_no_fault():
    assert audit("a(n) = 3*a(n-1), a(1) = 2, a(20) = 5", [], POWERS).verdict == "unreadable"
    assert audit("a(n) = 2*a(n-1), a(20) = 5", "a(n) = 2^n", POWERS).counterexample == 20


def test_a_divisor_condition_selects_within_a_range():
    result = audit("a(n) = Sum_{k=1..n, k|n} k", [], [1, 3, 4, 7, 6, 12, 8, 15], offset=1)
    assert (result.verdict, result.checked_to, result.failures) == ("open", 8, ())


@pytest.mark.parametrize(
    ("claim", "premise", "values"),
    [
        ("a(n) = (2n)!/n!n! for n >= 20", "a(n) = binomial(2*n,n)", [comb(2 * n, n) for n in range(16)]),
        ("a(n) = 2^n + binomial(19-n,30) for n >= 0", "a(n) = 2^n", POWERS),
        ("a(n) = Stirling1(n+1,n) for n >= 20", "a(n) = n*(n+1)/2", [comb(n + 1, 2) for n in range(16)]),
    ],
)
def test_a_doubt_lasts_past_the_known_terms(claim, premise, values):
    result = audit(claim, premise, values)
    assert result.verdict == "unreadable" and "fails at n = 20" in result.reason


@pytest.mark.parametrize(
    ("equation", "verdict"),
    [
        ("2*x*A(x) = 1 - sqrt(1-4*x)", "proved"),
        ("2*x*A(x) = 1 + sqrt(1-4*x)", "unreadable"),
        ("A(x) = 1 + x*A(x)*sqrt(A(x)^2)", "proved"),
        ("A(x) = 1 - x*A(x)*sqrt(A(x)^2)", "unreadable"),
        ("A(x) = 1 + x*B(x), where B(x) = A(x) + x*A(x)*B(x)", "proved"),
        ("A(x) = 1 + x*A(x)^2 = 1 + x*A(x)^3", "unreadable"),
        ("A(x) = 1 + 2*x*A(x)^2", "refuted"),
    ],
)
def test_a_claimed_equation_must_hold_as_it_is_written(equation, verdict):
    assert audit(f"G.f. A(x) satisfies {equation}", "a(n) = Catalan(n)", CATALAN).verdict == verdict


def test_a_sum_whose_limit_depends_on_parity_is_not_telescoped_across_it():
    values = [2**n if n % 2 else 1 for n in range(16)]
    claim = "a(n) = 4*a(n-2) - [n >= 41]*(n^2 - n + 3) for n odd"
    assert audit(claim, "a(n) = Sum_{k=0..n*(n mod 2)} binomial(n,k)", values).counterexample == 41


def test_a_late_value_that_a_premise_states_is_part_of_it():
    premise = "a(0) = 1, a(40) = 5, a(n) = Sum_{k=0..n-1} a(k)*a(n-1-k) for n > 0"
    assert audit(CATALAN_RULE, premise, CATALAN).counterexample == 40


@pytest.mark.parametrize(
    "lines",
    [
        "a(n) = 2^n for n = 0, 1, 2, ..., 20.",
        "a(n) = 2^n for n = 0, 2, 4, ...",
        "a(n) = b(n), where b(n) = 2^n for n < 20.",
        "a(k) = 2^k for k <= 20.",
        "a(n) = 2^n, a(n) = 4^(n/2) for n < 20.",
        "a(n) = 2^n for squarefree n.",
        "a(n) = 2^n for all n in A005117.",
        "a(n) = 2^n for the terms shown.",
        "a(n) = 2^n where n is squarefree.",
        "a(n) = 2^n, gcd(n,97) = 1.",
        "a(n) = 2^n as long as n is less than 50.",
        "a(n) = 2^n unless n is the square of 7.",
        "a(n) = 2^n, but a(50) = 7.",
        "a(n) = 2^n with the digit 9 deleted.",
        "a(n) = 2^n (by inspection).",
        "a(n) = 2^n. This is valid for small n.",
        "a(n) = 2^n. - _B. Other_, Jan 02 2020 [This is valid for n = 0..20. - _C. Third_, Jan 03 2021]",
        "E.g.f.: exp(2*x) to order 20.",
        "a(n) = 2^n; n squarefree.",
        "a(n) = 2^n; gcd(n,97) = 1.",
        "a(n) = 2^n. Here n is squarefree.",
        "Let n be squarefree. Then a(n) = 2^n.",
        "a(n) = 2^n. The first counterexample is a(50).",
        "a(n) = 2^n (first fifty terms).",
        "Squarefree indices: a(n) = 2^n.",
        "Under GRH, a(n) = 2^n.",
        "Lower bound: a(n) = 2^n.",
        "For A123456, a(n) = 2^n.",
        "For n <= 20: (Start)|a(n) = 2^n.|(End)",
        "From _B. Other_, Jan 02 2020: (Start)|Let n < 20.|a(n) = 2^n.|(End)",
        "From _B. Other_, Jan 02 2020: (Start)|If Goldbach is true, then:|a(n) = 2^n.|(End)",
        "a(n) = 2^n. - _B. Other_, Jan 02 2020|This holds only for n < 50. - _C. Third_, Jan 03 2021",
        "a(n) = 2^n. - _B. Other_, Jan 02 2020|The formula of Other is wrong for n = 50. - _C. Third_, Jan 03 2021",
    ],
)
def test_a_formula_that_other_words_limit_is_no_premise(lines):
    assert audit_entry(DOUBLES, "A sequence.", POWERS, lines.split("|")).verdict == "open"


@pytest.mark.parametrize(
    "lines",
    [
        "a(n) = 2^n, n = 0, 1, 2, ... .",
        "Powers of two: a(n) = 2^n.",
        "a(n) = 2^n (enumerates subsets).",
        "a(n) = 2^n, the numbers of subsets, A000079.",
        "a(n) = 2^n, see the link.",
        "a(n) = 2^n, e.g., a(3) = 8.",
        "E.g.f.: exp(2*x) = 1 + 2*x + 2*x^2 + ...",
        "Expansion of e.g.f. exp(2*x) in powers of x.",
        "E.g.f.: f(x)^2, where f(x) = exp(x) is the e.g.f. of the constant sequence, A000012.",
        "From _B. Other_, Jan 02 2020: (Start)|For n >= 0 we have:|a(n) = 2^n.|(End)",
        "a(n) = 2^n. - _B. Other_, Jan 02 2020|a(n) = 3^n. - _C. Third_, Jan 03 2021|Third's formula is wrong.",
    ],
)
def test_a_title_a_gloss_or_a_citation_leaves_a_premise_whole(lines):
    assert audit_entry(DOUBLES, "A sequence.", POWERS, lines.split("|")).verdict == "proved"
