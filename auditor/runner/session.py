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

from auditor.results import Verdict
from auditor.runner import audit
from auditor.runner.jobs import Job, Locator
from auditor.runner.locks import Locks
from auditor.runner.pool import Pool
from auditor.runner.settings import Settings
from auditor.runner.target_results import Audited
from auditor.runner.threads import OrderedThreads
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
            self._locks = stack.enter_context(closing(Locks(settings.data, self._stop)))
            locator = stack.enter_context(closing(Locator(settings)))
            self._context = audit.Context(settings, locator, self.journal, pool, self.journal.clock(), evidence)
            stack.callback(self._stop.set)
            self._resources = stack.pop_all()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self._resources.close()

    @property
    def passed_over(self) -> int:
        """How many entries of folders had no conjecture."""
        return self._context.locator.passed_over

    def progress(self) -> tuple[int, int]:
        """The targets dealt with, and all of them. The first call counts them, which may take a moment."""
        if self._total is None:
            self._total = self._count()
        done = self._finished + self.passed_over
        return done, max(done, self._total)

    def run(self, arguments: Sequence[str]) -> Iterator[Audited]:
        settings, locator = self._context.settings, self._context.locator
        if settings.minimal is None and len(arguments) == 1 and _is_spec(arguments[0]):
            self._context = replace(self._context, settings=replace(settings, minimal=True))
        self._count = lambda: targets.count(arguments)
        return self._sweep("run", locator.expand(arguments, self.journal.keys))

    def reaudit(self, older_than: float = 0.0) -> Iterator[Audited]:
        """Everything not audited in the last `older_than` seconds, and any local file that has changed since."""
        self._count = lambda: len(self.journal.keys())
        due = self._context.started - timedelta(seconds=min(older_than, time.time()))
        jobs = map(self._context.locator.revive, self.journal.origins())
        return self._sweep("reaudit", jobs, due if older_than else None)

    def _sweep(self, command: str, jobs: Iterable[Job], due: datetime | None = None) -> Iterator[Audited]:
        self.journal.begin(command)
        # With twice as many threads as workers, the next subject has been read by the time that a worker is free.
        size = 2 * self._context.pool.size
        with closing(OrderedThreads(self._audit, size)) as threads:
            for batch in batches(jobs, _BATCH):
                self._admit(threads, batch, due)
                yield from threads.collect(0)
                yield from self._wait(threads, max(_BATCH, 2 * size))
            yield from self._wait(threads, 0)
        self.journal.finish()

    def _admit(self, threads: OrderedThreads[Job, Audited], batch: list[Job], due: datetime | None) -> None:
        """Results whose files are untouched are confirmed together, with no thread, lock or reading."""
        context, untouched = self._context, []
        memories = self.journal.recall([job.origin.key for job in batch])
        for job in batch:
            memory = memories.get(job.origin.key)
            if memory and due and memory.checked > due and not audit.pressing(context, job, memory):
                with self._lock:
                    self._finished += 1
            elif memory and audit.untouched(context, job, memory):
                untouched.append(memory)
                threads.insert(self._counted(audit.recalled(context, job, memory)))
            else:
                threads.submit(job)
        if untouched:
            self.journal.confirm(untouched)

    def _wait(self, threads: OrderedThreads[Job, Audited], most: int) -> Iterator[Audited]:
        while threads.unfinished > most:
            yield from threads.collect(_TICK)
            if self.while_waiting and threads.unfinished:
                task, self.while_waiting = self.while_waiting, None
                task()

    def _audit(self, job: Job) -> Audited:
        # What another run is at work on is left for later, when its results can be reused.
        with self._locks.hold(job.origin.key, patient=False):
            return self._counted(audit.TargetAudit(self._context, job).make())

    def _counted(self, audited: Audited) -> Audited:
        with self._lock:
            self._finished += 1
            for result in audited.results:
                self.counts[result.verdict] += 1
        return audited


def _is_spec(argument: str) -> bool:
    return os.path.isfile(argument) and targets.target(argument).kind == "spec"
