"""Certificates of format version 1, which hold texts alone. Edition 1 of the readers says what those mean."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from auditor.algebra.errors import Unsupported
from auditor.core.printer import domain_conditions
from auditor.core.statements import Relation, Shape
from auditor.deciding.certificates.encoding import encode
from auditor.deciding.certificates.format import VERSION, Certificate, Quotation, Quoted
from auditor.deciding.classics import built_in_givens
from auditor.kernel.premises import agreement, scope_of
from auditor.kernel.verify import Rejected
from auditor.reading.choices import Choices
from auditor.reading.errors import Unreadable
from auditor.reading.names import ROWS, read_definitions
from auditor.reading.notation.classics import CLASSICS
from auditor.reading.notation.reader import Read, S, claim_as, premise_as
from auditor.reading.notation.unfolding import LENIENT

_EARLY = 8


def upgraded(data: dict[str, Any]) -> Certificate:
    """The certificate with the statements that its texts stand for. Raises Rejected or Unreadable."""
    claim, references = data.get("claim"), data.get("references")
    parts = [claim, data.get("premise"), *(references.values() if isinstance(references, dict) else [None])]
    if not all(isinstance(part, dict) and "statement" not in part for part in parts):
        raise Rejected("its claim, premise and references are not those of format version 1")
    # With stand-ins for the statements, the present format checks the shape of all the rest.
    statements = [encode(Shape(0, None, "recurrence")), *[None] * (len(parts) - 1)]
    filled = [{**part, "statement": statement} for part, statement in zip(parts, statements, strict=True)]  # type: ignore[dict-item]
    others = dict(zip(references or (), filled[2:], strict=True))
    bare = Certificate.from_json(
        {**data, "version": VERSION, "claim": filled[0], "premise": filled[1], "references": others}
    )
    if redefined := sorted(bare.givens.keys() & CLASSICS.keys()):
        raise Rejected(f"it gives {redefined[0]}, which is built in, a meaning of its own")
    statement = _as_chosen(claim_as, bare.source)
    givens = {name: _with_statement(name, given) for name, given in bare.givens.items()}
    givens |= built_in_givens(statement, *(given.statement for given in givens.values()))
    for name in bare.givens:
        with suppress(Unsupported):  # the kernel will say what is wrong
            givens[name] = _within_domains(name, givens)
    # Version 1 gave a start to a refuted claim with a finite range too, of which it had proved nothing.
    finite = bare.counterexample is not None and isinstance(statement, Relation) and statement.end is not None
    return replace(bare, claim=statement, givens=givens, holds_from=None if finite else bare.holds_from)


def _as_chosen(read: Callable[[str, Choices], Read[S]], source: Quotation) -> S:
    choices = Choices(source.reading, edition=1)
    statement = read(source.text or "", choices).statement
    choices.require_offered()
    return statement


def _with_statement(name: str, given: Quoted) -> Quoted:
    source = given.source
    if source.text is None:
        return given
    if not source.counting and (source.line != ROWS or name == "a"):
        return replace(given, statement=_as_chosen(premise_as, source))
    meanings = read_definitions(source.text, source.line, edition=1)
    if source.reading.keys() - {"model"}:
        raise Unreadable("the reading names a choice that the text does not offer")
    return replace(given, statement=meanings[Choices(source.reading).pick("model", len(meanings))])


def _within_domains(name: str, givens: dict[str, Quoted]) -> Quoted:
    """Version 1 took a special function's formula at any argument, and a premise may have needed that on its terms.

    If it did at the first few alone, it is now assumed from there on. Otherwise it is read in the lenient way.
    """
    given = givens[name]
    if not isinstance(given.statement, Relation) or not domain_conditions(given.statement):
        return given
    scope = scope_of(givens)
    scan = agreement(scope, scope.defined(name))
    scan.advance(scan.reach(given.terms.last), patience=1)
    if not scan.undefined:
        return given
    if scan.undefined[-1] < min(scan.strict_from + _EARLY, given.terms.last):
        return replace(given, start=scan.undefined[-1] + 1)
    choices = Choices({**given.source.reading, **dict.fromkeys(LENIENT, 1)}, edition=1)
    statement = premise_as(given.source.text or "", choices).statement
    reading = {place: option for place, option in choices.reading.items() if place in choices.met}
    return replace(given, statement=statement, source=replace(given.source, reading=reading))
