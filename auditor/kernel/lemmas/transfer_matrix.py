"""Lemma. The counts of an automaton with S states satisfy a recurrence of order at most S, by the Cayley-Hamilton
theorem. So does the residual of any recurrence with constant coefficients, which is therefore zero for ever if S
values in a row are.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from operator import mul
from typing import SupportsInt

from flint import fmpq

from auditor.algebra.berlekamp_massey import guess_recurrence
from auditor.core.arrays.automata import automaton, depth_of, merged
from auditor.core.arrays.board import Board, within_limit
from auditor.core.arrays.model import Arrays, Size, Throughout, Totals, Window, parts_of
from auditor.core.errors import Undefined, Unsupported

_QUICK_TO_GUESS = 200
"""Up to this size a guess is quick, so a claim is not first tried as the annihilator."""


class Counter:
    """The sequence that a model defines. With no lemma to bound the order, each size is counted afresh."""

    order_bound: int | None = None
    """B such that fixed c_1..c_B give a(n) = c_1*a(n-1) + ... + c_B*a(n-B) for all n >= first + B. It may shrink."""

    def __init__(self, model: Arrays, max_states: int) -> None:
        self.model, self.first, self._max_states = model, model.first, max_states
        self.begin = self.first
        """The first n that the lemma covers. Earlier terms are counted directly."""
        self._divisor = model.divisor * (len(model.symmetries) + 1)
        self._counts: list[int] = []

    def _next_count(self, n: int) -> int:
        """Called for one n after another, from the first."""
        return count_directly(self.model, n, range(self.model.low.at(n), self.model.high.at(n) + 1), self._max_states)

    def count(self, n: int) -> int:
        """a(n) before it is divided by the scale factor and the order of the group."""
        if n < self.first:
            raise Undefined(f"the model counts nothing at n = {n}")
        counts = self._counts
        while len(counts) <= n - self.first:
            counts.append(self._next_count(self.first + len(counts)))
        return counts[n - self.first]

    def terms(self, first: int, last: int) -> list[fmpq]:
        return [fmpq(self.count(n), self._divisor) for n in range(first, last + 1)]

    def recurrence_start(self, coefficients: Sequence[SupportsInt]) -> int | None:
        """The least N >= first + r such that c_0*a(n) + ... + c_r*a(n-r) = 0 for all n >= N, if there is one.

        Lemma. The residuals satisfy the same recurrence of order B as the counts. So B zeros in a row are followed
        by zeros only. And if the residuals vanish from some point on, their generating function is a polynomial
        whose product with a non-zero polynomial has degree below B: all but the first B of them are zero.
        """
        if self.order_bound is None:
            raise Unsupported("the model gives no bound on the order of a recurrence")
        weights = list(map(int, reversed(coefficients)))
        begin = start = n = self.first + max(len(coefficients) - 1, 0)
        while n - start < self.order_bound:
            self.count(n)
            if sum(map(mul, weights, self._counts[n - begin : n - self.first + 1])):
                start = n + 1
            if start - begin > self.order_bound:
                return None
            n += 1
        return start


def _board(model: Arrays, width: int, values: range, by_columns: bool, max_states: int) -> Board:
    # Even the simplest machine has a state, as long as the slice, and a move for each letter at each place.
    within_limit(width * max(width, values.stop - values.start), max_states)
    return Board(width, (*values, None) if model.squares is not None else tuple(values), by_columns, max_states)


def count_directly(model: Arrays, n: int, values: range, max_states: int) -> int:
    """The arrays of the shape at this n, over these values. A word is one slice, unless it grows."""
    rows, columns = model.rows.at(n), model.columns.at(n)
    by_columns = bool(model.columns.slope) or (not model.rows.slope and columns == 1)
    if min(rows, columns) > 1 and not any(isinstance(part, Totals | Throughout) for part in parts_of(model.conditions)):
        by_columns = rows < columns
    width, slices = (rows, columns) if by_columns else (columns, rows)
    board = replace(_board(model, width, values, by_columns, max_states), slices=slices, n=n, fewest=slices)
    graph, skipped = automaton(model, board)
    return next(islice(graph.horner([1], [0] * len(graph.final)), slices - skipped, None))[0]


class TransferMatrix(Counter):
    """The arrays of m slices number u * T^m * v, where T is the matrix for one slice.

    By the Cayley-Hamilton theorem the size of T bounds the order of those counts, and so of every k-th one. So does the
    degree of any monic q with q(T) * v = 0, which is often far smaller. A claim may be one, or one is guessed from a
    combination of the entries of T^m * v. It is used only once q(T) * v has been computed exactly, and is zero.

    Arrays too short to hold a subblock escape its conditions. They are counted one size at a time, so that the
    automaton need not remember every way to begin.
    """

    def __init__(self, model: Arrays, max_states: int) -> None:
        super().__init__(model, max_states)
        by_columns = bool(model.columns.slope)
        length, width = (model.columns, model.rows) if by_columns else (model.rows, model.columns)
        values = range(model.low.constant, model.high.constant + 1)
        board = _board(model, width.constant, values, by_columns, max_states)
        depth = max((depth_of(c, board) for c in model.conditions if isinstance(c, Window)), default=1)
        board = replace(board, fewest=depth if min(depth, board.width) > 1 else 0)
        built, skipped = automaton(model, board)
        self.begin = max(self.first, length.less(Size(0, max(board.fewest, skipped and skipped + 1))).first)
        self.states_built, self.graph, self._length = built.size, merged(built), length.less(Size(0, skipped))
        self.order_bound = len(self.graph.final) + self.begin - self.first
        self._probe = [1 + pow(3, 100 + state, 2**30 - 35) % 251 for state in range(len(self.graph.final))]
        self._walks = self.graph.horner([1], self._probe)
        self._by_slices, self._probed = list[int](), list[int]()
        self._annihilator: list[int] | None = None
        self._next_guess = 12

    def _next_count(self, n: int) -> int:
        if n < self.begin:
            return super()._next_count(n)
        counts = self._by_slices
        while len(counts) <= self._length.at(n):
            if self._annihilator:
                counts.append(-sum(map(mul, self._annihilator[1:], reversed(counts))))
            else:
                self._advance()
        return counts[self._length.at(n)]

    def _advance(self) -> None:
        count, probed, _ = next(self._walks)
        self._by_slices.append(count)
        self._probed.append(probed)
        if len(self._probed) >= self._next_guess:
            self._next_guess += self._next_guess // 12
            self._try(guess_recurrence(self._probed) or [])

    def _try(self, q: list[int]) -> None:
        """Keep q*x^k if it takes v to 0 for some modest k. Horner's rule gives the first counts on the way."""
        if q[:1] != [1]:
            return
        counts: list[int] = []
        for value, _, is_zero in islice(self.graph.horner(q, self._probe), 2 * len(q) + 20):
            if is_zero and len(counts) >= len(q) - 1:
                self._annihilator, self._by_slices = q, counts
                self.order_bound = len(counts) + self.begin - self.first
                return
            counts.append(value - sum(map(mul, q[1:], reversed(counts))))

    def recurrence_start(self, coefficients: Sequence[SupportsInt]) -> int | None:
        if self._annihilator is None and self._length.slope == 1 and len(self.graph.final) > _QUICK_TO_GUESS:
            self._try(list(map(int, coefficients)))
        return super().recurrence_start(coefficients)
