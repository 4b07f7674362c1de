"""A short cut for wide arrays under strict conditions on subblocks.

Read along its length, an array has to be two slices deep before a 3 X 3 subblock can rule anything out, and those two
slices can be filled in too many ways. Read across, the band of the first three slices is narrow. So the bands that
break no subblock's condition are listed that way, and other beginnings are dropped. No counted array has one of those.
"""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace

from auditor.core.arrays.board import Board, Machine, Moves, within_limit
from auditor.core.arrays.formulas import cells_of
from auditor.core.arrays.machines import machine_of
from auditor.core.arrays.model import Arrays, Clause, Condition, Window

_MOST_BANDS = 100_000


class Openings:
    """Finds a fault when the letters so far begin none of the given words. The state is None after a whole word."""

    start: tuple[int, ...] = ()

    def __init__(self, words: set[tuple[int, ...]], length: int, letters: int) -> None:
        self._length, self._letters = length, range(letters)
        self.prefixes = {word[:end] for word in words for end in range(1, length + 1)}

    def moves(self, state: tuple[int, ...] | None, place: int) -> Moves:
        if state is None:
            return [None for _ in self._letters], [0 for _ in self._letters]
        longer = [(*state, letter) for letter in self._letters]
        return [w if len(w) < self._length else None for w in longer], [int(w not in self.prefixes) for w in longer]

    def finish(self, state: tuple[int, ...] | None) -> int:
        return 0


def _is_about_subblocks(condition: Condition) -> bool:
    """Whether it looks only between the cells that it requires, so that a fault in a band is one in the array."""
    if not isinstance(condition, Window) or not condition.inside:
        return False
    rows, columns = zip(*condition.inside, strict=True)
    return all(min(rows) <= i <= max(rows) and min(columns) <= j <= max(columns) for i, j in cells_of(condition.test))


def _accepted(machine: Machine, board: Board, cells: int) -> list[tuple[int, ...]] | None:
    """Every word of this length in which the machine finds no fault, unless there are too many."""
    layers: list[dict[Hashable, list[tuple[int, Hashable]]]] = []
    states = {machine.start}
    for cell in range(cells):
        moves = {state: enumerate(zip(*machine.moves(state, cell % board.width), strict=True)) for state in states}
        layers.append({state: [(a, to) for a, (to, faults) in row if not faults] for state, row in moves.items()})
        states = {target for row in layers[-1].values() for _, target in row}
        within_limit(sum(map(len, layers)), board.max_states)
    endings: dict[Hashable, list[tuple[int, ...]]] = {state: [()] * (not machine.finish(state)) for state in states}
    for layer in reversed(layers):
        if sum(len(endings[target]) for row in layer.values() for _, target in row) > _MOST_BANDS:
            return None
        endings = {state: [(a, *rest) for a, to in row for rest in endings[to]] for state, row in layer.items()}
    return endings[machine.start]


def openings(model: Arrays, board: Board) -> Openings | None:
    """The ways to fill all but the last of the `board.fewest` slices that every array has, if they are few."""
    depth, width = board.fewest, board.width
    windows = tuple(filter(_is_about_subblocks, model.conditions))
    across = replace(board, width=depth, by_columns=not board.by_columns, slices=width, fewest=width)
    machine = machine_of(replace(model, clauses=(Clause("", windows),), content=(), squares=None), across)
    bands = _accepted(machine, across, depth * width)
    if bands is None:
        return None
    words = {tuple(letter for start in range(depth - 1) for letter in band[start::depth]) for band in bands}
    return Openings(words, (depth - 1) * width, len(board.alphabet))
