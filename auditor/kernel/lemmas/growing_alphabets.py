"""Lemma. Arrays of a fixed shape, over an alphabet that grows with n and under linear conditions, are counted by a
quasi-polynomial whose degree, period and threshold the conditions bound.

Below, the array has L cells, and its elements are shifted to y_1, ..., y_L in 0..N, where N is affine in n. Each
lemma gives a recurrence, so that finitely many direct counts determine all the others.
"""

from __future__ import annotations

from collections import Counter as Multiset
from itertools import combinations
from math import comb, gcd, prod
from operator import mul
from typing import NamedTuple

from flint import fmpq, fmpq_mat, fmpz_poly

from auditor.core.arrays.hyperplanes import Form, Hyperplanes
from auditor.core.arrays.model import Arrays, Size
from auditor.core.arrays.wellformed import mentions_n
from auditor.core.errors import Unsupported
from auditor.kernel.lemmas.transfer_matrix import Counter, count_directly

_MOST_CELLS = 100
_MOST_VERTICES = 200_000
_HIGHEST_ORDER = 2_000


class _Wall(NamedTuple):
    """The comparison of weights . y + top*N with a constant, in lowest terms."""

    weights: tuple[int, ...]
    top: int
    reach: int
    """The constant's absolute value, rounded down."""
    homogeneous: bool

    @staticmethod
    def of(form: Form, span: Size) -> _Wall:
        *weights, top = (*(c * span.slope for c in form[:-2]), form[-2])
        constant, common = form[-1] * span.slope - form[-2] * span.constant, gcd(*weights, top)
        unit = common if next(c for c in (*weights, top) if c) > 0 else -common
        return _Wall(tuple(c // unit for c in weights), top // unit, abs(constant) // common, not constant)

    @property
    def _used(self) -> list[int]:
        return [c for c in self.weights if c]

    @property
    def is_difference(self) -> bool:
        return (self._used, self.top) == ([1, -1], 0)

    @property
    def is_one_signed(self) -> bool:
        """Whether, up to sign, it is a sum of multiples of N, the y_i and the N - y_i."""
        return (
            self.top + sum(c for c in self._used if c < 0) >= 0 or self.top + sum(c for c in self._used if c > 0) <= 0
        )

    @property
    def is_mirror(self) -> bool:
        return (self._used, self.top) in (([1, 1], -1), ([2], -1))


class OrderPatterns(Counter):
    """Lemma. If the conditions depend only on the order of the elements, and p_j arrays use exactly the values 1..j,
    then an alphabet of s values gives the sum of p_j*binomial(s, j). Binomial inversion gives p_j from s = 1..L."""

    def __init__(self, model: Arrays, cells: int, max_states: int) -> None:
        super().__init__(model, max_states)
        self._letters = model.high.less(model.low).less(Size(0, -1))
        counts = [0, *(count_directly(model, model.first, range(s), max_states) for s in range(1, cells + 1))]
        self.patterns = [sum((-1) ** (j - s) * comb(j, s) * counts[s] for s in range(j + 1)) for j in range(cells + 1)]
        self.order_bound = cells + 1

    def _next_count(self, n: int) -> int:
        return sum(p * comb(self._letters.at(n), j) for j, p in enumerate(self.patterns))


class _QuasiPolynomial(Counter):
    def _settle(self, powers: dict[int, int], settled: int) -> None:
        """Once N >= `settled`, the cyclotomic polynomials of these orders and powers annihilate the counts."""
        span = self.model.high.less(self.model.low)
        in_n: dict[int, int] = {}
        for order, power in powers.items():
            reduced = order // gcd(order, span.slope)  # a step of n raises each root to the power span.slope
            in_n[reduced] = max(in_n.get(reduced, 0), power)
        factors = (fmpz_poly.cyclotomic(order) ** power for order, power in in_n.items())
        self.begin = max(self.first, span.less(Size(0, settled)).first)
        self._lower = [int(c) for c in reversed(prod(factors, start=fmpz_poly([1])).coeffs())][1:]
        """The annihilator's coefficients after its leading 1."""
        self.order_bound = self.begin - self.first + len(self._lower)

    def _next_count(self, n: int) -> int:
        if n < self.begin + len(self._lower):
            return super()._next_count(n)
        return -sum(map(mul, self._lower, reversed(self._counts)))


def _divisors(number: int) -> list[int]:
    if number > _HIGHEST_ORDER:
        raise Unsupported(f"the counts may have period {number}, which is too long to determine them")
    return [d for d in range(1, number + 1) if number % d == 0]


class Gaps(_QuasiPolynomial):
    """Lemma. Sort the y_i between 0 and N, leaving L + 1 gaps. A difference or a one-signed form is a combination of
    gaps whose integer coefficients share a sign, so its comparison with a constant of size at most C depends only on
    the gaps capped at C + 1. Fix the order, the capped gaps and the gaps modulo P: each gap then adds x^j (j <= C) or
    x^j/(1 - x^P) (j <= C + P) to a product. So the generating function in N is a polynomial of degree at most
    (L+1)*(C+P) over (1 - x^P)^(L+1). If y_i + y_j is compared with N, fold the alphabet in the middle first, and
    argue with floor(N/2) for each parity of N.
    """

    def __init__(self, model: Arrays, walls: set[_Wall], planes: Hyperplanes, max_states: int) -> None:
        super().__init__(model, max_states)
        self.reach = max((wall.reach for wall in walls), default=0)
        self.fold = 2 if any(wall.is_mirror for wall in walls) else 1
        self.modulus = planes.modulus * model.high.less(model.low).slope if planes.modulus > 1 else 1
        powers = dict.fromkeys(_divisors(self.fold * self.modulus), planes.cells + 1)
        self._settle(powers, self.fold * (self.reach * (planes.cells + 1) + 1))


class Ehrhart(_QuasiPolynomial):
    """Lemma (Ehrhart). Homogeneous walls cut the unit cube into rational polytopes, and the arrays are the lattice
    points in the N-th dilates of some of their open faces. Triangulated on its own vertices, each is a union of open
    simplices, and a simplex whose vertices have denominators d_i has a generating function of degree 0 over the
    product of the 1 - x^d_i.
    """

    def __init__(self, model: Arrays, walls: set[_Wall], cells: int, max_states: int) -> None:
        super().__init__(model, max_states)
        axes = [tuple(int(i == j) for j in range(cells)) for i in range(cells)]
        planes = {(wall.weights, wall.top) for wall in walls if not wall.is_one_signed}
        planes |= {(axis, top) for axis in axes for top in (0, -1)}
        if comb(len(planes), cells) > _MOST_VERTICES:
            raise Unsupported("with a growing alphabet, the conditions compare too many different sums")
        self.denominators: dict[tuple[fmpq, ...], int] = {}
        for chosen in combinations(planes, cells):
            matrix = fmpq_mat([list(weights) for weights, _ in chosen])
            if matrix.det():
                vertex = matrix.solve(fmpq_mat([[-top] for _, top in chosen]))
                if all(0 <= coordinate <= 1 for coordinate in vertex.entries()):
                    self.denominators[tuple(vertex.entries())] = int(vertex.numer_denom()[1])
        orders = Multiset(order for denominator in self.denominators.values() for order in _divisors(denominator))
        self._settle({d: min(count, cells + 1) for d, count in orders.items()}, 1)


def growing_alphabet(model: Arrays, max_states: int) -> Counter:
    if model.image or model.symmetries:
        raise Unsupported("with a growing alphabet, only plain arrays are counted")
    if model.rows.constant * model.columns.constant > _MOST_CELLS:
        raise Unsupported(f"with a growing alphabet, an array may have at most {_MOST_CELLS} cells")
    planes, span = Hyperplanes(model), model.high.less(model.low)
    if not planes.cells:
        raise Unsupported("the array has no cells")
    walls = {_Wall.of(form, span) for form in planes.forms if any(form[:-1])}
    homogeneous = planes.modulus == 1 and all(wall.homogeneous for wall in walls)
    if homogeneous and all(wall.is_difference for wall in walls) and not mentions_n(model):
        return OrderPatterns(model, planes.cells, max_states)
    if all(wall.is_difference or wall.is_one_signed or wall.is_mirror for wall in walls):
        return Gaps(model, walls, planes, max_states)
    if homogeneous:
        return Ehrhart(model, walls, planes.cells, max_states)
    raise Unsupported("with a growing alphabet, sums of elements are counted only if no constant is added to them")
