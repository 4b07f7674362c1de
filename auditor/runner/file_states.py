"""The state of some files, by which to know that they are unchanged without reading them."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from pathlib import Path

_SETTLING = 2.0
"""Seconds. File times are coarse, so a file written just before it was read could change again and keep its time."""


def take(paths: Iterable[Path], context: str, read_at: float) -> str | None:
    """None if a file is too new for its time to be trusted. `context` is whatever else chose these files."""
    states = {os.path.abspath(path): _state(path) for path in paths}
    if any(state and state[-1] > (read_at - _SETTLING) * 1e9 for state in states.values()):
        return None
    return json.dumps([context, states], separators=(",", ":"))


def holds(stamp: str, context: str) -> bool:
    taken_in, states = json.loads(stamp)
    return taken_in == context and all(_state(path) == state for path, state in states.items())


def written_since(paths: Iterable[Path], time: float) -> bool:
    return any(state[-1] > time * 1e9 for state in map(_state, paths) if state)


def _state(path: str | Path) -> list[int] | None:
    """The last item is the change time, which no program can set back."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return [status.st_size, status.st_mtime_ns, status.st_ctime_ns]
