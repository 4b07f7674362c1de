"""Between expressions and polynomials."""

from __future__ import annotations

import operator
from functools import reduce
from itertools import takewhile

from flint import fmpq, fmpq_mpoly, fmpq_poly, fmpz_poly

from auditor.algebra.operators import Operator
from auditor.algebra.rational import VARIABLE
from auditor.core import expr as e
from auditor.core.expr import Add, Expr, Mul, Num, Pow, Term, Var

MAX_POWER = 20


def as_polynomial(expr: Expr, variable: str) -> fmpq_poly | None:
    """The expression as a polynomial, if it is written with +, * and small powers in that variable alone.

    >>> as_polynomial(e.mul(e.N, e.sub(e.N, e.ONE)), "n"), as_polynomial(e.div(e.N, e.N), "n")
    (x^2 + (-1)*x, None)
    """
    if isinstance(expr, Num):
        return fmpq_poly([expr.value])
    if isinstance(expr, Var):
        return VARIABLE if expr.name == variable else None
    if isinstance(expr, Pow):
        count = e.integer(expr.exponent) or 0
        base = as_polynomial(expr.base, variable) if 0 < count < MAX_POWER else None
        return None if base is None or base.degree() not in range(1, MAX_POWER) else base**count
    if not isinstance(expr, Add | Mul):
        return None
    if variable not in expr.polynomials:
        parts = list(takewhile(lambda part: part is not None, (as_polynomial(p, variable) for p in e.children(expr))))
        complete = len(parts) == len(e.children(expr))
        found = reduce(operator.add if isinstance(expr, Add) else operator.mul, parts) if complete else None
        expr.polynomials = {**expr.polynomials, variable: found}
    return expr.polynomials[variable]


def polynomial(poly: fmpq_poly | fmpz_poly, variable: Expr, rising: bool = False) -> Expr:
    used = [(Num(c), i) for i, c in enumerate(fmpq_poly(poly).coeffs()) if c]
    terms = [e.mul(c, e.power(variable, e.num(i)) if i > 1 else variable) if i else c for c, i in used] or [e.ZERO]
    return terms[0] if len(terms) == 1 else Add(tuple(terms if rising else reversed(terms)))


def factored(poly: fmpq_poly, variable: Expr = e.N) -> Expr:
    """The polynomial as a product of irreducible factors with integer coefficients."""
    if poly.is_zero():
        return e.ZERO
    content, factors = poly.numer().factor()
    factors.sort(key=lambda pair: (pair[0].degree(), pair[0].leading_coefficient(), abs(pair[0][0])))
    powers = [e.power(polynomial(factor, variable), e.num(count)) for factor, count in factors]
    return e.mul(Num(fmpq(content, poly.denom())), *powers)


def bivariate(poly: fmpq_mpoly, second: str = "k") -> Expr:
    """A polynomial in n and a second variable, factored unless it is too large for that to be quick."""

    def monomial(powers: tuple[int, ...]) -> Expr:
        return e.mul(*(e.power(Var(name), e.num(i)) for name, i in zip(("n", second), powers, strict=True) if i))

    content, factors = poly.factor() if len(poly) <= 300 else (fmpq(1), [(poly, 1)])
    sums = ((e.add(*(e.mul(Num(c), monomial(powers)) for powers, c in f.terms())), count) for f, count in factors)
    return e.mul(Num(content), *(e.power(factor, e.num(count)) for factor, count in sums))


def applied(operator: Operator, name: str = "a") -> Expr:
    """The sum of c_j(n)*a(n - j)."""
    pairs = [(j, c) for j, c in enumerate(operator.coefficients) if not c.is_zero()]
    return e.add(*(e.mul(factored(c), Term(name, e.add(e.N, e.num(-j)))) for j, c in pairs))
