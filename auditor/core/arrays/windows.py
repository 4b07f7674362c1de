"""Machines for a formula that is evaluated at every position of the array.

A site is one position of the window. Of a site that is partly read, a machine remembers only how the formula depends
on the cells still to come: a node of a decision diagram.
"""

from __future__ import annotations

from auditor.core.arrays.board import Board, Columns, Renamings
from auditor.core.arrays.columns import Column, Table, constant
from auditor.core.arrays.diagrams import Diagram
from auditor.core.arrays.formulas import Value, cells_of, evaluate, op, substitute
from auditor.core.arrays.model import Window
from auditor.core.arrays.renaming import renaming
from auditor.core.errors import Unsupported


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
        self._diagram = diagram = Diagram(board)
        self._idle = diagram.leaf(otherwise)

        def root(shift: int, age: int, fewest: int = 0) -> int:
            """A site whose first `age` slices lie before the array."""
            ages = range(age, depth + 1 if board.slices is None else age + board.slices)
            inside = tuple(c for c in cells if offsets[c][0] in ages and 0 <= offsets[c][1] + shift < board.width)
            clipped = substitute(formula, {c: None for c in cells if c not in inside})
            return diagram.root(clipped, inside, top + age + fewest - 1)

        shifts = sorted({place - across for _, across in offsets.values() for place in range(board.width)})
        shifts = [shift for shift in shifts if any(root(shift, age) != self._idle for age in range(depth + 1))]
        self.start = tuple(root(shift, age, board.fewest) for age in range(depth + 1) for shift in shifts)
        self._newest = [root(shift, 0) for shift in shifts]
        self._readers: list[list[int]] = [[] for _ in range(board.width)]
        """For each place, the sites that read the cell there."""
        self._completed: list[list[int]] = [[] for _ in range(board.width)]
        """And those for which it is the last."""
        for position, shift in enumerate(shifts):
            read = [(age, across + shift) for age, across in offsets.values() if 0 <= across + shift < board.width]
            for age, place in read:
                self._readers[place].append(age * len(shifts) + position)
            self._completed[read[-1][1]].append(read[-1][0] * len(shifts) + position)
        self._last = board.width - 1

    def _moved_on(self, state: Columns, letter: Column, place: int) -> Columns:
        """After a slice, new sites come in and the oldest, which are complete, go."""
        if place < self._last or not state:
            return state
        return [constant(node, letter) for node in self._newest] + state[: -len(self._newest)]

    def renamings(self) -> Renamings:
        diagram = self._diagram
        table = renaming(diagram.children, diagram.value, [*self.start, *self._newest, *diagram.leaves.values()])
        return [table for _ in self.start] if table else None


class WindowMachine(_Sites):
    """Counts a site's fault as soon as it is certain, and then forgets the site."""

    def __init__(self, window: Window, board: Board) -> None:
        super().__init__(Window(op("and", window.test), window.inside), board, 1)
        children, false = self._diagram.children, self._diagram.leaves.get(0)
        self._faults = Table([[int(child == false) for child in row] for row in children])
        self._children = Table([[self._idle if child == false else child for child in row] for row in children])
        self._fails = Table([int(not value) for value in self._diagram.value])

    def step(self, state: Columns, letter: Column, place: int) -> tuple[Columns, Columns]:
        following = list(state)
        for site in self._readers[place]:
            following[site] = self._children(state[site], letter)
        faults = [self._faults(state[site], letter) for site in self._readers[place]]
        return self._moved_on(following, letter, place), faults

    def finish(self, state: Columns) -> Columns:
        return list(map(self._fails, state))


class Field(_Sites):
    """Gives out a site's value when its last cell is read, whether or not it was certain before."""

    def __init__(self, window: Window, board: Board) -> None:
        super().__init__(window, board, None)
        self.values, self._children = self._diagram.value, Table(self._diagram.children)
        """For each node, its value."""
        self.most_outputs = max(map(len, self._completed))

    def outputs(self, state: Columns, letter: Column, place: int) -> tuple[Columns, Columns]:
        """The next state, and the leaves of the sites that the letter completes."""
        following = list(state)
        for site in self._readers[place]:
            following[site] = self._children(state[site], letter)
        leaves = [following[site] for site in self._completed[place]]
        for site in self._completed[place]:
            following[site] = constant(self._idle, letter)
        return self._moved_on(following, letter, place), leaves
