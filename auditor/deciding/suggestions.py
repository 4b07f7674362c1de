"""Go past a verdict: the nearest true statement for a false recurrence, and the shortest form of a true one."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from flint import fmpq

from auditor.algebra.operators import Operator
from auditor.core.errors import Unsupported
from auditor.core.evaluate import rational
from auditor.core.polynomials import applied
from auditor.core.printer import show
from auditor.core.statements import Recurrence, Relation
from auditor.core.terms import Terms
from auditor.deciding.attempts import Settler
from auditor.deciding.claims import CheckedClaim, check
from auditor.deciding.deadline import OutOfTime
from auditor.deciding.premises import References
from auditor.provers.guessing import guess
from auditor.provers.linear_recurrences import homogeneous_operator
from auditor.provers.repairs import near_misses, retyped
from auditor.reading.choices import Choices
from auditor.reading.errors import Unreadable
from auditor.reading.notation.reader import claim_as
from auditor.reading.subject import Claim
from auditor.results import Result, Suggestion

_TERMS_TO_GUESS_FROM = 160
_SECONDS_FOR_TERMS = 1.0


def suggestions(
    result: Result, claim: Claim, checked: CheckedClaim | None, settler: Settler, others: References
) -> Result:
    terms = claim.table_line.terms if claim.table_line else settler.subject.known.terms
    statement = checked.read.statement if checked else None
    try:
        with settler.clock.share(0.25):
            if result.verdict == "proved" and settler.effort.minimal and isinstance(statement, Recurrence):
                return replace(result, minimal=_minimal(statement, terms, settler, others))
            if (
                result.verdict == "refuted"
                and isinstance(statement, Relation)
                and (ranged := _right_range(result, statement, checked))
            ):
                return replace(result, repair=_vetted(ranged, "the right range", terms, settler, others, 5))
            if result.verdict in ("refuted", "unreadable") and result.kind == "recurrence":
                candidates = _repairs(claim.judged, statement, terms, settler)
                vetted = (_vetted(text, change, terms, settler, others, 5) for text, change in candidates)
                return replace(result, repair=next(filter(None, vetted), None))
    except OutOfTime:
        settler.workspace.forget()
        for hypothesis in settler.premises.ready():
            if hypothesis.premise.counting:
                settler.premises.drop(hypothesis, settler.clock.excuse)
    return result


def _right_range(result: Result, statement: Relation, checked: CheckedClaim | None) -> str | None:
    scan = checked.scan if checked else None
    start = result.holds_from
    if start is None and scan and scan.failures and scan.last - scan.holds_from >= 5 and not result.premise:
        start = scan.holds_from
    if start is None or statement.when or statement.helpers or result.counterexample in dict(statement.initial):
        return None
    return f"{show(statement.left)} = {show(statement.right)} for n >= {start}"


def _values(terms: Terms, settler: Settler, count: int) -> dict[int, fmpq]:
    """The first terms: the known ones, and more from a premise if there is one."""
    wanted = range(terms.offset, terms.offset + count)
    values = {n: fmpq(terms[n]) for n in wanted if n in terms}
    for hypothesis in settler.premises:
        if len(values) < count and settler.premises.confirm(hypothesis):
            hypothesis.scope.reserve(wanted[-1])
            end = time.monotonic() + _SECONDS_FOR_TERMS
            with suppress(Unsupported):
                while len(values) < count and time.monotonic() < end:
                    values[wanted[len(values)]] = rational(hypothesis.sequence.value(wanted[len(values)]))
    return values


def _text(operator: Operator) -> str:
    return f"{show(applied(operator))} = 0"


def _repairs(text: str, statement: object, terms: Terms, settler: Settler) -> Iterator[tuple[str, str]]:
    if not isinstance(statement, Recurrence):
        yield from retyped(text)
    operator = homogeneous_operator(statement) if isinstance(statement, Recurrence) else None
    values = _values(terms, settler, max(_TERMS_TO_GUESS_FROM, 2 * operator.order + 40 if operator else 0))
    if operator:
        yield from ((_text(near), change) for near, change in near_misses(operator, values))
    if next(iter(settler.premises), None) and (
        found := guess(values, 30 + (operator.order if operator else 0), bool(operator and not operator.degree))
    ):
        yield _text(found), "the recurrence that the premise gives"


def _minimal(statement: Recurrence, terms: Terms, settler: Settler, others: References) -> Suggestion | None:
    operator = homogeneous_operator(statement)
    if operator is None or operator.order < 2:
        return None
    values = _values(terms, settler, max(_TERMS_TO_GUESS_FROM, 2 * operator.order + 40))
    found = guess(values, operator.order - 1, constant=operator.degree == 0)
    if found is None:
        return None
    # With its range written in from the start, it is proved once and not twice.
    text = _text(found)
    early = _checked(text, terms.through(min(terms.last, terms.offset + 40)), others)
    if early and early.scan:
        text += f" for n >= {early.scan.holds_from}"
    shorter = _vetted(text, f"order {found.order} in place of {operator.order}", terms, settler, others, 0)
    return shorter if shorter and shorter.proved else None


def _checked(text: str, terms: Terms, others: References) -> CheckedClaim | None:
    try:
        return check(text, claim_as(text, Choices()), terms, others)
    except (Unreadable, Unsupported):
        return None


def _vetted(
    text: str, change: str, terms: Terms, settler: Settler, others: References, evidence: int
) -> Suggestion | None:
    """The statement with its range, if it is proved or, where there is no premise, holds on enough known terms."""
    claim = _checked(text, terms, others)
    if claim is None or claim.scan is None:
        return None
    if claim.fails_at is not None and claim.scan.last - claim.scan.holds_from < evidence:
        return None
    state = settler.settle(claim)
    certificate, statement = state.certificate, claim.read.statement
    assert isinstance(statement, Relation) and state.scan
    start = certificate.holds_from if certificate else state.scan.holds_from
    if start is None or state.obstacle:
        return None
    if statement.start is None or start > statement.start:
        text = f"{show(statement.left)} = {show(statement.right)} for n >= {start}"
        return _vetted(text, change, terms, settler, others, evidence)
    if certificate and certificate.counterexample is None:
        return Suggestion(text, change, True, start, certificate.to_json())
    unprovable = not certificate and not settler.premises.ready() and state.scan.held >= evidence
    return Suggestion(text, change, False, start) if unprovable else None
