"""Rational functions over Q, in one variable and in several."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

from flint import fmpq, fmpq_mpoly, fmpq_poly, fmpz

from auditor.algebra.errors import TooLarge, Undefined

MAX_DEGREE = 2000

P = TypeVar("P", fmpq_poly, fmpq_mpoly)


@dataclass(slots=True)
class Quotient(Generic[P]):
    """top/bottom in lowest terms, with a monic bottom. Never changed; it is not frozen only because that is slow."""

    top: P
    bottom: P

    @staticmethod
    def of(top: P, bottom: P | None = None) -> Quotient[P]:
        if bottom is None:
            return Quotient(top, _ONE if isinstance(top, fmpq_poly) else top**0)
        if bottom.is_one():
            return Quotient(top, bottom)
        if bottom.is_zero():
            raise Undefined("division by zero")
        common, lead = top.gcd(bottom), bottom.leading_coefficient()
        common = common if lead == _LEAD else common * lead
        return Quotient(top, bottom) if common.is_one() else Quotient(top / common, bottom / common)

    def __bool__(self) -> bool:
        return not self.top.is_zero()

    def __add__(self, other: Quotient[P]) -> Quotient[P]:
        if self.bottom == other.bottom:
            return Quotient.of(self.top + other.top, self.bottom)
        common = self.bottom.gcd(other.bottom)
        mine, theirs = self.bottom / common, other.bottom / common
        return Quotient.of(self.top * theirs + other.top * mine, self.bottom * theirs)

    def __neg__(self) -> Quotient[P]:
        return Quotient(-self.top, self.bottom)

    def __sub__(self, other: Quotient[P]) -> Quotient[P]:
        return self + -other

    def __mul__(self, other: Quotient[P]) -> Quotient[P]:
        bottom = other.bottom if self.bottom.is_one() else self.bottom * other.bottom
        return Quotient.of(self.top * other.top, bottom)

    def __truediv__(self, other: Quotient[P]) -> Quotient[P]:
        return Quotient.of(self.top * other.bottom, self.bottom * other.top)

    def __pow__(self, exponent: int) -> Quotient[P]:
        top, bottom = bounded_power(self.top, abs(exponent)), bounded_power(self.bottom, abs(exponent))
        return Quotient(top, bottom) if exponent >= 0 else Quotient.of(bottom, top)

    def scaled(self, factor: fmpq) -> Quotient[P]:
        return Quotient(self.top * factor, self.bottom) if factor else Quotient.of(self.top * 0)


Rational = Quotient[fmpq_poly]
VARIABLE, _ONE, _LEAD = fmpq_poly([0, 1]), fmpq_poly([1]), fmpq(1)


def constant(value: fmpq | fmpz | int) -> Rational:
    return Quotient(fmpq_poly([value]), _ONE)


def bounded_power(base: P, exponent: int) -> P:
    """base^exponent, refused where it would be huge. A lone power of a variable may go much further."""
    coefficients = base.coeffs()
    degree = base.degree() if isinstance(base, fmpq_poly) else base.total_degree()
    limit = 100_000 if [abs(c) for c in coefficients if c] == [fmpq(1)] else MAX_DEGREE
    height = max((c.height_bits() for c in coefficients), default=0)
    if max(degree, 0) * exponent > limit or (height - 1) * exponent > 1 << 20:
        raise TooLarge(f"a power passes the limit of degree {limit} or of a million bits")
    return base**exponent


def past_roots(poly: fmpq_poly) -> int | None:
    """The least integer above every integer root of a nonzero polynomial, or None if it has none."""
    if poly.degree() < 1:
        return None
    return max((int(root.p) + 1 for root, _ in poly.roots() if root.q == 1), default=None)


def common_denominator(values: Iterable[Quotient[P]], one: P) -> P:
    result = one
    for value in values:
        result = result * (value.bottom / result.gcd(value.bottom))
    return result


def from_coefficients(values: list[fmpq]) -> fmpq_poly:
    """Like fmpq_poly(values), which takes quadratic time when the denominators differ."""
    bottom = fmpz(1)
    for value in reversed(values):
        if bottom % value.q:
            bottom = bottom.lcm(value.q)
    return fmpq_poly([value.p * (bottom // value.q) for value in values]) / bottom
