"""Names that a line defines for itself, and the values that it states."""

from dataclasses import replace

import pytest

from tests.support.deciding import FIBONACCI, TRIANGLE, TRIANGLE_DIAGONAL, TRIANGLE_RULE, audit

ONES = [1] * 12
POWERS = [2**n for n in range(12)]


def verdict(claim, premise="a(n) = 1", values=ONES):
    result = audit(claim, premise, values)
    return result.counterexample if result.verdict == "refuted" else result.verdict


@pytest.mark.parametrize(
    ("claim", "premise", "values", "expected"),
    [
        ("G.f.: Sum_{n>=0} b(n)*x^n, where b(n) = A000079(n)", "a(n) = 2^n", POWERS, "proved"),
        ("G.f.: 1/(1-x) + x^40*(f(2) - 8), where f(m) = 2*A000079(m)", "a(n) = 1", ONES, "proved"),
        ("G.f.: f(x), where f(t) = 2*A000079(t)/2", "a(n) = 2^n", POWERS, "proved"),
    ],
)
def test_an_index_in_a_series_stays_an_index(claim, premise, values, expected):
    assert verdict(claim, premise, values) == expected


@pytest.mark.parametrize(
    ("premise", "expected"),
    [
        ("a(n) = f(floor(n/10)), where f(m) = 1, f(3) = 5", 30),
        ("a(n) = f(floor(n/10)), where f(m) = 1, f(3) = 1", "proved"),
        ("a(n) = [x^n] f(n)/(1-x), where f(m) = 1, f(100) = 7", 100),
        ("a(n) = f(50-n), where f(n) = 1 for n > 0", "open"),
    ],
)
def test_a_premise_keeps_what_it_states_of_a_helper(premise, expected):
    assert verdict("a(n) = 1", premise) == expected


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ("a(n) = 1 + [n>30]*(r*g(2) - 18), where r = 3, s = r+1, g(r) = r*s", 31),
        ("a(n) = 1 + [n>30]*(r*g(2) - 24), where r = 3, s = r+1, g(r) = r*s", "proved"),
        ("a(n) = c - 11 + Sum_{c=1..2} f(c), where f(m) = c*m, c = 3", "proved"),
    ],
)
def test_a_caller_captures_no_name_that_the_line_defines(claim, expected):
    assert verdict(claim) == expected


@pytest.mark.parametrize(
    "formula",
    [
        "a(n) = 1 + 0*b(2*n), where b(n) = b(n-1)/(n-101), b(0) = 1",
        "a(n) = 1 + [n even]*(b(n)-b(n)), where b(n) = b(n-1)/(n-1001), b(0) = 1",
        "a(n) = 1 + 0*b(n), where b(n) = b(n-1) + c(n), b(0) = 1, c(n) = c(n-1)/(n-101), c(0) = 1",
        "a(n) = 1 + b(n) - b(n), where b(n) = b(n-1)/(n-1001), b(0) = 1",
        "G.f.: 1/(1-x) + (1/(x-x))^0 - 1",
    ],
)
def test_a_part_with_no_value_stops_a_proof_wherever_it_stands(formula):
    assert verdict(formula) in ("open", "unreadable")
    assert verdict("a(n) = 1", formula) in ("open", "unreadable")


@pytest.mark.parametrize(
    "claim",
    [
        "a(0) = a(1) = 1, thereafter a(n) = 2^(n-1)",
        "a(0) = a(1) = 1, otherwise a(n) = 2^(n-1)",
        "a(0) = a(1) = 1, thereafter a(n) = 2*a(n-1)",
    ],
)
def test_thereafter_is_a_range(claim):
    result = audit(claim, [], [1, 1, 3, 5, *POWERS[3:]])
    assert result.counterexample == 2


def test_the_values_of_another_entry_refute_nothing():
    claim = "a(n) = a(n-1). In A000045, a(0) = 0."
    assert verdict(claim) == "unreadable"


