"""Decision diagrams: how a formula that is partly read depends on the cells still to come."""

from __future__ import annotations

from collections import defaultdict
from itertools import pairwise

from auditor.core.arrays.board import Board, within_limit
from auditor.core.arrays.formulas import Cell, Formula, Op, Value, evaluate, known, substitute

_TABULATED = range(1 << 8, 1 << 23)
"""With so many ways to fill its cells, a large model's formula is evaluated on them all at once."""
_STATES_PER_PART = 1, 20
"""So many states are built in the time of one substitution: by the plain engine, and by the compiled one."""


class Diagram:
    """Nodes are numbered, and equal ones are shared. A leaf is its own child for every letter."""

    def __init__(self, board: Board) -> None:
        self.board = board
        self.children: list[tuple[int, ...]] = []
        self.value: list[Value] = []
        """A node's value if the array ends before its next cell. Where it cannot end, that is None."""
        self.leaves: dict[Value, int] = {}
        self._nodes: dict[tuple[tuple[int, ...], Value], int] = {}
        self._built: dict[tuple[Formula, tuple[Cell, ...], tuple[bool, ...]], int] = {}
        self._memos: dict[tuple[Cell, Value], dict[Op, Formula]] = defaultdict(dict)

    def leaf(self, value: Value) -> int:
        if value not in self.leaves:
            self.leaves[value] = self._numbered((len(self.children),) * len(self.board.alphabet), value)
        return self.leaves[value]

    def node(self, children: tuple[int, ...], ending: int | None) -> int:
        """`ending` is the leaf that stands if the array ends first, or None if it cannot."""
        if ending is not None:
            return self._numbered(children, self.value[ending])
        settled = self.children[children[0]] == children and children[0] == self.leaves.get(self.value[children[0]])
        return children[0] if settled else self._numbered(children, None)

    def _numbered(self, children: tuple[int, ...], value: Value) -> int:
        if self._nodes.setdefault((children, value), len(self.children)) == len(self.children):
            self.children.append(children)
            self.value.append(value)
        return self._nodes[children, value]

    def root(self, formula: Formula, cells: tuple[Cell, ...], certain: int) -> int:
        """The formula as a function of these cells, in reading order.

        An array can end only between slices, and not before the one at offset `certain` has been read.
        """
        slices = [certain, *(max(certain, self.board.place(cell)[0]) for cell in cells)]
        ends = tuple(before < after for before, after in pairwise(slices))
        key, fillings = (formula, cells, ends), len(self.board.alphabet) ** len(cells)
        if self.board.compiled and fillings in _TABULATED and not known(formula) and key not in self._built:
            from auditor.core.arrays.compiled.tables import root_by_table

            self._built[key] = root_by_table(self.board.alphabet, self.leaf, self.node, *key)
        return self._expanded(*key)

    def _expanded(self, formula: Formula, cells: tuple[Cell, ...], ends: tuple[bool, ...]) -> int:
        if known(formula):
            return self.leaf(formula)
        if (key := (formula, cells, ends)) not in self._built:
            parts = sum(map(len, self._memos.values()))
            within_limit(parts * _STATES_PER_PART[self.board.compiled], max(self.board.max_states, 10_000))
            cell, letters = cells[0], self.board.alphabet
            rests = (substitute(formula, {cell: letter}, self._memos[cell, letter]) for letter in letters)
            children = tuple(self._expanded(rest, cells[1:], ends[1:]) for rest in rests)
            ending = self.leaf(evaluate(formula, dict.fromkeys(cells))) if ends[0] else None
            self._built[key] = self.node(children, ending)
        return self._built[key]
