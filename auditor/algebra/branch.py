"""Power series roots of polynomial equations P(x, y) = 0."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import cast

from flint import fmpq_poly, fmpq_series

from auditor.algebra.series import by_flint

Equation = Sequence[fmpq_poly]
"""The coefficients of y^0, y^1, ..., each a polynomial in x."""


def _recentred(equation: Equation, seed: fmpq_poly, length: int) -> list[fmpq_poly]:
    """Q(x, z) = P(x, seed + x^length * z), divided by the largest power of x that divides it."""
    shifted = list(equation)
    for stop in range(len(shifted) - 1):
        for i in range(len(shifted) - 2, stop - 1, -1):
            shifted[i] += seed * shifted[i + 1]
    shifted = [poly.left_shift(length * i) for i, poly in enumerate(shifted)]
    zeros = min(next(i for i in range(poly.length()) if poly[i]) for poly in shifted if not poly.is_zero())
    return [poly.right_shift(zeros) for poly in shifted]


def count_roots(equation: Equation, seed: fmpq_poly, length: int) -> int:
    """How many roots are seed + O(x^length). By the Newton polygon, that is the degree of Q(0, z)."""
    return max(i for i, poly in enumerate(_recentred(equation, seed, length)) if poly[0])


def rational_roots(equation: Equation, seed: fmpq_poly | None = None, length: int = 0) -> Iterator[Branch]:
    """The power series roots with rational coefficients that part from all others within 30 terms."""
    seed = seed or fmpq_poly()
    lowest = fmpq_poly([poly[0] for poly in _recentred(equation, seed, length)])
    if lowest.degree() == 1:
        yield Branch(equation, seed, length)
    elif lowest.degree() > 1 and length < 30:
        for c, _ in sorted(lowest.roots()):
            yield from rational_roots(equation, seed + fmpq_poly([c]).left_shift(length), length + 1)


class Branch:
    """The one root of an irreducible equation that is seed + O(x^length). `count_roots` must have found just one."""

    def __init__(self, equation: Equation, seed: fmpq_poly, length: int) -> None:
        self.equation, self.seed, self.length = tuple(equation), seed, length
        self._centred = _recentred(equation, seed, length)
        self._tail, self._exact = fmpq_poly([-self._centred[0][0] / self._centred[1][0]]), 1

    def __eq__(self, other: object) -> bool:
        same = isinstance(other, Branch) and (self.equation, self.length) == (other.equation, other.length)
        return same and self.seed == cast(Branch, other).seed

    def __hash__(self) -> int:
        return hash((len(self.equation), self.length))

    def expand(self, length: int) -> fmpq_poly:
        """The root modulo x^length. The root of Q(0, z) is simple, so each Newton step doubles the precision."""
        while self.length + self._exact < length:
            exact = min(2 * self._exact, length - self.length)
            value, slope = fmpq_poly(), fmpq_poly()
            for poly in reversed(self._centred):
                slope = slope.mul_low(self._tail, exact) + value
                value = value.mul_low(self._tail, exact) + poly.truncate(exact)
            step = value.mul_low(by_flint(fmpq_series.inv, exact - self._exact, slope), exact)
            self._tail, self._exact = self._tail - step, exact
        return (self.seed + self._tail.left_shift(self.length)).truncate(length)
