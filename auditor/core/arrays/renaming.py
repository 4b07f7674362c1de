"""Lemma. If the conditions treat all letters alike, the letters may be renamed after each cell, provided that the state
is renamed with them: the arrays and their renamed copies correspond one to one, and have the same faults.

The letter just read is renamed 0, and those below it move up. So beginnings that differ only in names reach one state.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence

from auditor.core.arrays.board import Columns, Machine, Renamings
from auditor.core.arrays.columns import Column, Table


def renaming(children: Sequence[Sequence[int]], marks: Sequence[Hashable], fixed: Iterable[int]) -> Table | None:
    """For each node and letter, the node that behaves alike once that letter is moved to the front.

    There is none unless the `fixed` nodes, from which all others are reached, each treat all letters alike.
    """
    letters, images = range(len(children[0])), []
    for front in letters:
        names = [0 if letter == front else letter + (letter < front) for letter in letters]
        image = {node: node for node in fixed}
        for node in (nodes := list(image)):
            if marks[node] != marks[image[node]]:
                return None
            for child, name in zip(children[node], names, strict=True):
                nodes += [child] * (child not in image)
                if image.setdefault(child, twin := children[image[node]][name]) != twin:
                    return None
        images.append(image)
    return Table([[image.get(node, node) for image in images] for node in range(len(children))])


class Renamed:
    def __init__(self, machine: Machine, tables: list[Table | None]) -> None:
        self._machine, self._tables, self.start, self.finish = machine, tables, machine.start, machine.finish

    def step(self, state: Columns, letter: Column, place: int) -> tuple[Columns, Columns]:
        state, faults = self._machine.step(state, letter, place)
        return [table(old, letter) if table else old for table, old in zip(self._tables, state, strict=True)], faults

    def renamings(self) -> Renamings:
        return None


class InOrder:
    """Under that renaming, accepts one array of each class: the one whose letters first occur in order.

    The register counts the letters seen. They have the lowest names, and the others keep their order.
    """

    start = (0,)

    def __init__(self, letters: int) -> None:
        self._seen = Table([[seen + (letter == seen) for letter in range(letters)] for seen in range(letters + 1)])
        self._skips = Table([[int(letter > seen) for letter in range(letters)] for seen in range(letters + 1)])

    def step(self, state: Columns, letter: Column, place: int) -> tuple[Columns, Columns]:
        return [self._seen(state[0], letter)], [self._skips(state[0], letter)]

    def finish(self, state: Columns) -> Columns:
        return []

    def renamings(self) -> Renamings:
        return [None]
