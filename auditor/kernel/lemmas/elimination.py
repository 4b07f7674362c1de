"""Lemma. Resultants give a polynomial P(x, y) that a series satisfies whenever its algebraic equations hold. If exactly
one power series root of P begins with the known coefficients, the series is that root.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from auditor.algebra.branch import Branch, Equation, count_roots
from auditor.algebra.rational import Quotient
from auditor.algebra.tower import MAX_ROOT
from auditor.core import expr as e
from auditor.core.errors import Mismatch, TooLarge, Unknown, Unsupported
from auditor.core.expr import Add, Call, Expr, Mul, Num, Pow, Root

_EXTRA = 10
_RING = fmpq_mpoly_ctx.get(("x", "y", *(f"u{i}" for i in range(_EXTRA))), "lex")
Fraction = Quotient[fmpq_mpoly]


class NotAlgebraic(Unsupported):
    """The equations hold something other than rational operations and roots."""


def equations_for(target: Expr, equations: Sequence[tuple[Expr, Expr]]) -> list[Equation]:
    """Irreducible polynomials in (x, y), one of which y = target satisfies whenever the equations hold.

    Each radical and other unknown becomes a variable, and resultants remove those. A resultant lies in the ideal
    of its arguments, so this can add solutions but never lose one.
    """
    variables: dict[Expr, fmpq_mpoly] = {}
    relations: list[fmpq_mpoly] = []

    def variable(key: Expr, relation: Callable[[Fraction], Fraction] | None = None) -> Fraction:
        if key not in variables:
            if len(variables) == _EXTRA:
                raise TooLarge(f"the equations pass the limit of {_EXTRA} radicals and unknowns")
            variables[key] = _RING.gen(len(variables) + 2)
            if relation:
                relations.append(relation(Quotient.of(variables[key])).top)
        return Quotient.of(variables[key])

    def value_at(poly: Sequence[Fraction], point: Fraction) -> Fraction:
        return reduce(lambda total, c: total * point + c, reversed(poly), fraction(e.ZERO))

    def fraction(expr: Expr) -> Fraction:
        match expr:
            case Num(value):
                return Quotient.of(_RING.constant(value))
            case e.X:
                return Quotient.of(_RING.gen(0))
            case Add(terms):
                return reduce(Quotient.__add__, map(fraction, terms))
            case Mul(factors):
                return reduce(Quotient.__mul__, map(fraction, factors))
            case Pow(base, Num(exponent)) if exponent.q == 1:
                return fraction(base) ** int(exponent.p)
            case Pow(base, Num(exponent)) if exponent.q <= MAX_ROOT:
                root = variable(Pow(base, Num(fmpq(1, exponent.q))), lambda u: u ** int(exponent.q) - fraction(base))
                return root ** int(exponent.p)
            case Root(branch, argument):
                at = fraction(argument)
                row = [value_at([fraction(Num(c)) for c in poly.coeffs()], at) for poly in branch.equation]
                return variable(expr, lambda u: value_at(row, u))
            case Call(name, (e.X,)) if name.startswith("unknown:"):
                return variable(expr)
        raise NotAlgebraic("the equation is not algebraic")

    relations += [(fraction(left) - fraction(right)).top for left, right in equations]
    relations.append((Quotient.of(_RING.gen(1)) - fraction(target)).top)
    for place in range(len(variables) + 1, 1, -1):
        holding = sorted((r for r in relations if r.degrees()[place] > 0), key=lambda r: (r.degrees()[place], len(r)))
        relations = [r for r in relations if r.degrees()[place] <= 0]
        relations += [_square_free(holding[0].resultant(other, place)) for other in holding[1:]]
    found = [r for r in relations if r.degrees()[1] > 0]
    if not found:
        raise Unknown("the equations do not determine the series")
    return [_by_powers_of_y(factor) for factor, _ in found[0].factor()[1] if factor.degrees()[1] > 0]


def _square_free(poly: fmpq_mpoly) -> fmpq_mpoly:
    if poly.total_degree() > 50_000 or len(poly) > 50_000:
        raise TooLarge("an elimination passes the limit of 50000 monomials")
    return reduce(
        lambda product, pair: product * pair[0], poly.factor_squarefree()[1], _RING.constant(int(not poly.is_zero()))
    )


def _by_powers_of_y(poly: fmpq_mpoly) -> Equation:
    if poly.degrees()[1] > 200:
        raise TooLarge("an equation passes the limit of degree 200")
    rows = [fmpq_poly() for _ in range(int(poly.degrees()[1]) + 1)]
    for exponents, c in poly.terms():
        rows[int(exponents[1])][int(exponents[0])] = c
    return rows


def select(equations: Sequence[Equation], coefficient: Callable[[int], fmpq], first: int = 0) -> Branch:
    """The root that begins with the given coefficients: at least `first` of them, and as many as single it out.

    Raises Mismatch with the power of x at which no root is left, and Unknown if the coefficients run out first.
    """
    seed = fmpq_poly()
    for length in range(2001):
        if length:
            try:
                seed[length - 1] = coefficient(length - 1)
            except Unknown:
                break
        counts = [count_roots(equation, seed, length) for equation in equations] if length >= first else [2]
        if sum(counts) == 1:
            return Branch(equations[counts.index(1)], seed, length)
        if not sum(counts):
            raise Mismatch(max(0, length - 1))
    raise Unknown("more than one solution of the equation matches every known term")
