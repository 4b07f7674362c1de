"""What a run says about one spec or entry."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime

from auditor.results import Result
from auditor.store.records import Difference


@dataclass(frozen=True)
class Audited:
    sequence: str
    results: tuple[Result, ...]
    is_spec: bool = False
    changes: tuple[Difference, ...] = ()
    reused: bool = False
    """Whether the results were taken from the database. They then come without their evidence."""
    note: str | None = None
    """Why there was nothing to audit."""
    unreached_since: datetime | None = None
    unreached_why: str | None = None

    @property
    def failed(self) -> bool:
        return any(map(self.fails, self.results))

    def fails(self, result: Result) -> bool:
        """Whether the result makes the exit status 1."""
        faults = ("error", "unreadable", "conflict") if self.is_spec else ("error",)
        return result.verdict in faults or result.expect not in (None, result.verdict)