@pytest.mark.parametrize(
    ("claim", "premise", "values"),
    [
        ("G.f.: g(x^2), where g(m) = (1-m)*f'(m), f(t) = 1/(1-t)", "G.f.: 1/(1-x^2)", [1, 0] * 10),
        ("G.f.: g(x,x^2), where g(u,v) = (1-v)*f'(v), f(t) = 1/(1-t)", "G.f.: 2*x/(1-x^2)", [0, 2] * 10),
        ("G.f.: f'(x), where f(t) = 1/(1-x*t)", "G.f.: 2*x/(1-x^2)^2", [0, 2, 0, 4, 0, 6]),
        ("G.f.: f(x), where f(t) = d/dt (1/(1-x*t))", "G.f.: 2*x/(1-x^2)^2", [0, 2, 0, 4, 0, 6]),
        ("G.f.: f(x^2), where f(t) = 1 + t*g^2, g = 1 + x*g^2", "G.f.: 2/(1+sqrt(1-4*x^2))", [1, 0, 1, 0, 2, 0, 5]),
        ("G.f.: f(x^2), where f(t) = 1 + t*g^2, x*g^2 - g + 1 = 0", "G.f.: 2/(1+sqrt(1-4*x^2))", [1, 0, 1, 0, 2]),
        ("G.f.: g(x^2), where g = 1 + x*g^2", "G.f.: 2/(1+sqrt(1-4*x^2))", [1, 0, 1, 0, 2, 0, 5]),
        ("a(n) = T(n,2), where T(k,n) = n*T(k-1,n), T(0) = 1", "a(n) = n!", [1, 1, 2, 6, 24]),
        ("a(n) = b(n), where b(n) = 2*b(n-1,n), b(0) = 1", "a(n) = 2^n", POWERS),
        ("a(n) = Sum_{k>=0} binomial(-k,k)/8^k", "a(n) = 1", ONES),
        ("a(n) = 2*a(n-1)", "G.f. A(x) satisfies A(x) = 1 - x*sqrt(4*A(x)^2)", POWERS),
    ],
)
def test_no_variable_argument_or_sign_is_lost(claim, premise, values):
    assert verdict(claim, premise, values) in ("open", "unreadable")


def test_a_derivative_at_a_named_series_is_taken_there():
    claim = "G.f.: (1-g)*f'(g), where g = 2*x, f(t) = 1/(1-t)"
    assert verdict(claim, "a(n) = 2^n", POWERS) == "proved"


def test_a_root_of_the_unknown_with_the_right_sign_is_a_premise():
    assert verdict("a(n) = 2*a(n-1)", "G.f. A(x) satisfies A(x) = 1 + x*sqrt(4*A(x)^2)", POWERS) == "proved"


@pytest.mark.parametrize(
    "premise",
    [
        "G.f.: f(20), where f(m) = 1 + x*f(m-1), f(0) = 1",
        "G.f.: G(0), where G(k) = 1 + x*G(k+1), G(40) = 0",
        "G.f.: Sum_{t>=0} f(t)*x^t, where f(m) = 1, f(30) = 5",
        "a(n) = [x^n] (1/(1-x) + x^40*(f(2)-1)), where f(t) = 1, f(2) = 5",
        "a(n) = f(n,0), where f(m,j) = 1, f(30,0) = 5",
        "a(n) = f(n), where f(m) = 1, f(30*m+30) = 5",
        "a(n) = f(n), where f(m) = 1, f(30) = n",
        "G.f.: 1/(1-x), a(30) = 5",
        "a(n) = 1 + f(n)/(n-30), where f(m) = 0, f(3) = 0",
        "a(n) = 1 + abs(0)/(n-30)",
        "a(n) = 1 + max(0,c)/(n-30), where c = 0",
    ],
)
def test_a_premise_loses_no_exception(premise):
    assert verdict("a(n) = 1", premise) != "proved"


@pytest.mark.parametrize("letter", "kstzy")
def test_no_letter_makes_an_index_a_series(letter):
    claim = "G.f.: Sum_{k>=0} f(k)*x^k, where f(m) = A000079(m)".replace("k", letter)
    assert verdict(claim, "a(n) = 2^n", POWERS) == "proved"
    assert verdict(f"G.f.: 1/(1-x) + x^40*(f(2) - 4), where f({letter}) = A000079({letter})") == "proved"


