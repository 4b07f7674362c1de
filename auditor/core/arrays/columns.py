"""Many states at once. A column holds one register of each: as a list for a small model, or as a NumPy array."""

from __future__ import annotations

from typing import Any, TypeAlias

Column: TypeAlias = Any


class Table:
    """A function of one or two small numbers, applied to whole columns."""

    def __init__(self, rows: list[Any]) -> None:
        self.rows = rows
        self._array: Any = None

    def __setitem__(self, number: int, row: Any) -> None:
        self.rows[number], self._array = row, None

    def __call__(self, first: Column, second: Column = None) -> Column:
        rows = self.rows
        if isinstance(first, list):
            if second is None:
                return list(map(rows.__getitem__, first))
            return [rows[a][b] for a, b in zip(first, second, strict=True)]
        if self._array is None:
            import numpy

            self._array = numpy.array(rows, dtype=numpy.int64)
        return self._array.take(first if second is None else first * self._array.shape[1] + second)


def constant(value: int, like: Column) -> Column:
    return [value] * len(like) if isinstance(like, list) else like * 0 + value


def chosen(test: Column, then: Column, otherwise: Column) -> Column:
    """The test holds zeros and ones."""
    if isinstance(test, list):
        return [a if truth else b for truth, a, b in zip(test, then, otherwise, strict=True)]
    return otherwise + test * (then - otherwise)
