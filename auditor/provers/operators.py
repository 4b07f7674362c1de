"""Recurrences in lowest terms."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

from flint import fmpq, fmpq_poly

from auditor.algebra.errors import Unsupported
from auditor.algebra.operators import Operator
from auditor.algebra.rational import VARIABLE, Rational, common_denominator


def primitive_operator(coefficients: Sequence[Rational]) -> Operator:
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
