"""Reasons not to rely on a premise beyond the known terms, although it reproduces those."""

from __future__ import annotations

from auditor.audit.claims import CONVENTION, Checked
from auditor.audit.footing import Footing, first_difference
from auditor.kernel.scan import Scan
from auditor.language.errors import Unsupported

_TERMS_TO_REFUTE = 7


def ambiguity(footing: Footing) -> str | None:
    """How another reading of the premise, which fits the known terms as well, parts from this one."""
    later = range(footing.sequence.terms.last + 1, footing.late_index() + 10 if footing.rivals else 0)
    for rival in footing.rivals:
        try:
            rival.confirm()
            if (n := first_difference(rival, footing, later)) is not None:
                return f"two readings of it fit every known term, and differ at n = {n}"
        except Unsupported:
            continue
    footing.rivals = []
    return None


def doubt_of_failure(
    claim: Checked, scan: Scan, footing: Footing, n: int, indices: range, in_entry: bool
) -> str | None:
    """Why a failure at n, on the premise's terms at these indices, is no disproof."""
    if doubts := claim.doubts or (CONVENTION,) * scan.rests_on_convention(n):
        return f"as read it fails at n = {n}, but the reading is in doubt: {doubts[0]}"
    if in_entry and any(getattr(footing.sequence.value(i), "q", 0) != 1 for i in indices):
        return f'the terms that "{footing.premise.text}" gives near n = {n} are not integers'
    if in_entry and footing.premise.counting and footing.evidence < _TERMS_TO_REFUTE:
        return f"as the name was read it fails at n = {n}, but too few terms confirm that reading"
    return None
