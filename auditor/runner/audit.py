"""Audits one spec or entry: reads it, decides it unless the stored results still stand, and stores what came of it."""

from __future__ import annotations

import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

from auditor.deciding.messages import Effort
from auditor.errors import InputError
from auditor.results import Result
from auditor.runner import changes, file_states
from auditor.runner.inputs import Inputs, entry_digest, statement_digest, terms_digest
from auditor.runner.jobs import Job, Locator
from auditor.runner.pool import Pool
from auditor.runner.rounds import play_out
from auditor.runner.settings import Settings
from auditor.runner.target_results import Audited
from auditor.runner.worker import Cancelled
from auditor.sources.errors import NoSequence, Unreached
from auditor.store.records import Difference, Memory
from auditor.store.writing import Journal

if TYPE_CHECKING:
    from auditor.reading.subject import Entry, Subject

_BROKEN = "it could not be read: "


@dataclass(frozen=True)
class Context:
    """What all the audits of a run share."""

    settings: Settings
    locator: Locator
    journal: Journal
    pool: Pool
    started: datetime
    evidence: bool
    """Whether the caller wants proofs and certificates along with the verdicts."""


def standing(context: Context, job: Job, memory: Memory) -> Inputs | None:
    """The inputs of the stored results, unless the settings or the tool call for deciding again."""
    inputs = Inputs.load(memory.inputs)
    same_place = memory.origin.address == job.origin.address
    return inputs if inputs and same_place and not any(inputs.outgrown_by(context.settings)) else None


def untouched(context: Context, job: Job, memory: Memory) -> bool:
    """Whether the files behind the stored results are as they were, which is known without reading them."""
    if not memory.stamp or memory.unreached_since or not standing(context, job, memory):
        return False
    return file_states.holds(memory.stamp, context.locator.context)


def pressing(context: Context, job: Job, memory: Memory) -> bool:
    """Whether a target that is not yet due must be audited all the same: it changed here, or it failed last time."""
    if memory.unreached_since or not (inputs := standing(context, job, memory)) or context.locator.is_gone(job):
        return True
    if memory.stamp:
        return not file_states.holds(memory.stamp, context.locator.context)
    target = context.locator.target(job)
    files = _files(context, job, memory.sequence, inputs) or ([] if target.kind == "number" else [Path(target.address)])
    return file_states.written_since(files, memory.checked.timestamp())


def _files(context: Context, job: Job, sequence: str, inputs: Inputs) -> list[Path] | None:
    try:
        return context.locator.files(job, sequence, inputs.references, inputs.linked)
    except InputError:
        return None


def recalled(context: Context, job: Job, memory: Memory) -> Audited:
    results = context.journal.evidence(memory) if context.evidence else memory.results
    note = None if results else "no conjecture was found"
    return Audited(memory.sequence, results, job.is_spec, reused=True, note=note)


