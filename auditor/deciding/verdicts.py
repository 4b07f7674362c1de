"""Put what became of a claim into the words and figures of a result."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from flint import fmpq, fmpq_poly

from auditor.algebra.constants import Number, parts_of
from auditor.core import expr as e
from auditor.core.evaluate import rational
from auditor.core.polynomials import polynomial
from auditor.core.printer import confinement, show, show_recurrence, show_statement
from auditor.core.statements import GeneratingFunction, Model, Relation, Shape, Statement
from auditor.core.terms import Terms
from auditor.deciding.attempts import Settled
from auditor.deciding.certificates.theorems import Certified
from auditor.deciding.claims import CheckedClaim
from auditor.deciding.premises import Dropped
from auditor.kernel.families import printed
from auditor.kernel.scan import Scan
from auditor.reading.choices import departures
from auditor.reading.subject import Claim, Entry, Subject
from auditor.results import Attempt, Result, Step

_POINTS = 100
_HIGHEST_IN_POWERS = 12
"""A polynomial of higher degree is far shorter in binomials."""


def blank(subject: Subject, claim: Claim) -> Result:
    """What is known of a claim before it is read."""
    known, line = subject.known, claim.table_line
    terms = line.terms if line else known.terms
    return Result(
        subject.sequence,
        claim.text,
        "other",
        "open",
        terms_source=known.source,
        title=subject.title,
        by=claim.by,
        date=claim.date,
        expect=claim.expect,
        already_settled=claim.already_settled,
        table_line=f"{line.direction} {line.index}".removesuffix(" 0" * (line.direction == "diagonal"))
        if line
        else None,
        terms_sha256=known.sha256,
        terms_note=known.note,
        known_to=terms.last if terms else None,
        linked_file=claim.linked.name if claim.linked else None,
        linked_text=claim.linked.text if claim.linked else None,
        profile=_profile(terms),
    )


def _profile(terms: Terms) -> tuple[tuple[int, float], ...]:
    count = min(_POINTS, len(terms))
    places = (i * (len(terms) - 1) // max(1, count - 1) for i in range(count))
    values = ((terms.offset + i, int(terms.values[i])) for i in places)
    return tuple((n, round(math.log10(1 + abs(value)) * (-1 if value < 0 else 1), 3)) for n, value in values)


def formula(statement: Statement) -> str | None:
    if isinstance(statement, Relation):
        return f"{show(statement.left)} = {show(statement.right)}"
    if not isinstance(statement, GeneratingFunction):
        return None
    if statement.equations:
        return f"{show(statement.equations[-1][1])} = {show(statement.equations[-1][2])}"
    return f"{'E' if statement.exponential else 'A'}(x) = {show(statement.series)}"


def as_checked(result: Result, claim: CheckedClaim, scan: Scan | None) -> Result:
    if result.statement is None:
        read = claim.read.statement
        result = replace(
            result, kind=read.kind, formula=formula(read), statement=show_statement(read), conditions=_conditions(read)
        )
    return replace(
        result,
        checked_to=(scan.checked_to if scan.counterexample is None and scan.gap is None else scan.clear_to)
        if scan
        else None,
        exceptions=tuple(scan.exceptions) if scan else (),
        failures=tuple(scan.failures[:_POINTS]) if scan else (),
    )


def as_settled(
    result: Result, claim: CheckedClaim, state: Settled, dropped: list[Dropped], entry: Entry | None
) -> Result:
    in_spec, theorem, hypothesis = entry is None, state.theorem, state.hypothesis
    scan = max(filter(None, (state.scan, theorem.scan if theorem else None)), key=lambda s: s.last, default=None)
    attempts = [
        *state.attempts,
        *(Attempt("", d.premise.text, d.reason) for d in dropped if in_spec or _worth_telling(d)),
    ]
    result = replace(as_checked(result, claim, scan), attempts=tuple(dict.fromkeys(attempts)))
    if theorem is None:
        if state.disagreement and in_spec:
            return replace(result, verdict="conflict", reason=sentence(f"the premises {state.disagreement}"))
        if in_spec and (unread := next((d for d in dropped if d.unreadable), None)):
            return replace(
                result,
                verdict="unreadable",
                reason=sentence(f'the premise "{unread.premise.text}" was not understood: {unread.reason}'),
            )
        doubt = state.obstacle is not None and "in doubt" in state.obstacle
        return replace(result, verdict="unreadable" if doubt else "open", reason=_why_open(result, state, scan))
    certificate, base = theorem.certificate, theorem.scan
    if entry and not hypothesis and (odd := _suspect_term(dropped, certificate.counterexample or 0, base.order, entry)):
        reason = f'the b-file\'s term at n = {odd.mismatch} disagrees with both the claim and "{odd.premise.text}"'
        return replace(result, verdict="conflict", reason=sentence(reason), checked_to=None, failures=())
    lines = printed(hypothesis.statement) if hypothesis and hypothesis.statement else ()
    result = replace(
        result,
        holds_from=certificate.holds_from,
        counterexample=certificate.counterexample,
        checked_to=(scan or base).checked_to,
        exceptions=tuple(base.exceptions),
        premise=hypothesis.premise.text if hypothesis else None,
        basis=hypothesis.premise.basis if hypothesis else None,
        prover=state.prover if state.proof else None,
        premise_statement=" ".join(lines) or None,
        model=lines if hypothesis and isinstance(hypothesis.statement, Model) else (),
        witnessed=_witnessed(theorem),
        checks=tuple(_checks(claim, state, scan or base, result.known_to)),
        steps=(*state.proof.steps, _base_step(base.holds_from, theorem.base_to)) if state.proof else (),
        certificate=certificate.to_json(),
        attempts=(),
    )
    if certificate.counterexample is None:
        wrong = ", ".join(map(str, base.exceptions)) if result.kind == "gf" else ""
        note = f"The series is right from n = {certificate.holds_from} on, but its coefficient is wrong at n = {wrong}."
        rest = claim.read.unjudged and f'The proof is of its formula, not of the words "{claim.read.unjudged[:80]}".'
        remarks = tuple(filter(None, (*theorem.remarks, rest)))
        doubts = [
            f"Compare the printed statement with the text: {doubt}."
            for doubt in claim.read.doubts[:1]
            if not isinstance(certificate.claim, Shape)
        ]
        notes = filter(None, (note if wrong else _confined(result), *remarks, *([] if rest else doubts)))
        return replace(result, verdict="proved", reason=" ".join(notes) or None, remarks=remarks)
    n = certificate.counterexample
    stated = dict(base.relation.initial)
    left, right = (base.value(n), stated[n]) if base.wrong_initial_value() == n else base.sides(n)
    source = (
        "known terms"
        if result.known_to is not None and n <= base.reach(result.known_to)
        else "terms that the premise gives"
    )
    reason = f"It fails at n = {n}, on {source}"
    reason += "." if certificate.holds_from is None else f"; it is proved for n >= {certificate.holds_from}."
    return replace(result, verdict="refuted", reason=reason, sides=(_number(left), _number(right)))


def _suspect_term(dropped: list[Dropped], n: int, order: int, entry: Entry) -> Dropped | None:
    """A formula that gave all the entry's own terms, and first misses the b-file just where the claim does."""
    near = range(max(n - order, entry.terms.last + 1), n + order + 1)
    return next((d for d in dropped if d.mismatch in near), None)


