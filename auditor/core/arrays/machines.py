"""A machine for each kind of condition, and their product."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace
from itertools import pairwise
from typing import TypeAlias

from auditor.core.arrays.board import Board, Machine, Moves
from auditor.core.arrays.formulas import Cell, Value
from auditor.core.arrays.lines import LineMachine, WholeMachine
from auditor.core.arrays.model import (
    Along,
    Arrays,
    Condition,
    Derived,
    Exceptions,
    Introduced,
    Throughout,
    Totals,
    Window,
)
from auditor.core.arrays.windows import Field, WindowMachine
from auditor.core.errors import Unsupported

_Seen: TypeAlias = tuple[tuple[int, int], ...]


def machine_of(model: Arrays, board: Board) -> Machine:
    machines = [_machine(condition, board) for condition in model.conditions]
    if model.squares is not None:
        machines.append(_Squares(model.squares, board))
    return machines[0] if len(machines) == 1 else Product(machines, board)


def _conjunction(conditions: tuple[Condition, ...], board: Board) -> Machine:
    return Product([_machine(condition, board) for condition in conditions], board)


def _machine(condition: Condition, board: Board) -> Machine:
    match condition:
        case Window():
            return WindowMachine(condition, board)
        case Along():
            return LineMachine(condition, board)
        case Throughout():
            return WholeMachine(condition, board)
        case Introduced():
            return _FirstSeen(condition, board)
        case Exceptions():
            return _Tally(condition, board)
    if None in board.alphabet:
        raise Unsupported("subblocks and sums do not apply to the squares of one colour")
    return _OnSubblocks(condition, board) if isinstance(condition, Derived) else _OnTotals(condition, board)


class _Numbered:
    """The same machine with its states numbered and its moves remembered, since a product asks for each many times."""

    def __init__(self, machine: Machine, width: int) -> None:
        self._machine, self._states, self._numbers = machine, [machine.start], {machine.start: 0}
        self._moves: list[dict[int, Moves]] = [{} for _ in range(width)]

    def moves(self, state: int, place: int) -> Moves:
        found = self._moves[place].get(state)
        if found is None:
            targets, faults = self._machine.moves(self._states[state], place)
            for target in targets:
                if target not in self._numbers:
                    self._numbers[target] = len(self._states)
                    self._states.append(target)
            found = self._moves[place][state] = tuple(map(self._numbers.__getitem__, targets)), faults
        return found

    def finish(self, state: int) -> int:
        return self._machine.finish(self._states[state])


class Product:
    """Runs machines side by side and adds their faults."""

    def __init__(self, machines: list[Machine], board: Board) -> None:
        self._parts = [_Numbered(machine, board.width) for machine in machines]
        self._letters = len(board.alphabet)
        self.start = (0,) * len(machines)

    def moves(self, state: tuple[int, ...], place: int) -> Moves:
        if not state:
            return [()] * self._letters, [0] * self._letters
        targets, faults = zip(*[part.moves(s, place) for part, s in zip(self._parts, state, strict=True)], strict=True)
        return list(zip(*targets, strict=True)), list(map(sum, zip(*faults, strict=True)))

    def finish(self, state: tuple[int, ...]) -> int:
        return sum(part.finish(s) for part, s in zip(self._parts, state, strict=True))


class _Tally:
    """The state is the inner one and its faults so far, or None once these are past every listed count."""

    def __init__(self, condition: Exceptions, board: Board) -> None:
        self._inner, self._condition = _conjunction(condition.conditions, board), condition
        self._letters, self._most = len(board.alphabet), max(condition.counts, default=0)
        self.start = (self._inner.start, 0)

    def moves(self, state: tuple[Hashable, int] | None, place: int) -> Moves:
        if state is None:
            return [None] * self._letters, [0] * self._letters
        targets = [
            (target, state[1] + faults) if state[1] + faults <= self._most else None
            for target, faults in zip(*self._inner.moves(state[0], place), strict=True)
        ]
        return targets, [int(target is None and not self._condition.excluded) for target in targets]

    def finish(self, state: tuple[Hashable, int] | None) -> int:
        if state is None:
            return 0
        return int((state[1] + self._inner.finish(state[0]) in self._condition.counts) == self._condition.excluded)


class _OnSubblocks:
    """Feeds an inner machine the value of each subblock, when the subblock's last cell is read."""

    def __init__(self, condition: Derived, board: Board) -> None:
        corner = Cell(condition.rows - 1, condition.columns - 1)
        self._field = Field(Window(condition.value, (Cell(0, 0), corner)), board)
        depth, self._margin = board.place(corner)
        values = self._field.values or (0,)
        self._letters: dict[Value, int] = {value: letter for letter, value in enumerate(values)}
        slices = None if board.slices is None else max(0, board.slices - depth)
        inner = replace(
            board,
            width=max(1, board.width - self._margin),
            alphabet=values,
            slices=slices,
            fewest=max(0, board.fewest - depth),
        )
        self._inner = _conjunction(condition.conditions, inner)
        self.start = (self._field.start, self._inner.start)

    def moves(self, state: tuple[tuple[int, ...], Hashable], place: int) -> Moves:
        outputs = self._field.outputs(state[0], place)
        if outputs[0][1] in ((), (None,)):  # no subblock ends here
            return [(field, state[1]) for field, _ in outputs], [0] * len(outputs)
        targets, faults = self._inner.moves(state[1], place - self._margin)
        chosen = [(field, self._letters[value]) for field, (value,) in outputs]
        return [(field, targets[letter]) for field, letter in chosen], [faults[letter] for _, letter in chosen]

    def finish(self, state: tuple[tuple[int, ...], Hashable]) -> int:
        return self._inner.finish(state[1])


