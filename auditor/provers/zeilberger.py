"""Zeilberger's algorithm: creative telescoping of a hypergeometric term."""

from __future__ import annotations

from collections.abc import Hashable
from functools import reduce

from flint import fmpq, fmpq_mpoly, fmpq_poly

from auditor.algebra.rational import Quotient, Rational, common_denominator
from auditor.core.errors import TooLarge
from auditor.kernel.lemmas.hypergeometric_terms import UNIT, K, N, Summand, moved
from auditor.kernel.lemmas.telescoping import Telescoper
from auditor.provers.linear_dependence import dependency

MAX_ORDER = 10


def telescope(summand: Summand) -> Telescoper:
    """The telescoper of least order.

    >>> from auditor.reading.notation.parser import parse_formula
    >>> [str(p) for p in telescope(Summand(parse_formula("binomial(n,k)^2"), "k")).polynomials]
    ['(-4)*x + (-2)', 'x + 1']
    """
    for order in range(MAX_ORDER + 1):
        if found := _of_order(summand, order):
            return found
    raise TooLarge(f"the sum has no telescoper within the limit of order {MAX_ORDER}")


def _of_order(summand: Summand, order: int) -> Telescoper | None:
    """Gosper's equation A(k)*x(k+1) - B(k-1)*x(k) = C(k) * Sum_j p_j*Q_j(k), solved for x and the p_j together."""
    shifts = [moved(summand.rational, j, 0) * summand.ratio(j, 0) for j in range(order + 1)]
    bottom = common_denominator(shifts, UNIT.top)
    a, b, c = _gosper_form(summand.ratio(0, 1) * Quotient.of(bottom, bottom.compose(N, K + 1)))
    b = b.compose(N, K - 1)
    sides = [c * shift.top * (bottom / shift.bottom) for shift in shifts]
    size = _degree_bound(a, b, max(int(side.degrees()[1]) for side in sides)) + 1
    size = max(size, 0)
    images = [b * K**i - a * (K + 1) ** i for i in range(size)]
    solution = dependency([_by_powers_of_k(poly) for poly in images + sides], size)
    if solution is None or not solution[-1]:
        return None
    polys = [value.top for value in solution]
    content = reduce(fmpq_poly.gcd, polys[size:])
    content *= reduce(fmpq.gcd, (v for poly in polys[size:] for v in (poly / content).coeffs()))
    content *= -1 if (polys[-1] / content).leading_coefficient() < 0 else 1
    x = sum((_in_n(poly) * K**i for i, poly in enumerate(polys[:size])), 0 * K)
    return Telescoper(tuple(poly / content for poly in polys[size:]), Quotient.of(b * x, c * bottom * _in_n(content)))


def _in_n(poly: fmpq_poly) -> fmpq_mpoly:
    return N.context().from_dict({(i, 0): c for i, c in enumerate(poly.coeffs()) if c})


def _by_powers_of_k(poly: fmpq_mpoly) -> dict[Hashable, Rational]:
    rows: dict[int, fmpq_poly] = {}
    for (i, j), c in poly.terms():
        rows.setdefault(int(j), fmpq_poly())[int(i)] = c
    return {j: Quotient.of(rows[j]) for j in sorted(rows, reverse=True)}


def _gosper_form(ratio: Quotient[fmpq_mpoly]) -> tuple[fmpq_mpoly, fmpq_mpoly, fmpq_mpoly]:
    """ratio = A/B * C(k+1)/C(k), where no factor of A is a factor of B moved up by a whole number."""
    a, b, c = ratio.top, ratio.bottom, UNIT.top
    above, below = ([f / f[0, 1] for f, count in poly.factor()[1] for _ in range(count) if f[0, 1]] for poly in (a, b))
    for u in above:
        gaps = [
            (gap[0, 0], i)
            for i, v in enumerate(below)
            if (gap := u - v).is_constant() and gap[0, 0].q == 1 and gap[0, 0] > 0
        ]
        if gaps:
            length, place = min(gaps)
            if length > 200:
                raise TooLarge("Gosper's algorithm passes the limit of degree 200")
            v = below.pop(place)
            a, b, c = a / u, b / v, reduce(lambda total, i: total * (v + i), range(int(length.p)), c)
    return a, b, c


def _degree_bound(a: fmpq_mpoly, b: fmpq_mpoly, degree: int) -> int:
    top = int(max(a.degrees()[1], b.degrees()[1]))
    gap = _by_powers_of_k(b - a)
    if top in gap:
        return degree - top
    zero = Quotient.of(fmpq_poly())
    special = gap.get(top - 1, zero) / _by_powers_of_k(a)[top]
    whole = special.top.degree() == 0 and special.bottom.is_one() and special.top[0].q == 1 and special.top[0] < 200
    return max(degree - top + 1, int(special.top[0].p) if whole else 0)
