import pytest

from auditor.core.printer import show
from auditor.core.statements import EVERYWHERE
from auditor.kernel.scope import Scope
from auditor.reading.choices import Choices
from auditor.reading.errors import Unreadable
from auditor.reading.notation.reader import claim_as, premise_as, read_claim
from tests.support.deciding import CATALAN, terms_of


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("a(n) = 2*a(n-1)", None),
        ("Conjecture: D-finite with recurrence a(n) -2*a(n-1)=0, n>5. - _A. Contributor_, Nov 09 2013", 6),
        ("Conjectured to be D-finite with recurence: a(n) = 2a(n-1) (n>=3).", 3),
        ("Empirical: a(n) = 2*a(n-1) for n \u2265 4 [_A. Contributor_, Jan 01 2020]", 4),
        ("It appears that for n > 1, a(n) = 2*a(n-1). - A. Contributor, Jan 01 2020", 2),
        ("[Empirical] a(n) = 2*a(n-1) (=doubling)", None),
        ("Empirical (for n>=3): a(n) = 2*a(n-1)", 3),
        ("Conjecture: a(n) is D-finite with recurrence a(n) = 2*a(n-1).", None),
        ("Conjecture: a(n) satisfies the recurrence a(n) = 2*a(n-1)", None),
        ("k=3: a(n) = 2*a(n-1) for n>9;", 10),
        ("a(0) = a(1) = 1; for n > 1: a(n+1) = 2*a(n). (End)", 2),
        ("{a(1)=2, 2*a(n) - a(n+1)}", None),
        ("0 = a(n) - 2*a(n-1) for all n in Z. See the link.", EVERYWHERE),
    ],
)
def test_recurrences_as_they_are_pasted(text, start):
    statement = read_claim(text)
    assert (statement.kind, statement.start) == ("recurrence", start)


@pytest.mark.parametrize(
    ("text", "when", "start", "end"),
    [
        ("a(n) = 8*n+7 for n>0 and even.", "mod(n, 2) = 0", 1, None),
        ("a(n) = n for odd n > 3", "mod(n, 2) = 1", 4, None),
        ("Empirical for n mod 3 = 1: a(n) = n", "mod(n, 3) = 1", None, None),
        ("a(n) = n if n == 2 (mod 4)", "mod(n, 4) = 2", None, None),
        ("a(n) = n for 1 <= n < 9", None, 1, 8),
    ],
)
def test_conditions(text, when, start, end):
    statement = read_claim(text)
    assert (statement.when and show(statement.when), statement.start, statement.end) == (when, start, end)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Empirical: Recurrence of order 56 (see link above)", ("recurrence", 56, None)),
        ("Empirical: a(n) is a polynomial of degree 8 for n>2.", ("closed-form", 8, 3)),
        ("k=4: [order 12] for n>14", ("recurrence", 12, 15)),
        ("Empirical polynomial of degree 17 (see link above)", ("closed-form", 17, None)),
    ],
)
def test_claims_that_give_only_a_size(text, expected):
    statement = read_claim(text)
    assert (statement.kind, statement.size, statement.start) == expected


@pytest.mark.parametrize(
    "text",
    [
        "a(n) = n^2 for prime n",
        "a(n) = n^2 where n is prime",
        "a(n) = n^2 for n > 3 and n = 1",
        "a(n) = n^2. - floor(n/50)",
        "G.f.: 1/(1-x), a(0) = 5",
        "a(n) = 2*a(n-1) except at multiples of 7",
        "If p is prime then a(p) = p",
        "The partial sums satisfy a(n) = 2*a(n-1)",
        "a(n) = 2*a(n-1) = 2^n",
        "a(n) = 2*a(n-1). Also a(n) = 3^n.",
        "a(n) = 2*a(n-1); G.f.: 1/(1-2*x)",
        "a(n) == 2*a(n-1) (mod 3)",
        "a(n) <= 2*a(n-1)",
        "a(n) ~ 2^n",
        "D.g.f.: 1/(1-2*x)",
        "Series reversion of g.f. x - x^2",
        "a(n) = 2*a(n-1) + ... + a(0)",
    ],
)
def test_a_claim_is_never_read_in_part(text):
    with pytest.raises(Unreadable):
        read_claim(text)


