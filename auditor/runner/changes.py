"""Says how an audit differs from the one before it."""

from __future__ import annotations

import struct
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import TYPE_CHECKING

from auditor.results import Result
from auditor.store.records import Difference, Memory

if TYPE_CHECKING:
    from auditor.core.terms import Terms

_MODULUS = 65521
_ALIKE = 0.6
"""How similar two texts must be for one to count as an edit of the other."""


def sketch(terms: Terms) -> bytes:
    """The offset, then each term modulo a prime: two bytes a term, and enough to locate a change that a hash shows."""
    residues = [int(value % _MODULUS) for value in terms.values]
    return b"%d\n" % terms.offset + struct.pack(f"<{len(residues)}H", *residues)


def _unpack(packed: bytes) -> tuple[range, tuple[int, ...]]:
    offset, _, body = packed.partition(b"\n")
    count = len(body) // 2
    return range(int(offset), int(offset) + count), struct.unpack(f"<{count}H", body)


def of_terms(before: bytes, after: bytes) -> Difference:
    """The change between two lists of terms that are known to differ."""
    (old, old_values), (new, new_values) = _unpack(before), _unpack(after)
    shared = range(max(old.start, new.start), min(old.stop, new.stop))
    altered = [n for n in shared if old_values[n - old.start] != new_values[n - new.start]]
    parts = []
    if new.start != old.start:
        parts.append(f"the offset changed from {old.start} to {new.start}")
    if altered:
        parts.append(f"{_terms(len(altered))} altered, the first at n = {altered[0]}")
    if new.stop > old.stop:
        parts.append(f"{_terms(new.stop - old.stop)} added, the first at n = {old.stop}")
    if new.stop < old.stop:
        parts.append(f"{_terms(old.stop - new.stop)} removed, the first at n = {new.stop}")
    text = "; ".join(parts) or "the terms were altered"
    return Difference("terms", f"{text[0].upper()}{text[1:]}.")


def _terms(count: int) -> str:
    return "1 term was" if count == 1 else f"{count} terms were"


def of_claims(before: Sequence[Result] | None, after: Sequence[Result]) -> list[Difference]:
    """What became of each claim. A result without a claim is a failure to read the target, and is no claim's past."""
    after = [result for result in after if result.claim]
    if before is None or (before and not any(result.claim for result in before)):
        return [Difference("new", f"First audit: {_verdict(r)}.", r.claim, None, r.verdict) for r in after]
    return [difference for old, new in _pairs(list(before), after) for difference in _compare(old, new)]


def of_reach(memory: Memory | None, unreached: str | None) -> list[Difference]:
    """The start or the end of an outage."""
    since = memory.unreached_since if memory else None
    if unreached and not since:
        return [Difference("unreached", f"Not reached: {unreached.rstrip('.')}.")]
    if since and not unreached:
        return [Difference("reached", f"Reached again, after failing since {moment(since)}.")]
    return []


def moment(time: datetime) -> str:
    return f"{time:%Y-%m-%d %H:%M} UTC"


def _compare(old: Result | None, new: Result | None) -> Iterator[Difference]:
    if old and new:
        about = (new.claim, old.verdict, new.verdict)
        if new.already_settled and not old.already_settled:
            yield Difference("settled", f"The entry now marks the conjecture as proved: {new.already_settled}", *about)
        elif old.claim != new.claim:
            yield Difference("edited", f"The conjecture was edited. It read: {old.claim}", *about)
        if old.verdict != new.verdict:
            yield Difference("verdict", f"The verdict changed from {old.verdict} to {_verdict(new)}.", *about)
    elif new:
        yield Difference("added", f"A conjecture was added: {_verdict(new)}.", new.claim, None, new.verdict)
    elif old:
        yield Difference("removed", f"A conjecture was removed. It was {_verdict(old)}.", old.claim, old.verdict)


def _verdict(result: Result) -> str:
    return result.verdict if result.counterexample is None else f"{result.verdict} at n = {result.counterexample}"


def _pairs(before: list[Result], after: list[Result]) -> Iterator[tuple[Result | None, Result | None]]:
    """Each claim with its earlier self: the same text if there is one, or else the most similar."""
    free, earlier = dict(enumerate(before)), {}
    for likeness in (_same, _similarity):
        waiting = [(k, new) for k, new in enumerate(after) if k not in earlier]
        scores = [(-likeness(old, new), k, j) for k, new in waiting for j, old in free.items()]
        for score, k, j in sorted(scores):
            if -score >= _ALIKE and k not in earlier and j in free:
                earlier[k] = free.pop(j)
    yield from ((earlier.get(k), new) for k, new in enumerate(after))
    yield from ((old, None) for old in free.values())


def _same(old: Result, new: Result) -> float:
    return float((old.claim, old.table_line) == (new.claim, new.table_line))


def _similarity(old: Result, new: Result) -> float:
    from difflib import SequenceMatcher

    if old.table_line != new.table_line:
        return 0.0
    if old.formula and old.formula == new.formula:
        return 1.0
    return SequenceMatcher(None, old.claim[:300], new.claim[:300], autojunk=False).ratio()
