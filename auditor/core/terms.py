"""Consecutive terms of a sequence."""

from __future__ import annotations

from dataclasses import dataclass

from flint import fmpz


@dataclass(frozen=True)
class Terms:
    """The values a(offset), a(offset + 1), ..., a(last)."""

    offset: int
    values: tuple[fmpz, ...]

    @property
    def last(self) -> int:
        return self.offset + len(self.values) - 1

    def __len__(self) -> int:
        return len(self.values)

    def __contains__(self, n: int) -> bool:
        return 0 <= n - self.offset < len(self.values)

    def __getitem__(self, n: int) -> fmpz:
        if n not in self:
            raise KeyError(n)
        return self.values[n - self.offset]

    def through(self, n: int) -> Terms:
        """The terms up to and including index n."""
        return Terms(self.offset, self.values[: max(0, n - self.offset + 1)])
