"""The states that can be reached, found a whole batch at a time."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce

import numpy as np

from auditor.core.arrays.board import Board, Columns, Machine, within_limit
from auditor.core.arrays.columns import Column
from auditor.core.arrays.compiled.matrices import MOST_ENTRIES, Matrices, layer_of
from auditor.core.arrays.compiled.numbering import CHUNK, Numbering

Successors = Callable[[Columns, int], tuple[Column, Columns]]
"""From states and their place: for each transition, in order, the row that it leaves and the state that it reaches."""
_TRANSITIONS_PER_STATE = 6
"""So many take about the memory of one state."""


def faultless(faults: Columns, count: int) -> Column:
    return reduce(np.bitwise_or, faults, np.zeros(count, np.int64)) == 0


def explored(starts: Columns, successors: Successors, finish: Callable[[Columns], Columns], board: Board) -> Matrices:
    """The graph of the walks from each of these states."""
    numberings = [Numbering() for _ in range(board.width)]
    initial = numberings[0].number(starts)
    degrees, targets = ([[np.zeros(0, np.int32)] for _ in numberings] for _ in range(2))
    done, slices, transitions, batch = [0] * board.width, 0, 0, max(1, CHUNK // len(board.alphabet))
    while done[0] < numberings[0].size and slices != board.slices:
        for place, numbering in enumerate(numberings):
            end = numbering.size
            for first in range(done[place], end, batch):
                states = numbering.columns(first, min(first + batch, end))
                rows, following = successors(states, place)
                degrees[place].append(np.bincount(rows, minlength=len(states[0])).astype(np.int32))
                targets[place].append(numberings[(place + 1) % board.width].number(following))
                transitions += len(rows)
                size = sum(each.size for each in numberings)
                within_limit(max(size, transitions // _TRANSITIONS_PER_STATE), min(board.max_states, MOST_ENTRIES))
            done[place] = end
        slices += 1
    sizes = [numbering.size for numbering in numberings]
    degrees[0].append(np.zeros(sizes[0] - done[0], np.int32))
    ends = (numberings[0].columns(first, first + CHUNK) for first in range(0, sizes[0], CHUNK))
    final = np.concatenate([np.zeros(0, np.int64), *(faultless(finish(end), len(end[0])) for end in ends)])
    numberings.clear()
    layers = [
        layer_of(np.concatenate(degrees.pop(0)), np.concatenate(targets.pop(0)), n) for n in sizes[1:] + sizes[:1]
    ]
    return Matrices(np.bincount(initial, minlength=sizes[0]), layers, final)


def cell_by_cell(machine: Machine, board: Board) -> Matrices:
    letters = len(board.alphabet)

    def successors(states: Columns, place: int) -> tuple[Column, Columns]:
        letter = np.tile(np.arange(letters), len(states[0]))
        following, faults = machine.step([column.repeat(letters) for column in states], letter, place)
        kept = np.flatnonzero(faultless(faults, len(letter)))
        return kept // letters, [column.take(kept) for column in following]

    return explored([np.array([value]) for value in machine.start], successors, machine.finish, board)
