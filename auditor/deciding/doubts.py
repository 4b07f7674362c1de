"""Reasons not to rely on a premise beyond the known terms, although it reproduces those."""

from __future__ import annotations

from auditor.core.errors import Unsupported
from auditor.deciding.claims import CheckedClaim
from auditor.deciding.hypothesis import Hypothesis, first_difference

_TERMS_TO_REFUTE = 7


def ambiguity(hypothesis: Hypothesis) -> str | None:
    """How another reading of the premise, which fits the known terms as well, parts from this one."""
    later = range(hypothesis.sequence.terms.last + 1, hypothesis.late + 10 if hypothesis.rivals else 0)
    for rival in hypothesis.rivals:
        try:
            rival.confirm()
            if (n := first_difference(rival, hypothesis, later)) is not None:
                return f"two readings of it fit every known term, and differ at n = {n}"
        except Unsupported:
            continue
    hypothesis.rivals = []
    return None


def doubt_of_failure(claim: CheckedClaim, hypothesis: Hypothesis, n: int, in_entry: bool) -> str | None:
    """Why a failure at n, on the premise's terms, may come from how a text was read."""
    if claim.doubts:
        return f"as read it fails at n = {n}, but the reading is in doubt: {claim.doubts[0]}"
    if in_entry and hypothesis.premise.counting and hypothesis.evidence < _TERMS_TO_REFUTE:
        return f"as the name was read it fails at n = {n}, but too few terms confirm that reading"
    return None
