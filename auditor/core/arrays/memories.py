"""Conditions whose machine has one register, which numbers what it must remember of the cells so far."""

from __future__ import annotations

from collections.abc import Hashable
from itertools import pairwise, product
from typing import Any, Protocol, TypeAlias

from auditor.core.arrays.board import Board, Columns, Machine, Renamings, within_limit
from auditor.core.arrays.columns import Column, Table
from auditor.core.arrays.formulas import Cell, Value, cells_of, evaluate
from auditor.core.arrays.model import Arrays, Introduced, Regions, Tuples
from auditor.core.errors import Unsupported


class _Memory(Protocol):
    @property
    def start(self) -> Hashable: ...

    def after(self, state: Any, place: int, value: Value) -> Hashable:
        """What is remembered after this cell, or None if the condition is broken."""

    def accepts(self, state: Any) -> bool: ...


def remembering(subject: Introduced | Regions | Tuples | Arrays, board: Board) -> Machine:
    """The machine of a condition, or the one that gives a model its shape."""
    kinds: dict[type, Any] = {Introduced: _FirstSeen, Regions: _Frontier, Tuples: _Pieces, Arrays: _Squares}
    return _Numbered(kinds[type(subject)](subject, board), board)


class _Numbered:
    """States are numbered as they are met. State 0 is that after the one fault, and stays."""

    start = (1,)

    def __init__(self, memory: _Memory, board: Board) -> None:
        self._memory, self._board = memory, board
        self._states = [(None, 0), (memory.start, 0)]
        self._numbers = {state: number for number, state in enumerate(self._states)}
        self._waiting, blank = {1}, (0,) * len(board.alphabet)
        self._tables = Table([blank, blank]), Table([blank, blank]), Table([0, 0])

    def _reach(self, column: Column) -> None:
        """Fill in the rows of the states that it holds. Others may never be needed."""
        targets, faults, rejects = self._tables
        for number in self._waiting and self._waiting.intersection(column if type(column) is list else column.tolist()):
            state, place = self._states[number]
            afters = [self._memory.after(state, place, value) for value in self._board.alphabet]
            targets[number] = [0 if after is None else self._number(after, place + 1) for after in afters]
            faults[number] = [int(after is None) for after in afters]
            rejects[number] = int(place == 0 and not self._memory.accepts(state))
            self._waiting.remove(number)

    def _number(self, state: Hashable, place: int) -> int:
        key, new = (state, place % self._board.width), len(self._states)
        if (number := self._numbers.setdefault(key, new)) == new:
            within_limit(new, self._board.max_states)
            self._states.append(key)
            self._waiting.add(new)
            for table in self._tables:
                table.rows.append(table.rows[0])
        return number

    def step(self, state: Columns, letter: Column, place: int) -> tuple[Columns, Columns]:
        self._reach(state[0])
        return [self._tables[0](state[0], letter)], [self._tables[1](state[0], letter)]

    def finish(self, state: Columns) -> Columns:
        self._reach(state[0])
        return [self._tables[2](state[0])]

    def renamings(self) -> Renamings:
        return None


_Seen: TypeAlias = tuple[tuple[int, int], ...]


class _FirstSeen:
    """The state lists the values seen, in row-major order of their first occurrences so far, each with a rank.

    When the slices are columns, a later slice may show a value in an earlier row, so the rank is the row. Otherwise
    it is 0. Nothing can come before a value of rank 0 any more: it is checked at once, and these are kept sorted.
    """

    start: _Seen = ()

    def __init__(self, condition: Introduced, board: Board) -> None:
        values = [value for value in board.alphabet if value is not None]
        pairs = condition.pairs if condition.pairs is not None else tuple(pairwise(values))
        self._earlier = {value: {a for a, b in pairs if b == value} for value in values}
        self._awaited, self._by_columns = {a for a, _ in pairs}, board.by_columns

    def after(self, state: _Seen, place: int, value: Value) -> _Seen | None:
        rank = place if self._by_columns else 0
        if value is None or any(seen == value and row <= rank for row, seen in state):
            return state
        settled = {seen for row, seen in state if row == 0}
        if rank == 0:
            if not self._earlier[value] <= settled:
                return None
            settled.add(value)
        entries = [*(entry for entry in state if entry[1] != value), (rank, value)]
        kept = [entry for entry in entries if entry[1] in self._awaited or not self._earlier[entry[1]] <= settled]
        return tuple(sorted(kept, key=lambda entry: (entry[0], 0 if entry[0] else entry[1])))

    def accepts(self, state: _Seen) -> bool:
        order = [value for _, value in state]
        return all(row == 0 or self._earlier[value] <= {*order[:i]} for i, (row, value) in enumerate(state))


