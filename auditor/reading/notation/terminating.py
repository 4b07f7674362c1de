"""A hypergeometric series in a formula for a(n), as the finite sum that it is."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from math import lcm

from flint import fmpq

from auditor.core import expr as e
from auditor.core.affine import affine
from auditor.core.expr import Big, Call, Expr, Var

NO_VALUE = e.call("factorial", e.MINUS_ONE)


def terminated(series: Call, exact: bool) -> Expr:
    """The series up to an upper parameter that falls with the index; unchanged if none is sure to end it.

    A parameter such as 2 - n ends nothing at the first indices. There the next parameter takes over. If there is none,
    an `exact` series has no value; otherwise it is an empty sum, which is simpler, and which a premise's terms test.
    """
    upper, lower, argument = e.children(series.args[0]), e.children(series.args[1]), series.args[2]
    k = Var(next(name for name in ("k", "j", "i", "k_", "j_", "i_") if name not in e.free_variables(series)))
    factors: list[Expr] = [e.call("pochhammer", a, k) for a in upper]
    factors += [e.power(e.call("pochhammer", b, k), e.MINUS_ONE) for b in lower]
    body = e.mul(*factors, e.div(e.power(argument, k), e.call("factorial", k)))
    result: Expr = series
    for _, constant, least, greatest in sorted(_endings(upper), key=lambda found: (-found[0], found[1])):
        total = Big("sum", k.name, e.ZERO, e.neg(least), body)
        if (constant >= 1 and (exact or result is not series)) or (exact and e.free_variables(greatest) - {"n"}):
            result = e.call("if", e.call("<", greatest, e.ONE), total, NO_VALUE if result is series else result)
        else:
            result = total
    return result


def _endings(upper: tuple[Expr, ...]) -> Iterator[tuple[fmpq, fmpq, Expr, Expr]]:
    """The sets of falling parameters of which one is always an integer, as -n is, or -n/2 with (1-n)/2.

    For each: how fast it falls, its greatest constant part, and its least and greatest member.
    """
    families: dict[tuple[tuple[str, fmpq], ...], dict[fmpq, Expr]] = defaultdict(dict)
    for parameter in upper:
        if form := affine(parameter):
            families[tuple(sorted((name, c) for name, c in form.items() if name))][form[""]] = parameter
    for slopes, members in families.items():
        slope = dict(slopes).get("n") or min((c for _, c in slopes), default=fmpq(0))
        period = lcm(*(int(c.q) for _, c in slopes))
        constants = sorted(c for c in members if (c * period).q == 1 and (slope < 0 or (not slopes and c <= 0)))
        if period == 1:
            yield from ((-slope, c, members[c], members[c]) for c in constants)
        elif len({(c * period).p % period for c in constants}) == period:
            yield -slope, constants[-1], members[constants[0]], members[constants[-1]]