class TargetAudit:
    """The caller holds the target's lock."""

    def __init__(self, context: Context, job: Job) -> None:
        self._context, self._job, self._journal = context, job, context.journal
        self._memory = self._journal.recall([job.origin.key]).get(job.origin.key)
        self._began, self._target = time.time(), context.locator.target(job)
        self._outage: str | None = None

    def make(self) -> Audited:
        context, job, memory = self._context, self._job, self._memory
        if memory and self._done_meanwhile(memory):
            self._journal.confirm([memory])
            return recalled(context, job, memory)
        try:
            return self._read_and_audit()
        except (InputError, OSError, Cancelled):
            raise  # the database, the machine or the cluster has failed, and would for every target
        except Exception as error:
            # A fault of ours with one target must not end a night's run.
            return self._failure(InputError(f"auditing it raised {type(error).__name__}: {error}", self._target.label))

    def _read_and_audit(self) -> Audited:
        try:
            subject = self._context.locator.load(self._job)
        except NoSequence as nothing:
            return self._nothing(str(nothing))
        except InputError as error:
            return self._failure(error)
        return self._audit(subject)

    @property
    def _name(self) -> str:
        """What to call a target that could not be read."""
        return self._target.number or (Path(self._target.label).stem if self._job.is_spec else "") or self._target.label

    def _done_meanwhile(self, memory: Memory) -> bool:
        """Whether another run has asked the site about this entry since ours began."""
        fresh = memory.checked >= self._context.started and not memory.unreached_since and not self._job.is_spec
        return fresh and standing(self._context, self._job, memory) is not None

    def _audit(self, subject: Subject) -> Audited:
        settings, job = self._context.settings, self._job
        memory = self._memory = self._predecessor(subject.sequence)
        self._outage = subject.known.outage
        before = Inputs.load(memory.inputs) if memory else None
        causes = ["first audit" if memory is None else "the last audit gave no verdict"]
        if memory and before:
            causes = [*self._altered(subject, before), *before.outgrown_by(settings)]
            unreached = self._unreached(subject)
            if not causes:
                stamp = self._stamp(subject.sequence, before)
                return self._keep(memory, unreached, subject, stamp)
            if self._outage and not settings.force and self._only_for_want_of_the_site(subject, before):
                return self._keep(memory, unreached)

        minimal = bool(before and before.minimal) if settings.minimal is None else settings.minimal
        effort = Effort(settings.timeout, settings.provers, minimal, settings.state_limit)
        decided = play_out(self._context.pool, subject, effort, settings.memory, self._look_up)
        inputs = Inputs.of(subject, decided, replace(settings, minimal=minimal))
        sketch = changes.sketch(subject.known.terms)
        differences = changes.of_claims(memory.results if memory else None, decided.results)
        if memory and (earlier := self._journal.sketch(memory)) and earlier != sketch:
            differences.insert(0, changes.of_terms(earlier, sketch))
        unreached = self._unreached(subject)
        differences += changes.of_reach(memory, unreached)
        complete = all(result.verdict != "error" for result in decided.results)
        self._journal.record(
            *(job.origin, memory, subject.sequence, decided.results, " and ".join(causes), differences),
            inputs=inputs.dump() if complete else None,
            stamp=self._stamp(subject.sequence, inputs),
            sketch=sketch,
            unreached=unreached,
        )
        results = decided.results if self._context.evidence else tuple(map(_light, decided.results))
        note = None if results else "no conjecture was found"
        return self._told(Audited(subject.sequence, results, job.is_spec, note=note), differences, unreached)

    def _predecessor(self, sequence: str) -> Memory | None:
        """The audit that this one follows, where a file may have moved or have come to be about another sequence."""
        if self._memory and self._memory.sequence != sequence:
            self._retire(self._memory, f"the file is now about {sequence}")
        elif self._memory or not self._job.is_spec:
            return self._memory
        for origin in self._journal.origins(sequence=sequence):
            if origin.spec and self._context.locator.is_gone(Job(origin)):
                return self._journal.recall([origin.key]).get(origin.key)
        return None

    def _altered(self, subject: Subject, before: Inputs) -> Iterator[str]:
        if before.statement != statement_digest(subject):
            yield "the spec changed" if self._job.is_spec else "the entry changed"
        if before.terms != terms_digest(subject):
            yield "the terms changed"
        for number, digest in before.references.items():
            if digest != entry_digest(entry := self._look_up(number)) and (entry or not self._outage):
                yield f"{number}, which it refers to, changed"

    def _only_for_want_of_the_site(self, subject: Subject, before: Inputs) -> bool:
        """A stand-in for the b-file is no news, and must not undo a verdict that rests on the real one."""
        stand_in = before.terms != terms_digest(subject) and subject.known.source not in ("live", "cache", "mirror")
        better = self._memory is not None and any(r.terms_source in ("live", "cache") for r in self._memory.results)
        return stand_in and better and before.statement == statement_digest(subject)

    def _look_up(self, number: str) -> Entry | None:
        try:
            return self._context.locator.entry(self._job, number)
        except Unreached as error:
            self._outage = self._outage or str(error)
            return None

    def _unreached(self, subject: Subject) -> str | None:
        """An offline run cannot tell that an outage is over."""
        why = self._memory.unreached_why if self._memory else None
        if why and not why.startswith(_BROKEN) and self._context.settings.offline and subject.known.source == "cache":
            return why
        return self._outage

    def _stamp(self, sequence: str, inputs: Inputs) -> str | None:
        files = _files(self._context, self._job, sequence, inputs)
        return file_states.take(files, self._context.locator.context, self._began) if files else None

    def _keep(
        self, memory: Memory, unreached: str | None, subject: Subject | None = None, stamp: str | None = None
    ) -> Audited:
        differences = changes.of_reach(memory, unreached)
        source = (subject.known.source, subject.known.note) if subject else None
        self._journal.keep(self._job.origin, memory, differences, source=source, stamp=stamp, unreached=unreached)
        if source:
            results = tuple(replace(r, terms_source=source[0], terms_note=source[1]) for r in memory.results)
            memory = replace(memory, results=results)
        return self._told(recalled(self._context, self._job, memory), differences, unreached)

    def _nothing(self, why: str) -> Audited:
        """A dead or empty entry. If it once had conjectures, they are gone."""
        memory, differences = self._memory, []
        if memory:
            differences = self._retire(memory, why)
        return Audited(self._name, (), self._job.is_spec, tuple(differences), note=why)

    def _failure(self, error: InputError) -> Audited:
        """The target could not be read. Verdicts that are known stay, marked as not reached."""
        job, memory, locator = self._job, self._memory, self._context.locator
        outage, gone = isinstance(error, Unreached), locator.is_gone(job)
        name = memory.sequence if memory else self._name
        failed = Audited(name, (Result(name, "", "other", "error", str(error)),), job.is_spec)
        if memory and not (len(memory.results) == 1 and not memory.results[0].claim):
            kept = self._keep_at(memory, str(error) if outage else _BROKEN + str(error))
            out_of_reach = not job.given and (gone or self._target.kind == "number")
            return kept if outage or out_of_reach else replace(failed, changes=kept.changes)
        if memory and gone:
            self._retire(memory, "the file is gone")
            return Audited(name, (), job.is_spec, note="the file is gone") if not job.given else failed
        if memory and memory.results[0].reason == str(error):
            self._journal.confirm([memory])
        elif memory or outage or (self._target.kind != "number" and not gone):
            # What was only a slip in typing a target is not kept, or every re-audit would fail on it.
            self._journal.record(job.origin, memory, name, failed.results, "it could not be read")
        return failed

    def _keep_at(self, memory: Memory, unreached: str) -> Audited:
        """Keep the verdicts, and the place where the target was last read."""
        self._job = replace(self._job, origin=memory.origin)
        return self._keep(memory, unreached)

    def _retire(self, memory: Memory, cause: str) -> list[Difference]:
        differences = changes.of_claims(memory.results, ())
        self._journal.retire(memory, cause, differences)
        return differences

    def _told(self, audited: Audited, differences: list[Difference], unreached: str | None) -> Audited:
        since = unreached and ((self._memory and self._memory.unreached_since) or self._journal.clock())
        return replace(audited, changes=tuple(differences), unreached_since=since or None, unreached_why=unreached)


def _light(result: Result) -> Result:
    """Without the certificates, which are safe in the database and may run to megabytes."""
    repair, minimal = (offered and replace(offered, certificate=None) for offered in (result.repair, result.minimal))
    return replace(result, certificate=None, steps=(), profile=(), repair=repair, minimal=minimal)
