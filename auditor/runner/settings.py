"""The options of a run, shared by the commands and the Python API."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from auditor.errors import InputError

TIMEOUT = 60.0
MEMORY = 4 << 30
_BYTES_PER_STATE = 128
OEIS_URL = "https://oeis.org"
LONGEST_TIMEOUT = 10_000_000.0
_LEAST_MEMORY = 128 << 20
_SECONDS = {"s": 1, "m": 60, "h": 3600, "d": 86400, "w": 604800}
_BYTES = {"k": 1 << 10, "m": 1 << 20, "g": 1 << 30, "t": 1 << 40}
_NUMBER = r"([0-9]{1,12}(?:\.[0-9]+)?)"


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class Settings:
    data: Path = field(default_factory=lambda: Path("data"))
    offline: bool = False
    oeis_url: str = OEIS_URL
    mirror: Path | None = None
    jobs: int | None = None
    """By default one for each core, or for each thread of the cluster."""
    timeout: float = TIMEOUT
    memory: int = MEMORY
    provers: tuple[str, ...] = ()
    minimal: bool | None = None
    """By default on for a single spec, and otherwise as it was when the target was last decided."""
    max_states: int | None = None
    """By default as many as `memory` holds."""
    force: bool = False
    scheduler: str | None = None

    def __post_init__(self) -> None:
        if not 0 < self.timeout <= LONGEST_TIMEOUT:
            raise InputError(f"the time limit must be above 0 and at most {LONGEST_TIMEOUT:.0f} seconds")
        if self.jobs is not None and self.jobs < 1:
            raise InputError("the number of jobs must be at least 1")
        if self.max_states is not None and self.max_states < 1:
            raise InputError("the number of states must be at least 1")
        if not re.match(r"https?://[^/\s]", self.oeis_url, re.IGNORECASE):
            raise InputError(f'"{self.oeis_url}" is not an http:// or https:// address')
        if self.mirror and not os.path.isdir(self.mirror):
            raise InputError("the mirror is not a folder", str(self.mirror))

    @property
    def state_limit(self) -> int:
        return self.max_states or self.memory // _BYTES_PER_STATE


def duration(text: str) -> float:
    """Seconds.

    >>> duration("7d"), duration("1h30m"), duration("0.5")
    (604800.0, 5400.0, 0.5)
    """
    cleaned = "".join(text.lower().split())
    if re.fullmatch(_NUMBER, cleaned):
        return float(cleaned)
    if not re.fullmatch(f"({_NUMBER}[smhdw])+", cleaned):
        raise InputError(f'"{text}" is not a length of time, such as 90s, 30m, 24h, 7d or 2w')
    return sum(float(number) * _SECONDS[unit] for number, unit in re.findall(f"{_NUMBER}(.)", cleaned))


def size(text: str) -> int:
    """Bytes of memory. A bare number counts megabytes.

    >>> size("2G") == size("2048") == size("2 GiB") == 2 << 30
    True
    """
    if not (match := re.fullmatch(rf"{_NUMBER}(?:([kmgt])(?:i?b)?)?", "".join(text.lower().split()))):
        raise InputError(f'"{text}" is not an amount of memory, such as 500M or 8G')
    if (amount := int(float(match[1]) * _BYTES[match[2] or "m"])) < _LEAST_MEMORY:
        raise InputError(f"a worker needs at least {show_size(_LEAST_MEMORY)} of memory")
    return amount


def show_size(amount: int) -> str:
    return f"{amount >> 30}G" if amount % (1 << 30) == 0 else f"{amount >> 20}M"


def exceeded(cause: str, timeout: float, memory: int) -> str:
    """Names the limit that was reached, "time" or "memory", and the flag that raises it."""
    if cause == "time":
        return f"the time limit of {timeout:g} s was reached (raise it with --timeout)"
    return f"the memory limit of {show_size(memory)} was reached (raise it with --memory)"