def _conditions(statement: Statement) -> str | None:
    return " and ".join(confinement(statement)) or None if isinstance(statement, Relation) else None


def _confined(result: Result) -> str | None:
    """`holds_from` alone would say too much of a claim that is made only for some n."""
    return result.conditions and f"It is claimed, and proved, only where {result.conditions}."


def _witnessed(theorem: Certified) -> str | None:
    """For a claim that gives only an order or a degree, the recurrence or polynomial that was found."""
    claim, first = theorem.certificate.claim, theorem.certificate.holds_from
    if not isinstance(claim, Shape) or first is None:
        return None
    if claim.kind == "recurrence":
        witness = theorem.certificate.witness
        assert witness and witness.instance
        return show_recurrence(witness.instance)
    values = [rational(theorem.scan.value(first + i)) for i in range(claim.size + 1)]
    differences = []
    while values:
        differences.append(values[0])
        values = [b - a for a, b in pairwise(values)]
    if claim.size > _HIGHEST_IN_POWERS:
        index = e.sub(e.N, e.num(first))
        terms = (e.mul(e.Num(d), e.call("binomial", index, e.num(i))) for i, d in enumerate(differences) if d)
        return f"a(n) = {show(e.add(*terms))}"
    found = fmpq_poly()
    for i, difference in reversed(list(enumerate(differences))):  # Newton's formula, by Horner's rule
        found = found * fmpq_poly([-first - i, 1]) / (i + 1) + difference
    return f"a(n) = {show(polynomial(found, e.N))}"