@pytest.mark.parametrize(
    "text",
    [
        "a(n) = 1/2n",
        "a(n) = [n/2]",
        "a(n) = C(n)",
        "4*a(n) = 4**a(n-1)",
        "a(n) = 2*a(n-1) (n-3)*a(n-2)",
        "a(n) = 2*a(n-1) + a(2)",
        "With signs removed: a(n) = 2*a(n-1)",
        "a(n) = 2*a(n-1). This needs offset 1.",
        "a(n) = 2*a(n-1). - _A. Contributor_, Jan 01 2020, for offset 1",
    ],
)
def test_a_doubt_is_noted(text):
    assert claim_as(text, Choices()).doubts


@pytest.mark.parametrize(
    "text",
    [
        "G.f.: (1-sqrt(1-4x))/(2x).",
        "Expansion of 2/(1 + sqrt[1 - 4z]).",
        "G.f.=G(t)=(1-Q)/[2t], where Q = (1-4t)^(1/2). - _A. Contributor_, Jan 01 2020",
        "G.f.: 1 + xc(x)^2, c(x) the g.f. of A000108.",
        "G.f.: 1/(1-z*C), where C is the Catalan function.",
        "G.f. A(x) satisfies: A(x) = 1 + x*A(x)^2.",
        "G.f.: G=G(z) satisfies the equation G = 1 + zG^2.",
        "G.f. y satisfies ay^2 + b*y + 1 = 0, where a = x, b = -1.",
        "G.f.: 1 + z*g^2, where g = 1 + zg^2 = (1-sqrt(1-4z))/(2z).",
        "G.f.: A(x) = 1 + x*B(x), where B(x) = A(x)*(1 + x*B(x)).",
        "G.f. A(x) satisfies 0 = f(x, A(x)) where f(u, v) = u*v^2 - v + 1.",
        "Given g.f. A(x), then B(x) = x*A(x) satisfies 0 = f(x, B(x)) where f(u, v) = u - v + v^2.",
        "G.f.: (1/x)*Series_Reversion(x - x^2).",
        "O.g.f. A(x) = 1/x * series reversion (x*(1-x)).",
        "G.f.: RootOf(x*_Z^2-_Z+1)",
        "G.f.: 1/(1-x/(1-x/(1-x/(1-x/(1-... (continued fraction).",
        "G.f.: 1/G(0) where G(k) = 1 - x/G(k+1); (continued fraction).",
        "G.f.: 2/(1+sqrt(1-4*x)) = 1/(1-x*R), where R is the g.f. of A000108.",
        "G.f.: 2!/(1 + sqrt(1 - binomial(4,1)*x)).",
        "a(n) = 4^n*(1/2)_{n}/(n+1)!, n=0,1,2... .",
        "G.f.: hypergeometric2f1(1/2,1; 2; 4*x).",
        "G.f.: hypergeom([1, 2]/2, [2], 4*x).",
        "G.f.: (1/x)*Integral_{t=0..x} 1/sqrt(1-4*t) dt.",
        "G.f.: Sum_{k>=0} binomial(2*k,k)/(k+1)*x^k.",
        "G.f.: 1/cos(arcsin(2*sqrt(x))/2)^2.",
        "E.g.f.: exp(2x)*(Bessel_I(0,2x) - Bessel_I(1,2x)).",
        "E.g.f.: d/dx (exp(2*x)*BesselI(1,2*x))*0 + exp(2*x)*(I_0(2*x) - I_1(2*x)).",
        "a(n) = binomial(k*n, n)/((k-1)*n+1), for k=2.",
        "Catalan numbers: (2n)!/(n!(n+1)!).",
        "a(n) = [x^n] (1-x)*(1+x)^(2*n).",
        "a(n) = n!*[x^n] exp(2*x)*(BesselI(0,2*x) - BesselI(1,2*x)).",
        "a(n) = b(n)/(n+1), where b(n) = (4*n-2)*b(n-1)/n, b(0) = 1.",
        "a(0) = 1, a(n+1) = Sum_{k=0..n} a(k)*a(n-k).",
        "a(2n) = binomial(4n,2n)/(2n+1); a(2n+1) = binomial(4n+2,2n+1)/(2n+2).",
        "Partial sums of A000012.",
    ],
)
def test_premises_in_the_notations_that_contributors_use(text):
    expected = CATALAN[:12] if "Partial" not in text else list(range(1, 13))
    sequence = Scope().define("a", terms_of(expected[:3]), premise_as(text, Choices()).statement)
    assert [sequence.value(n) for n in range(12)] == expected


