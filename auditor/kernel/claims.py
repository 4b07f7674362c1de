"""A claim as a relation between the sequences of a scope."""

from __future__ import annotations

from dataclasses import replace

from flint import fmpq_poly

from auditor.algebra.errors import TooLarge, Unsupported
from auditor.algebra.operators import Operator
from auditor.core import expr as e
from auditor.core.polynomials import applied
from auditor.core.statements import EVERYWHERE, Relation, Shape, Statement
from auditor.kernel.scope import Scope

MAX_ORDER = 20_000


def claimed_relation(statement: Statement, scope: Scope, instance: Operator | None = None) -> Relation:
    """The claim as a relation in this scope. A degree becomes a finite difference, and an order its instance."""
    if not isinstance(statement, Shape):
        relation = scope.relation(statement, "a", scope.defined("a").terms, "claim")
        if not isinstance(statement, Relation):
            return replace(relation, start=None)
        # A range with no lower limit begins at the offset, although a(n+1) has a value before that.
        open_below = relation.start == EVERYWHERE or (relation.start is None and relation.end is not None)
        return replace(relation, start=scope["a"].offset) if open_below else relation
    if statement.size > MAX_ORDER:
        raise TooLarge(f"the order passes the limit of {MAX_ORDER}")
    if statement.kind == "closed-form":
        start = None if statement.start is None else statement.start + statement.size + 1
        return Relation(applied(difference(statement.size + 1)), e.ZERO, start)
    if instance is None or instance.degree > 0 or instance.order > statement.size or instance.coefficients[0].is_zero():
        raise Unsupported(f"no recurrence with constant coefficients and order at most {statement.size} is given")
    return Relation(applied(instance), e.ZERO, statement.start)


def difference(order: int) -> Operator:
    return Operator(tuple(fmpq_poly([c]) for c in (fmpq_poly([1, -1]) ** order).coeffs()))
