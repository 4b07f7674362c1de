"""Lemma. If a linear inequality holds wherever the variables of the enclosing sums are at their worst limits, it holds
at every term of those sums. So a function's domain condition can be discharged, for all n from some index on.

A condition that is not discharged stays in the formula, where the other lemmas decide it or refuse.
"""

from __future__ import annotations

from math import lcm

from flint import fmpq

from auditor.core import expr as e
from auditor.core.affine import affine, line, tidy
from auditor.core.expr import Add, Big, Call, Const, Expr, Mul, Num
from auditor.core.statements import EVERYWHERE


def discharged(expr: Expr) -> tuple[Expr, int]:
    """The expression without the conditions that hold for every large n, and an n from which it is the same."""
    starts = [EVERYWHERE]

    def visit(node: Expr, sums: tuple[Big, ...]) -> Expr:
        if isinstance(node, Big) and node.operator != "integral":
            limits = visit(node.low, sums), visit(node.high, sums)
            return Big(node.operator, node.variable, *limits, visit(node.body, (node, *sums)))
        if e.binder_of(node):
            return node
        if isinstance(node, Call) and _is_condition_of_domain(node):
            start = _holds_from(node.args[0], sums)
            if start is not None:
                starts.append(start)
                return visit(node.args[1], sums)
        return e.rebuild(node, lambda child: visit(child, sums))

    conditional = any(isinstance(node, Const) and node in (e.OUTSIDE, e.NO_VALUE) for node in e.walk(expr))
    return visit(expr, ()) if conditional else expr, max(starts)


def _is_condition_of_domain(call: Call) -> bool:
    last = call.args[2] if call.name == "if" else e.ZERO
    return _is_condition_of_domain(last) if isinstance(last, Call) else last in (e.OUTSIDE, e.NO_VALUE)


def _holds_from(condition: Expr, sums: tuple[Big, ...]) -> int | None:
    """An n from which the condition holds at every term of these sums, which are listed from the innermost out."""
    assert isinstance(condition, Call)
    if condition.name in ("and", "or"):
        starts = [start for part in condition.args if (start := _holds_from(part, sums)) is not None]
        return min(starts, default=None) if condition.name == "or" else max(starts) if len(starts) == 2 else None
    least = _bound(e.sub(*reversed(condition.args)), below=True) if condition.name in ("<", "<=") else None
    for total in sums:
        if least is not None and (slope := (affine(least) or {}).get(total.variable)):
            worst = _bound(total.low if slope > 0 else total.high, below=slope > 0)
            least = worst and e.substitute(least, {total.variable: worst})
    if least is None or (found := line(least)) is None:
        return None
    (slope, constant), strict = found, condition.name == "<"
    if slope > 0:
        return int((-constant / slope).floor() + 1 if strict else (-constant / slope).ceil())
    return EVERYWHERE if not slope and (constant > 0 or not (constant or strict)) else None


def _bound(expr: Expr, below: bool) -> Expr | None:
    """A linear form that is nowhere above the expression, or nowhere below it, for whole values of the variables."""
    if affine(expr) is not None:
        return tidy(expr)
    match expr:
        case Add(terms):
            bounds = [found for term in terms if (found := _bound(term, below)) is not None]
            return tidy(e.add(*bounds)) if len(bounds) == len(terms) else None
        case Mul((Num(scale), rest)):
            inner = _bound(rest, below == (scale > 0))
            return inner and e.mul(Num(scale), inner)
        case Call("floor", (value,)) if form := affine(value):
            step = fmpq(1, lcm(*(int(c.q) for c in form.values())))
            return e.add(value, Num(step - 1)) if below else value
    return None
