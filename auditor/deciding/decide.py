"""Decide every claim of one sequence. No I/O happens here."""

from __future__ import annotations

import time
from collections.abc import Collection, Generator, Iterator
from dataclasses import replace

from auditor.deciding import verdicts
from auditor.deciding.attempts import Settler
from auditor.deciding.claims import CheckedClaim, NotRead, best_reading
from auditor.deciding.deadline import Clock, OutOfTime
from auditor.deciding.messages import Effort, Needs, Outcome
from auditor.deciding.premises import Premises, References, premises_of
from auditor.deciding.suggestions import suggestions
from auditor.kernel.workspace import Workspace
from auditor.reading.subject import Claim, Subject
from auditor.results import Result

MAX_REFERENCES = 24


def decide(subject: Subject, effort: Effort, skip: Collection[int] = ()) -> Iterator[Outcome | Needs]:
    """First each claim as the known terms leave it, then its final result, then any entries that are still needed."""
    audit = _Audit(subject, effort)
    todo = {position: claim for position, claim in enumerate(subject.claims) if position not in skip}
    read: dict[int, tuple[Result, CheckedClaim | None]] = {}
    for position, claim in todo.items():
        began = time.perf_counter()
        result, checked = audit.read(claim)
        read[position] = replace(result, seconds=time.perf_counter() - began), checked
        yield Outcome(position, read[position][0], final=False)
    waiting = False
    for left, (position, (result, checked)) in zip(range(len(read), 0, -1), read.items(), strict=True):
        began = time.perf_counter()
        result = yield from audit.finish(position, result, checked, last=left == 1)
        result = verdicts.with_what_was_judged(result, todo[position])
        result = replace(result, seconds=round(result.seconds + time.perf_counter() - began, 4))
        repairable = result.verdict == "refuted" and not (result.repair and result.repair.proved)
        undecided = (
            bool(audit.wanted) and result.kind != "other" and (repairable or result.verdict in ("open", "unreadable"))
        )
        waiting |= undecided
        yield Outcome(position, result, final=not undecided)
    if waiting:
        yield Needs(audit.wanted)


class _Audit:
    def __init__(self, subject: Subject, effort: Effort) -> None:
        self._subject, self._effort, self._in_spec = subject, effort, subject.entry is None
        self._clock = Clock(effort.timeout)
        self._others = References(subject.references, Workspace(effort.max_states), self._clock)
        self._premises = premises_of(subject, self._others)

    @property
    def wanted(self) -> tuple[str, ...]:
        return tuple(sorted(self._others.wanted))[: max(0, MAX_REFERENCES - len(self._subject.references))]

    def read(self, claim: Claim) -> tuple[Result, CheckedClaim | None]:
        result = verdicts.blank(self._subject, claim)
        terms = claim.table_line.terms if claim.table_line else self._subject.known.terms
        try:
            with self._clock.share(0.5):
                checked = best_reading(claim, terms, self._others, not self._in_spec)
        except NotRead as error:
            return replace(result, kind=error.kind, verdict=error.verdict, reason=verdicts.sentence(str(error))), None
        except OutOfTime:
            return replace(
                result, reason=verdicts.sentence(f"while it was checked on the known terms {self._clock.excuse}")
            ), None
        return verdicts.as_checked(result, checked, checked.scan), checked

    def finish(
        self, position: int, result: Result, checked: CheckedClaim | None, last: bool
    ) -> Generator[Outcome, None, Result]:
        """A certified verdict is sent ahead, so that it outlives a worker that is lost in the search for a repair."""
        claim = self._subject.claims[position]
        premises = premises_of(self._subject, self._others, claim.table_line) if claim.table_line else self._premises
        settler = Settler(self._subject, self._effort, premises, self._others.workspace, self._clock)
        share = 0.5 if claim.table_line and not last else 1.0
        try:
            with self._clock.share(share):
                if conflict := self._conflict(premises):
                    reason = verdicts.sentence(conflict)
                    return replace(result, verdict="conflict", reason=reason, checked_to=None, failures=())
                if checked:
                    state = settler.settle(checked, None if claim.table_line else self._subject.check_to)
                    result = verdicts.as_settled(result, checked, state, premises.dropped, self._subject.entry)
                if self._in_spec and (conflict := self._conflict(premises)):
                    blank = verdicts.blank(self._subject, claim)
                    return replace(blank, kind=result.kind, verdict="conflict", reason=verdicts.sentence(conflict))
            if result.certificate:
                yield Outcome(position, verdicts.with_what_was_judged(result, claim), final=False)
            if result.kind != "other":
                with self._clock.share(share):
                    result = suggestions(result, claim, checked, settler, self._others)
                    list(premises)
        except OutOfTime:
            if result.verdict == "open" and not result.reason:
                result = replace(result, reason=verdicts.sentence(self._clock.excuse))
        return replace(result, findings=verdicts.findings(premises.dropped, self._in_spec))

    def _conflict(self, premises: Premises) -> str | None:
        """How the inputs disagree. In a spec every premise must fit the terms, whether or not a proof uses it."""
        if self._subject.known.conflict or not self._in_spec:
            return self._subject.known.conflict
        for hypothesis in premises:
            premises.confirm(
                hypothesis, 0 if hypothesis.scan.held > 100 and not hypothesis.confirmed else self._clock.remaining / 10
            )
        wrong = next((dropped for dropped in premises.dropped if dropped.mismatch is not None), None)
        return f'the premise "{wrong.premise.text}" disagrees with the terms at n = {wrong.mismatch}' if wrong else None
