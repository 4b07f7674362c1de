"""Linear recurrence operators with polynomial coefficients."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

from flint import fmpq, fmpq_poly

from auditor.algebra.errors import Unsupported
from auditor.algebra.rational import VARIABLE, Rational, common_denominator


@dataclass(frozen=True)
class Operator:
    """The map from a sequence a to the sum over j of coefficients[j](n) * a(n - j)."""

    coefficients: tuple[fmpq_poly, ...]

    @staticmethod
    def of(coefficients: Sequence[Rational]) -> Operator:
        """The primitive operator with the same solutions for large n: integer coefficients with no common factor."""
        bottom = common_denominator(coefficients, fmpq_poly([1]))
        polys = [c.top * (bottom / c.bottom) for c in coefficients]
        used = [j for j, poly in enumerate(polys) if not poly.is_zero()]
        if not used:
            raise Unsupported("the recurrence is empty")
        polys = [poly(VARIABLE + used[0]) for poly in polys[used[0] : used[-1] + 1]]
        common = reduce(fmpq_poly.gcd, polys, fmpq_poly())
        polys = [poly / common for poly in polys]
        content = reduce(fmpq.gcd, (c for poly in polys for c in poly.coeffs()), fmpq(0))
        if polys[0].leading_coefficient() < 0:
            content = -content
        return Operator(tuple(poly / content for poly in polys))

    @property
    def order(self) -> int:
        return len(self.coefficients) - 1

    @property
    def degree(self) -> int:
        return max(poly.degree() for poly in self.coefficients)
