"""Laurent series that know their own precision, so that no coefficient is ever read past it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import prod

from flint import ctx, fmpq, fmpq_poly, fmpq_series

from auditor.algebra.constants import Unit, unit, unit_power
from auditor.algebra.errors import Undefined, Unsupported
from auditor.algebra.rational import from_coefficients


class LostPrecision(Unsupported):
    """A series is zero as far as it is known. More precision may help."""


class Ramified(Unsupported):
    """A power of x is not whole. It becomes so with x^degree in place of x."""

    def __init__(self, degree: int) -> None:
        super().__init__("a fractional power of x")
        self.degree = degree


def by_flint(operation: Callable[..., fmpq_series], length: int, *polys: fmpq_poly) -> fmpq_poly:
    """Apply one of FLINT's series operations modulo x^length. Its global cap would silently cut the result."""
    saved, ctx.cap = ctx.cap, length
    try:
        result = operation(*(fmpq_series(poly.numer().coeffs(), poly.denom(), length) for poly in polys))
    finally:
        ctx.cap = saved
    if result.prec < length:
        raise LostPrecision("a series lost precision")
    return fmpq_poly(result.numer().coeffs()) / result.denom()


def _sparse_power(base: fmpq_poly, exponent: fmpq, length: int) -> fmpq_poly:
    """g = base^exponent for base(0) = 1, term by term from base * g' = exponent * base' * g."""
    used = [(i, c, c * i * (exponent + 1)) for i, c in enumerate(base.coeffs()) if i and c]
    values = [fmpq(1)]
    for n in range(1, length):
        values.append(sum(((slope / n - c) * values[n - i] for i, c, slope in used if i <= n), fmpq(0)))
    return from_coefficients(values)


@dataclass(frozen=True)
class Series:
    """twist * x^low * poly + O(x^end). Either poly(0) is not zero, or poly is zero and low = end."""

    poly: fmpq_poly
    low: int
    end: int
    twist: Unit = ()

    @staticmethod
    def of(poly: fmpq_poly, low: int, end: int, twist: Unit = ()) -> Series:
        poly = poly.truncate(max(0, end - low))
        if poly.is_zero():
            return Series(poly, end, end)
        zeros = next(i for i in range(poly.length()) if poly[i])
        return Series(poly.right_shift(zeros), low + zeros, end, twist)

    @property
    def length(self) -> int:
        return self.end - self.low

    def __getitem__(self, n: int) -> fmpq:
        if n >= self.end:
            raise LostPrecision("a series lost precision")
        if self.twist:
            raise Unsupported("the series has irrational coefficients")
        return self.poly[n - self.low] if n >= self.low else fmpq(0)

    def __add__(self, other: Series) -> Series:
        end = min(self.end, other.end)
        parts = [part for part in (self, other) if part.low < end]
        if len({part.twist for part in parts}) > 1:
            raise Unsupported("the series mixes different irrational constants")
        low = min(self.low, other.low)
        total = sum((part.poly.left_shift(part.low - low) for part in parts), fmpq_poly())
        return Series.of(total, low, end, parts[0].twist if parts else ())

    def __mul__(self, other: Series) -> Series:
        length, low = min(self.length, other.length), self.low + other.low
        scale, twist = unit(self.twist + other.twist)
        return Series.of(self.poly.mul_low(other.poly, length) * scale, low, low + length, twist)

    def power(self, exponent: fmpq) -> Series:
        """The principal power: the branch is that of the leading term."""
        if not self.length:
            if exponent.q == 1 and exponent > 0:
                return Series(self.poly, self.end * int(exponent.p), self.end * int(exponent.p))
            raise LostPrecision("a divisor or radicand vanishes as far as it was expanded")
        low = exponent * self.low
        if low.q != 1:
            raise Ramified(int(low.q))
        scale, twist = unit_power(self.poly[0], self.twist, exponent)
        base, length = self.poly / self.poly[0], self.length
        if base.is_one():
            result = base
        elif exponent.q == 1 and 0 <= exponent <= 1000:
            result = base.pow_trunc(int(exponent.p), length)
        elif base.length() * 20 < length:
            result = _sparse_power(base, exponent, length)
        elif exponent.q <= 2 and abs(exponent) <= 1000:
            root = fmpq_series.inv if exponent.q == 1 else fmpq_series.rsqrt if exponent < 0 else fmpq_series.sqrt
            result = by_flint(root, length, base).pow_trunc(abs(int(exponent.p)), length)
        else:
            result = by_flint(lambda s: (s.log() * exponent).exp(), length, base)
        return Series(result * scale, int(low.p), int(low.p) + length, twist)

    def derivative(self) -> Series:
        poly = self.poly.derivative().left_shift(1) + self.poly * self.low
        return Series.of(poly, self.low - 1, self.end - 1, self.twist)

    def integral(self) -> Series:
        """The antiderivative with no constant term."""
        if replace(self, twist=())[-1]:
            raise Unsupported("the integral has a logarithm at 0")
        values = [c and c / (self.low + i + 1) for i, c in enumerate(self.poly.coeffs())]
        return Series.of(from_coefficients(values), self.low + 1, self.end + 1, self.twist)

    def small(self, limit: int) -> tuple[fmpq_poly, int]:
        """A series with no constant term as a polynomial, and the power of x, at most `limit`, that it is exact to."""
        if self.end <= 0:
            raise LostPrecision("a series lost precision")
        if self.low <= 0 or self.twist:
            raise Unsupported("a function is applied to a series that does not vanish at 0, or is irrational")
        end = min(self.end, limit)
        return (self.poly.left_shift(self.low).truncate(end) if self.low < end else fmpq_poly()), end

    def apply(self, operation: Callable[[fmpq_series], fmpq_series], limit: int) -> Series:
        inner, end = self.small(limit)
        return Series.of(by_flint(operation, end, inner), 0, end)

    def into(self, outer: Callable[[int], fmpq_poly], limit: int) -> Series:
        """f(self), where outer(k) gives the first k coefficients of f."""
        inner, end = self.small(limit)
        known = outer(-(-end // self.low))
        if self.poly.length() <= 1:
            return Series.of(known(inner), 0, end)
        return Series.of(by_flint(lambda f, g: f(g), end, known, inner), 0, end)


def hypergeometric(upper: Sequence[fmpq], lower: Sequence[fmpq], length: int) -> fmpq_poly:
    """The first coefficients of pFq, as a formal series: it need not converge."""
    if any(b.q == 1 and b <= 0 for b in lower):
        raise Undefined("a lower parameter of hypergeom is not a positive integer or a fraction")
    values = [fmpq(1)]
    for k in range(length - 1):
        values.append(values[-1] * (prod((a + k for a in upper), start=fmpq(1, k + 1)) / prod(b + k for b in lower)))
    return from_coefficients(values)
