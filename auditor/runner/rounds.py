"""Gets a result for every claim of a subject, whatever becomes of the worker."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

from auditor.deciding.messages import Effort, Outcome
from auditor.reading.subject import Entry, Subject
from auditor.results import Result
from auditor.runner.pool import Pool
from auditor.runner.settings import exceeded
from auditor.runner.worker import Stopped


@dataclass(frozen=True)
class Decided:
    results: tuple[Result, ...]
    references: dict[str, Entry | None]
    seconds: float


def play_out(
    pool: Pool, subject: Subject, effort: Effort, memory: int, look_up: Callable[[str], Entry | None]
) -> Decided:
    """Play rounds until no more entries are asked for. Fetching them is not charged to the time limit."""
    latest: dict[int, Outcome] = {}
    references, spent, stopped = dict(subject.references), 0.0, None
    while len(done := frozenset(k for k, outcome in latest.items() if outcome.final)) < len(subject.claims):
        remaining = replace(effort, timeout=effort.timeout - int(spent))
        played = pool.play(replace(subject, references=references), remaining, done)
        latest |= {outcome.position: outcome for outcome in played.outcomes}
        spent, stopped = spent + played.seconds, played.stopped
        wanted = [number for number in played.needs if number not in references]
        if wanted and spent >= effort.timeout:
            stopped = stopped or Stopped("time")
        if stopped or not wanted:
            break
        references |= {number: look_up(number) for number in wanted}

    finished = [outcome.result for outcome in latest.values() if outcome.final]
    lost = max(0.0, spent - sum(result.seconds for result in finished)) / max(1, len(subject.claims) - len(finished))
    results = []
    for position in range(len(subject.claims)):
        outcome = latest.get(position)
        if outcome and (outcome.final or not stopped):
            results.append(outcome.result)
        else:
            result = outcome.result if outcome else _unchecked(subject, position)
            why = stopped or Stopped("crash", "it ended without a verdict")
            results.append(replace(_cut_short(result, why, effort.timeout, memory), seconds=lost))
    return Decided(tuple(results), references, spent)


def _cut_short(result: Result, stopped: Stopped, timeout: float, memory: int) -> Result:
    """What stands of a provisional result. Only one that the kernel has certified keeps its verdict."""
    if result.certificate:
        return result
    if stopped.cause == "crash":
        return replace(result, verdict="error", reason=f"The worker died ({stopped.detail}).")
    limit = exceeded(stopped.cause, timeout, memory)
    if result.verdict in ("unreadable", "conflict"):
        return replace(result, reason=f"{result.reason} Then {limit}.")
    if failures := [n for n in result.failures if n not in result.exceptions]:
        reason = f"It seems to fail at n = {failures[0]}, but before that was verified {limit}."
    elif result.checked_to is None:
        reason = f"Before it was checked on the terms {limit}."
    else:
        reason = f"It holds on the terms checked, but {limit}."
    return replace(result, verdict="open", reason=reason)


def _unchecked(subject: Subject, position: int) -> Result:
    from auditor.deciding.verdicts import blank

    return blank(subject, subject.claims[position])
