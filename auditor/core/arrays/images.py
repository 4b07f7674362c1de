"""Counting the distinct arrays that a formula makes of the arrays of a model, by the subset construction."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable

from auditor.core.arrays.board import Board, Machine, within_limit
from auditor.core.arrays.formulas import Value
from auditor.core.arrays.model import Window
from auditor.core.arrays.windows import Field

_MEMBERS_PER_STATE = 16
"""So many members of a subset take about the memory of one ordinary state."""


class Images:
    """A state is the set of hidden states that can give the values given out so far.

    Lemma. Which sites give out their values at a cell does not depend on the array. So an image is the same thing as
    a sequence of outputs, which fixes a walk, followed by one of the endings that the walk's last set allows.
    """

    def __init__(self, image: Window, machine: Machine, board: Board) -> None:
        self._field, self._machine, self._limit = Field(image, board), machine, board.max_states
        self._hidden: list[tuple[tuple[int, ...], Hashable]] = [(self._field.start, machine.start)]
        self._numbers = {self._hidden[0]: 0}
        self._steps: dict[tuple[int, int], list[tuple[tuple[Value, ...], int]]] = {}
        self._members = 0
        self.start = (0,)

    def successors(self, state: tuple[int, ...], place: int) -> list[Hashable]:
        self._members += len(state)
        within_limit(max(len(self._hidden), self._members // _MEMBERS_PER_STATE), self._limit)
        subsets: dict[tuple[Value, ...], set[int]] = defaultdict(set)
        for member in state:
            for output, target in self._step(member, place):
                subsets[output].add(target)
        return [tuple(sorted(subset)) for subset in subsets.values()]

    def _step(self, member: int, place: int) -> list[tuple[tuple[Value, ...], int]]:
        if (member, place) not in self._steps:
            field, inner = self._hidden[member]
            steps = self._steps[member, place] = []
            moves = zip(self._field.outputs(field, place), *self._machine.moves(inner, place), strict=True)
            for (next_field, output), next_inner, faults in moves:
                if not faults:
                    target = next_field, next_inner
                    if target not in self._numbers:
                        self._numbers[target] = len(self._hidden)
                        self._hidden.append(target)
                    steps.append((output, self._numbers[target]))
        return self._steps[member, place]

    def weight(self, state: tuple[int, ...]) -> int:
        members = map(self._hidden.__getitem__, state)
        return len({self._field.remaining(field) for field, inner in members if not self._machine.finish(inner)})
