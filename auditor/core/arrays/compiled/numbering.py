"""Numbers for the distinct rows of a table, in a hash table of machine words."""

from __future__ import annotations

from copy import copy
from functools import reduce

import numpy as np

from auditor.core.arrays.board import Columns
from auditor.core.arrays.columns import Column

CHUNK = 1 << 15
"""So many rows are handled at a time, which keeps them in the processor's cache."""
_ODD = 0x2545F4914F6CDD1D


def mixed(words: Column) -> Column:
    """A scrambling of 64-bit words that keeps 0. Its products wrap round, as they are meant to."""
    words = (words + _ODD) * _ODD * (words != 0)
    return (words ^ ((words >> 32) & 0xFFFFFFFF)) * _ODD


class Numbering:
    """Each column is packed in as few bits as its largest value needs. Rows are compared whole, never by hash alone."""

    def __init__(self) -> None:
        self.size, self._bits = 0, list[int]()
        self._lay_out(self._bits, 1)

    def _lay_out(self, bits: list[int], room: int) -> None:
        self._bits, self._places, word, used = bits, [], 0, 0
        for width in bits:
            word, used = (word + 1, 0) if used + width > 63 else (word, used)
            self._places.append((word, used))
            used += width
        self._words = np.empty((word + 1, room), np.int64)
        self._slots = np.full(1 << (3 * room // 2).bit_length(), -1, np.int32)

    def columns(self, first: int, end: int) -> Columns:
        words = self._words[:, first : min(end, self.size)]
        return [
            (words[word] >> at) & ((1 << width) - 1) for (word, at), width in zip(self._places, self._bits, strict=True)
        ]

    def number(self, columns: Columns) -> Column:
        """The number of each row. New rows are numbered from `size` on."""
        count, own = len(columns[0]), self._bits or [0] * len(columns)
        bits = [max(width, int(column.max(initial=0)).bit_length()) for width, column in zip(own, columns, strict=True)]
        if bits != self._bits or self.size + count > self._words.shape[1]:
            old, self.size = copy(self), 0
            self._lay_out(bits, max(old.size * 2, old.size + count, 1000))
            for first in range(0, old.size, CHUNK):
                self._inserted(old.columns(first, first + CHUNK))
        parts = ([column[first : first + CHUNK] for column in columns] for first in range(0, count + 1, CHUNK))
        return np.concatenate(list(map(self._inserted, parts)))

    def _inserted(self, columns: Columns) -> Column:
        """Equal rows probe the same slots in step, so they end in one slot, which names one of them."""
        size, slots, count = self.size, self._slots, len(columns[0])
        words = self._words[:, size : size + count]
        words[:] = 0
        for column, (word, at), width in zip(columns, self._places, self._bits, strict=True):
            if width:
                words[word] |= column.astype(np.int64, copy=False) << at
        hashes: Column = reduce(lambda total, word: mixed(total + word), words, 1)
        found = (hashes >> 32) & (len(slots) - 1)
        rows, slot = np.arange(size, size + count), found
        while len(rows):
            free = slots.take(slot) < 0
            slots[slot[free]] = rows[free]
            holders = slots.take(slot)
            other = reduce(np.logical_or, (word.take(holders) != word.take(rows) for word in self._words))
            rows, slot = rows[other], (slot[other] + 1) & (len(slots) - 1)
            found[rows - size] = slot
        new = np.flatnonzero(slots.take(found) == np.arange(size, size + count))
        slots[found[new]] = np.arange(size, size + len(new))
        words[:, : len(new)] = words[:, new]
        self.size += len(new)
        return slots.take(found)
