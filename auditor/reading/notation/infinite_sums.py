"""A sum to infinity in a formula for a(n), as the finite sum that it is where one of its factors becomes 0 for good."""

from __future__ import annotations

from collections.abc import Iterator

from flint import fmpq

from auditor.core import expr as e
from auditor.core.affine import affine, tidy
from auditor.core.expr import Big, Call, Expr, Num, Pow
from auditor.core.functions import BINOMIALS
from auditor.reading.notation.unfolding import is_integer, is_whole, provided


def cut_off(total: Big) -> Expr | None:
    """The sum up to the first edge that falls, under the condition that its later terms are 0."""
    k = total.variable
    for edge, whole, top in _edges(total.body):
        if (slope := _slope(edge, k)) >= 0 or _slope(whole, k).q != 1:
            continue
        last, start = e.div(e.substitute(edge, {k: e.ZERO}), e.num(-slope)), e.substitute(whole, {k: e.ZERO})
        finite: Expr = Big("sum", k, total.low, last, total.body)
        if top is not None and not _ends_a_triangle(top, k):
            if _slope(top, k) < 0:
                return e.OUTSIDE
            finite = provided(e.call("<=", e.ZERO, tidy(e.substitute(top, {k: last}))), finite)
        return finite if is_whole(start) else provided(is_integer(start), finite)
    return None


def _ends_a_triangle(top: Expr, k: str) -> bool:
    """Whether it is like n - k. Such a top turns negative in the end, and the binomial is then meant to be 0."""
    return _slope(top, k) < 0 and any(c > 0 for name, c in (affine(top) or {}).items() if name)


def _slope(form: Expr, variable: str) -> fmpq:
    return (affine(form) or {}).get(variable, fmpq(0))


def _edges(body: Expr) -> Iterator[tuple[Expr, Expr, Expr | None]]:
    """(edge, whole, top): a factor is 0 where the edge is negative, if `whole` is an integer and `top` not negative."""
    for factor in e.factors_of(body):
        match factor:
            case Call(name, (top, bottom)) if name in BINOMIALS:
                yield bottom, top if is_whole(top) else bottom, top if name == "binomial_symmetric" else None
                yield e.sub(top, bottom), top, None if name == "binomial_counting" else top
            case Pow(Call("factorial", (value,)), Num(exponent)) if exponent < 0:
                yield value, value, None
