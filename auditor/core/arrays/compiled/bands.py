"""Lemma. If no subblock is deeper than d slices, an array of d slices or more meets the conditions on subblocks just
when every band of d slices in it does. So it is a walk whose steps are such bands, each overlapping the next in all
but one slice. Under strict conditions they are few, although the first slices alone can be filled in very many ways.
"""

from __future__ import annotations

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

_TRIALS_PER_STATE = 200
"""So many fillings are tested in about the time that a state takes."""


def _conjuncts(formula: Formula) -> list[Formula]:
    if isinstance(formula, Op) and (formula.name == "and" or (formula.name == "or" and len(formula.args) == 1)):
        return [part for operand in formula.args for part in _conjuncts(operand)]
    return [formula]


def _solutions(tests: list[Formula], cells: list[Cell], board: Board) -> Columns:
    """Every filling that passes the tests. The cells are filled in the order that lets tests be made soonest."""
    waiting, letters = {test: set(cells_of(test)) for test in tests}, len(board.alphabet)
    filled: dict[Cell, Column] = {}
    count = 1
    while missing := [cell for cell in cells if cell not in filled]:
        new = (
            sorted(min((used - filled.keys() for used in waiting.values()), key=len, default=missing[:1]))
            or missing[:1]
        )
        within_limit(max(letters ** len(new), count * letters ** len(new) // _TRIALS_PER_STATE), board.max_states)
        options = np.indices((letters,) * len(new), np.min_scalar_type(letters)).reshape(len(new), -1)
        ready = [test for test in list(waiting) if waiting[test] <= {*filled, *new} and waiting.pop(test) is not None]
        passed, batch = [np.zeros(0, np.int64)], max(1, 8 * CHUNK // options.shape[1])
        for first in range(0, count, batch):
            given = {cell: old[first : first + batch, None] for cell, old in filled.items()}
            given |= zip(new, options[:, None, :], strict=True)
            good = np.ones((min(batch, count - first), options.shape[1]), bool)
            for codes, values in (evaluated(test, given, board.alphabet) for test in ready):
                good &= np.take(list(map(bool, values)), codes)
            passed.append(np.flatnonzero(good) + first * options.shape[1])
            within_limit(sum(map(len, passed)) // 2, board.max_states)
        rows, choices = np.divmod(np.concatenate(passed), options.shape[1])
        filled = {cell: old.take(rows) for cell, old in filled.items()} | dict(
            zip(new, options[:, choices], strict=True)
        )
        count = len(rows)
    return [filled[cell] for cell in cells]


def band_by_band(windows: list[Window], depth: int, others: Machine, board: Board) -> Matrices:
    """The graph for all but the first depth - 1 slices. A state is the last depth - 1 slices, and that of `others`."""
    cells = [Cell(*board.place(Cell(*place))) for place in product(range(depth), range(board.width))]
    tests = []
    for window, (i, j) in product(windows, cells):
        by = Cell(i - window.inside[0].i, j - window.inside[0].j)
        if all(moved(cell, by) in cells for cell in window.inside):
            tests += _conjuncts(moved(board.fix(window.test), by))
    bands, overlaps = _solutions(tests, cells, board), Numbering()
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
