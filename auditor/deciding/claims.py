"""Read a claim, trying each sensible reading against the known terms."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from auditor.core.errors import Unsupported
from auditor.core.statements import GeneratingFunction, Shape, Statement, references
from auditor.core.terms import Terms
from auditor.deciding.certificates.format import Quoted
from auditor.deciding.premises import NotAtHand, References
from auditor.deciding.scans import scanned
from auditor.kernel.premises import scope_of
from auditor.kernel.scan import Scan
from auditor.kernel.verify import objection
from auditor.reading.choices import SHIFTS
from auditor.reading.errors import Unreadable
from auditor.reading.notation.reader import Read, claim_as, readings
from auditor.reading.subject import Claim
from auditor.results import Kind, Verdict


class NotRead(Exception):
    def __init__(self, reason: str, kind: Kind, verdict: Verdict = "unreadable") -> None:
        super().__init__(reason)
        self.kind, self.verdict = kind, verdict


@dataclass
class CheckedClaim:
    """A claim under one reading, checked on the known terms."""

    text: str
    read: Read[Statement]
    givens: dict[str, Quoted]
    scan: Scan | None
    """None for a claim that states only an order."""
    doubts: tuple[str, ...]
    """Why a failure, wherever it is found, may come from our reading."""

    @property
    def fails_at(self) -> int | None:
        return self.scan.refutation() if self.scan else None


def check(text: str, read: Read[Statement], terms: Terms, others: References) -> CheckedClaim:
    statement, doubts = read.statement, read.doubts
    givens = {**others.of(statement, ()), "a": Quoted(terms)}
    if isinstance(statement, Shape) and statement.kind == "recurrence":
        return CheckedClaim(text, read, givens, None, doubts)
    return CheckedClaim(text, read, givens, scanned(statement, scope_of(givens, others.workspace)), doubts)


def best_reading(claim: Claim, terms: Terms, others: References, in_entry: bool) -> CheckedClaim:
    """The first reading that fits the terms; failing that the usual one, if there is no doubt that it is meant."""
    if claim.unreadable:
        raise NotRead(claim.unreadable, apparent_kind(claim.text))
    first: CheckedClaim | None = None
    problem: NotRead | None = None
    for text, read in _readings(claim, in_entry):
        try:
            if isinstance(read, Unreadable):
                raise NotRead(str(read), apparent_kind(text))
            try:
                checked = check(text, read, terms, others)
            except NotAtHand as error:
                raise NotRead(str(error), read.statement.kind, "open") from error
            except (Unsupported, RecursionError, OverflowError) as error:
                raise NotRead(f"it cannot be evaluated: {error}", read.statement.kind) from error
        except NotRead as error:
            problem = problem or error
            continue
        departs = bool(read.reading) or text != claim.judged
        if checked.fails_at is None and not (departs and checked.scan and checked.scan.held < 3):
            shift = read.statement.shift if isinstance(read.statement, GeneratingFunction) else 0
            if shift not in (0, terms.offset):
                raise NotRead(f"the series fits the terms only when it is multiplied by x^{shift}", "gf")
            return _with_doubts(checked, claim, in_entry and (not checked.scan or checked.scan.held < 3))
        first = first or checked
    if first is None:
        assert problem
        raise problem
    if first.fails_at is None:
        why = f"{problem or 'its usual reading does not fit'}; too few terms bear out another reading"
        raise NotRead(why, first.read.statement.kind)
    doubts = list(_with_doubts(first, claim, in_entry).doubts)
    if first.scan:
        doubts += filter(None, [objection(first.read.statement, first.scan)])
    if first.read.reading or first.text != claim.judged:
        doubts.append("the usual reading could not be evaluated")
    if isinstance(first.read.statement, Shape) and first.scan and first.scan.holds_from <= first.scan.last:
        doubts.append("its range may be stated elsewhere")
    if doubts:
        raise NotRead(
            f"as read it fails at n = {first.fails_at}, but the reading is in doubt: {doubts[0]}",
            first.read.statement.kind,
        )
    return first


def _with_doubts(checked: CheckedClaim, claim: Claim, untested_references: bool) -> CheckedClaim:
    """With the doubts that come from outside its text."""
    moved = untested_references and bool(references(checked.read.statement))
    doubts = [*filter(None, [claim.doubt]), *["the entry that it refers to may have changed its offset"] * moved]
    return replace(checked, doubts=(*checked.doubts, *doubts))


def _readings(claim: Claim, in_entry: bool) -> Iterator[tuple[str, Read[Statement] | Unreadable]]:
    def worth_trying(reading: Mapping[str, int]) -> bool:
        return in_entry or not SHIFTS[reading.get("shift", 0)]

    for text in (claim.judged, *claim.readings):
        for _, read in readings(text, claim_as, worth_trying):
            yield text, read


def apparent_kind(text: str) -> Kind:
    """The kind of a claim that could not be read, where its look leaves no doubt."""
    formula = re.sub(r"(?s)(?: - _|\. [A-Z]).*", "", text)
    prose = len(re.findall(r"\b[a-z]{2,} [a-z]{2,} [a-z]{2,}\b", formula.partition("a(")[2]))
    if (
        not prose
        and "=" in formula
        and len(set(re.findall(r"\ba\(n(?: ?[-+] ?\d+)?\)", formula))) > 1
        and not re.search(r"==|mod|[<>~].*a\(", formula)
    ):
        return "recurrence"
    return "other"
