"""Machines that carry a rule's registers along lines of the array."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import TypeAlias, TypeVar

from auditor.core.arrays.board import Board, Moves, within_limit
from auditor.core.arrays.formulas import HERE, Cell, Value, evaluate
from auditor.core.arrays.model import Along, Rule, Throughout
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
    if None in board.alphabet:
        raise Unsupported("a rule for lines does not apply to the squares of one colour")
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
            targets.append(tuple([evaluate(f, values) for f in updates]) if evaluate(always, values) else None)
        return targets

    start: _Registers = tuple(evaluate(board.fix(register.start), {}) for register in rule.registers)
    return Acceptor.of(start, successors, lambda s: s is not None and bool(evaluate(at_end, bound(s))), board, longest)


class LineMachine:
    """The state is the acceptor's state on each line that crosses the current slice.

    Two more states mark a line that has no cell yet, and one whose fault has been counted.
    """

    def __init__(self, condition: Along, board: Board) -> None:
        forward = board.place(condition.direction)
        self._down, self._across = max(forward, (-forward[0], -forward[1]))
        longest = board.width if self._across else board.slices
        acceptor = _acceptor(condition.rule, board, longest)
        if (self._down, self._across) != forward:
            acceptor = acceptor.reversed(board, longest)
        self._width, self._letters = board.width, len(board.alphabet)
        self._empty, counted = len(acceptor.table), len(acceptor.table) + 1
        table = [*acceptor.table, acceptor.table[0], (counted,) * self._letters]
        self._rejects = [*(int(not accepts) for accepts in acceptor.accepts), 0, 0]
        doomed = {state for state, row in enumerate(table) if self._rejects[state] and set(row) == {state}}
        self._next = [tuple(counted if target in doomed else target for target in row) for row in table]
        self._faults = [tuple(int(target in doomed) for target in row) for row in table]
        self._last_faults = [tuple(self._rejects[target] for target in row) for row in table]
        self.start = (self._empty,) * (board.width if self._down else 1)

    def moves(self, state: tuple[int, ...], place: int) -> Moves:
        line = place if self._down else 0
        if 0 <= place + self._across < self._width:
            targets, faults = self._next[state[line]], self._faults[state[line]]
        else:
            targets, faults = (self._empty,) * self._letters, self._last_faults[state[line]]
        before, after = state[:line], state[line + 1 :]
        states = [(*before, target, *after) for target in targets]
        if place == self._width - 1 and self._down and self._across:
            # Each diagonal moves one place over. The one that has left is empty, and enters at the other side.
            states = [lines[-self._across :] + lines[: -self._across] for lines in states]
        return states, faults

    def finish(self, state: tuple[int, ...]) -> int:
        return sum(map(self._rejects.__getitem__, state))


class WholeMachine:
    """One acceptor reads every cell. The state is None once its fault has been counted."""

    start = 0

    def __init__(self, condition: Throughout, board: Board) -> None:
        acceptor = _acceptor(condition.rule, board, None if board.slices is None else board.slices * board.width)
        self._accepts = acceptor.accepts
        doomed = {s for s, row in enumerate(acceptor.table) if not acceptor.accepts[s] and set(row) == {s}}
        self._moves: dict[int | None, Moves] = {None: ([None] * len(board.alphabet), [0] * len(board.alphabet))}
        for state, row in enumerate(acceptor.table):
            self._moves[state] = [None if t in doomed else t for t in row], [int(t in doomed) for t in row]

    def moves(self, state: int | None, place: int) -> Moves:
        return self._moves[state]

    def finish(self, state: int | None) -> int:
        return int(state is not None and not self._accepts[state])
