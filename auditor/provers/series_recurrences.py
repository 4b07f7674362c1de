"""The recurrence of a generating function, from the linear relation among its derivatives."""

from __future__ import annotations

from collections.abc import Hashable
from math import prod

from flint import fmpq_poly

from auditor.algebra import tower
from auditor.algebra.errors import TooLarge
from auditor.algebra.operators import Operator
from auditor.algebra.rational import VARIABLE, Quotient, Rational, constant
from auditor.kernel.lemmas.differential_equations import Function
from auditor.provers.annihilators import MAX_ORDER
from auditor.provers.linear_dependence import dependency
from auditor.provers.operators import primitive_operator

_HIGHEST_DEGREE = 12


def recurrence_of(function: Function, guess: Operator | None = None) -> Operator:
    """The guess, if it takes the series to a polynomial at once; or else one that does."""
    if guess and guess.degree <= _HIGHEST_DEGREE and function.remainder(guess):
        return guess
    return from_differential_equation(function)


def from_differential_equation(function: Function) -> Operator:
    """The recurrence that comes from the least linear relation among the series' derivatives and 1."""
    vectors: list[dict[Hashable, Rational]] = []
    plain: list[Rational] = []
    for order in range(MAX_ORDER + 1):
        element = function.theta(order)
        bottom = tower.coordinates(element.bottom)[()]
        vectors.append({key: Quotient.of(top, bottom) for key, top in tower.coordinates(element.top).items()})
        plain.append(vectors[-1].pop((), constant(0)))
        if relation := dependency(vectors):
            break
    else:
        raise TooLarge(f"no differential equation was found within the limit of order {MAX_ORDER}")
    rest = sum((q * value for q, value in zip(relation, plain, strict=True)), constant(0))
    polys = [q.top * rest.bottom for q in relation]
    common = rest.top.left_shift(max(poly.degree() for poly in polys))
    for poly in polys:
        common = common.gcd(poly)
    polys = [poly / common for poly in polys]
    n = VARIABLE - function.shift
    coefficients = [fmpq_poly([poly[j] for poly in polys])(n - j) for j in range(max(poly.length() for poly in polys))]
    if function.exponential:
        coefficients = [prod((n - i for i in range(j)), start=c) for j, c in enumerate(coefficients)]
    # A common factor of the coefficients can go, unless the ring lacks the relation that would show the rest to hold.
    primitive = primitive_operator([Quotient.of(c) for c in coefficients])
    return primitive if function.remainder(primitive) else Operator(tuple(coefficients))
