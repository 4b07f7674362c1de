"""What the kernel keeps from one question to the next, so that a prover and the check do not each build it."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

T = TypeVar("T")


@dataclass
class Workspace:
    """Only the kernel's own code builds what is kept here, and `auditor check` begins with nothing."""

    max_states: int = 1 << 29
    """A check is limited by its time and memory alone."""
    _last: dict[str, tuple[Hashable, Any]] = field(default_factory=dict)

    def kept(self, kind: str, key: Hashable, build: Callable[[], T]) -> T:
        """The thing of this kind for this key. Only the last of each kind is kept, since an automaton is large."""
        if kind not in self._last or self._last[kind][0] != key:
            self._last.pop(kind, None)
            self._last[kind] = key, build()
        return cast(T, self._last[kind][1])

    def forget(self) -> None:
        self._last = {}