class _Squares:
    """Puts None in the cells that do not exist, and only there. The state is the slice's number, or its parity."""

    start = 0

    def __init__(self, model: Arrays, board: Board) -> None:
        self._model, self._board = model, board

    def after(self, state: int, place: int, value: Value) -> int | None:
        if (value is not None) != self._model.has(*self._board.place(Cell(state, place))):
            return None
        state += place == self._board.width - 1
        return state % 2 if isinstance(self._model.squares, int) else state

    def accepts(self, state: int) -> bool:
        return True


_Region: TypeAlias = tuple[frozenset[int], frozenset[int]]
"""How many cells ago each of its recent cells was read, and the numbers of the borders that it has reached."""
_Parts: TypeAlias = tuple[frozenset[_Region], bool, bool, int]
"""The open regions, whether one is closed, whether one has reached all borders, and 0, 1 or 2 slices."""


class _Frontier:
    """The partition of the last cells into the regions that they belong to so far."""

    start: _Parts = (frozenset(), False, False, 0)

    def __init__(self, condition: Regions, board: Board) -> None:
        self._condition, self._width = condition, board.width
        self._back = [min((i, j), (-i, -j)) for i, j in map(board.place, condition.steps)]
        self._borders = [list(map(board.place, border)) for border in condition.borders]
        self._kept = max(board.width, *(-i * board.width - j for i, j in self._back))

    def _reached(self, place: int, first: bool, last: bool) -> set[int]:
        def outside(i: int, j: int) -> bool:
            return (i < 0 and first) or (i > 0 and last) or not 0 <= place + j < self._width

        return {number for number, border in enumerate(self._borders) if all(outside(*cell) for cell in border)}

    def after(self, state: _Parts, place: int, value: Value) -> _Parts | None:
        regions, closed, found, slices = state
        slices = min(2, slices + (place == 0))
        aged = [(frozenset(age + 1 for age in ages), reached) for ages, reached in regions]
        if value == self._condition.value:
            near = {-i * self._width - j for i, j in self._back if 0 <= place + j < self._width}
            joined = [region for region in aged if region[0] & near]
            reached = frozenset(self._reached(place, slices == 1, False)).union(*(region[1] for region in joined))
            found |= len(reached) == len(self._borders)
            aged = [region for region in aged if region not in joined]
            aged.append((frozenset([0]).union(*(region[0] for region in joined)), reached))
        recent = [(ages - {self._kept}, frozenset() if found else reached) for ages, reached in aged]
        if self._condition.alone and closed + len(aged) > 1 and (closed or not all(ages for ages, _ in recent)):
            return None
        closed |= self._condition.alone and not all(ages for ages, _ in recent)
        return frozenset(region for region in recent if region[0]), closed, found, slices

    def accepts(self, state: _Parts) -> bool:
        regions, _, found, slices = state
        for ages, reached in regions:
            last = (self._reached(self._width - 1 - age, slices == 1, True) for age in ages if age < self._width)
            found |= len(reached.union(*last)) == len(self._borders)
        return (found or not self._borders) and not (self._condition.alone and len(regions) > 1)


_Piece: TypeAlias = tuple[Value, ...]
_Barred: TypeAlias = tuple[_Piece, frozenset[frozenset[_Piece]]]


class _Pieces:
    """The state is the last letters, and the least sets of pieces that would break the test with those seen."""

    def __init__(self, condition: Tuples, board: Board) -> None:
        if board.width > 1 and board.slices != 1:
            raise Unsupported("a condition on all pairs or triples applies only to words")
        cells, test = cells_of(condition.test), board.fix(condition.test)
        self._length, count = 1 + max(i for i, _ in cells), 1 + max(j for _, j in cells)
        within_limit(len(board.alphabet) ** (self._length * count), board.max_states)
        choices = product(list(product(board.alphabet, repeat=self._length)), repeat=count)
        bad = {frozenset(pieces) for pieces in choices if not evaluate(test, {c: pieces[c.j][c.i] for c in cells})}
        self.start: _Barred = (), self._least(bad)

    @staticmethod
    def _least(barred: set[frozenset[_Piece]]) -> frozenset[frozenset[_Piece]]:
        alone = {piece for pieces in barred if len(pieces) == 1 for piece in pieces}
        return frozenset(pieces for pieces in barred if len(pieces) == 1 or alone.isdisjoint(pieces))

    def after(self, state: _Barred, place: int, value: Value) -> _Barred | None:
        piece, barred = (*state[0], value), state[1]
        if len(piece) < self._length:
            return piece, barred
        return None if frozenset([piece]) in barred else (piece[1:], self._least({rest - {piece} for rest in barred}))

    def accepts(self, state: _Barred) -> bool:
        return True
