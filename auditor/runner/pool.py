"""The workers of this machine, and one round of deciding on one of them."""

from __future__ import annotations

import time
from dataclasses import dataclass
from queue import LifoQueue
from typing import TYPE_CHECKING, Protocol

from auditor.deciding.messages import Effort, Needs, Outcome
from auditor.runner.worker import Stopped, Worker

if TYPE_CHECKING:
    from auditor.reading.subject import Subject

DECIDE = "auditor.deciding.decide:decide"


@dataclass(frozen=True)
class Round:
    """What came of one call of `decide`."""

    outcomes: tuple[Outcome, ...]
    needs: tuple[str, ...]
    stopped: Stopped | None
    seconds: float


class Pool(Protocol):
    """Somewhere to have subjects decided, by `size` threads at once."""

    size: int

    def play(self, subject: Subject, effort: Effort, skip: frozenset[int]) -> Round: ...

    def close(self) -> None:
        """Abandon all work. A thread that is in `play` gets Cancelled."""


def play_on(worker: Worker, subject: Subject, effort: Effort, skip: frozenset[int]) -> Round:
    outcomes: dict[int, Outcome] = {}
    needs: tuple[str, ...] = ()
    stopped = None
    # The grace lets `decide` notice the limit itself, and say what it had tried.
    allowed = effort.timeout + min(1 + effort.timeout / 20, 10)
    started = time.monotonic()
    try:
        worker.wait_until_ready()
        started = time.monotonic()
        for event in worker.run((subject, effort, skip), allowed):
            if isinstance(event, Needs):
                needs = event.numbers
            else:
                outcomes[event.position] = event
    except Stopped as error:
        stopped = error
    return Round(tuple(outcomes.values()), needs, stopped, time.monotonic() - started)


class LocalPool:
    """A worker's process starts when it is first needed, and the one used last is the next to be used."""

    def __init__(self, size: int, memory: int, warm: bool = False) -> None:
        self.size = size
        self._workers = [Worker(DECIDE, memory) for _ in range(size)]
        self._idle: LifoQueue[Worker] = LifoQueue()
        for worker in self._workers:
            self._idle.put(worker)
        if warm:
            self._workers[-1].start()

    def play(self, subject: Subject, effort: Effort, skip: frozenset[int]) -> Round:
        worker = self._idle.get()
        try:
            return play_on(worker, subject, effort, skip)
        finally:
            self._idle.put(worker)

    def close(self) -> None:
        for worker in self._workers:
            worker.close()
