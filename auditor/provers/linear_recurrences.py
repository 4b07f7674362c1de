"""Recognize linear recurrences with rational coefficients."""

from __future__ import annotations

from flint import fmpq_poly

from auditor.algebra.operators import Operator
from auditor.algebra.rational import VARIABLE, Quotient, Rational, constant
from auditor.core.affine import shift_of
from auditor.core.errors import Unsupported
from auditor.core.expr import Add, Expr, Mul, Num, Pow, Term
from auditor.core.polynomials import as_polynomial
from auditor.core.statements import Relation
from auditor.provers.operators import primitive_operator

Combination = dict[int | None, Rational]
"""The coefficient of a(n + d) under d, and the part free of a under None."""


def combination(expr: Expr) -> Combination:
    """Raises Unsupported unless the expression is linear in the a(n + d), over the rational functions of n."""
    if (polynomial := as_polynomial(expr, "n")) is not None:
        return {None: Quotient.of(polynomial)}
    match expr:
        case Term("a", index) if (shift := shift_of(index)) is not None:
            return {shift: constant(1)}
        case Add(terms):
            total: Combination = {}
            for key, c in (item for term in terms for item in combination(term).items()):
                total[key] = total[key] + c if key in total else c
            return total
        case Mul(factors):
            *scalars, last = sorted(map(combination, factors), key=lambda part: part.keys() != {None})
            if all(part.keys() == {None} for part in scalars):
                for part in scalars:
                    last = {key: c * part[None] for key, c in last.items()}
                return last
        case Pow(base, Num(exponent)) if exponent.q == 1 and (inner := combination(base)).keys() == {None}:
            return {None: inner[None] ** int(exponent.p)}
    raise Unsupported("it is not a linear recurrence with rational coefficients")


def homogeneous_operator(relation: Relation) -> Operator | None:
    """The operator of a homogeneous linear recurrence, moved so that its last term is a(n)."""
    try:
        found = {key: c for key, c in combination(relation.residual).items() if c}
    except Unsupported:
        return None
    shifts = [key for key in found if key is not None]
    if None in found or not shifts or max(shifts) - min(shifts) > 20_000:
        return None
    n, zero = VARIABLE - max(shifts), Quotient.of(fmpq_poly())
    row = [found.get(shift, zero) for shift in range(max(shifts), min(shifts) - 1, -1)]
    return primitive_operator([Quotient.of(c.top(n), c.bottom(n)) for c in row])
