"""The inside of a worker process: runs one generator function on each request, and sends back what it yields."""

from __future__ import annotations

import fcntl
import gc
import os
import pickle
import resource
import signal
import sys
from contextlib import suppress
from importlib import import_module
from typing import BinaryIO

HEADER = 8
"""Bytes that give the length of a message."""
OUT_OF_MEMORY = 86
"""The exit status after a MemoryError."""


def frame(message: object) -> bytes:
    body = pickle.dumps(message, pickle.HIGHEST_PROTOCOL)
    return len(body).to_bytes(HEADER) + body


def serve(task: str, memory: int, requests: int, replies: int, lifeline: int) -> None:
    """Each reply is a pair: ("event", value), or ("idle", bytes by which this process has grown)."""
    _die_with(lifeline)
    # A service manager signals every process at once. The coordinator alone decides what stopping means.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    for descriptor in (requests, replies, lifeline):
        os.set_inheritable(descriptor, False)
    module, _, name = task.partition(":")
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # NumPy does no linear algebra here, and each thread reserves memory
    gc.disable()
    function = getattr(import_module(module), name)
    gc.freeze()
    gc.set_threshold(20_000)  # proving makes many small objects, and few of them in cycles
    gc.enable()
    _limit(resource.RLIMIT_CORE, 0)
    _limit(resource.RLIMIT_AS, memory)
    start = _size()
    try:
        with open(requests, "rb") as source, open(replies, "wb") as sink:
            while True:
                _send(sink, ("idle", _size() - start))
                if not (header := source.read(HEADER)):
                    return
                for event in function(*pickle.loads(source.read(int.from_bytes(header)))):
                    _send(sink, ("event", event))
    except MemoryError:
        os._exit(OUT_OF_MEMORY)


def _send(sink: BinaryIO, message: object) -> None:
    # A time limit that is kept with SIGALRM must not cut a message in two.
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGALRM})
    sink.write(frame(message))
    sink.flush()
    signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _die_with(lifeline: int) -> None:
    """End when the coordinator does, however it ends: it holds the other end of this pipe and never writes to it."""
    if sys.platform == "linux":
        # The kernel kills us, so this works in the middle of a FLINT call too.
        fcntl.fcntl(lifeline, fcntl.F_SETOWN, -os.getpgrp())
        fcntl.fcntl(lifeline, fcntl.F_SETSIG, signal.SIGKILL)
        fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)
    else:
        import threading

        def watch() -> None:
            os.read(lifeline, 1)
            os.killpg(0, signal.SIGKILL)

        threading.Thread(target=watch, daemon=True).start()


def _limit(which: int, value: int) -> None:
    # It fails where a lower hard limit already stands, and on systems that cannot enforce it.
    with suppress(ValueError, OSError, OverflowError):
        resource.setrlimit(which, (value, resource.getrlimit(which)[1]))


def _size() -> int:
    """The address space in use, which is what the limit counts; failing that, the peak of resident memory."""
    try:
        with open("/proc/self/statm", "rb") as sizes:
            return int(sizes.read().split()[0]) * resource.getpagesize()
    except OSError:
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
