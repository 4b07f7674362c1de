import random
from fractions import Fraction

import pytest

from auditor.core.errors import Unsupported
from auditor.core.printer import show
from auditor.kernel.scope import Scope
from auditor.reading.choices import Choices
from auditor.reading.errors import Unreadable
from auditor.reading.notation.parser import parse_formula
from auditor.reading.notation.reader import claim_as, premise_as


def value(text, n=5):
    statement = premise_as(f"a(n) = {text}", Choices()).statement
    return Fraction(str(Scope().evaluator.at(statement.right, n)))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2n(n-1)", 40),
        ("-2^2*n", -20),
        ("2^-1^2 + n", Fraction(11, 2)),
        ("2^3^2", 512),
        ("n(n-2)!", 30),
        ("(2n-1)!!", 945),
        ("n^2 mod 7", 4),
        ("3 \u2212 n\u00b2", -22),
        ("[n even] + 2*[n odd]", 2),
        ("[n even]*(1/(n-5))", 0),
        ("if(n > 4, 1, 1/0)", 1),
        ("1/(2-n)!", 0),
        ("floor(-n/2) + ceiling(n/2)", 0),
        ("floor(n*phi)", 8),
        ("C(2n,n) - C(n)", 210),
        ("binomial(-1,n)", -1),
        ("binomial(1/2,2)", Fraction(-1, 8)),
        ("H(n)", Fraction(137, 60)),
        ("F(n) + L(n) + Fibonacci(-2)", 15),
        ("((1+sqrt(2))^n + (1-sqrt(2))^n)/2", 41),
        ("(I^n - (-I)^n)/(2*I)", 1),
        ("2*cos(n*Pi/3)", 1),
        ("4^n*Gamma(n+1/2)/(sqrt(Pi)*Gamma(n+2))", 42),
        ("Stirling1(n,2) + Stirling2(n,2)", -35),
        ("hypergeom([-n, n+1], [1], -1)", 1683),
        ("2F1(-n, n+1; 1; -1)", 1683),
        ("LegendreP(n,3)", 1683),
        ("Product_{k=0..n-1} (2*k+1)", 945),
        ("Sum_{k=3..n-4} 1/0", 0),
        ("Sum_{d|n+1} d", 12),
        ("[x^n] (1+x+x^2)^n", 51),
    ],
)
def test_values(text, expected):
    assert value(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "Sum_{k=0..n} k*C(n,k)",
        "Sum_{k = 0}^{n} k C(n,k)",
        "Sum_{0<=k<=n} k*C(n,k)",
        "Sum_{k>=0} k*binomial(n,k)",
        "Sum_{k=0..n, k odd} 2*k*C(n,k)",
        "sum{k=0..n, kC(n,k)}",
        "sum(k=0..n, k*C(n,k))",
        "sum(k=0, n, k*C(n,k))",
        "Sum(k*C(n,k), k=0..n)",
        "sum(k*C(n,k), k, 0, n)",
        "Sum[k*Binomial[n,k], {k,0,n}]",
        "Sum_{k=0..n} (k-1)*C(n,k) + C(n,k)",
        "Sum_{k=0..n} (k-1)*C(n,k) + 32",
        "Sum_{k=0..n, j=1..k} C(n,k)",
    ],
)
def test_every_way_to_write_a_sum(text):
    assert value(text) == 80


@pytest.mark.parametrize(
    "text",
    [
        "-(n - 1)*a(n + 1)/(2*n^2)",
        "(Sum_{k=1..n} 1/k)^2 + 1",
        "(-1)^(n + 1)*(2*n)!/sqrt(1 - 4*n)",
        "[mod(n, 2) = 0]*binomial(n, n/2)",
        "hypergeom([1/2], [], 4*x)",
    ],
)
def test_what_is_printed_reads_back_the_same(text):
    assert show(parse_formula(text)) == text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a(n) = (2*n7)*a(n-1)", '"n7" is not part of a formula at column 11'),
        ("a(n) = 34 5*a(n-1)", '"5" is not part of the formula'),
        ("a(n) = (n+1*a(n-1)", 'expected ")"'),
        ("a(n) = 1.5*a(n-1)", '"1.5"'),
        ("a(n) = __import__('os').getpid()", "column"),
        ("a(n) = q*a(n-1)", '"q" is not defined'),
        ("a(n) = " + "(" * 200 + "n" + ")" * 200, "limit of 50 nested levels"),
        ("a(n) = " + "n+" * 150_000 + "n", "limit of 200000 characters"),
    ],
    ids=range(8),
)
def test_a_refusal_points_at_the_place(text, message):
    with pytest.raises(Unreadable) as caught:
        claim_as(text, Choices())
    assert message in str(caught.value)


FRAGMENTS = (
    "a(n) a(n-1) a(0) a(2n) = = + - * / ^ ( ) [ ] { } , ; : . ... ! ' n k x 0 1 7 for if where and or even odd "
    "otherwise >= < mod G.f.: E.g.f. satisfies A(x) Q c(x) is the of A000108 A000045(n) Sum_{k=0..n} sum( k=0..n "
    "binomial( sqrt( exp( hypergeom( 2F1( d/dx Integral [x^n] Conjecture: _A._ T(n,k) |"
).split()


def scrambled(rng):
    start = rng.choice(
        ["a(n) = 2*a(n-1) + n for n > 1 , a(0) = 1", "G.f.: 1/( 1 - x * Q ) where Q = sqrt( 1 - x )", ""]
    )
    words = start.split()
    for _ in range(rng.randint(1, 7)):
        words.insert(rng.randint(0, len(words)), rng.choice(FRAGMENTS))
    return " ".join(words)


def test_scrambled_text_is_read_or_refused_but_never_crashes():
    rng, read = random.Random(7), 0
    for _ in range(2500):
        for reader in (claim_as, premise_as):
            try:
                reader(scrambled(rng), Choices())
                read += 1
            except (Unreadable, Unsupported):
                pass
    assert 100 < read < 4000
