"""Lemma. If no subblock is deeper than d slices, an array of d slices or more meets the conditions on subblocks just
when every band of d slices in it does. So it is a walk whose steps are such bands, each overlapping the next in all
but one slice. Under strict conditions they are few, although the first slices alone can be filled in very many ways.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from itertools import product

import numpy as np

from auditor.core.arrays.board import Board, Columns, Machine, within_limit
from auditor.core.arrays.columns import Column
from auditor.core.arrays.compiled.explore import explored, faultless
from auditor.core.arrays.compiled.matrices import Matrices, layer_of
from auditor.core.arrays.compiled.numbering import CHUNK, Numbering
from auditor.core.arrays.compiled.tables import evaluated
from auditor.core.arrays.formulas import Cell, Formula, Op, cells_of, moved
from auditor.core.arrays.model import Window

_TRIALS_PER_STATE = 150
"""So many trials of a test take about as long as one state of an automaton."""


def _conjuncts(formula: Formula) -> list[Formula]:
    if isinstance(formula, Op) and (formula.name == "and" or (formula.name == "or" and len(formula.args) == 1)):
        return [part for operand in formula.args for part in _conjuncts(operand)]
    return [formula]


def _fillings(windows: list[Window], depth: int, board: Board, sample: int | None = None) -> tuple[Columns, int]:
    """The bands, a column for each cell; and the work, in states. With `sample`, only so many, and an estimate.

    The cells are filled in the order that lets the most tests be made soonest.
    """
    cells = [Cell(*board.place(Cell(*place))) for place in product(range(depth), range(board.width))]
    across = {cell: rank for rank, cell in enumerate(sorted(cells, key=lambda cell: board.place(cell)[::-1]))}
    waiting: dict[Formula, frozenset[Cell]] = {}
    for window, (i, j) in product(windows, cells):
        by = Cell(i - window.inside[0].i, j - window.inside[0].j)
        if all(moved(cell, by) in across for cell in window.inside):
            waiting |= {test: frozenset(cells_of(test)) for test in _conjuncts(moved(board.fix(window.test), by))}
    filled: dict[Cell, Column] = {}
    count, scale, work, letters = 1, 1, 0, len(board.alphabet)
    while missing := [cell for cell in cells if cell not in filled]:
        needs = Counter(waiting.values())
        new = [*min(needs, key=lambda n: (len(n), -needs[n], max(map(across.__getitem__, n), default=0)), default=())]
        new = new or missing[:1]
        ready = [test for test, need in waiting.items() if need.issubset(new)]
        waiting = {test: rest for test, need in waiting.items() if (rest := need.difference(new))}
        work += scale * count * letters ** len(new) * (1 + len(ready)) // _TRIALS_PER_STATE
        within_limit(max(work // 4, letters ** len(new)), board.max_states)
        options = np.indices((letters,) * len(new), np.min_scalar_type(letters)).reshape(len(new), -1)
        passed = _passing(ready, filled, count, dict(zip(new, options[:, None, :], strict=True)), board)
        work += scale * len(passed) * len(filled) // _TRIALS_PER_STATE
        if sample and len(passed) > 2 * sample:
            scale *= (stride := len(passed) // sample)
            passed = np.random.default_rng(0).choice(passed, len(passed) // stride)
        (rows, choices), count = np.divmod(passed, options.shape[1]), len(passed)
        filled = {c: old.take(rows) for c, old in filled.items()} | dict(zip(new, options[:, choices], strict=True))
    return [filled[cell] for cell in cells], work + scale * count // 2


def _passing(
    tests: list[Formula], old: dict[Cell, Column], count: int, new: dict[Cell, Column], board: Board
) -> Column:
    """Of the pairs of an old filling and a new one, the numbers of those that pass."""
    options = len(board.alphabet) ** len(new)
    passed, batch = [np.zeros(0, np.int64)], max(1, 8 * CHUNK // options)
    for first in range(0, count, batch):
        letters = {cell: column[first : first + batch, None] for cell, column in old.items()} | new
        good = np.ones((min(batch, count - first), options), bool)
        for codes, values in (evaluated(test, letters, board.alphabet) for test in tests):
            good &= np.take(list(map(bool, values)), codes)
        passed.append(np.flatnonzero(good) + first * options)
        within_limit(sum(map(len, passed)), board.max_states)
    return np.concatenate(passed)


def work_for_bands(windows: list[Window], depth: int, board: Board) -> int:
    return _fillings(windows, depth, board, sample=2000)[1]


def band_by_band(windows: list[Window], depth: int, others: Machine, board: Board) -> Matrices:
    """The graph for all but the first depth - 1 slices. A state is the last depth - 1 slices, and that of `others`."""
    bands, overlaps = _fillings(windows, depth, board)[0], Numbering()
    sources = overlaps.number(bands[: -board.width])
    beginnings, targets = overlaps.size, overlaps.number(bands[board.width :])
    leaving = layer_of(np.ones(len(sources), np.int32), sources, overlaps.size).T.tocsr()

    def fed(state: Columns, letters: Columns, chosen: Column) -> tuple[Column, Columns]:
        """The other machine after these letters of the chosen bands, and the rows in which it finds no fault."""
        good = np.ones(len(chosen), bool)
        for number, column in enumerate(letters if len(chosen) else ()):
            state, faults = others.step(state, column.take(chosen).astype(np.int64), number % board.width)
            good &= faultless(faults, len(chosen))
        return good, [column[good] for column in state]

    def successors(states: Columns, _: int) -> tuple[Column, Columns]:
        onward = leaving[states[0]]
        rows, chosen = np.arange(len(states[0])).repeat(np.diff(onward.indptr)), onward.indices
        good, following = fed([column.take(rows) for column in states[1:]], bands[-board.width :], chosen)
        return rows[good], [targets.take(chosen[good]), *following]

    chosen = leaving.indices[leaving.indptr[:beginnings]]
    good, starts = fed([np.full(beginnings, value) for value in others.start], bands[: -board.width], chosen)
    steps = replace(board, width=1, slices=board.slices and board.slices - depth + 1)
    return explored([np.flatnonzero(good), *starts], successors, lambda states: others.finish(states[1:]), steps)
