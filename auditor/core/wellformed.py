"""Which trees and statements belong to the core language. The kernel refuses all others."""

from __future__ import annotations

import re

from auditor.algebra.errors import Unsupported
from auditor.core import expr as e
from auditor.core.expr import Big, Call, Expr, Num, Term, Var
from auditor.core.functions import ARITIES, CONDITIONS
from auditor.core.statements import Definition, GeneratingFunction, Relation, Shape, Statement, expressions

_BOUND = re.compile(r"(?![nxe]$)[a-z][0-9]{0,4}")
_ENTRY = re.compile(r"A[0-9]{6}(?:/[-0-9,]{1,20})?")
_HELPER = re.compile(r"(?!a$|series$|count$|A[0-9]{6}$)[A-Za-z][A-Za-z0-9_]{0,30}")


class IllFormed(Unsupported):
    """It is no statement of the core language."""


def check_statement(statement: Statement | Definition) -> None:
    """A relation speaks of n alone, and a generating function of x alone. A model is checked by its lemma."""
    if isinstance(statement, GeneratingFunction):
        unknowns = {f"unknown:{name}" for name, _, _ in statement.equations}
        _require(len(unknowns) == len(statement.equations), "a series has two equations")
        _require(statement.branch >= 0, "a branch has a negative number")
        for expr in expressions(statement):
            _check(expr, frozenset("x"), unknowns)
    elif isinstance(statement, Relation):
        helpers = {name for name, _ in statement.helpers}
        _require(len(helpers) == len(statement.helpers), "a helper has two definitions")
        _require(all(_HELPER.fullmatch(name) for name in helpers), "a helper has a reserved name")
        _require(not any(helper.helpers for _, helper in statement.helpers), "a helper has helpers")
        for part in (statement, *(helper for _, helper in statement.helpers)):
            _check(part.residual, frozenset("n"), {"a", *helpers})
    elif isinstance(statement, Shape):
        _require(statement.size >= 0, "an order or degree is negative")


def may_bind(binder: Expr, name: str) -> bool:
    """A bound variable is never n or e, and it is x only in a series."""
    return bool(_BOUND.fullmatch(name)) or (name == "x" and not isinstance(binder, Big))


def _require(condition: object, fault: str) -> None:
    if not condition:
        raise IllFormed(fault)


def _check(expr: Expr, scope: frozenset[str], names: set[str]) -> None:
    """`scope` holds the variables that may occur, and `names` the sequences and series that the statement defines."""
    if type(expr) is Var and expr.name not in scope:
        raise IllFormed(f'"{expr.name}" is not bound')
    if type(expr) not in (Call, Term, Big):
        for part in e.children(expr):
            if type(part) is not Num:
                _check(part, scope, names)
        return
    parts = _operands(expr, names) if isinstance(expr, Call) else e.children(expr)
    if isinstance(expr, Term) and expr.name != "a":
        _require(expr.name in names or _ENTRY.fullmatch(expr.name), f'"{expr.name}" is no sequence')
    if binder := e.binder_of(expr):
        variable, body = binder
        _require(may_bind(expr, variable), f'"{variable}" cannot be a bound variable')
        _require(variable not in scope, f'"{variable}" is bound twice')
        _check(body, scope | {variable}, names)
        parts = parts[:2] if isinstance(expr, Big) else parts[2:]
    for part in parts:
        _check(part, scope, names)


def _operands(call: Call, names: set[str]) -> tuple[Expr, ...]:
    name, args = call.name, call.args
    is_series = name in names if name.startswith("unknown:") else re.fullmatch(r"gf:A[0-9]{6}", name)
    _require(len(args) == (1 if is_series else ARITIES.get(name)), f'"{name}" is no function of {len(args)} arguments')
    if name in ("coefficient", "reversion", "diff"):
        _require(isinstance(args[1], Var), f"{name} needs a variable")
    if name in ("if", "and", "or"):
        tests = args[:1] if name == "if" else args
        _require(all(isinstance(t, Call) and t.name in CONDITIONS for t in tests), f'"{name}" needs conditions')
    if name != "hypergeom":
        return args
    _require(all(isinstance(part, Call) and part.name == "list" for part in args[:2]), "hypergeom needs two lists")
    return (*e.children(args[0]), *e.children(args[1]), args[2])
