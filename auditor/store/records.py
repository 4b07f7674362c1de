"""What the store hands out. Times are aware, in UTC."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from auditor.results import Result, Verdict

ChangeKind = Literal["new", "verdict", "terms", "added", "edited", "removed", "settled", "unreached", "reached"]


@dataclass(frozen=True)
class Stored:
    """The result that stands for one claim."""

    result: Result
    audited: datetime
    """When the result was decided."""
    tool_version: str
    spec: str | None = None
    """The spec that states the claim, or None for a claim of the entry itself."""
    unreached_since: datetime | None = None
    """Since when every attempt to audit the claim again has failed to reach its source."""
    unreached_why: str | None = None


@dataclass(frozen=True)
class Change:
    """One difference between an audit and the one before it."""

    id: int
    time: datetime
    sequence: str
    kind: ChangeKind
    text: str
    """A sentence that says what changed. It does not quote the claim."""
    claim: str | None = None
    before: Verdict | None = None
    after: Verdict | None = None


@dataclass(frozen=True)
class Audit:
    """One deciding of a spec or an entry. Its results come without their evidence."""

    time: datetime
    tool_version: str
    spec: str | None
    cause: str
    """Why it was decided, as a phrase: "first audit", "the terms changed"."""
    results: tuple[Result, ...]
    changes: tuple[Change, ...]
    runs: int
    """How many runs gave these results, the first included."""
    confirmed: datetime
    """The start of the latest of those runs."""


@dataclass(frozen=True)
class Dossier:
    """All that is known of one sequence."""

    sequence: str
    title: str | None
    current: tuple[Stored, ...]
    """With evidence. Claim number N, as `auditor export --claim` counts, is current[N - 1]."""
    history: tuple[Audit, ...]
    """Oldest first."""
    changes: tuple[Change, ...]
    """Oldest first, outages included."""

    @property
    def timeline(self) -> list[Audit | Change]:
        """The audits, and between them the changes that belong to none: the start or end of an outage."""
        told = {change.id for audit in self.history for change in audit.changes}
        events: list[Audit | Change] = [*self.history, *(change for change in self.changes if change.id not in told)]
        return sorted(events, key=lambda event: event.time)


@dataclass(frozen=True)
class Difference:
    """A change that has not been stored yet."""

    kind: ChangeKind
    text: str
    claim: str | None = None
    before: Verdict | None = None
    after: Verdict | None = None


@dataclass(frozen=True)
class Origin:
    """Which spec or entry was audited."""

    key: str
    """The same for every audit of it."""
    address: str
    """Where to find it again, in a form of the audit's choosing."""
    spec: str | None = None


@dataclass(frozen=True)
class Memory:
    """The latest audit of a spec or an entry, as far as the next one needs it. Results come without evidence."""

    results: tuple[Result, ...]
    target_id: int
    audit_id: int
    origin: Origin
    sequence: str
    inputs: str | None
    """What the results were decided from, in a form of the audit's choosing. None after an error."""
    stamp: str | None
    """The state of the files that the inputs were read from."""
    checked: datetime
    unreached_since: datetime | None
    unreached_why: str | None
