"""Ways to begin the check of a claim, index by index."""

from __future__ import annotations

from copy import copy

from auditor.core.statements import Statement
from auditor.kernel.claims import claimed_relation
from auditor.kernel.scan import Scan
from auditor.kernel.scope import Scope

_FOUND = ("failures", "undefined", "outside", "skipped", "exceptions", "counterexample")
_PROGRESS = ("last", "checked_to", "clear_to", "gap", "holds_from", "held", "_pending", "_streak", *_FOUND)


def scanned(claim: Statement, scope: Scope) -> Scan:
    """The claim, checked as far as the known terms go."""
    scan, last = Scan(claimed_relation(claim, scope), scope), scope.defined("a").terms.last
    scope.reserve(last)
    scan.advance(scan.reach(last))
    return scan


def continued(scan: Scan, claim: Statement, scope: Scope) -> Scan:
    """A scan that goes on from this one, in a scope that agrees with its own and knows more terms."""
    other = Scan(claimed_relation(claim, scope), scope, scan.name)
    for name in _PROGRESS:
        setattr(other, name, copy(getattr(scan, name)))
    return other
