"""The conditions under which a claim is made, which its equation alone does not show."""

from __future__ import annotations

from functools import lru_cache

from auditor.core.errors import Unsupported
from auditor.core.printer import show
from auditor.core.statements import Relation
from auditor.reading.choices import Choices
from auditor.reading.errors import Unreadable
from auditor.reading.notation.reader import claim_as
from auditor.results import Result


def conditions(result: Result) -> str:
    """A phrase such as " where mod(n, 2) = 0", or nothing. Without it "proved for n >= 0" would say too much."""
    reading = (result.certificate or {}).get("claim", {}).get("reading", {})
    return _phrase(result.claim, tuple(reading.items())) if result.formula else ""


@lru_cache(maxsize=16)
def _phrase(claim: str, reading: tuple[tuple[str, int], ...]) -> str:
    try:
        statement = claim_as(claim, Choices(dict(reading))).statement
    except (Unreadable, Unsupported, RecursionError):
        return " under the conditions written"
    if not isinstance(statement, Relation):
        return ""
    parts = [show(statement.when)] if statement.when else []
    parts += [] if statement.end is None else [f"n <= {statement.end}"]
    return f" where {', and '.join(parts)}" if parts else ""
