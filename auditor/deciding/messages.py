"""What passes between the coordinator and the code that decides a subject."""

from __future__ import annotations

from dataclasses import dataclass

from auditor.results import Result


@dataclass(frozen=True)
class Effort:
    """How hard to try."""

    timeout: float = 60.0
    """Seconds for one sequence."""
    provers: tuple[str, ...] = ()
    """The plugins to use; all of them when empty."""
    minimal: bool = False
    """Whether to look for the lowest-order form of a proved recurrence."""
    max_states: int = 1 << 25


@dataclass(frozen=True)
class Outcome:
    """A result for the claim at this position. A later one for the same position replaces it."""

    position: int
    result: Result
    final: bool
    """False for what stands only if the worker is stopped: the claim as checked so far, or a bare verdict."""


@dataclass(frozen=True)
class Needs:
    """The last event of a round that left claims undecided for want of these entries."""

    numbers: tuple[str, ...]