@pytest.mark.parametrize(
    "text",
    [
        "a(n) = 2^n if n is prime",
        "a(n) = 2^n or 3^n",
        "G.f.: 1/(1-2*x) for n < 30",
        "Assuming the Riemann hypothesis, a(n) = 2^n",
        "a(n) = 2^n. This fails at n = 35.",
        "a(n) = 2^n (checked up to 1000)",
        "Number of graphs on 2n vertices",
    ],
)
def test_a_premise_that_words_limit_is_refused(text):
    with pytest.raises(Unreadable):
        premise_as(text, Choices())


@pytest.mark.parametrize(
    "text",
    ["a(n) = n" + ". Some words" * 400, "; ".join(f"a(70*n+{r}) = n" for r in range(70))],
    ids=["prose", "cases"],
)
def test_a_line_past_a_limit_is_refused_by_name(text):
    with pytest.raises(Unreadable, match="limit of"):
        read_claim(text)


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ("a(i) = 1 for i = 0..2", [1, 1, 1]),
        ("a(k) = 2^k for 0 <= k < 3", [1, 2, 4]),
        ("a(j) = j+1 for j = 0, 1, ..., 3", [1, 2, 3, 4]),
        ("a(0) = ... = a(2) = 5", [5, 5, 5]),
        ("a(0) = a(1) = ... = a(3) = 0 and a(4) = 1", [0, 0, 0, 0, 1]),
    ],
)
def test_initial_values_for_a_range(values, expected):
    for read in (claim_as, premise_as):
        for text in (f"a(n) = a(n-1) + a(n-3), with {values}.", f"{values}; a(n) = a(n-1) + a(n-3)."):
            assert read(text, Choices()).statement.initial == tuple(enumerate(expected))


@pytest.mark.parametrize("values", ["a(i) = 1 for i = 0, 2, ..., 8", "a(i) = 1 for i = 0..8 and even"])
def test_a_range_with_gaps_is_not_filled(values):
    with pytest.raises(Unreadable):
        read_claim(f"a(n) = a(n-1) + a(n-3), with {values}.")


@pytest.mark.parametrize("title", ["Pisot sequence E(4,14)", "Generalized Fibonacci numbers", "Powers of 2"])
def test_a_comma_parts_a_title_from_its_formula(title):
    assert premise_as(f"{title}, a(n) = 2*a(n-1).", Choices()).statement.kind == "recurrence"


@pytest.mark.parametrize("words", ["For these numbers", "Among odd numbers", "Nearly all numbers", "Rarely"])
def test_a_condition_before_a_comma_is_no_title(words):
    with pytest.raises(Unreadable):
        premise_as(f"{words}, a(n) = 2*a(n-1).", Choices())


@pytest.mark.parametrize("mark", ",:")
@pytest.mark.parametrize(
    "words",
    [
        "Begins as the natural numbers",
        "Excluding multiples of 100",
        "Away from multiples of 100",
        "Two-digit numbers",
        "Agrees at first with the sequence",
        "Close to the natural numbers",
        "Unlike sequence T(1,2)",
        "Possible recurrence",
        "Another sequence",
    ],
)
def test_a_comparison_is_no_title(words, mark):
    with pytest.raises(Unreadable):
        premise_as(f"{words}{mark} a(n) = n.", Choices())


@pytest.mark.parametrize(
    "values", ["a(i) = 0 for i = 500..900", "a(i) = 0 for i = 50,52,...,60", "a(k) = k/2 if 50 <= k <= 60"]
)
def test_late_values_that_cannot_be_listed_are_not_dropped(values):
    with pytest.raises(Unreadable):
        premise_as(f"a(n) = n; {values}.", Choices())


def test_a_value_with_two_readings_is_not_listed():
    with pytest.raises(Unreadable):
        read_claim("a(n) = 4*a(n-1), a(i) = 2^2i for i = 0..1.")
