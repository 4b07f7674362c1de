"""From a model to its graph. Every way gives the same counts: which is taken is only a matter of speed."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, TypeAlias

from auditor.core.arrays.board import Board
from auditor.core.arrays.formulas import Cell, cells_of, moved, substitute
from auditor.core.arrays.graph import Faultless, Graph
from auditor.core.arrays.images import Images
from auditor.core.arrays.machines import conjunction, machine_of
from auditor.core.arrays.model import Arrays, Condition, Derived, Window
from auditor.core.arrays.symmetric import FixedWords
from auditor.core.errors import TooLarge, Unsupported

if TYPE_CHECKING:
    from auditor.core.arrays.compiled.matrices import Matrices

Automaton: TypeAlias = "Graph | Matrices"
FEW_STATES = 15_000
"""So many are built and merged in about the time that it takes to load NumPy and SciPy."""
MANY_BEGINNINGS = 100_000
_CHEAP_BANDS = 500_000


def automaton(model: Arrays, board: Board) -> tuple[Automaton, int]:
    """The graph, and how many slices it has read before it starts. It is right about arrays with more than those."""
    if model.symmetries:
        if model.columns != (0, 1) or board.slices is not None or model.image or model.squares is not None:
            raise Unsupported("symmetries apply only to words of growing length under conditions that do not name n")
        return Graph.of(FixedWords(machine_of(model, board), model.symmetries, board), board), 0
    if model.image:
        return Graph.of(Images(model, model.image, board), board), 0
    blocks = {c: list(_as_subblocks(c)) for c in model.conditions if model.squares is None}
    windows = [window for found in blocks.values() for window in found]
    windows = [window for window in windows if board.slices is None or depth_of(window, board) <= board.slices]
    depth = max((depth_of(window, board) for window in windows), default=1)
    if len(board.alphabet) ** (board.width * (depth - 1)) < MANY_BEGINNINGS:
        with suppress(*[TooLarge] * (board.max_states > FEW_STATES)):
            small = replace(board, max_states=min(FEW_STATES, board.max_states))
            return Graph.of(Faultless(machine_of(model, small), len(board.alphabet)), small), 0
    from auditor.core.arrays.compiled.bands import band_by_band, work_for_bands
    from auditor.core.arrays.compiled.explore import cell_by_cell

    board, work = replace(board, compiled=True), None
    if depth > 1:
        with suppress(TooLarge):
            work = work_for_bands(windows, depth, board)
    if work is None:
        return cell_by_cell(machine_of(model, board), board), 0
    if work > _CHEAP_BANDS:  # the other way may be far cheaper still, so it gets a turn
        with suppress(TooLarge):
            turn = replace(board, max_states=min(work // 6, board.max_states))
            return cell_by_cell(machine_of(model, turn), turn), 0
    others = conjunction(tuple(condition for condition, found in blocks.items() if not found), board)
    return band_by_band(windows, depth, others, board), depth - 1


def depth_of(window: Window, board: Board) -> int:
    """The number of slices that the cells which it requires span."""
    slices = [board.place(cell)[0] for cell in window.inside]
    return max(slices, default=0) - min(slices, default=0) + 1


def _as_subblocks(condition: Condition) -> Iterator[Window]:
    """The condition as windows that look only between the cells that they require, or nothing if it is not such."""
    if isinstance(condition, Window) and condition.inside:
        rows, columns = zip(*condition.inside, strict=True)
        if all(min(rows) <= i <= max(rows) and min(columns) <= j <= max(columns) for i, j in cells_of(condition.test)):
            yield condition
    elif isinstance(condition, Derived) and all(parts := [list(_as_subblocks(c)) for c in condition.conditions]):
        corner = Cell(condition.rows - 1, condition.columns - 1)
        for window in (window for part in parts for window in part):
            test = substitute(window.test, {cell: moved(condition.value, cell) for cell in cells_of(window.test)})
            yield Window(test, (*window.inside, *(Cell(i + corner.i, j + corner.j) for i, j in window.inside)))


def merged(graph: Automaton) -> Automaton:
    """Merge states with the same future, then those with the same past, while that pays."""
    graph, before = graph.lumped(), None
    while before is None or 10 * graph.size < 9 * before:
        graph, before = graph.transposed().lumped().transposed().lumped(), graph.size
    if isinstance(graph, Graph) and graph.size > FEW_STATES // 4:
        from auditor.core.arrays.compiled.matrices import Matrices

        return Matrices.of(graph)
    return graph
