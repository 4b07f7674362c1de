"""Whether a result keeps the contract. Only an index that the oracle is sure of can convict."""

import math
from typing import NamedTuple

from tests.differential.oracle import Oracle, Status
from tests.differential.special import BINOMIAL_READINGS, FUNCTIONS
from tests.differential.trees import Equation

HOLDS, FAILS, NO_VALUE, FREE, ABSENT, UNSURE = Status


class Complaint(NamedTuple):
    kind: str
    index: int | None = None

    def __str__(self):
        return self.kind if self.index is None else f"{self.kind} (n = {self.index})"


def judge(case, result):
    """The first complaint against the result, or None. A result that is right under a documented reading stands."""
    if result.verdict == "unreadable":
        return None
    if result.verdict not in ("proved", "refuted", "open"):
        return Complaint(f"{result.verdict}, though the premise gives the terms")
    usual = Oracle(case)
    complaint = next(_complaints(usual, result), None)
    if complaint and all(next(_complaints(other, result), None) for other in _other_readings(usual)):
        return complaint
    return None


def _other_readings(usual):
    case = usual.case
    if isinstance(case.claim, Equation):
        if "binomial" in str(case.claim):
            yield from (Oracle(case, reading) for reading in BINOMIAL_READINGS[1:])
        return
    known = range(case.offset, case.offset + len(case.terms))
    if any(usual.status(index) is FAILS for index in known):
        shifted = (Oracle(case, shift=shift) for shift in (-2, -1, 1, 2))
        yield from (other for other in shifted if all(other.status(index) is HOLDS for index in known))


def _complaints(oracle, result):
    yield from {"proved": _proved, "refuted": _refuted, "open": _open}[result.verdict](oracle, result)
    if result.holds_from is not None:
        yield from _holds_from(oracle, result)


def _proved(oracle, result):
    case = oracle.case
    if result.holds_from is None:
        yield Complaint("proved with no holds_from")
    if oracle.fractional:
        yield Complaint("proved, but it is not a power series")
    if (index := _first_refutation(oracle, case.horizon)) is not None:
        yield Complaint("proved, but it fails", index)
    for index in range(oracle.first, case.horizon + 1) if _stretch_end(oracle) == -math.inf else ():
        if index in case.claim.range and oracle.status(index) in (NO_VALUE, FREE):
            yield Complaint(f"proved, but in its range it {oracle.status(index).value}", index)


def _refuted(oracle, result):
    index = result.counterexample
    if index is None or index not in oracle.case.claim.range:
        yield Complaint("refuted outside its range", index)
        return
    if oracle.status(index) not in (FAILS, UNSURE):
        yield Complaint(f"refuted where it {oracle.status(index).value}", index)
    if _surely_excused(oracle, index):
        yield Complaint("refuted by a start-up exception", index)
    earlier = _first_refutation(oracle, min(max(index, _stretch_end(oracle) + 3), oracle.case.horizon))
    if earlier is not None and earlier < index:
        yield Complaint("refuted, but not at the smallest counterexample", earlier)


def _open(oracle, result):
    last = result.checked_to
    if last is None:
        return
    if oracle.case.claim.range.parity not in (None, last % 2) or oracle.status(last) in (NO_VALUE, FREE, ABSENT):
        yield Complaint(f"open, and checked to where it {oracle.status(last).value}", last)
    if (index := _first_refutation(oracle, min(last, oracle.case.horizon))) is not None:
        yield Complaint("open, but it fails within checked_to", index)


def _holds_from(oracle, result):
    """A refuted claim may have one too. A parity and an upper limit still apply, and a lower limit does not."""
    start, claim = result.holds_from, oracle.case.claim
    for index in filter(claim.range.reaches, range(start, max(start, oracle.case.horizon) + 1)):
        if oracle.status(index) not in (HOLDS, UNSURE):
            yield Complaint(f"{result.verdict}, but past holds_from it {oracle.status(index).value}", index)
    before = next(filter(claim.range.reaches, (start - 1, start - 2)), None)
    if before is not None and oracle.status(before) is HOLDS and not _stops_at_a_domain(oracle.case, result, before):
        yield Complaint(f"{result.verdict}, but it holds just before holds_from", before)


def _stops_at_a_domain(case, result, before):
    """Below a stated range, holds_from may stop at the edge of a special function's domain, if the reason says so."""
    low = case.claim.range.low
    special = any(
        tree.op == "hypergeom" or (tree.op == "call" and tree.label in FUNCTIONS)
        for statement in (case.claim, case.premise)
        for tree in statement.walk()
    )
    return special and low is not None and before < low and "domain" in (result.reason or "")


def _stretch_end(oracle):
    """The first index at which a failure cannot be a start-up exception. A parity alone is no range."""
    claim = oracle.case.claim
    bounded = claim.range.low is not None or claim.range.high is not None
    return -math.inf if bounded else oracle.case.offset + 2 * (claim.shifts[-1] - claim.shifts[0]) + 10


def _recovers(oracle, failure, last, good, bad):
    """Whether three good indices in a row follow the failure before a bad one past the stretch; None for neither.

    Only the indices that the claim speaks of count.
    """
    run, end = 0, _stretch_end(oracle)
    for index in filter(oracle.case.claim.range.reaches, range(failure + 1, last + 1)):
        status = oracle.status(index)
        run = run + 1 if status in good else 0
        if run == 3:
            return True
        if status in bad and index >= end:
            return False
    return None


def _surely_excused(oracle, failure):
    doubtful = (FAILS, NO_VALUE, FREE, UNSURE)
    return failure < _stretch_end(oracle) and _recovers(oracle, failure, oracle.case.horizon, (HOLDS,), doubtful)


def _first_refutation(oracle, last):
    """The least failure that the indices up to `last` show to be no start-up exception, or None."""
    end, doubtful = _stretch_end(oracle), (HOLDS, NO_VALUE, FREE, UNSURE)
    for index in range(oracle.first, last + 1):
        fails = index in oracle.case.claim.range and oracle.status(index) is FAILS
        if fails and (index >= end or _recovers(oracle, index, last, doubtful, (FAILS,)) is False):
            return index
    return None
