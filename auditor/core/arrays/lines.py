"""Machines that carry a rule's registers along lines of the array."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import TypeAlias, TypeVar

from auditor.core.arrays.board import Board, Columns, Renamings, within_limit
from auditor.core.arrays.columns import Column, Table
from auditor.core.arrays.formulas import HERE, Cell, Value, evaluate
from auditor.core.arrays.model import Along, Rule, Throughout
from auditor.core.arrays.renaming import renaming
from auditor.core.errors import Unsupported

State = TypeVar("State", bound=Hashable)
_Registers: TypeAlias = tuple[Value, ...] | None


@dataclass(frozen=True)
class Acceptor:
    """A minimal automaton for words. It starts in state 0."""

    table: list[tuple[int, ...]]
    accepts: list[bool]

    @staticmethod
    def of(
        start: State,
        successors: Callable[[State], Sequence[State]],
        accepts: Callable[[State], bool],
        board: Board,
        longest: int | None = None,
    ) -> Acceptor:
        """If `longest` is given, the result is right for words up to that length only."""
        states, numbers, depths = [start], {start: 0}, [0]
        table: list[tuple[int, ...]] = []
        for number, state in enumerate(states):
            targets = [state] * len(board.alphabet) if depths[number] == longest else successors(state)
            for target in targets:
                if target not in numbers:
                    numbers[target] = len(states)
                    states.append(target)
                    depths.append(depths[number] + 1)
            table.append(tuple(map(numbers.__getitem__, targets)))
            within_limit(len(states), board.max_states)
        return Acceptor(table, [accepts(state) for state in states])._minimal()

    def _minimal(self) -> Acceptor:
        """Moore's refinement."""
        classes, count = [0] * len(self.table), 0
        while True:
            found: dict[tuple[tuple[int, ...], bool], int] = {}
            classes = [
                found.setdefault((tuple(map(classes.__getitem__, row)), accepts), len(found))
                for row, accepts in zip(self.table, self.accepts, strict=True)
            ]
            if len(found) == count:  # the same partition, numbered in the same way
                return Acceptor([row for row, _ in found], [accepts for _, accepts in found])
            count = len(found)

    def accepting(self) -> frozenset[int]:
        return frozenset(state for state, accepts in enumerate(self.accepts) if accepts)

    def before(self, states: frozenset[int], letter: int) -> frozenset[int]:
        return frozenset(state for state, row in enumerate(self.table) if row[letter] in states)

    def reversed(self, board: Board, longest: int | None) -> Acceptor:
        """Its state after a word is the set of this automaton's states that accept the word's reversal."""
        letters = range(len(board.alphabet))
        return Acceptor.of(
            self.accepting(), lambda states: [self.before(states, a) for a in letters], lambda s: 0 in s, board, longest
        )


def _acceptor(rule: Rule, board: Board, longest: int | None) -> Acceptor:
    if longest is None and not rule.finite:
        raise Unsupported("a sum along the growing side is unbounded, so no finite automaton checks it")
    names = [register.name for register in rule.registers]
    updates = [board.fix(register.update) for register in rule.registers]
    always, at_end = board.fix(rule.always), board.fix(rule.at_end)

    def bound(state: tuple[Value, ...]) -> dict[str | Cell, Value]:
        return dict(zip(names, state, strict=True))

    def successors(state: _Registers) -> list[_Registers]:
        if state is None:
            return [None] * len(board.alphabet)
        values, targets = bound(state), list[_Registers]()
        for letter in board.alphabet:
            values[HERE] = letter
            if letter is None:
                targets.append(state)
            else:
                targets.append(tuple([evaluate(f, values) for f in updates]) if evaluate(always, values) else None)
        return targets

    start: _Registers = tuple(evaluate(board.fix(register.start), {}) for register in rule.registers)
    return Acceptor.of(start, successors, lambda s: s is not None and bool(evaluate(at_end, bound(s))), board, longest)


class LineMachine:
    """The state is the acceptor's state on each line that crosses the current slice. `Throughout` has a single line.

    Two more states mark a line that has no cell yet, and one whose fault has been counted.
    """

    def __init__(self, condition: Along | Throughout, board: Board) -> None:
        along = isinstance(condition, Along)
        forward = board.place(condition.direction) if isinstance(condition, Along) else (0, 0)
        self._down, self._across = max(forward, (-forward[0], -forward[1]))
        longest = board.width if self._across else board.slices and board.slices * (1 if along else board.width)
        acceptor = _acceptor(condition.rule, board, longest)
        if (self._down, self._across) != forward:
            acceptor = acceptor.reversed(board, longest)
        self._width, self._empty, counted = board.width, len(acceptor.table), len(acceptor.table) + 1
        self._table = [*acceptor.table, acceptor.table[0], (counted,) * len(board.alphabet)]
        rejects = [*(int(not accepts) for accepts in acceptor.accepts), 0, 0]
        doomed = {state for state, row in enumerate(self._table) if rejects[state] and set(row) == {state}}

        def move(state: int, target: int, value: Value, last: bool) -> tuple[int, int]:
            if along and (last or value is None):  # a cell that does not exist ends the line before it
                return self._empty, rejects[state if value is None else target]
            return (counted, 1) if target in doomed else (target, 0)

        def tables(last: bool) -> list[Table]:
            moves = [list(map(move, repeat(s), row, board.alphabet, repeat(last))) for s, row in enumerate(self._table)]
            return [Table([[pair[i] for pair in row] for row in moves]) for i in (0, 1)]

        self._within, self._at_end, self._rejects = tables(False), tables(True), Table(rejects)
        self.start = (self._empty if along else 0,) * (board.width if self._down else 1)

    def step(self, state: Columns, letter: Column, place: int) -> tuple[Columns, Columns]:
        line, following = place if self._down else 0, list(state)
        targets, faults = self._within if 0 <= place + self._across < self._width else self._at_end
        following[line] = targets(state[line], letter)
        if place == self._width - 1 and self._down and self._across:
            # Each diagonal moves one place over. The one that has left is empty, and enters at the other side.
            following = following[-self._across :] + following[: -self._across]
        return following, [faults(state[line], letter)]

    def finish(self, state: Columns) -> Columns:
        return list(map(self._rejects, state))

    def renamings(self) -> Renamings:
        table = renaming(self._table, self._rejects.rows, [self.start[0], self._empty + 1])
        return [table for _ in self.start] if table else None
