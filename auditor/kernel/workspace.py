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
    _kept: dict[Hashable, Any] = field(default_factory=dict)

    def kept(self, key: Hashable, build: Callable[[], T], is_large: Callable[[T], bool]) -> T:
        """The thing for this key. A large one makes way for the next."""
        if key not in self._kept:
            self._kept = {other: pair for other, pair in self._kept.items() if not pair[1]}
            self._kept[key] = (found := build()), is_large(found)
        return cast(T, self._kept[key][0])

    def forget(self) -> None:
        self._kept = {}
