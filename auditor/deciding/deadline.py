"""Time limits inside a worker. They interrupt Python code only, so the coordinator still stands ready to kill."""

from __future__ import annotations

import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager


class OutOfTime(BaseException):
    """Not an Exception, so that a prover's own handlers let it through."""


class Clock:
    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self._end, self._armed = time.monotonic() + seconds, False

    @property
    def remaining(self) -> float:
        return self._end - time.monotonic()

    @property
    def excuse(self) -> str:
        return f"it ran out of its share of the time limit of {self.seconds:g} s (raise it with --timeout)"

    @contextmanager
    def share(self, fraction: float = 1.0) -> Iterator[None]:
        """Raise OutOfTime once this fraction of the remaining time has passed. Shares nest."""
        if self.remaining <= 0:
            raise OutOfTime
        outer, self._end = self._end, time.monotonic() + self.remaining * fraction
        if not hasattr(signal, "setitimer") or threading.current_thread() is not threading.main_thread():
            try:
                yield
            finally:
                self._end = outer
            return
        # Only the outermost share sets the handler, which costs as much as reading a short formula.
        nested, self._armed = self._armed, True
        handler = _interrupt if nested else signal.signal(signal.SIGALRM, _interrupt)
        try:
            signal.setitimer(signal.ITIMER_REAL, min(max(self.remaining, 1e-4), 1e8))
            yield
        finally:
            self._end, self._armed = outer, nested
            try:
                running = handler is _interrupt
                signal.setitimer(signal.ITIMER_REAL, min(max(self.remaining, 0.01), 1e8) if running else 0)
            finally:
                if not nested:
                    signal.signal(signal.SIGALRM, handler)


def _interrupt(*_: object) -> None:
    raise OutOfTime
