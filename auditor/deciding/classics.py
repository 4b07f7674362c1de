"""The built-in sequences, as premises that a certificate states like any other."""

from __future__ import annotations

from functools import cache

from auditor.core import expr as e
from auditor.core.expr import Term
from auditor.core.statements import ClosedForm, Definition, GeneratingFunction, Statement, references
from auditor.core.terms import Terms
from auditor.deciding.certificates.format import Quotation, Quoted
from auditor.reading.notation.classics import CLASSICS
from auditor.reading.notation.elaboration import elaborated
from auditor.reading.notation.reader import Formula
from auditor.reading.notation.unfolding import built_in


def built_in_givens(*statements: Statement | Definition | None) -> dict[str, Quoted]:
    """Those that the statements name."""
    named = {number for statement in filter(None, statements) for number in references(statement)}
    return {number: classic(number) for number in sorted(named & CLASSICS.keys())}


@cache
def classic(number: str) -> Quoted:
    offset, formula, series = CLASSICS[number]
    expr = built_in(series or formula or "")
    statement: Formula = GeneratingFunction(expr) if series else ClosedForm(Term("a", e.N), expr)
    return Quoted(
        Terms(offset, ()), elaborated(statement), source=Quotation(f"G.f.: {series}" if series else f"a(n) = {formula}")
    )
