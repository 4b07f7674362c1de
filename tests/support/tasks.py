"""What a worker is given to do in the tests of its limits, and ways to watch processes."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

_kept = []


def perform(action, *arguments):
    yield os.getpid()
    if action == "echo":
        yield from arguments
    elif action == "hang":
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGALRM})
        time.sleep(600)
    elif action == "flint":
        from flint import fmpz

        (fmpz(2) ** 1277 - 1).factor()
    elif action == "flint-memory":
        from flint import fmpz

        fmpz(2) ** (1 << 33)
    elif action == "allocate":
        _kept.append(b"x" * (arguments[0] << 20))
    elif action == "abort":
        os.kill(os.getpid(), signal.SIGSEGV)
    elif action == "raise":
        raise ValueError("no such luck")
    elif action == "chatter":
        while True:
            print("x" * 1000)
    elif action == "spawn":
        yield subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"]).pid
        time.sleep(600)


def alive(pid):
    """A zombie does not count: in a container nothing may be there to reap it."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] not in "ZX"
    except OSError:
        return False


def eventually(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.02)
    return value
