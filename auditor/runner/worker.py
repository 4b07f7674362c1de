"""A process that works under limits on time and memory, and that can be killed at any moment.

It is a fresh interpreter rather than a fork: it inherits no thread, lock or database connection, needs no guard in
the caller's main module, and can be started from inside a Dask worker.
"""

from __future__ import annotations

import os
import pickle
import select
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, Literal

from auditor.runner import worker_process

Cause = Literal["time", "memory", "crash"]

_START_UP = 120.0
"""Seconds allowed for a worker's imports, which no job is charged for."""
_BOOT = (
    "import sys; task, *numbers = sys.argv[1:6]; sys.path[:] = sys.argv[6:]; "
    "from auditor.runner.worker_process import serve; serve(task, *map(int, numbers))"
)
_LAST_WORDS = 2000
# FLINT, GMP and the loader abort or raise, rather than giving a MemoryError.
_NO_MEMORY = (
    b"allocate memory",
    b"MemoryError",
    b"out of memory",
    b"failed to map segment",
    b"bad_alloc",
    b"Memory allocation",
)


class Stopped(Exception):
    """The worker did not finish its job."""

    def __init__(self, cause: Cause, detail: str = "") -> None:
        super().__init__(cause, detail)
        self.cause, self.detail = cause, detail


class Cancelled(Exception):
    """The run is ending, so the job's fate says nothing about its sequence."""


class Worker:
    """Runs the generator function `task` ("module:name") for one thread at a time. Any thread may close it."""

    def __init__(self, task: str, memory: int) -> None:
        self._task, self._memory = task, memory
        self._process: _Process | None = None
        self._closed = self._busy = False
        self._lock = threading.Lock()

    def start(self) -> _Process:
        """Begin the imports now, so that they overlap with whatever the caller does next."""
        with self._lock:
            if self._closed:
                raise Cancelled
            if self._process and self._process.popen.poll() is not None:
                self._discard()
            self._process = self._process or _Process(self._task, self._memory)
            return self._process

    def wait_until_ready(self) -> None:
        with self._engaged():
            pass

    def run(self, arguments: tuple[Any, ...], seconds: float) -> Iterator[Any]:
        """What the task yields, until it ends. Raises Stopped if it takes longer than `seconds`, or dies."""
        with self._engaged() as process:
            deadline = time.monotonic() + seconds
            process.send(arguments, deadline)
            while (reply := process.receive(deadline))[0] == "event":
                yield reply[1]
            # What one job leaves behind must not count against the memory of the next.
            process.spent = reply[1] > self._memory // 4

    @contextmanager
    def _engaged(self) -> Iterator[_Process]:
        self._busy, reusable = True, False
        try:
            process = self.start()
            process.wait_until_ready()
            yield process
            reusable = not process.spent
        except Stopped:
            if self._closed:
                raise Cancelled from None
            raise
        finally:
            with self._lock:
                self._busy = False
                if self._closed or not reusable:
                    self._discard()

    def close(self) -> None:
        with self._lock:
            self._closed = True
            if not self._busy:
                self._discard()
            elif self._process:
                self._process.kill()

    def _discard(self) -> None:
        if self._process:
            self._process.close()
        self._process = None


class _Process:
    def __init__(self, task: str, memory: int) -> None:
        (asked, self._requests), (self._replies, answered) = os.pipe(), os.pipe()
        (watched, self._lifeline), (self._output, printed) = os.pipe(), os.pipe()
        theirs = (asked, answered, watched)
        try:
            self.popen = subprocess.Popen(
                [sys.executable, "-c", _BOOT, task, *map(str, (memory, *theirs)), *map(str, sys.path)],
                stdin=subprocess.DEVNULL,
                stdout=printed,
                stderr=printed,
                pass_fds=theirs,
                start_new_session=True,
            )
        finally:
            for descriptor in (*theirs, printed):
                os.close(descriptor)
        os.set_blocking(self._requests, False)
        os.set_blocking(self._output, False)
        self._readable, self._writable = select.poll(), select.poll()
        self._readable.register(self._replies, select.POLLIN)
        self._readable.register(self._output, select.POLLIN)
        self._writable.register(self._requests, select.POLLOUT)
        self._buffer, self._said = bytearray(), b""
        self._ready = self.spent = False

    def wait_until_ready(self) -> None:
        if not self._ready:
            self.receive(time.monotonic() + _START_UP)
            self._ready = True

    def send(self, message: object, deadline: float) -> None:
        self._said, rest = b"", memoryview(worker_process.frame(message))
        while rest:
            try:
                rest = rest[os.write(self._requests, rest) :]
            except BlockingIOError:
                _wait(self._writable, deadline)
            except BrokenPipeError:
                raise self._death() from None

    def receive(self, deadline: float) -> tuple[str, Any]:
        buffer = self._buffer
        while len(buffer) < (end := worker_process.HEADER + int.from_bytes(buffer[: worker_process.HEADER])):
            if self._replies in _wait(self._readable, deadline):
                if not (chunk := os.read(self._replies, 1 << 16)):
                    raise self._death()
                buffer += chunk
            elif time.monotonic() > deadline:
                raise Stopped("time")
            elif not self._listen():
                self._readable.unregister(self._output)
        message: tuple[str, Any] = pickle.loads(buffer[worker_process.HEADER : end])
        del buffer[:end]
        return message

    def kill(self) -> None:
        """The whole group, for a plugin may have started programs of its own."""
        if self.popen.returncode is None:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self.popen.pid, signal.SIGKILL)

    def close(self) -> None:
        self.kill()
        self.popen.wait()
        for descriptor in (self._requests, self._replies, self._lifeline, self._output):
            os.close(descriptor)

    def _listen(self) -> bool:
        """Keep the end of what the worker prints: it may explain a death, and must never reach our own output."""
        try:
            chunk = os.read(self._output, 1 << 16)
        except BlockingIOError:
            return True
        self._said = (self._said + chunk)[-_LAST_WORDS:]
        return bool(chunk)

    def _death(self) -> Stopped:
        with suppress(subprocess.TimeoutExpired):
            self.popen.wait(5)
        self._listen()
        status = self.popen.returncode or 0
        if status == worker_process.OUT_OF_MEMORY or any(sign in self._said for sign in _NO_MEMORY):
            return Stopped("memory")
        how = f"signal {-status}, {signal.strsignal(-status)}" if status < 0 else f"exit status {status}"
        last = self._said.decode(errors="replace").strip().rpartition("\n")[2][:300]
        return Stopped("crash", f"{how}: {last}" if last else how)


def _wait(poller: select.poll, deadline: float) -> list[int]:
    """The descriptors that are ready. They are looked at even after the deadline, in case we were suspended."""
    while not (ready := poller.poll(1000 * min(max(deadline - time.monotonic(), 0), 3600))):
        if time.monotonic() >= deadline:
            raise Stopped("time")
    return [descriptor for descriptor, _ in ready]
