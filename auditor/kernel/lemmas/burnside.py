"""Lemma (Burnside). The number of words up to reversal and complement is the mean number of words that a symmetry
fixes. With no condition but a content, each of those numbers is a product of binomials and powers.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce

from auditor.core import expr as e
from auditor.core.affine import tidy
from auditor.core.arrays.model import BOTH, COMPLEMENT, REVERSAL, Arrays, Size
from auditor.core.expr import Expr


@dataclass(frozen=True)
class Orbits:
    formula: Expr
    start: int
    fixed: dict[str, Expr]
    """For each symmetry, the number of words that it fixes."""


@dataclass(frozen=True)
class _Share:
    """So many positions of a word, each of which holds one of so many letters."""

    positions: Size
    letters: int


def _expr(size: Size) -> Expr:
    return e.add(e.mul(e.num(size.slope), e.N), e.num(size.constant)) if size.slope else e.num(size.constant)


def _total(sizes: list[Size]) -> Size:
    return Size(sum(size.slope for size in sizes), sum(size.constant for size in sizes))


def _arrangements(shares: list[tuple[Expr, int]]) -> Expr:
    """The multinomial coefficient of the shares, times the choices of letters within each."""
    factors, placed = list[Expr](), list[Expr]()
    for positions, letters in shares:
        if positions != e.ZERO:
            placed.append(positions)
            if len(placed) > 1:
                factors.append(e.call("binomial", tidy(e.add(*placed)), tidy(e.add(*placed[:-1]))))
            if letters != 1:
                factors.append(e.power(e.num(letters), positions))
    return e.mul(*factors)


def _half(size: Size, parity: int, up: int = 0) -> Expr:
    """Half the size, rounded down or up, for n of this parity."""
    constant = size.constant + (2 * up - 1) * (size.at(parity) % 2)
    return tidy(e.mul(e.HALF, _expr(Size(size.slope, constant))))


def _by_parity(count: Callable[[int], Expr]) -> Expr:
    even, odd = count(0), count(1)
    return even if even == odd else e.call("if", e.call("=", e.call("mod", e.N, e.num(2)), e.ZERO), even, odd)


def _if_zero(size: Size, start: int) -> Expr:
    """1 where a size that is never negative is zero, else 0."""
    if size.at(start):
        return e.ZERO
    return e.call("if", e.call("=", e.N, e.num(start)), e.ONE, e.ZERO) if size.slope else e.ONE


class _Words:
    """The words of a content. `free` holds the positions left to the letters whose numbers are not prescribed."""

    def __init__(self, model: Arrays) -> None:
        self._ends = model.low.constant + model.high.constant
        self.content = dict(model.content)
        others = [v for v in range(model.low.constant, model.high.constant + 1) if v not in self.content]
        self.free = _Share(reduce(Size.less, self.content.values(), model.rows), len(others))
        if len(others) == 1:
            self.content[others[0]], self.free = self.free.positions, _Share(Size(0, 0), 0)
        self.sizes = [*self.content.values(), self.free.positions]
        self.start = max(size.first for size in self.sizes)
        self._middle = self._ends // 2 if self._ends % 2 == 0 else None
        self._middle_is_free = self._middle is not None and self._middle not in self.content

    def closed_under_complement(self) -> bool:
        return all(self.content.get(self._ends - value) == times for value, times in self.content.items())

    def identity(self) -> Expr:
        shares = [(_expr(times), 1) for times in self.content.values()]
        return _arrangements([*shares, (_expr(self.free.positions), self.free.letters)])

    def reversal(self, parity: int) -> Expr:
        """A palindrome is its first half and any middle letter, which alone can occur an odd number of times."""
        if sum(size.at(parity) % 2 for size in self.sizes) > 1:
            return e.ZERO
        halves = _arrangements([(_half(size, parity), 1) for size in self.sizes])
        return e.mul(halves, e.power(e.num(self.free.letters), _half(self.free.positions, parity, up=1)))

    def complement(self, _: int) -> Expr:
        """It fixes only a word with no letter but the middle one of the alphabet."""
        barred = [times for value, times in self.content.items() if value != self._middle]
        return _if_zero(_total(barred + ([] if self._middle_is_free else [self.free.positions])), self.start)

    def both(self, parity: int) -> Expr:
        """Each position of the first half gives a letter and its complement. A middle letter is its own complement."""
        if self.free.positions.at(parity) % 2 and not self._middle_is_free:
            return e.ZERO
        shares = [(_expr(times), 2) for value, times in self.content.items() if 2 * value < self._ends]
        shares += [(_half(times, parity), 1) for value, times in self.content.items() if value == self._middle]
        return _arrangements([*shares, (_half(self.free.positions, parity), self.free.letters)])


def orbits(model: Arrays) -> Orbits | None:
    """The number of classes as a formula, if the model is of words with a symmetry or a content and nothing else."""
    plain = not (model.clauses or model.image or model.low.slope or model.high.slope) and model.squares is None
    if not (plain and model.columns == (0, 1) and (model.symmetries or model.content)):
        return None
    if not all(model.low.constant <= value <= model.high.constant for value, _ in model.content):
        return None
    words = _Words(model)
    if any(size.slope < 0 or size.at(words.start) < 0 for size in words.sizes):
        return None
    if not words.free.letters and words.free.positions != (0, 0):
        return None
    if {COMPLEMENT, BOTH} & set(model.symmetries) and not words.closed_under_complement():
        return None
    counts = {REVERSAL: words.reversal, COMPLEMENT: words.complement, BOTH: words.both}
    fixed = {"identity": words.identity(), **{name: _by_parity(counts[name]) for name in model.symmetries}}
    return Orbits(e.div(e.add(*fixed.values()), e.num(len(fixed) * model.divisor)), words.start, fixed)