class _OnTotals:
    """Feeds an inner machine the sum of each slice."""

    def __init__(self, condition: Totals, board: Board) -> None:
        if board.place(condition.direction) != (0, 1):
            raise Unsupported("a sum along the growing side is unbounded, so no finite automaton checks it")
        self._values = [value for value in board.alphabet if value is not None]
        self._last, self._least = board.width - 1, board.width * min(self._values)
        sums = tuple(range(self._least, board.width * max(self._values) + 1))
        self._inner = _conjunction(condition.conditions, replace(board, width=1, alphabet=sums, by_columns=False))
        self.start = (0, self._inner.start)

    def moves(self, state: tuple[int, Hashable], place: int) -> Moves:
        if place < self._last:
            return [(state[0] + value, state[1]) for value in self._values], [0] * len(self._values)
        targets, faults = self._inner.moves(state[1], 0)
        letters = [state[0] + value - self._least for value in self._values]
        return [(0, targets[letter]) for letter in letters], [faults[letter] for letter in letters]

    def finish(self, state: tuple[int, Hashable]) -> int:
        return self._inner.finish(state[1])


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
        self._awaited, self._board = {a for a, _ in pairs}, board

    def moves(self, state: _Seen, place: int) -> Moves:
        rank = place if self._board.by_columns else 0
        steps = [(state, 0) if value is None else self._see(state, rank, value) for value in self._board.alphabet]
        return [target for target, _ in steps], [fault for _, fault in steps]

    def _see(self, state: _Seen, rank: int, value: int) -> tuple[_Seen, int]:
        if any(seen == value and row <= rank for row, seen in state):
            return state, 0
        settled = {seen for row, seen in state if row == 0}
        if rank == 0:
            if not self._earlier[value] <= settled:
                return state, 1
            settled.add(value)
        entries = [*(entry for entry in state if entry[1] != value), (rank, value)]
        kept = [entry for entry in entries if entry[1] in self._awaited or not self._earlier[entry[1]] <= settled]
        return tuple(sorted(kept, key=lambda entry: (entry[0], 0 if entry[0] else entry[1]))), 0

    def finish(self, state: _Seen) -> int:
        order = [value for _, value in state]
        return sum(row > 0 and not self._earlier[value] <= {*order[:i]} for i, (row, value) in enumerate(state))


class _Squares:
    """Puts None in the cells of the other colour, and only there. The state is the parity of the slice."""

    start = 0

    def __init__(self, parity: int, board: Board) -> None:
        self._parity, self._board = parity, board

    def moves(self, state: int, place: int) -> Moves:
        absent = (state + place) % 2 != self._parity
        target = 1 - state if place == self._board.width - 1 else state
        return [target] * len(self._board.alphabet), [int((v is None) != absent) for v in self._board.alphabet]

    def finish(self, state: int) -> int:
        return 0
