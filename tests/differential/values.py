"""The oracle's values and their arithmetic: rationals, multiples of powers of sqrt(Pi), and three kinds of neither."""

from dataclasses import dataclass
from enum import Enum
from fractions import Fraction


class Mark(Enum):
    POLE = "no value"
    UNKNOWN = "not decided here, or conventions differ"
    IRRATIONAL = "a number, and surely not a rational one"


POLE, UNKNOWN, IRRATIONAL = Mark


@dataclass(frozen=True)
class PiMultiple:
    """factor * sqrt(Pi)^power, with neither 0. Pi is transcendental, so unlike powers never cancel."""

    factor: Fraction
    power: int


def rational(value):
    return type(value) is int or type(value) is Fraction


def tidy(value):
    """A whole number is always an int, which is both the test for one and several times faster."""
    return value.numerator if type(value) is Fraction and value.denominator == 1 else value


def ratio(top, bottom):
    return tidy(Fraction(top, bottom))


def pi_multiple(factor, power):
    return PiMultiple(factor, power) if factor and power else tidy(factor)


def _split(value):
    return (value.factor, value.power) if isinstance(value, PiMultiple) else (value, 0)


def spoiled(*values):
    """The mark that these operands pass on to any result, if there is one."""
    return POLE if POLE in values else UNKNOWN if UNKNOWN in values else None


def add(u, v):
    if rational(u) and rational(v):
        return tidy(u + v)
    if mark := spoiled(u, v):
        return mark
    if u == 0 or v == 0:
        return v if u == 0 else u
    if rational(u) or rational(v):
        return IRRATIONAL
    if IRRATIONAL in (u, v):
        return UNKNOWN
    return pi_multiple(u.factor + v.factor, u.power) if u.power == v.power else IRRATIONAL


def multiply(u, v):
    if rational(u) and rational(v):
        return tidy(u * v)
    if mark := spoiled(u, v):
        return mark
    if u == 0 or v == 0:
        return 0
    if IRRATIONAL in (u, v):
        return IRRATIONAL if rational(u) or rational(v) else UNKNOWN
    (p, i), (q, j) = _split(u), _split(v)
    return pi_multiple(p * q, i + j)


def subtract(u, v):
    return add(u, multiply(-1, v))


def divide(u, v):
    if v == 0:
        return POLE
    if isinstance(v, Mark):
        return multiply(u, v)
    factor, exponent = _split(v)
    return multiply(u, pi_multiple(Fraction(1, factor), -exponent))


def _root(number, degree):
    """The whole root of a natural number, or None."""
    low, high = 0, 1 << (number.bit_length() // degree + 1)
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if middle**degree < number else (low, middle)
    return low if low**degree == number else None


def power(base, exponent):
    if mark := spoiled(base, exponent):
        return mark
    if base is IRRATIONAL or not rational(exponent):
        return UNKNOWN
    if base == 0:
        return POLE if exponent < 0 else int(exponent == 0)
    if type(exponent) is int:
        factor, own = _split(base)
        return pi_multiple(factor**exponent if exponent >= 0 else Fraction(factor) ** exponent, own * exponent)
    if not rational(base) or base < 0:
        return UNKNOWN
    top, bottom = (_root(part, exponent.denominator) for part in (base.numerator, base.denominator))
    return IRRATIONAL if None in (top, bottom) else power(ratio(top, bottom), exponent.numerator)
