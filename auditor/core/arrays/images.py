"""Counting the distinct arrays that a formula makes of the arrays of a model, by the subset construction."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Hashable, Iterable

from auditor.core.arrays.board import Board, Columns, Renamings, within_limit
from auditor.core.arrays.columns import Column, constant
from auditor.core.arrays.graph import Faultless, State
from auditor.core.arrays.machines import machine_of
from auditor.core.arrays.model import Arrays, Window
from auditor.core.arrays.windows import Field

_TARGET = (1 << 25) - 1
_MEMBERS_PER_STATE = 4
"""So many members of a subset take about the memory of one ordinary state."""


class _Shown:
    """A field as a machine with no faults. Its first registers hold the leaves that the last cell gave out."""

    def __init__(self, field: Field) -> None:
        self._field, self._shown = field, field.most_outputs
        self.start = (*[0] * self._shown, *field.start)

    def step(self, state: Columns, letter: Column, place: int) -> tuple[Columns, Columns]:
        sites, leaves = self._field.outputs(state[self._shown :], letter, place)
        return leaves + [constant(0, letter)] * (self._shown - len(leaves)) + sites, []

    def finish(self, state: Columns) -> Columns:
        return []

    def renamings(self) -> Renamings:
        tables = self._field.renamings()
        return None if tables is None else [*[None] * self._shown, *tables]


class Images:
    """A state is the set of hidden states that can give the values given out so far.

    Lemma. Which sites give out their values at a cell does not depend on the array. So an image is the same thing as
    a sequence of outputs, which fixes a walk, followed by one of the endings that the walk's last set allows.
    """

    def __init__(self, model: Arrays, image: Window, board: Board) -> None:
        self._field = field = Field(image, board)
        self._hidden = Faultless(machine_of(model, board, _Shown(field)), len(board.alphabet))
        self._limit, self._members = board.max_states, 0
        self._states, self._numbers = [self._hidden.start], {self._hidden.start: 0}
        self._steps: list[dict[int, frozenset[int]]] = [{} for _ in range(board.width)]
        """For each place and hidden state, its steps: each is the number of an output, above that of a target."""
        self._outputs: dict[State, int] = {}
        self.start = (0,)

    def successors(self, states: list[tuple[int, ...]], place: int) -> Iterable[list[Hashable]]:
        steps = self._steps[place]
        if new := list(set().union(*states) - steps.keys()):
            found = self._hidden.successors([self._states[member] for member in new], place)
            steps |= zip(new, (frozenset(map(self._step, targets)) for targets in found), strict=True)
        for subset in states:
            self._members += len(subset)
            within_limit(max(len(self._states), self._members // _MEMBERS_PER_STATE), min(self._limit, _TARGET))
            together = sorted(set().union(*map(steps.__getitem__, subset)))
            parts: list[Hashable] = []
            while together:
                first = bisect_left(together, together[-1] & ~_TARGET)
                parts.append(tuple([step & _TARGET for step in together[first:]]))
                del together[first:]
            yield parts

    def _step(self, target: State) -> int:
        shown = self._field.most_outputs
        if self._numbers.setdefault(bare := (0,) * shown + target[shown:], len(self._states)) == len(self._states):
            self._states.append(bare)
        return self._outputs.setdefault(target[:shown], len(self._outputs)) * (_TARGET + 1) + self._numbers[bare]

    def weights(self, states: list[tuple[int, ...]]) -> list[int]:
        sites = slice(self._field.most_outputs, self._field.most_outputs + len(self._field.start))
        accepted = self._hidden.weights(self._states)
        endings = [tuple(self._field.values[node] for node in state[sites]) for state in self._states]
        return [len({endings[member] for member in state if accepted[member]}) for state in states]
