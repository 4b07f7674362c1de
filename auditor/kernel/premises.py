"""Premises, and holding them to the terms that come with them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

from auditor.algebra.errors import Unsupported
from auditor.core import expr as e
from auditor.core.errors import Mismatch
from auditor.core.functions import BINOMIALS, COMPARISONS
from auditor.core.statements import EVERYWHERE, Definition, Statement, expressions
from auditor.core.terms import Terms
from auditor.kernel.scan import Scan
from auditor.kernel.scope import Scope
from auditor.kernel.sequences import Defined
from auditor.kernel.workspace import Workspace

_HORIZON = 50_000
_SWITCHING = (*BINOMIALS, *COMPARISONS, "factorial", "floor", "mod")


@dataclass(frozen=True)
class Given:
    """A sequence's first terms and, unless `statement` is None, a premise about it."""

    terms: Terms
    statement: Definition | None = None
    start: int | None = None
    """The n from which the premise is assumed, where that is later than it says."""


def scope_of(givens: Mapping[str, Given], workspace: Workspace | None = None) -> Scope:
    scope = Scope(workspace)
    for name, given in givens.items():
        scope.define(name, given.terms, given.statement, given.start)
    return scope


def late_index(*statements: Statement | Definition | None) -> int:
    """The largest modest number in the formulas, other than a coefficient: an index where something may change."""
    nodes = (node for statement in filter(None, statements) for expr in expressions(statement) for node in e.walk(expr))
    inner = (part for node in nodes for place in _index_places(node) for part in e.walk(place))
    sizes = (int(max(abs(part.value.p), part.value.q)) for part in inner if isinstance(part, e.Num))
    return max((size for size in sizes if size <= _HORIZON), default=0)


def _index_places(node: e.Expr) -> tuple[e.Expr, ...]:
    if isinstance(node, e.Pow | e.Big):
        return (node.exponent,) if isinstance(node, e.Pow) else (node.low, node.high)
    return node.args if isinstance(node, e.Call) and node.name in _SWITCHING else ()


def agreement(scope: Scope, sequence: Defined) -> Scan:
    """A scan of the premise against the terms, ready to advance."""
    assert sequence.relation
    scan = Scan(replace(sequence.relation, start=sequence.relation.begins(EVERYWHERE)), scope, sequence.name)
    scan.last = max(scan.last, scan.strict_from - 1)
    return scan


def hold_to_terms(scope: Scope, sequence: Defined) -> None:
    """Raise unless the premise reproduces every given term in its range."""
    if sequence.relation is None:
        return
    scan = agreement(scope, sequence)
    scan.advance(scan.reach(sequence.terms.last), patience=1)
    if (n := scan.refutation()) is not None:
        raise Mismatch(n)
    if scan.stopped:
        raise scan.stopped
    if scan.undefined and not sequence.recursive:
        raise Unsupported(f"the premise has no value at n = {scan.undefined[0]}")
