"""The functions of the core language. Readers unfold every other function into these.

docs/core.md gives the meaning of each. Where a lemma needs one of them in other terms, it takes that form from here.
"""

from __future__ import annotations

from typing import TypeGuard

from flint import fmpq

from auditor.core import expr as e
from auditor.core.expr import Call, Expr, Num

# How binomial(n, k) goes on for an integer n < 0. Readings try the conventions in this order.
CONVENTIONS = (
    "binomial",  # n*(n-1)*...*(n-k+1)/k! for k >= 0, and 0 for k < 0
    "binomial_symmetric",  # as that, but binomial(n, n-k) for k <= n, as in Maple and Mathematica
    "binomial_counting",  # 0
)
POLYNOMIAL_BINOMIAL = "binomial_polynomial"
"""The first of those, where it is part of an unfolding and so no guess at what an author means."""
BINOMIALS = (*CONVENTIONS, POLYNOMIAL_BINOMIAL)
COMPARISONS = ("=", "!=", "<", "<=")
CONDITIONS = (*COMPARISONS, "and", "or")

# (p, upper, lower, c) for the function u^p * pFq(upper; lower; c*u^2). In this form sqrt(3*x) can be its argument.
_HALF, _THREE_HALVES = fmpq(1, 2), fmpq(3, 2)
_BY_SQUARE: dict[str, tuple[int, list[fmpq], list[fmpq], fmpq]] = {
    "sin": (1, [], [_THREE_HALVES], fmpq(-1, 4)),
    "cos": (0, [], [_HALF], fmpq(-1, 4)),
    "sinh": (1, [], [_THREE_HALVES], fmpq(1, 4)),
    "cosh": (0, [], [_HALF], fmpq(1, 4)),
    "arcsin": (1, [_HALF, _HALF], [_THREE_HALVES], fmpq(1)),
    "arcsinh": (1, [_HALF, _HALF], [_THREE_HALVES], fmpq(-1)),
    "arctan": (1, [_HALF, fmpq(1)], [_THREE_HALVES], fmpq(-1)),
    "arctanh": (1, [_HALF, fmpq(1)], [_THREE_HALVES], fmpq(1)),
    "erf": (1, [_HALF], [_THREE_HALVES], fmpq(-1)),
    "erfi": (1, [_HALF], [_THREE_HALVES], fmpq(1)),
}
ERF_SCALE = e.mul(e.num(2), e.power(e.PI, e.neg(e.HALF)))

ARITIES = {
    **dict.fromkeys(("factorial", "floor", "fibonacci", "lucas", "exp", "log", *_BY_SQUARE), 1),
    **dict.fromkeys(("mod", "gcd", "stirling1", "stirling2", "BesselI", "BesselJ", "diff"), 2),
    **dict.fromkeys((*BINOMIALS, *CONDITIONS), 2),
    **dict.fromkeys(("if", "hypergeom", "coefficient", "reversion"), 3),
}
"""With "list", which holds the parameters of hypergeom, and two families of one argument: "gf:A000108" is that
entry's generating function, and "unknown:g" is the series g, which an equation defines."""


def is_guard(factor: Expr) -> TypeGuard[Call]:
    """Whether it is an Iverson bracket. Where its condition fails the product is 0, even if the rest has no value."""
    return isinstance(factor, Call) and factor.name == "if" and factor.args[2] == e.ZERO


def hypergeom(upper: list[Expr], lower: list[Expr], argument: Expr) -> Call:
    return e.call("hypergeom", e.call("list", *upper), e.call("list", *lower), argument)


def rising(start: Expr, count: Expr) -> Expr:
    """start*(start + 1)*... with `count` factors, for a whole count >= 0."""
    if start == e.ONE:
        return e.call("factorial", count)
    return e.mul(e.call(POLYNOMIAL_BINOMIAL, e.add(start, count, e.MINUS_ONE), count), e.call("factorial", count))


def by_floor(remainder: Call) -> Expr:
    """mod(u, v) = u - v*floor(u/v)."""
    value, modulus = remainder.args
    return e.sub(value, e.mul(modulus, e.call("floor", e.div(value, modulus))))


def by_binet(call: Call) -> Expr:
    """A Fibonacci or Lucas number with a whole index, in powers of the golden ratio and of its conjugate."""
    root = e.power(e.num(5), e.HALF)
    first, second = (e.power(e.mul(e.HALF, e.add(e.ONE, side)), call.args[0]) for side in (root, e.neg(root)))
    return e.add(first, second) if call.name == "lucas" else e.div(e.sub(first, second), root)


def as_cosine(call: Call) -> Expr:
    """The angle whose cosine is this sine or cosine."""
    return call.args[0] if call.name == "cos" else e.sub(call.args[0], e.mul(e.HALF, e.PI))


def as_hypergeometric(call: Call) -> Expr | None:
    """The power series that defines an elementary or Bessel function."""
    square = e.power(argument := call.args[-1], e.num(2))
    if call.name in ("BesselI", "BesselJ"):
        order, scale = call.args[0], fmpq(1 if call.name == "BesselI" else -1, 4)
        lead = e.div(e.power(e.mul(e.HALF, argument), order), e.call("factorial", order))
        return e.mul(lead, hypergeom([], [e.add(order, e.ONE)], e.mul(Num(scale), square)))
    if call.name not in _BY_SQUARE:
        return None
    odd, upper, lower, scale = _BY_SQUARE[call.name]
    series = hypergeom([*map(Num, upper)], [*map(Num, lower)], e.mul(Num(scale), square))
    return e.mul(ERF_SCALE if call.name in ("erf", "erfi") else e.ONE, *[argument] * odd, series)
