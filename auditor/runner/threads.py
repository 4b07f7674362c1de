"""Threads that each take one job at a time, and whose results come out in the order of the jobs."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable, Iterator
from queue import Empty, SimpleQueue
from typing import Generic, TypeVar

J = TypeVar("J")
R = TypeVar("R")

_HELD = 1000
"""How many results may wait for a slow job before them. Past that they overtake it, so memory stays flat."""


class NotNow(Exception):
    """The job cannot be done yet, and goes to the back of the queue."""


class OrderedThreads(Generic[J, R]):
    """The threads are daemons, unlike an executor's: one that waits on the network must not delay Ctrl-C."""

    def __init__(self, work: Callable[[J], R], size: int) -> None:
        self._work, self._size, self._threads = work, size, 0
        self._jobs: SimpleQueue[tuple[int, J] | None] = SimpleQueue()
        self._finished: SimpleQueue[tuple[int, R] | BaseException] = SimpleQueue()
        self._order: deque[int] = deque()
        self._ready: dict[int, R] = {}
        self._tickets, self._closed = 0, False

    @property
    def unfinished(self) -> int:
        return len(self._order) - len(self._ready)

    def submit(self, job: J) -> None:
        self._jobs.put((self._ticket(), job))
        if self._threads < self._size:
            self._threads += 1
            threading.Thread(target=self._serve, daemon=True).start()

    def insert(self, result: R) -> None:
        """Give its place in the order to a result that needed no work."""
        self._ready[self._ticket()] = result

    def collect(self, wait: float) -> Iterator[R]:
        """The results whose turn has come, after waiting this long for a job to finish. A job's exception is raised."""
        try:
            while True:
                if isinstance(finished := self._finished.get(timeout=wait), BaseException):
                    yield from self._in_turn()
                    raise finished
                self._ready[finished[0]], wait = finished[1], 0
        except Empty:
            yield from self._in_turn()

    def close(self) -> None:
        self._closed = True
        for _ in range(self._threads):
            self._jobs.put(None)

    def _in_turn(self) -> Iterator[R]:
        while self._order and self._order[0] in self._ready:
            yield self._ready.pop(self._order.popleft())
        if len(self._ready) > _HELD:
            ready, self._ready = self._ready, {}
            self._order = deque(ticket for ticket in self._order if ticket not in ready)
            yield from (ready[ticket] for ticket in sorted(ready))

    def _ticket(self) -> int:
        self._tickets += 1
        self._order.append(self._tickets)
        return self._tickets

    def _serve(self) -> None:
        while (item := self._jobs.get()) and not self._closed:
            try:
                self._finished.put((item[0], self._work(item[1])))
            except NotNow:
                self._jobs.put(item)
            except BaseException as error:
                self._finished.put(error)
