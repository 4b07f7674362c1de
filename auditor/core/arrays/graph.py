"""Transfer matrices, as graphs with a layer for each place in a slice."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from itertools import accumulate, chain, islice, repeat
from operator import mul, sub
from typing import Any, Protocol, TypeAlias

from auditor.core.arrays.board import Board, Machine, within_limit

State: TypeAlias = tuple[int, ...]
Layer: TypeAlias = list[tuple[int, ...]]
"""For each state, its successors in the next layer. One that is listed twice counts twice."""
_BATCH = 2000


class Walks(Protocol):
    """What is counted is the walks from `start`, each with the weight of the state where it ends."""

    @property
    def start(self) -> Hashable: ...

    def successors(self, states: list[Any], place: int) -> Iterable[Iterable[Hashable]]: ...

    def weights(self, states: list[Any]) -> list[int]: ...


class Faultless:
    """A walk for each array in which the machine finds no fault."""

    def __init__(self, machine: Machine, letters: int) -> None:
        self._machine, self._letters, self.start = machine, letters, machine.start

    def moves(self, states: list[State], place: int) -> list[list[State | None]]:
        """For each state and letter, the next state, or None after a fault."""
        letter = [letter for letter in range(self._letters) for _ in states]
        columns = [list(column) * self._letters for column in zip(*states, strict=True)]
        columns, faults = self._machine.step(columns, letter, place)
        broken = map(any, zip([0] * len(letter), *faults, strict=True))
        targets = [None if fault else target for target, fault in zip(zip(*columns, strict=True), broken, strict=True)]
        return [targets[i :: len(states)] for i in range(len(states))]

    def successors(self, states: list[State], place: int) -> Iterable[Iterable[State]]:
        return (filter(None, targets) for targets in self.moves(states, place))

    def weights(self, states: list[State]) -> list[int]:
        faults = self._machine.finish(list(map(list, zip(*states, strict=True))))
        return [int(not any(row)) for row in zip([0] * len(states), *faults, strict=True)]


@dataclass(frozen=True)
class Graph:
    """With M the product of the layers, the count for m slices is initial * M^m * final."""

    initial: list[int]
    layers: list[Layer]
    final: list[int]

    @staticmethod
    def of(walks: Walks, board: Board) -> Graph:
        """The states that can be reached, within the board's slices if their number is fixed."""
        numbers: list[dict[Hashable, int]] = [{walks.start: 0}, *({} for _ in range(board.width - 1))]
        layers: list[Layer] = [[] for _ in numbers]
        waiting, slices = [walks.start], 0
        while waiting and slices != board.slices:
            for place, layer in enumerate(layers):
                number = numbers[(place + 1) % board.width]
                known = len(number)
                for first in range(0, len(waiting), _BATCH):
                    rows = walks.successors(waiting[first : first + _BATCH], place)
                    layer += [tuple([number.setdefault(target, len(number)) for target in row]) for row in rows]
                    within_limit(sum(map(len, numbers)), board.max_states)
                waiting = list(islice(reversed(number), len(number) - known))[::-1]
            slices += 1
        layers[0] += [()] * len(waiting)
        return Graph([1] + [0] * (len(layers[0]) - 1), layers, walks.weights(list(numbers[0])))

    @property
    def size(self) -> int:
        return sum(map(len, self.layers))

    def lumped(self) -> Graph:
        """The quotient by the coarsest partition in which equivalent states have the same final weight and the same
        number of successors in each class.

        Lemma. Equivalent states then start equally many weighted walks of every length, by induction on the length.
        Class -1 holds the states that start none, and is left out. Each pass refines the one before; when the number
        of classes stays the same, so does the partition, and so do its numbers, which go by first occurrence.
        """
        classes, count = [-1] * len(self.final), 0
        while True:
            quotient: list[list[tuple[tuple[int, ...], int]]] = []
            for place in reversed(range(len(self.layers))):
                found: dict[tuple[tuple[int, ...], int], int] = {((), 0): -1}
                layer, class_of = self.layers[place], classes.__getitem__
                weights = self.final if place == 0 else [0] * len(layer)
                classes = []
                for row, weight in zip(layer, weights, strict=True):
                    targets = sorted(map(class_of, row))
                    classes.append(found.setdefault((tuple(targets[targets.count(-1) :]), weight), len(found) - 1))
                quotient.insert(0, list(found)[1:])
            if len(quotient[0]) == count:
                break
            count = len(quotient[0])
        initial = [0] * count
        for group, weight in zip(classes, self.initial, strict=True):
            if group >= 0:
                initial[group] += weight
        return Graph(initial, [[row for row, _ in layer] for layer in quotient], [w for _, w in quotient[0]])

    def transposed(self) -> Graph:
        layers: list[Layer] = []
        for place, layer in enumerate(self.layers):
            sources: list[list[int]] = [[] for _ in self.layers[(place + 1) % len(self.layers)]]
            for state, row in enumerate(layer):
                for target in row:
                    sources[target].append(state)
            layers.insert(0, list(map(tuple, sources)))
        return Graph(self.final, layers, self.initial)

    def horner(self, polynomial: list[int], probe: list[int]) -> Iterator[tuple[int, int, bool]]:
        """For h_k = M*h_(k-1) + q_k*final, with zeros after the polynomial: initial*h_k, probe*h_k, and h_k = 0.

        At the last coefficient h is q(M)*final. With q = 1, the first of these are the counts.
        """
        vector = [0] * len(self.final)
        flat = [(list(chain(*layer)), [0, *accumulate(map(len, layer))]) for layer in reversed(self.layers)]
        for c in chain(polynomial, repeat(0)):
            vector = [x + c * y for x, y in zip(vector, self.final, strict=True)] if c else vector
            yield sum(map(mul, self.initial, vector)), sum(map(mul, probe, vector)), not any(vector)
            for targets, ends in flat:  # the sum of a row is a difference of running totals
                totals = list(accumulate(map(vector.__getitem__, targets), initial=0))
                totals = list(map(totals.__getitem__, ends))
                vector = list(map(sub, totals[1:], totals))
