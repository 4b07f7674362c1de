"""The statements of the core language."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from flint import fmpq

from auditor.core import expr as e
from auditor.core.expr import Expr, Term

MAX_INDEX = 10**7
EVERYWHERE = -MAX_INDEX
"""The start of a range that is stated, but has no lower limit."""


@dataclass(frozen=True)
class Relation:
    """left = right for each n from `start` to `end` that meets the condition `when`, and the initial values."""

    left: Expr
    right: Expr
    start: int | None = None
    end: int | None = None
    when: Expr | None = None
    initial: tuple[tuple[int, fmpq], ...] = ()
    helpers: tuple[tuple[str, Relation], ...] = ()
    """Sequences that the text defines by recurrences of their own."""

    def begins(self, earliest: int) -> int:
        """The first n of its range that is no less than this."""
        return earliest if self.start is None else max(earliest, self.start)

    @cached_property
    def residual(self) -> Expr:
        difference = e.sub(self.left, self.right)
        return difference if self.when is None else e.call("if", self.when, difference, e.ZERO)


@dataclass(frozen=True)
class Recurrence(Relation):
    kind: Literal["recurrence"] = "recurrence"


@dataclass(frozen=True)
class ClosedForm(Relation):
    kind: Literal["closed-form"] = "closed-form"


@dataclass(frozen=True)
class GeneratingFunction:
    """a(n) is the coefficient of x^(n - shift) in the series, times (n - shift)! if it is exponential."""

    series: Expr
    exponential: bool = False
    shift: int = 0
    equations: tuple[tuple[str, Expr, Expr], ...] = ()
    """(name, left, right) for each series that an equation defines."""
    constant: int = 0
    """The constant term of a series that an equation defines, where the sequence starts later."""
    branch: int = 0
    """Which power series root an auxiliary equation means, counted from 1; with 0 the terms decide."""
    kind: Literal["gf"] = "gf"


@dataclass(frozen=True)
class Shape:
    """That the sequence is a polynomial of some degree, or has a constant-coefficient recurrence of some order."""

    size: int
    start: int | None
    kind: Literal["recurrence", "closed-form"]


@dataclass(frozen=True)
class Model:
    """a(n) is what the lemma of this name makes of the data: the number of some arrays, say."""

    family: str
    data: Hashable


Statement = Recurrence | ClosedForm | GeneratingFunction | Shape
"""What can be claimed."""
Definition = Recurrence | ClosedForm | GeneratingFunction | Model
"""What can be a premise."""


def own_terms(expr: Expr, name: str = "a") -> set[Term]:
    return {node for node in e.walk(expr) if type(node) is Term and node.name == name}


def expressions(statement: Statement | Definition) -> list[Expr]:
    if isinstance(statement, GeneratingFunction):
        return [statement.series, *(side for _, *sides in statement.equations for side in sides)]
    if isinstance(statement, Shape | Model):
        return []
    parts = [statement, *(helper for _, helper in statement.helpers)]
    return [part.residual for part in parts]


def references(statement: Statement | Definition) -> set[str]:
    """The A-numbers that the statement names."""
    nodes = (node for expr in expressions(statement) for node in e.walk(expr))
    names = {node.name.removeprefix("gf:").partition("/")[0] for node in nodes if isinstance(node, Term | e.Call)}
    return {name for name in names if len(name) == 7 and name[0] == "A" and name[1:].isdigit()}
