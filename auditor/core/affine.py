"""Expressions of degree at most one."""

from __future__ import annotations

from flint import fmpq

from auditor.core import expr as e
from auditor.core.expr import Add, Expr, Mul, Num, Var

Affine = dict[str, fmpq]
"""The coefficient of each variable that occurs, and under "" the constant."""


def affine(expr: Expr) -> Affine | None:
    match expr:
        case Num(value):
            return {"": value}
        case Var(name):
            return {"": fmpq(0), name: fmpq(1)}
        case Mul((Num(scale), rest)):
            inner = affine(rest)
            return inner and {name: c * scale for name, c in inner.items() if not name or scale}
        case Add(terms):
            total: Affine = {}
            for part in map(affine, terms):
                if part is None:
                    return None
                for name, c in part.items():
                    total[name] = total.get(name, fmpq(0)) + c
            return {name: c for name, c in total.items() if c or not name}
    return None


def line(expr: Expr, variable: str = "n") -> tuple[fmpq, fmpq] | None:
    """(slope, constant), if the expression is slope * variable + constant."""
    form = affine(expr)
    if form is None or form.keys() - {"", variable}:
        return None
    return form.get(variable, fmpq(0)), form[""]


def shift_of(index: Expr) -> int | None:
    """d, if the index is n + d."""
    found = line(index)
    return int(found[1].p) if found and found[0] == 1 and found[1].q == 1 else None


def tidy(expr: Expr) -> Expr:
    """Collect like terms in every part of degree one, so that n - (n - k) becomes k."""
    form = affine(expr)
    if form is None:
        return e.rebuild(expr, tidy)
    return e.add(*(e.mul(Num(c), Var(name) if name else e.ONE) for name, c in sorted(form.items(), reverse=True)))
