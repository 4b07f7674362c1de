"""A hypergeometric series in a formula for a(n), as the finite sum that it is where a parameter ends it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, count
from math import lcm
from typing import NamedTuple

from flint import fmpq

from auditor.core import expr as e
from auditor.core.affine import affine, tidy
from auditor.core.expr import Big, Call, Expr, Num, Var
from auditor.core.functions import rising
from auditor.reading.notation.unfolding import is_integer, is_whole, provided


class _Ending(NamedTuple):
    """Falling upper parameters of which one is always an integer, as -n is, or -n/2 with (1-n)/2."""

    slope: fmpq
    constant: fmpq
    """That of the greatest."""
    least: Expr
    greatest: Expr


def terminated(series: Call) -> Expr:
    """The series up to an upper parameter that ends it; unchanged if none is sure to for large n.

    A parameter such as 2 - n ends nothing at the first indices, and there the next takes over. The one that ends it
    soonest for large n is tried first. Where none does, or a lower parameter vanishes first, it is outside its domain.
    """
    upper, lower, argument = e.children(series.args[0]), e.children(series.args[1]), series.args[2]
    if not (endings := sorted(_endings(upper), key=lambda ending: (ending.slope, ending.constant))):
        return series
    k = Var(next(name for name in chain("kji", (f"k{i}" for i in count())) if name not in e.free_variables(series)))
    factors = [*(rising(a, k) for a in upper), *(e.power(rising(b, k), e.MINUS_ONE) for b in lower)]
    body = e.mul(*factors, e.div(e.power(argument, k), e.call("factorial", k)))
    result: Expr = e.OUTSIDE
    for ending in endings:
        last = e.neg(ending.least)
        conditions = [_ends(ending), *(_survives(b, last) for b in lower if _may_vanish(b))]
        surely = len(conditions) == 1 and ending.constant < 1 and e.free_variables(last) <= {"n"}
        condition = e.conjunction(conditions)
        assert isinstance(condition, Call)
        result = provided(condition, Big("sum", k.name, e.ZERO, last, body), e.OUTSIDE if surely else result)
    return result


def _ends(ending: _Ending) -> Expr:
    """That one of its members is an integer <= 0."""
    all_low = e.call("<", ending.greatest, e.ONE)
    gap = affine(e.sub(ending.greatest, ending.least)) or {}
    if gap[""] < 1:
        return all_low
    by_least = e.call("and", e.call("<", ending.least, e.ONE), is_integer(ending.least))
    return e.call("or", all_low, by_least)


def _may_vanish(parameter: Expr) -> bool:
    """Whether a lower parameter can be an integer <= 0."""
    if isinstance(parameter, Num):
        return parameter.value.q == 1 and parameter.value <= 0
    form = affine(parameter)
    return form is None or (form[""] * lcm(*(int(c.q) for name, c in form.items() if name))).q == 1


def _survives(parameter: Expr, last: Expr) -> Expr:
    """That the lower parameter gives no zero factor up to the last term."""
    outside = e.call("or", e.call("<", e.ZERO, parameter), e.call("<", tidy(e.add(parameter, last)), e.ONE))
    return (
        outside if is_whole(parameter) else e.call("or", outside, e.call("!=", e.call("mod", parameter, e.ONE), e.ZERO))
    )


def _endings(upper: tuple[Expr, ...]) -> Iterator[_Ending]:
    families: dict[tuple[tuple[str, fmpq], ...], dict[fmpq, Expr]] = defaultdict(dict)
    for parameter in upper:
        if form := affine(parameter):
            families[tuple(sorted((name, c) for name, c in form.items() if name))][form[""]] = parameter
    for slopes, members in families.items():
        slope = dict(slopes).get("n") or min((c for _, c in slopes), default=fmpq(0))
        period = lcm(*(int(c.q) for _, c in slopes))
        constants = sorted(c for c in members if (c * period).q == 1 and (slope < 0 or (not slopes and c <= 0)))
        if period == 1:
            yield from (_Ending(slope, c, members[c], members[c]) for c in constants)
            continue
        # Of the members that are integers together, the least is the first to end the series.
        least = sorted({(c * period).p % period: c for c in reversed(constants)}.values())
        if len(least) == period:
            yield _Ending(slope, least[-1], members[least[0]], members[least[-1]])
