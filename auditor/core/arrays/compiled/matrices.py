"""A large graph as sparse matrices, with the methods of `Graph`."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import reduce
from itertools import chain, repeat
from typing import Any, TypeAlias

import numpy as np
from scipy.sparse import csr_array

from auditor.core.arrays.columns import Column
from auditor.core.arrays.compiled.numbering import Numbering, mixed
from auditor.core.arrays.graph import Graph
from auditor.core.errors import TooLarge, Unsupported

Layer: TypeAlias = Any
Digits: TypeAlias = Any
"""A row for each integer: its digits in base 2^bits, the lowest first. They may be negative."""
MOST_ENTRIES = 1 << 29
"""Of states or transitions in a layer. The bounds on overflow below rest on it."""


def layer_of(degrees: Column, targets: Column, width: int) -> Layer:
    """The matrix whose row i has a 1 for each of the next degrees[i] targets."""
    if len(targets) >= MOST_ENTRIES:
        raise TooLarge(f"a layer of the automaton passes the limit of {MOST_ENTRIES:,} transitions")
    starts = np.concatenate([[0], np.cumsum(degrees)], dtype=np.int32)
    return csr_array((np.ones(len(targets), np.int64), targets.astype(np.int32), starts), shape=(len(degrees), width))


@dataclass(frozen=True)
class Matrices:
    """Merging adds entries up or drops them. So the sum of a layer never grows, and nor does that of either vector."""

    initial: Column
    layers: list[Layer]
    final: Column

    @staticmethod
    def of(graph: Graph) -> Matrices:
        degrees = (np.fromiter(map(len, layer), np.int32) for layer in graph.layers)
        targets = (np.fromiter(chain(*layer), np.int32) for layer in graph.layers)
        layers = map(layer_of, degrees, targets, [*map(len, graph.layers[1:]), len(graph.final)])
        return Matrices(np.array(graph.initial, np.int64), list(layers), np.array(graph.final, np.int64))

    @property
    def size(self) -> int:
        return sum(layer.shape[0] for layer in self.layers)

    def transposed(self) -> Matrices:
        return Matrices(self.final, [layer.T.tocsr() for layer in reversed(self.layers)], self.initial)

    def lumped(self) -> Matrices:
        """Lemma. Let P have a row for each state, with a 1 for its class. If each layer L has L*P' = P*Q, and
        final = P*f, then the Q and f count the same walks. Hashes find the classes, and these equations are checked.
        """
        hashes, count = mixed(self.final), -1
        while count != (count := int(np.count_nonzero(np.diff(np.sort(hashes[hashes != 0]), prepend=0)))):
            hashes = mixed(3 * hashes + reduce(lambda after, layer: mixed(layer @ after), self.layers[::-1], hashes))
        after, leaders = boundary = _classes(hashes)
        final, layers = self.final[leaders], list[Layer]()
        sound = np.array_equal(after @ final, self.final)
        for place, layer in reversed(list(enumerate(self.layers))):
            classes, leaders = _classes(hashes := mixed(layer @ hashes)) if place else boundary
            pushed, after = layer @ after, classes
            layers.insert(0, pushed[leaders])
            sound = sound and not (pushed - classes @ layers[0]).count_nonzero()
        if not sound:
            raise Unsupported("two different states of the automaton have the same hash")
        return Matrices(self.initial @ after, layers, final)

    def horner(self, polynomial: list[int], probe: list[int]) -> Iterator[tuple[int, int, bool]]:
        """Since the last carry, the digits of a row have grown at most `reach` times. That keeps them below 2^62."""
        reach, most, carries = np.ones(len(self.final), np.int64), 1, []
        for layer in reversed(self.layers):
            carries.append((reach := layer @ reach).max(initial=0) >= MOST_ENTRIES)
            reach = layer.sum(axis=1) if carries[-1] else reach
            most = max(most, int(reach.max(initial=0)))
        bits = min(56, 62 - most.bit_length())
        products = _products(np.array([self.initial, probe], np.int64), bits)
        values, places = np.unique(self.final, return_inverse=True)
        vector = np.zeros((len(places), 1), np.int64)
        for c in chain(polynomial, repeat(0)):
            if c and len(values):
                added = _digits([c * value for value in values.tolist()], bits, vector.shape[1]).take(places, axis=0)
                added[:, : vector.shape[1]] += vector
                vector = added
            vector = _carried(vector, bits)
            count, probed = products(vector)
            yield count, probed, not (count or probed or any(_integers(vector[vector.any(axis=1)], bits)))
            for layer, carry in zip(reversed(self.layers), carries, strict=True):
                vector = layer @ (_carried(vector, bits) if carry else vector)


def _classes(hashes: Column) -> tuple[Layer, Column]:
    """The matrix P, with no class for the states of hash 0, which start no walk; and a member of each class."""
    live, classes = np.flatnonzero(hashes), Numbering()
    numbers = classes.number([hashes[live] & (1 << 63) - 1])
    leaders = np.empty(classes.size, np.int64)
    leaders[numbers] = live
    return layer_of(hashes != 0, numbers, classes.size), leaders


def _carried(vector: Digits, bits: int) -> Digits:
    """From digits below 2^62 + 2^bits in size, to digits below 2^bits, in place. That is 32 bits or more."""
    carry = (vector + (1 << bits - 1)) >> bits
    vector -= carry << bits
    vector[:, 1:] += carry[:, :-1]
    return np.hstack([vector, carry[:, -1:]]) if carry[:, -1].any() else vector


def _digits(numbers: list[int], bits: int, least: int) -> Digits:
    shifts = range(0, max(least * bits, *(number.bit_length() for number in numbers)), bits)
    return np.array([[(abs(n) >> shift) % (1 << bits) * (-1 if n < 0 else 1) for shift in shifts] for n in numbers])


def _integers(vector: Digits, bits: int) -> list[int]:
    return [reduce(lambda total, digit: (total << bits) + digit, row[::-1]) for row in vector.tolist()]


def _products(weights: Column, bits: int) -> Callable[[Digits], tuple[int, int]]:
    """With two rows of weights. Weights and digits are cut into pieces so short that no sum of products overflows."""
    short = 33 - weights.shape[1].bit_length()
    shifts = range(0, int(weights.max(initial=1)).bit_length(), short)
    pieces = csr_array(np.vstack([(weights >> shift) & ((1 << short) - 1) for shift in shifts]))

    def products(vector: Digits) -> tuple[int, int]:
        low, high = (_integers(pieces @ half, bits) for half in (vector & ((1 << 28) - 1), vector >> 28))
        sums = [(a + (b << 28)) << shifts[row // 2] for row, (a, b) in enumerate(zip(low, high, strict=True))]
        return sum(sums[::2]), sum(sums[1::2])

    return products
