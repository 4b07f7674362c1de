"""What a proof covers, where that is less than its verdict alone suggests.

A result that an earlier release stored has none of this written down, so it is worked out from the certificate.
"""

from __future__ import annotations

import re
from functools import lru_cache

from flint import fmpq_poly

from auditor.algebra.errors import Unsupported
from auditor.algebra.operators import Operator
from auditor.core.printer import confinement, show_recurrence
from auditor.core.statements import Relation
from auditor.deciding.certificates.encoding import number
from auditor.reading.choices import Choices
from auditor.reading.errors import Unreadable
from auditor.results import Result

_SIZE = re.compile(r"(?i)\b(?:order|degree) \d")


def conditions(result: Result) -> str:
    """A phrase such as " where mod(n, 2) = 0", or nothing. Without it "proved for n >= 0" would say too much."""
    if result.statement or not result.formula:
        return f" where {result.conditions}" if result.conditions else ""
    reading = (result.certificate or {}).get("claim", {}).get("reading", {})
    return _phrase(result.claim, tuple(reading.items()))


@lru_cache(maxsize=16)
def _phrase(claim: str, reading: tuple[tuple[str, int], ...]) -> str:
    from auditor.reading.notation.reader import claim_as

    try:
        statement = claim_as(claim, Choices(dict(reading), edition=1)).statement
    except (Unreadable, Unsupported, RecursionError):
        return " under the conditions written"
    parts = confinement(statement) if isinstance(statement, Relation) else []
    return f" where {' and '.join(parts)}" if parts else ""


def size_alone(result: Result) -> str | None:
    """If no formula was proved, but only that one of some size exists: "order" or "degree"."""
    if result.verdict != "proved" or not (result.witnessed or (not result.formula and _SIZE.search(result.claim))):
        return None
    return "order" if result.kind == "recurrence" else "degree"


def witnessed(result: Result) -> str | None:
    """The recurrence or polynomial that has that size."""
    if rows := not result.witnessed and ((result.certificate or {}).get("proof") or {}).get("instance"):
        return show_recurrence(Operator(tuple(fmpq_poly([number(c) for c in row]) for row in rows)))
    return result.witnessed
