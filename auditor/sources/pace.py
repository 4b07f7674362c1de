"""The crawl delay, kept by all the threads and processes that share a data folder."""

from __future__ import annotations

import json
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from auditor.sources.cache import write_whole

BURST = 2
"""Enough for one entry and its b-file."""
LONGEST_HOLD = 3600.0
_DELAYS_BETWEEN_BURSTS = 6


@dataclass
class _State:
    last: float = 0.0
    """When the last request was made."""
    made: float = 0
    """How many were made since the last long pause."""
    held_until: float = 0.0


class Pace:
    def __init__(self, file: Path, delay: float) -> None:
        self._file, self.delay = file, delay
        self._lock, self._state = threading.Lock(), _State()

    def take_turn(self) -> float:
        """0 if a request may be made now, and it is then counted. Otherwise the seconds still to wait."""
        if not self.delay:
            return 0.0
        with self._shared() as state:
            now = time.time()
            state.last = min(state.last, now)  # the clock may have been set back
            if now - state.last > _DELAYS_BETWEEN_BURSTS * self.delay:
                state.made = 0
            if state.made >= BURST and (wait := state.last + self.delay - now) > 0:
                return wait
            state.last, state.made = now, state.made + 1
            return 0.0

    def give_back(self) -> None:
        """The request never reached the site."""
        if self.delay:
            with self._shared() as state:
                state.made = max(0, state.made - 1)

    def hold(self, seconds: float) -> None:
        """The site asked, with Retry-After, to be left alone."""
        with self._shared() as state:
            state.held_until = time.time() + min(seconds, LONGEST_HOLD)

    def held_for(self) -> float:
        with self._lock:
            left = self._stored().held_until - time.time()
        return left if 0 < left <= LONGEST_HOLD else 0.0

    def _stored(self) -> _State:
        try:
            return _State(**{key: float(value) for key, value in json.loads(self._file.read_bytes()).items()})
        except (OSError, ValueError, TypeError, AttributeError):
            return self._state

    @contextmanager
    def _shared(self) -> Iterator[_State]:
        """Where the folder cannot be written, this process still keeps its own pace."""
        from filelock import FileLock

        with self._lock, ExitStack() as stack:
            with suppress(OSError):
                self._file.parent.mkdir(parents=True, exist_ok=True)
                stack.enter_context(FileLock(self._file.with_suffix(".lock"), timeout=10))
            stored = self._stored()
            self._state = state = stored if stored.last >= min(self._state.last, time.time()) else self._state
            before = dict(vars(state))
            yield state
            if vars(state) != before:
                with suppress(OSError):
                    write_whole(self._file, json.dumps(vars(state)).encode())
