"""Lemma. The counts of an automaton with S states satisfy a recurrence of order at most S, by the Cayley-Hamilton
theorem. So does the residual of any recurrence with constant coefficients, which is therefore zero for ever if S
values in a row are.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from operator import mul
from typing import SupportsInt

from flint import fmpq

from auditor.algebra.berlekamp_massey import guess_recurrence
from auditor.core.arrays.board import Board, Machine, within_limit
from auditor.core.arrays.graph import Faultless, Graph, Walks, count_walks
from auditor.core.arrays.images import Images
from auditor.core.arrays.machines import Product, machine_of
from auditor.core.arrays.model import Arrays, Size, Window
from auditor.core.arrays.openings import openings
from auditor.core.arrays.symmetric import FixedWords
from auditor.core.errors import TooLarge, Undefined, Unsupported

_FEW_BEGINNINGS = 100_000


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
        self._recurrence: list[int] | None = None
        """Once they are known, c_B, ..., c_1."""

    def _next_count(self, n: int) -> int:
        """Called for one n after another, from the first."""
        return count_directly(self.model, n, range(self.model.low.at(n), self.model.high.at(n) + 1), self._max_states)

    def _know(self, annihilator: Sequence[int]) -> None:
        """Record what is proved of the terms from `begin`: the sum of annihilator[j]*a(n-j), led by 1, is zero."""
        self._recurrence = [0] * (self.begin - self.first) + [-c for c in reversed(annihilator[1:])]
        self.order_bound = len(self._recurrence)

    def count(self, n: int) -> int:
        """a(n) before it is divided by the scale factor and the order of the group."""
        if n < self.first:
            raise Undefined(f"the model counts nothing at n = {n}")
        counts = self._counts
        while len(counts) <= n - self.first:
            if self._recurrence is not None and len(counts) >= len(self._recurrence):
                counts.append(sum(map(mul, self._recurrence, counts[len(counts) - len(self._recurrence) :])))
            else:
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
        weights = [(j, int(c)) for j, c in enumerate(coefficients) if int(c)]
        begin = start = n = self.first + max(len(coefficients) - 1, 0)
        while n - start < self.order_bound:
            if sum(c * self.count(n - j) for j, c in weights):
                start = n + 1
            if start - begin > self.order_bound:
                return None
            n += 1
        return start


def _walks(model: Arrays, machine: Machine, board: Board) -> Walks:
    if model.symmetries:
        if model.columns != (0, 1) or board.slices is not None or model.image or model.squares is not None:
            raise Unsupported("symmetries apply only to words of growing length under conditions that do not name n")
        return FixedWords(machine, model.symmetries, board)
    return Images(model.image, machine, board) if model.image else Faultless(machine)


def _board(model: Arrays, width: int, values: range, by_columns: bool, max_states: int) -> Board:
    # Even the simplest machine has a state, as long as the slice, and a move for each letter at each place.
    within_limit(width * max(width, values.stop - values.start), max_states)
    return Board(width, (*values, None) if model.squares is not None else tuple(values), by_columns, max_states)


def count_directly(model: Arrays, n: int, values: range, max_states: int) -> int:
    """The arrays of the shape at this n, over these values. The slices run across the side that grows, if one does."""
    rows, columns = model.rows.at(n), model.columns.at(n)
    by_columns = bool(model.columns.slope) or (not model.rows.slope and (columns == 1 or 1 < rows < columns))
    width, slices = (rows, columns) if by_columns else (columns, rows)
    board = replace(_board(model, width, values, by_columns, max_states), slices=slices, n=n, fewest=slices)
    return count_walks(_walks(model, machine_of(model, board), board), width, slices, max_states)


def _deepest(model: Arrays, board: Board) -> int:
    """The most slices that a window needs, among those that need several."""
    guards = [[board.place(cell)[0] for cell in c.inside] for c in model.conditions if isinstance(c, Window)]
    return max((max(guard) - min(guard) + 1 for guard in guards if len(set(guard)) > 1), default=0)


def _graph(model: Arrays, board: Board) -> Graph:
    """Listed openings are used only once the plain automaton has proved larger than the list."""
    machine = machine_of(model, board)
    beginnings = len(board.alphabet) ** (board.width * max(board.fewest - 1, 0))
    if beginnings > _FEW_BEGINNINGS and (listed := openings(model, board)):
        with suppress(TooLarge):
            return Graph.of(_walks(model, machine, board), board.width, min(len(listed.prefixes), board.max_states))
        machine = Product([machine, listed], board)
    return Graph.of(_walks(model, machine, board), board.width, board.max_states)


class TransferMatrix(Counter):
    """a(begin + m) = u * T^m * v, where T is the matrix for the slices that one more n adds.

    By the Cayley-Hamilton theorem the size of T bounds the order. So does the degree of any monic q with
    q(T) * v = 0, which is often far smaller. Such a q is guessed from one combination of the entries of T^m * v, and
    is used only after q(T) * v has been computed exactly and found to be zero.

    Arrays too short to hold a subblock escape its conditions. They are counted one size at a time, so that the
    automaton need not remember every way to begin.
    """

    def __init__(self, model: Arrays, max_states: int) -> None:
        super().__init__(model, max_states)
        by_columns = bool(model.columns.slope)
        length, width = (model.columns, model.rows) if by_columns else (model.rows, model.columns)
        values = range(model.low.constant, model.high.constant + 1)
        board = _board(model, width.constant, values, by_columns, max_states)
        if width.constant > 1:
            board = replace(board, fewest=_deepest(model, board))
        self.begin = max(self.first, length.less(Size(0, board.fewest)).first)
        built = _graph(model, board)
        self._slope, self.graph = length.slope, built.merged()
        self.states_built, self.order_bound = built.size, len(self.graph.final) + self.begin - self.first
        self._origin = self._vector = self._advanced(self.graph.final, length.at(self.begin))
        self._probe = [pow(3, 1000 + state * state, 2**30 - 35) for state in range(len(self._origin))]
        self._probed: list[int] = []
        self._next_guess, self._refused = 12, list[int]()

    def _advanced(self, vector: list[int], slices: int) -> list[int]:
        for _ in range(slices):
            vector = self.graph.times(vector)
        return vector

    def _next_count(self, n: int) -> int:
        if n < self.begin:
            return super()._next_count(n)
        if n > self.begin:
            self._vector = self._advanced(self._vector, self._slope)
        self._probed.append(sum(map(mul, self._probe, self._vector)))
        if len(self._probed) >= self._next_guess:
            self._next_guess += self._next_guess // 8
            guess = guess_recurrence(self._probed)
            if guess and guess != self._refused:
                if self._annihilates(guess):
                    self._know(guess)
                self._refused = guess
        return sum(map(mul, self.graph.initial, self._vector))

    def _annihilates(self, polynomial: list[int]) -> bool:
        """Whether it is monic and q(T) * v = 0, by Horner's rule."""
        vector = self._origin
        for c in polynomial[1:]:
            vector = [x + c * y for x, y in zip(self._advanced(vector, self._slope), self._origin, strict=True)]
        return polynomial[0] == 1 and not any(vector)