def with_what_was_judged(result: Result, claim: Claim) -> Result:
    """If the verdict is about a linked file, or about an order in place of a formula, its reason says so."""
    linked, size = claim.linked, "order" if result.kind == "recurrence" else "degree"
    notes = []
    if result.witnessed:
        notes.append(f"Only the {size} is proved, and no formula of the conjecture's author.")
    if linked and linked.text:
        notes.append(f"The verdict is about the text of the linked file {linked.name}.")
        notes += linked.remarks
        result = replace(result, remarks=(*result.remarks, *linked.remarks))
    elif linked:
        alone = "" if result.witnessed else f", so the {size} alone was examined"
        notes.append(f"The linked file {linked.name} could not be had ({linked.why}){alone}.")
    if result.witnessed:
        notes.append(f"The {'recurrence' if size == 'order' else 'polynomial'} found is {result.witnessed}.")
    return replace(result, reason=" ".join(filter(None, (result.reason, *notes)))) if notes else result


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:] + "." * (not text.endswith("."))


def _worth_telling(dropped: Dropped) -> bool:
    return not dropped.unreadable or (dropped.premise.counting and dropped.premise.basis == "definition")


def _why_open(result: Result, state: Settled, scan: Scan | None) -> str:
    if state.obstacle:
        return sentence(state.obstacle)
    reasons = dict.fromkeys(
        f"{a.prover}: {a.reason}"
        if a.prover
        else a.reason
        if a.premise in a.reason
        else f'"{a.premise[:60]}{"..." * (len(a.premise) > 60)}": {a.reason}'
        for a in result.attempts
    )
    opening = (
        "No premise is known that could prove it"
        if not reasons
        else "No proof was found: " + "; ".join(list(reasons)[:6])
    )
    if scan and scan.counterexample is not None:
        opening += f". It seems to fail at n = {scan.counterexample}, but that was not verified"
    elif scan and scan.unsettled is not None:
        opening += (
            f". It fails at n = {scan.unsettled}, and the terms end too soon "
            "to tell whether that is a start-up exception"
        )
    elif scan and scan.gap is not None:
        opening += "" if scan.why_gap in opening else f". {sentence(scan.why_gap)}"
    elif scan and not scan.held:
        opening += ". The known terms are too few to check it at any n"
    return sentence(opening)


def _number(value: Number) -> str:
    if isinstance(value, fmpq):
        return str(value)
    parts = (
        e.mul(e.Num(c), *(e.Pow(_base(base), e.Num(power)) for base, power in unit)) for unit, c in parts_of(value)
    )
    return show(e.add(*parts))


def _base(name: str) -> e.Expr:
    return e.num(int(name)) if name.lstrip("-").isdigit() else e.Const(name)


def _checks(claim: CheckedClaim, state: Settled, scan: Scan, known_to: int | None) -> Iterator[str]:
    if hypothesis := state.hypothesis:
        given, terms = hypothesis.givens["a"], hypothesis.sequence.terms
        first = max(terms.offset, hypothesis.scan.strict_from)
        if hypothesis.confirmed:
            yield f"The premise reproduces the known terms for n = {first}..{terms.last}."
        else:
            yield (
                f"The premise reproduces the known terms for n = {first}..{hypothesis.scan.last}, "
                f"and through the proved claim those up to n = {terms.last}."
            )
        yield from departures("premise", given.source.reading)
        for name, other in hypothesis.givens.items():
            if name != "a" and other.terms and other.source.text:
                yield f'It also rests on {name}: "{other.source.text}", which reproduces that entry\'s terms.'
    yield from departures("claim", claim.read.reading)
    if state.proof and state.certificate:
        yield from state.proof.checks
        yield "The kernel verified the symbolic identities and the initial values."
        beyond = (
            f"; past n = {known_to} the terms come from the premise"
            if known_to is not None and scan.last > scan.reach(known_to)
            else ""
        )
        if scan.last >= scan.holds_from:
            yield f"The claim holds on the terms for n = {scan.holds_from}..{scan.last}{beyond}."


def _base_step(first: int, last: int) -> Step:
    if last < first:
        return Step(f"The argument holds as it stands from n = {first} on.")
    indices = f"{first}..{last}" if first < last else first
    return Step(f"The argument leaves n = {indices} to be checked, and there the claim holds by direct computation.")


def findings(dropped: list[Dropped], in_spec: bool) -> tuple[str, ...]:
    found = [
        d.finding or f'"{d.premise.text}" does not reproduce the term at n = {d.mismatch}.'
        for d in dropped
        if d.finding or (d.mismatch is not None and not d.doubtful)
    ]
    found += [
        f'The premise "{d.premise.text}" was not understood: {d.reason}.' for d in dropped if in_spec and d.unreadable
    ]
    return tuple(dict.fromkeys(found))
