"""The last step of reading: from a statement whose names are resolved to one of the core language."""

from __future__ import annotations

from dataclasses import replace
from itertools import chain, count
from typing import Any, TypeVar, cast

from auditor.core import expr as e
from auditor.core.expr import Big, Call, Expr, Var
from auditor.core.statements import GeneratingFunction, Relation
from auditor.core.wellformed import IllFormed, check_statement, may_bind
from auditor.reading.choices import Choices
from auditor.reading.errors import Unreadable
from auditor.reading.notation.unfolding import unfolded

S = TypeVar("S", bound=Relation | GeneratingFunction)


def elaborated(statement: S, choices: Choices | None = None) -> S:
    """With its special functions unfolded, and with no bound variable that hides another name."""

    def formula(expr: Expr, free: str = "n") -> Expr:
        if any(isinstance(node, Call) for node in e.walk(expr)):
            expr = unfolded(expr, choices)
        return _renamed(expr, {free: free}) if any(map(e.binder_of, e.walk(expr))) else expr

    def relation(part: Relation) -> Relation:
        helpers = tuple((name, relation(helper)) for name, helper in part.helpers)
        return replace(part, left=formula(part.left), right=formula(part.right), helpers=helpers)

    found: Any
    if isinstance(statement, GeneratingFunction):
        equations = tuple((name, formula(a, "x"), formula(b, "x")) for name, a, b in statement.equations)
        found = replace(statement, series=formula(statement.series, "x"), equations=equations)
    else:
        found = relation(statement)
    try:
        check_statement(found)
    except IllFormed as error:
        raise Unreadable(f"it cannot be stated formally: {error}") from error
    return cast(S, found)


def _renamed(expr: Expr, names: dict[str, str], taken: frozenset[str] = frozenset()) -> Expr:
    """`names` gives the core's name for each variable in scope, and `taken` those that an inner one now hides."""
    if isinstance(expr, Var):
        return expr if names.get(expr.name, expr.name) == expr.name else Var(names[expr.name])
    if not (binder := e.binder_of(expr)):
        return e.rebuild(expr, lambda child: _renamed(child, names, taken))
    old, body = binder
    taken |= set(names.values())
    of_index = isinstance(expr, Big) and expr.operator != "integral"
    spare = chain([old], "kjimlrs" if of_index else "tuvw", (f"k{i}" for i in count(1)))
    new = next(name for name in spare if name not in taken and may_bind(expr, name))
    body = _renamed(body, names | {old: new}, taken)
    if isinstance(expr, Big):
        return Big(expr.operator, new, _renamed(expr.low, names, taken), _renamed(expr.high, names, taken), body)
    assert isinstance(expr, Call)
    return Call(expr.name, (body, Var(new), _renamed(expr.args[2], names, taken)))
