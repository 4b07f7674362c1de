"""Machines for a formula that is evaluated at every position of the array.

A site is one position of the window. Of a site that is partly read, a machine remembers only how the formula depends
on the cells still to come: a node of a decision diagram.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from auditor.core.arrays.board import Board, Moves, within_limit
from auditor.core.arrays.formulas import Cell, Formula, Op, Value, cells_of, evaluate, known, op, substitute
from auditor.core.arrays.model import Window
from auditor.core.errors import Unsupported


class Diagram:
    """Nodes are numbered, and equal ones are shared. A leaf is its own child for every letter."""

    def __init__(self, board: Board) -> None:
        self._board = board
        self.children: list[tuple[int, ...]] = []
        self.value: list[Value] = []
        """A node's value if the array ends before its next cell."""
        self.leaves: dict[Value, int] = {}
        self._nodes: dict[tuple[tuple[int, ...], Value], int] = {}
        self._built: dict[tuple[Formula, tuple[Cell, ...], int | None, bool], int] = {}
        self._memos: dict[tuple[Cell, Value], dict[Op, Formula]] = defaultdict(dict)

    def leaf(self, value: Value) -> int:
        if value not in self.leaves:
            self.leaves[value] = self._add((len(self.children),) * len(self._board.alphabet), value)
        return self.leaves[value]

    def node(self, formula: Formula, cells: tuple[Cell, ...], certain: int | None, between: bool = True) -> int:
        """The formula as a function of these cells, in reading order.

        An array can end only between slices, and not before the one at offset `certain` has been read.
        """
        if known(formula):
            return self.leaf(formula)
        cell, rest = cells[0], cells[1:]
        here = self._board.place(cell)[0]
        if certain is not None and here > certain:
            certain = None
        key = formula, cells, certain, between
        if key not in self._built:
            within_limit(len(self._built), self._board.max_states)
            last = bool(rest) and self._board.place(rest[0])[0] > here
            children = tuple(
                self.node(substitute(formula, {cell: letter}, self._memos[cell, letter]), rest, certain, last)
                for letter in self._board.alphabet
            )
            value = evaluate(formula, dict.fromkeys(cells)) if between and certain is None else self.value[children[0]]
            if children.count(self.leaves.get(value, -1)) == len(children):
                self._built[key] = children[0]
            else:
                if (children, value) not in self._nodes:
                    self._nodes[children, value] = self._add(children, value)
                self._built[key] = self._nodes[children, value]
        return self._built[key]

    def _add(self, children: tuple[int, ...], value: Value) -> int:
        self.children.append(children)
        self.value.append(value)
        return len(self.children) - 1


class _Sites:
    """The state is a node for each site that meets the current slice: first the newest sites, from left to right."""

    def __init__(self, window: Window, board: Board, otherwise: Value) -> None:
        formula = op("if", op("present", *window.inside), board.fix(window.test), otherwise)
        cells = sorted(cells_of(formula), key=board.place)
        if evaluate(formula, dict.fromkeys(cells)) != otherwise:
            raise Unsupported("a condition speaks of positions far outside the array")
        top = board.place(cells[0])[0] if cells else 0
        offsets = {cell: (board.place(cell)[0] - top, board.place(cell)[1]) for cell in cells}
        depth = max((age for age, _ in offsets.values()), default=0)
        diagram = Diagram(board)
        self._idle = diagram.leaf(otherwise)

        def root(shift: int, age: int, fewest: int = 0) -> int:
            """A site whose first `age` slices lie before the array."""
            ages = range(age, depth + 1 if board.slices is None else age + board.slices)
            inside = tuple(c for c in cells if offsets[c][0] in ages and 0 <= offsets[c][1] + shift < board.width)
            clipped = substitute(formula, {c: None for c in cells if c not in inside})
            return diagram.node(clipped, inside, top + age + fewest - 1)

        shifts = sorted({place - across for _, across in offsets.values() for place in range(board.width)})
        shifts = [shift for shift in shifts if any(root(shift, age) != self._idle for age in range(depth + 1))]
        self.start = tuple(root(shift, age, board.fewest) for age in range(depth + 1) for shift in shifts)
        newest = [root(shift, 0) for shift in shifts]
        self._readers: list[list[int]] = [[] for _ in range(board.width)]
        """For each place, the sites that read the cell there."""
        self._completed: list[list[int]] = [[] for _ in range(board.width)]
        """And those for which it is the last."""
        for position, shift in enumerate(shifts):
            read = [(age, across + shift) for age, across in offsets.values() if 0 <= across + shift < board.width]
            for age, place in read:
                self._readers[place].append(age * len(shifts) + position)
            self._completed[read[-1][1]].append(read[-1][0] * len(shifts) + position)
        self._letters, self._last = len(board.alphabet), board.width - 1
        self._children, self._value, self._leaves = diagram.children, diagram.value, diagram.leaves
        self._unmoved = [(node,) * self._letters for node in range(len(diagram.children))]
        self._newest = [self._unmoved[node] for node in newest]

    def _advance(self, state: tuple[int, ...], place: int) -> list[tuple[int, ...]]:
        """For each site, its next node under each letter."""
        nodes = list(map(self._unmoved.__getitem__, state))
        for site in self._readers[place]:
            nodes[site] = self._children[state[site]]
        return nodes

    def _states(self, nodes: list[tuple[int, ...]], place: int) -> Sequence[tuple[int, ...]]:
        if not nodes:
            return [()] * self._letters
        if place == self._last:
            nodes = self._newest + nodes[: -len(self._newest)]
        return list(zip(*nodes, strict=True))


class WindowMachine(_Sites):
    """Counts a site's fault as soon as it is certain, and then forgets the site."""

    def __init__(self, window: Window, board: Board) -> None:
        super().__init__(Window(op("and", window.test), window.inside), board, 1)
        false = self._leaves.get(0)
        self._faults = [tuple(int(child == false) for child in row) if false in row else () for row in self._children]
        self._children = [tuple(self._idle if child == false else child for child in row) for row in self._children]
        self._faultless = (0,) * self._letters

    def moves(self, state: tuple[int, ...], place: int) -> Moves:
        found = [faults for site in self._readers[place] if (faults := self._faults[state[site]])]
        total = list(map(sum, zip(*found, strict=True))) if found else self._faultless
        return self._states(self._advance(state, place), place), total

    def finish(self, state: tuple[int, ...]) -> int:
        return sum(not self._value[node] for node in state)


class Field(_Sites):
    """Gives out a site's value when its last cell is read, whether or not it was certain before."""

    def __init__(self, window: Window, board: Board) -> None:
        super().__init__(window, board, None)
        self.values = tuple(sorted(value for value in self._leaves if value is not None))

    def outputs(self, state: tuple[int, ...], place: int) -> list[tuple[tuple[int, ...], tuple[Value, ...]]]:
        """For each letter, the next state and the values of the sites that it completes."""
        nodes = self._advance(state, place)
        given = [[self._value[node] for node in nodes[site]] for site in self._completed[place]]
        for site in self._completed[place]:
            nodes[site] = self._unmoved[self._idle]
        values = zip(*given, strict=True) if given else [()] * self._letters
        return list(zip(self._states(nodes, place), values, strict=True))

    def remaining(self, state: tuple[int, ...]) -> tuple[Value, ...]:
        """The values of the other sites, if the array ends here."""
        return tuple(self._value[node] for node in state)
