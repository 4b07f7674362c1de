"""Check a certificate in two steps: that its theorem holds, and that its texts say what the theorem does."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from auditor.algebra.errors import Unsupported
from auditor.core.printer import show_recurrence, show_statement
from auditor.core.statements import Shape, Statement
from auditor.deciding.certificates.format import Certificate, Quotation, Quoted, version_of
from auditor.deciding.certificates.theorems import verify
from auditor.deciding.certificates.version_1 import upgraded
from auditor.deciding.classics import built_in_givens, classic
from auditor.deciding.scans import scanned
from auditor.kernel.families import printed
from auditor.kernel.premises import scope_of
from auditor.kernel.verify import Rejected
from auditor.reading.choices import EDITION, Choices, departures
from auditor.reading.errors import Unreadable
from auditor.reading.names import ROWS, read_definitions
from auditor.reading.notation.classics import CLASSICS
from auditor.reading.notation.reader import Read, S, claim_as, premise_as, readings
from auditor.reading.notation.tokens import plain
from auditor.results import Checked


def load(data: Any) -> Certificate:
    """A certificate of any version, in the present form. Raises Rejected."""
    if version_of(data) > 1:
        return Certificate.from_json(data)
    try:
        return upgraded(data)
    except (Unreadable, RecursionError) as error:
        raise Rejected(f"its text cannot be read: {error}") from error


def check(data: object) -> Checked:
    try:
        certificate = load(data)
    except Rejected as rejection:
        return Checked(False, str(rejection))
    faults: list[str] = []
    theorem, departed = None, None
    try:
        theorem = verify(certificate)
    except Rejected as rejection:
        faults.append(str(rejection))
    try:
        departed = list(_confirm(certificate, 1 if version_of(data) == 1 else EDITION))
    except Unreadable as error:
        faults.append(str(error))
    outcome = Checked(not faults, "; ".join(faults) or None, verified=bool(theorem), confirmed=departed is not None)
    if theorem is None or departed is None:
        return outcome
    own = certificate.givens["a"]
    return replace(
        outcome,
        sequence=certificate.sequence,
        claim=certificate.source.text,
        premise=own.source.text,
        verdict=certificate.verdict,
        holds_from=certificate.holds_from,
        counterexample=certificate.counterexample,
        provisos=(*departed, *_assumptions(certificate), *theorem.remarks),
        statement=show_statement(certificate.claim),
        premise_statement=" ".join(printed(own.statement)) if own.statement else None,
    )


def _confirm(certificate: Certificate, edition: int) -> Iterator[str]:
    """How the texts were read, where that is not the usual way. Raises Unreadable unless each gives its statement."""
    claim = _reading_of(claim_as, certificate.source, certificate.claim, "claim", edition)
    yield from departures("claim", claim.reading)
    yield from _heading(certificate)
    if claim.unjudged:
        yield f'The theorem is about the claim\'s formula, not the words "{claim.unjudged[:80]}".'
    elif claim.doubts and not isinstance(certificate.claim, Shape):
        yield f"Compare the printed statement with the text: {claim.doubts[0]}."
    if certificate.counterexample is not None:
        doubts = list(claim.doubts)
        if claim.reading and not _borne_out(certificate, edition):
            doubts.append("it is not the usual reading, and the terms do not bear it out")
        if doubts:
            raise Unreadable(f"the claim fails as it is read, but the reading is in doubt: {doubts[0]}")
    for name, given in certificate.givens.items():
        what, source = "premise" if name == "a" else f"formula of {name}", given.source
        if name in CLASSICS:
            if given != classic(name):
                raise Unreadable(f"it gives {name}, which is built in, a meaning of its own")
        elif source.text is None or given.statement is None:
            if source.text is not None or given.statement is not None:
                raise Unreadable(f"the {what} has a text or a statement, but not both")
        elif source.counting or (source.line == ROWS and name != "a"):
            meanings = read_definitions(source.text, source.line, edition)
            if given.statement not in meanings:
                raise Unreadable(f"the text of the {what} does not read as its statement")
            yield from departures(what, {"model": meanings.index(given.statement)})
        else:
            yield from departures(what, _reading_of(premise_as, source, given.statement, what, edition).reading)


def _heading(certificate: Certificate) -> Iterator[str]:
    """Hold a claim that is headed "k=3:" to the line of the table along which the premise is taken."""
    label, line = (
        re.match(r"\s*([kn])\s*=\s*(\d+)\s*:", plain(certificate.source.text or "")),
        certificate.givens["a"].source.line,
    )
    if label and line:
        clash = f'headed "{label[0].strip()}", but the premise is taken along its {line[0]} {line[1]}'
        if label[2].lstrip("0") != str(line[1]).lstrip("0") or line[0] == "diagonal":
            raise Unreadable(f"the claim is {clash}")
        if line[0] != ("column" if label[1] == "k" else "row"):  # an entry's header may say so
            yield f"The claim is {clash}: it is decided for that line alone."


def _borne_out(certificate: Certificate, edition: int) -> bool:
    """Whether the listed terms satisfy the claim as it is read, and not as it usually would be."""

    def fits(statement: Statement, least: int) -> bool:
        terms = certificate.givens["a"].terms
        scan = scanned(statement, scope_of({**built_in_givens(statement), **certificate.givens, "a": Quoted(terms)}))
        return scan.refutation() is None and scan.held >= least

    with suppress(Unreadable, Unsupported):
        if fits(claim_as(certificate.source.text or "", Choices(edition=edition)).statement, 0):
            return False
    with suppress(Unsupported):
        return fits(certificate.claim, 3)
    return False


def _reading_of(
    read: Callable[[str, Choices], Read[S]], source: Quotation, statement: object, what: str, edition: int
) -> Read[S]:
    """The reading that gives the statement. The one recorded is only tried first, so their order does not matter."""

    def in_edition(text: str, choices: Choices) -> Read[S]:
        choices.edition = edition
        found = read(text, choices)
        choices.require_offered()
        return found

    for reading, found in readings(source.text or "", in_edition, lambda _: True, first=source.reading):
        if isinstance(found, Read) and found.statement == statement:
            return replace(found, reading=reading)
    raise Unreadable(f"the text of the {what} does not read as its statement")


def _assumptions(certificate: Certificate) -> Iterator[str]:
    """All else that the theorem rests on, and what it leaves out."""
    for name, given in certificate.givens.items():
        what = "premise" if name == "a" else f"formula of {name}"
        if name != "a":
            parts = ["have the terms listed"] * bool(given.terms)
            parts += [f'satisfy "{given.source.text}"'] * bool(given.statement)
            stated = f", that is, {' '.join(printed(given.statement))}" if given.statement else ""
            yield f"It takes {name} to {' and to '.join(parts) or 'exist'}{stated.rstrip('.')}."
        if given.start is not None:
            yield f"The {what} is assumed only from n = {given.start} on."
        if given.source.line and given.source.counting:
            yield f"The {what} is taken along its {given.source.line[0]} {given.source.line[1]}."
    if isinstance(certificate.claim, Shape) and certificate.counterexample is not None:
        yield "No file that the claim links to was read, and one may give it a later range."
    elif isinstance(certificate.claim, Shape):
        instance = certificate.witness and certificate.witness.instance
        found = f" The recurrence found is {show_recurrence(instance)}." if instance else ""
        size = "order" if certificate.claim.kind == "recurrence" else "degree"
        yield f"Only the {size} is proved, and no formula that the claim links to.{found}"
