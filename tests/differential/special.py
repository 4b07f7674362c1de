"""Special functions at rational arguments, each continued beyond its usual domain as mathematics continues it."""

import math
from fractions import Fraction
from functools import lru_cache

from tests.differential.values import (
    IRRATIONAL,
    POLE,
    UNKNOWN,
    divide,
    multiply,
    pi_multiple,
    power,
    ratio,
    rational,
    tidy,
)

HALF = Fraction(1, 2)
BINOMIAL_READINGS = ("usual", "Maple", "zero")

remembered = lru_cache(maxsize=20_000)


def whole(value):
    return type(value) is int


def _gamma_pole(value):
    return whole(value) and value <= 0


@remembered
def gamma(z):
    if whole(z):
        return math.factorial(z - 1) if z > 0 else POLE
    return pi_multiple(pochhammer(HALF, tidy(z - HALF)), 1) if z.denominator == 2 else UNKNOWN


@remembered
def pochhammer(z, count):
    """Gamma(z + count)/Gamma(z)."""
    if not whole(count):
        top = gamma(tidy(z + count))
        return multiply(0, top) if _gamma_pole(z) else divide(top, gamma(z))
    if count < 0:
        return divide(1, pochhammer(z + count, -count))
    return ratio(math.prod(z.numerator + j * z.denominator for j in range(count)), z.denominator**count)


def falling_factorial(z, count):
    return pochhammer(tidy(z - count + 1), count)


def double_factorial(m):
    """(m - 2)!! = m!!/m carries it to the negative odd numbers, and makes the negative even ones poles."""
    if not whole(m):
        return UNKNOWN
    if m >= -1:
        return math.prod(range(m, 0, -2))
    return divide(1, math.prod(range(m + 2, 1, 2)))


def binomial(top, bottom, reading="usual"):
    if not whole(bottom):
        return UNKNOWN  # By Gamma for some authors, and 0 for others.
    if not whole(top):
        return divide(falling_factorial(top, bottom), math.factorial(bottom)) if bottom >= 0 else 0
    if top >= 0:
        return math.comb(top, bottom) if bottom >= 0 else 0
    if reading == "Maple" and bottom <= top:
        bottom = top - bottom
    return 0 if reading == "zero" or bottom < 0 else (-1) ** bottom * math.comb(bottom - top - 1, bottom)


def catalan(m):
    if not whole(m):
        return divide(multiply(power(4, m), pochhammer(HALF, m)), gamma(m + 2))
    if m == -1:
        return UNKNOWN  # -1/2, -1 and 0 are all in use.
    return math.comb(2 * m, m) // (m + 1) if m >= 0 else 0


@remembered
def fibonacci(m):
    if not whole(m):
        return UNKNOWN
    this, following = 0, 1
    for _ in range(abs(m)):
        this, following = following, this + following
    return -this if m < 0 and m % 2 == 0 else this


def lucas(m):
    return fibonacci(m - 1) + fibonacci(m + 1) if whole(m) else UNKNOWN


@remembered
def harmonic(m, order=1):
    if not whole(m):
        return IRRATIONAL if m.denominator == 2 and order == 1 else UNKNOWN  # A rational less 2*log(2).
    if m < 0:
        return UNKNOWN  # A pole of the digamma function, or an empty sum.
    return tidy(sum(Fraction(1, k**order) for k in range(1, m + 1)))


@remembered
def stirling2(m, k):
    if not (whole(m) and whole(k)) or m < 0:
        return UNKNOWN
    if not 0 <= k <= m:
        return 0
    return sum((-1) ** (k - j) * math.comb(k, j) * j**m for j in range(k + 1)) // math.factorial(k)


@remembered
def legendre(degree, z):
    if z == 1:
        return 1
    if not whole(degree):
        return UNKNOWN
    m, p, q = max(degree, -degree - 1), z.numerator, z.denominator
    return ratio(sum(math.comb(m, k) ** 2 * (p - q) ** (m - k) * (p + q) ** k for k in range(m + 1)), (2 * q) ** m)


@remembered
def laguerre(degree, *rest):
    alpha, z = rest if len(rest) == 2 else (0, *rest)
    if whole(degree) and degree >= 0:
        terms = (binomial(degree + alpha, degree - k) * ratio((-z) ** k, math.factorial(k)) for k in range(degree + 1))
        return tidy(sum(terms))
    if alpha == 0 and z == 0:
        return 1
    if alpha == 0 and whole(degree):
        return multiply(IRRATIONAL, laguerre(-degree - 1, -z))  # Kummer: L_(-m-1)(z) = exp(z)*L_m(-z).
    return UNKNOWN


def hypergeometric(upper, lower, z):
    """The series ends at its first vanishing upper parameter; a lower one that vanishes sooner is a pole."""
    last = min((-u for u in upper if _gamma_pole(u)), default=math.inf)
    vanishes = any(_gamma_pole(b) and -b < last for b in lower)
    if z == 0:
        return UNKNOWN if vanishes else 1
    if last == math.inf:
        return UNKNOWN
    if vanishes:
        return POLE
    top = bottom = 1
    for k in reversed(range(last)):  # Horner's rule, over the integers.
        p, q = z.numerator, z.denominator * (k + 1)
        for u in upper:
            p, q = p * (u.numerator + k * u.denominator), q * u.denominator
        for b in lower:
            p, q = p * b.denominator, q * (b.numerator + k * b.denominator)
        top, bottom = bottom * q + top * p, bottom * q
    return ratio(top, bottom)


FUNCTIONS = {
    "!": lambda m: gamma(m + 1),
    "!!": double_factorial,
    "Catalan": catalan,
    "FallingFactorial": falling_factorial,
    "Fibonacci": fibonacci,
    "Gamma": gamma,
    "H": harmonic,
    "LaguerreL": laguerre,
    "LegendreP": legendre,
    "Lucas": lucas,
    "Pochhammer": pochhammer,
    "Stirling2": stirling2,
    "binomial": binomial,
}
ELEMENTARY = {
    "abs": abs,
    "ceiling": math.ceil,
    "floor": math.floor,
    "max": max,
    "min": min,
    "mod": lambda u, m: u % m if whole(u) and whole(m) and m > 0 else UNKNOWN,
    "sign": lambda u: (u > 0) - (u < 0),
    "sqrt": lambda u: power(u, HALF),
}


def apply(function, arguments, reading):
    if not all(map(rational, arguments)):
        return POLE if POLE in arguments else UNKNOWN
    if function == "binomial":
        return binomial(*arguments, reading)
    return (FUNCTIONS.get(function) or ELEMENTARY[function])(*arguments)
