"""One run over many targets. It holds a bounded number of them at a time, however many there are."""

from __future__ import annotations

import os
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Self

from auditor.audit import visit
from auditor.audit.audited import Audited
from auditor.audit.crew import Crew
from auditor.audit.jobs import Job, Shelf
from auditor.audit.leases import Leases
from auditor.audit.pool import Pool
from auditor.audit.settings import Settings
from auditor.results import Verdict
from auditor.sources import targets
from auditor.store.reading import batches
from auditor.store.writing import Journal

_BATCH = 100
_TICK = 0.1


class Session:
    def __init__(self, settings: Settings, pool: Pool, *, create: bool, evidence: bool = False) -> None:
        self._stop, self._lock = threading.Event(), threading.Lock()
        self.counts: Counter[Verdict] = Counter()
        self.while_waiting: Callable[[], object] | None = None
        """Called once, when there is nothing to do but wait for a worker."""
        self._finished = 0
        self._count: Callable[[], int] = lambda: 0
        self._total: int | None = None
        with ExitStack() as stack:
            self.journal = stack.enter_context(Journal.open(settings.data, create=create))
            self._leases = stack.enter_context(closing(Leases(settings.data, self._stop)))
            shelf = stack.enter_context(closing(Shelf(settings)))
            self._means = visit.Means(settings, shelf, self.journal, pool, self.journal.clock(), evidence)
            stack.callback(self._stop.set)
            self._resources = stack.pop_all()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self._resources.close()

    @property
    def passed_over(self) -> int:
        """How many entries of folders had no conjecture."""
        return self._means.shelf.passed_over

    def progress(self) -> tuple[int, int]:
        """The targets dealt with, and all of them. The first call counts them, which may take a moment."""
        if self._total is None:
            self._total = self._count()
        done = self._finished + self.passed_over
        return done, max(done, self._total)

    def run(self, arguments: Sequence[str]) -> Iterator[Audited]:
        settings, shelf = self._means.settings, self._means.shelf
        if settings.minimal is None and len(arguments) == 1 and _is_spec(arguments[0]):
            self._means = replace(self._means, settings=replace(settings, minimal=True))
        self._count = lambda: targets.count(arguments)
        return self._sweep("run", shelf.expand(arguments, self.journal.keys))

    def reaudit(self, older_than: float = 0.0) -> Iterator[Audited]:
        """Everything not audited in the last `older_than` seconds, and any local file that has changed since."""
        self._count = lambda: len(self.journal.keys())
        due = self._means.started - timedelta(seconds=min(older_than, time.time()))
        jobs = map(self._means.shelf.revive, self.journal.origins())
        return self._sweep("reaudit", jobs, due if older_than else None)

    def _sweep(self, command: str, jobs: Iterable[Job], due: datetime | None = None) -> Iterator[Audited]:
        self.journal.begin(command)
        # With twice as many threads as workers, the next subject has been read by the time that a worker is free.
        threads = 2 * self._means.pool.size
        with closing(Crew(self._visit, threads)) as crew:
            for batch in batches(jobs, _BATCH):
                self._admit(crew, batch, due)
                yield from crew.collect(0)
                yield from self._wait(crew, max(_BATCH, 2 * threads))
            yield from self._wait(crew, 0)
        self.journal.finish()

    def _admit(self, crew: Crew[Job, Audited], batch: list[Job], due: datetime | None) -> None:
        """Results whose files are untouched are confirmed together, with no thread, lease or reading."""
        means, untouched = self._means, []
        memories = self.journal.recall([job.origin.key for job in batch])
        for job in batch:
            memory = memories.get(job.origin.key)
            if memory and due and memory.checked > due and not visit.pressing(means, job, memory):
                with self._lock:
                    self._finished += 1
            elif memory and visit.untouched(means, job, memory):
                untouched.append(memory)
                crew.insert(self._counted(visit.recalled(means, job, memory)))
            else:
                crew.submit(job)
        if untouched:
            self.journal.confirm(untouched)

    def _wait(self, crew: Crew[Job, Audited], most: int) -> Iterator[Audited]:
        while crew.unfinished > most:
            yield from crew.collect(_TICK)
            if self.while_waiting and crew.unfinished:
                task, self.while_waiting = self.while_waiting, None
                task()

    def _visit(self, job: Job) -> Audited:
        # What another run is at work on is left for later, when its results can be reused.
        with self._leases.hold(job.origin.key, patient=False):
            return self._counted(visit.Visit(self._means, job).make())

    def _counted(self, audited: Audited) -> Audited:
        with self._lock:
            self._finished += 1
            for result in audited.results:
                self.counts[result.verdict] += 1
        return audited


def _is_spec(argument: str) -> bool:
    return os.path.isfile(argument) and targets.target(argument).kind == "spec"
