"""Expressions of degree at most one."""

from __future__ import annotations

from flint import fmpq

from auditor.core import expr as e
from auditor.core.expr import Add, Expr, Mul, Num, Var

Affine = dict[str, fmpq]
"""The coefficient of each variable that occurs, and under "" the constant."""


_ZERO, _ONE = fmpq(0), fmpq(1)


def affine(expr: Expr) -> Affine | None:
    if type(expr) is Num:
        return {"": expr.value}
    if type(expr) is Var:
        return {"": _ZERO, expr.name: _ONE}
    match expr:
        case Mul((Num(scale), rest)):
            inner = affine(rest)
            return inner and {name: c * scale for name, c in inner.items() if not name or scale}
        case Add(terms):
            total: Affine = {}
            for part in map(affine, terms):
                if part is None:
                    return None
                for name, c in part.items():
                    total[name] = total[name] + c if name in total else c
            return {name: c for name, c in total.items() if c or not name}
    return None


def line(expr: Expr, variable: str = "n") -> tuple[fmpq, fmpq] | None:
    """(slope, constant), if the expression is slope * variable + constant."""
    if type(expr) is Add and len(expr.terms) == 2 and type(expr.terms[1]) is Num and expr.terms[0] == Var(variable):
        return _ONE, expr.terms[1].value
    form = affine(expr)
    if form is None or form.keys() - {"", variable}:
        return None
    return form.get(variable, _ZERO), form[""]


def shift_of(index: Expr) -> int | None:
    """d, if the index is n + d."""
    found = line(index)
    return e.integer(Num(found[1])) if found and found[0] == _ONE else None


def tidy(expr: Expr) -> Expr:
    """Collect like terms in every part of degree one, so that n - (n - k) becomes k."""
    form = affine(expr)
    if form is None:
        return e.rebuild(expr, tidy)
    return e.add(*(e.mul(Num(c), Var(name) if name else e.ONE) for name, c in sorted(form.items(), reverse=True)))
