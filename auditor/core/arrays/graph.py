"""Transfer matrices, as graphs with a layer for each place in a slice."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from operator import add
from typing import Any, Protocol, TypeAlias

from auditor.core.arrays.board import Machine, within_limit

Layer: TypeAlias = list[tuple[int, ...]]
"""For each state, its successors in the next layer. One that is listed twice counts twice."""


class Walks(Protocol):
    """What is counted is the walks from `start`, each with the weight of the state where it ends."""

    @property
    def start(self) -> Hashable: ...

    def successors(self, state: Any, place: int) -> Iterable[Hashable]: ...

    def weight(self, state: Any) -> int: ...


class Faultless:
    """A walk for each array in which the machine finds no fault."""

    def __init__(self, machine: Machine) -> None:
        self._machine, self.start = machine, machine.start

    def successors(self, state: Hashable, place: int) -> list[Hashable]:
        return [target for target, faults in zip(*self._machine.moves(state, place), strict=True) if not faults]

    def weight(self, state: Hashable) -> int:
        return int(not self._machine.finish(state))


@dataclass(frozen=True)
class Graph:
    """With M the product of the layers, the count for m slices is initial * M^m * final."""

    initial: list[int]
    layers: list[Layer]
    final: list[int]

    @staticmethod
    def of(walks: Walks, width: int, max_states: int) -> Graph:
        """The states that can be reached."""
        states: list[list[Hashable]] = [[walks.start], *([] for _ in range(width - 1))]
        numbers = [dict.fromkeys(layer, 0) for layer in states]
        layers: list[Layer] = [[] for _ in range(width)]
        total = 1
        while len(layers[0]) < len(states[0]):
            for place, layer in enumerate(layers):
                found, number = states[(place + 1) % width], numbers[(place + 1) % width]
                for state in states[place][len(layer) :]:
                    row = []
                    for target in walks.successors(state, place):
                        row.append(number.setdefault(target, len(found)))
                        if len(number) > len(found):
                            found.append(target)
                            total += 1
                    layer.append(tuple(row))
                    within_limit(total, max_states)
        return Graph([1] + [0] * (len(states[0]) - 1), layers, [walks.weight(state) for state in states[0]])

    @property
    def size(self) -> int:
        return sum(map(len, self.layers))

    def merged(self) -> Graph:
        """Merge states with the same future, then those with the same past, while that pays."""
        graph = self._lumped()
        while True:
            smaller = graph._transposed()._lumped()._transposed()._lumped()
            if 10 * smaller.size >= 9 * graph.size:
                return smaller
            graph = smaller

    def _lumped(self) -> Graph:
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

    def _transposed(self) -> Graph:
        layers: list[Layer] = []
        for place, layer in enumerate(self.layers):
            sources: list[list[int]] = [[] for _ in self.layers[(place + 1) % len(self.layers)]]
            for state, row in enumerate(layer):
                for target in row:
                    sources[target].append(state)
            layers.insert(0, list(map(tuple, sources)))
        return Graph(self.final, layers, self.initial)

    def times(self, vector: list[int]) -> list[int]:
        """M * vector."""
        for multiply in self._factors:
            vector = multiply(vector)
        return vector

    @cached_property
    def _factors(self) -> list[Callable[[list[int]], list[int]]]:
        return [_multiplier(layer) for layer in reversed(self.layers)]


def _multiplier(layer: Layer) -> Callable[[list[int]], list[int]]:
    """With the longest rows first, the k-th entries of all rows are added by one `map`, not by a loop in Python."""
    order = sorted(range(len(layer)), key=lambda state: -len(layer[state]))
    positions = sorted(range(len(layer)), key=order.__getitem__)
    columns: list[list[int]] = [[] for _ in range(max(map(len, layer), default=0) or 1)]
    for state in order:
        for column, target in zip(columns, layer[state], strict=False):
            column.append(target)
    zeros = [0] * (len(layer) - len(columns[0]))

    def multiply(vector: Sequence[int]) -> list[int]:
        sums = list(chain(map(vector.__getitem__, columns[0]), zeros))
        for column in columns[1:]:
            sums[: len(column)] = map(add, map(vector.__getitem__, column), sums)
        return list(map(sums.__getitem__, positions))

    return multiply


def count_walks(walks: Walks, width: int, slices: int, max_states: int) -> int:
    """The count for one number of slices, with no graph kept."""
    counts = {walks.start: 1}
    for place in list(range(width)) * slices:
        following: dict[Hashable, int] = {}
        for state, count in counts.items():
            for target in walks.successors(state, place):
                following[target] = following.get(target, 0) + count
            within_limit(len(following), max_states)
        counts = following
    return sum(count * walks.weight(state) for state, count in counts.items())