@pytest.mark.parametrize(
    ("zeros", "expected"),
    [("k < 0 or k > 2n", "proved"), ("k < 0 or k > 50", "open"), ("k < 0 or n > 30", "open")],
)
def test_a_triangle_has_its_zeros_outside(zeros, expected):
    table = replace(TRIANGLE, name=f"{TRIANGLE.name.rstrip('.')}, T(n,k) = 0 if {zeros}.")
    assert audit(TRIANGLE_RULE, "a(n) = A999001(n,2n-1)", TRIANGLE_DIAGONAL, entries=[table]).verdict == expected


@pytest.mark.parametrize(
    ("claim", "premise", "values", "expected"),
    [
        ("G.f.: Sum_{k>=0} f(k)*x^k, where f(x) = A000079(x)", "a(n) = 2^n", POWERS, "proved"),
        ("G.f.: 1/(1-x) + x^40*(f(0,0) + 1), where f(x,y) = A000045(x+1)", "a(n) = 1", ONES, 40),
        ("G.f.: 1 + Integral_{t=0..x} A000012(t)^2 dt", "a(n) = 1", ONES, "proved"),
    ],
)
def test_an_entry_at_an_index_is_a_term_and_at_a_series_a_series(claim, premise, values, expected):
    assert verdict(claim, premise, values) == expected


@pytest.mark.parametrize(
    ("claim", "premise", "expected"),
    [
        ("For n > 4, a(n) = n if n is even, 0 otherwise", "a(n) = n*[n even]", "proved"),
        ("For n < 6, a(n) = n if n is even, 0 otherwise", "a(n) = n*[n even]", "proved"),
        ("For n even, a(n) = n if n == 0 (mod 4), 2 otherwise", "a(n) = n*[n even]", 6),
        ("For n < 20, a(n) = n if n is even, a(n) = 0 if n is odd", "a(n) = n*[n even] + [n>24]", "proved"),
        ("a(n) = n if n is even, a(n) = 0 if n is odd, for n < 20", "a(n) = n*[n even] + [n>24]", "unreadable"),
        ("a(n) = 0 for n >= 20", "For n < 20, a(n) = n if n is even, 0 otherwise", "open"),
    ],
)
def test_a_range_at_the_head_belongs_to_every_case(claim, premise, expected):
    assert verdict(claim, premise, [0 if n % 2 else n for n in range(14)]) == expected


@pytest.mark.parametrize(
    "words",
    [
        "the (n+1)-th Fibonacci number",
        "the 2n-th Fibonacci number",
        "the n-th 3-Fibonacci number",
        "the n-th Fibonacci number of order 3",
        "A000045(n+1)",
        "A000045(2*n)",
        "A000045(n)^2",
        "A000045(n) + 1",
    ],
)
def test_a_description_keeps_its_numbers(words):
    assert verdict(f"a(n) = b(n), where b(n) is {words}", "a(n) = Fibonacci(n)", [0, 1, 1, 2, 3, 5]) == "unreadable"


@pytest.mark.parametrize(("indices", "expected"), [("1,2,3,...", "proved"), ("1,2,4,8,...", "unreadable")])
def test_only_consecutive_indices_make_a_range(indices, expected):
    assert verdict("a(n) = 1", f"a(n) = 1 for n = {indices}") == expected


@pytest.mark.parametrize(
    "words",
    [
        "is Fibonacci(n)^2",
        "is the 2*n-th Fibonacci number",
        "is defined as Fibonacci(n) + 1",
        "is n*A000045(n)",
        "is -A000045(n)",
        "denotes A000045(n^2)",
    ],
)
def test_arithmetic_in_a_description_is_not_passed_over(words):
    assert verdict(f"a(n) = b(n), where b(n) {words}", "a(n) = Fibonacci(n)", FIBONACCI) == "unreadable"


@pytest.mark.parametrize("claim", ["a(n) = Sum_{i,j=1..n} 1", "a(n) = Sum_{i,j=1..n} (2*j-1)"])
def test_two_indices_with_one_range_are_not_taken_for_one(claim):
    assert verdict(claim, "a(n) = n^2", [n * n for n in range(12)]) == "unreadable"
