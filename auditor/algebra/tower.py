"""A differential ring over Q(x), built by adjoining one function at a time.

Each generator stands for one definite formal series. The ring uses only relations that those series satisfy, so an
element that reduces to a Laurent polynomial is that polynomial. The converse is not needed.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from functools import reduce
from math import prod

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from auditor.algebra.errors import TooLarge, Undefined, Unsupported
from auditor.algebra.rational import Quotient

GENERATORS = 22
MAX_ROOT = 24
MAX_MONOMIALS = 200_000
_SHORT = 20
"""Up to this length Horner's rule is the quicker way into the ring."""

Element = Quotient[fmpq_mpoly]
"""A reduced polynomial in x and the generators, over a polynomial in x alone."""

# Later generators come first in the lexicographic order, so each relation's leading term is a power of its generator.
_RING = fmpq_mpoly_ctx.get(("t", *(f"g{i}" for i in reversed(range(GENERATORS))), "x"), "lex")
_T, _X = _RING.gen(0), GENERATORS + 1
_ZERO, _ONE, _PLAIN_X = _RING.constant(0), _RING.constant(1), _RING.gen(_X)


def polynomial(poly: fmpq_poly) -> Element:
    if poly.length() > _SHORT:
        return Quotient(_RING.from_dict({(0,) * _X + (i,): c for i, c in enumerate(poly.coeffs()) if c}), _ONE)
    return Quotient(reduce(lambda total, c: total * _PLAIN_X + c, reversed(poly.coeffs()), _ZERO), _ONE)


def number(value: fmpq | int) -> Element:
    return Quotient(_RING.constant(value), _ONE)


VARIABLE = Quotient.of(_RING.gen(_X))


def coordinates(poly: fmpq_mpoly) -> dict[tuple[int, ...], fmpq_poly]:
    """The coefficient, a polynomial in x, of each monomial in the generators. The key of 1 is ()."""
    found: dict[tuple[int, ...], fmpq_poly] = {}
    for exponents, c in poly.terms():
        key = tuple(map(int, exponents[:-1])) if any(exponents[:-1]) else ()
        found.setdefault(key, fmpq_poly())[int(exponents[-1])] = c
    return found


def _is_rational(value: Element) -> bool:
    return max(value.top.degrees()[:-1]) <= 0


def as_rational(value: Element) -> Quotient[fmpq_poly] | None:
    if not _is_rational(value):
        return None
    return Quotient(coordinates(value.top).get((), fmpq_poly()), coordinates(value.bottom)[()])


class Tower:
    def __init__(self) -> None:
        self._known: dict[Hashable, list[Element]] = {}
        self._derivatives: dict[int, Element] = {}
        self._relations: dict[int, fmpq_mpoly] = {}

    def _reduce(self, poly: fmpq_mpoly) -> fmpq_mpoly:
        for place in sorted(self._relations):
            poly %= self._relations[place]
        if len(poly) > MAX_MONOMIALS:
            raise TooLarge(f"an expression passes the limit of {MAX_MONOMIALS} monomials")
        return poly

    def times(self, *factors: Element) -> Element:
        result = factors[0]
        for factor in factors[1:]:
            result = Quotient.of(self._reduce(result.top * factor.top), result.bottom * factor.bottom)
        return result

    def power(self, base: Element, exponent: int) -> Element:
        if exponent < 0:
            base, exponent = self.inverse(base), -exponent
        if exponent == 1:
            return base
        if _is_rational(base):
            return base**exponent
        if exponent > 200:
            raise TooLarge("a power of an irrational series passes the limit of 200")
        return self.times(number(1), *[base] * exponent)

    def inverse(self, value: Element) -> Element:
        """Clear one algebraic generator at a time. If chi is the characteristic polynomial of v, then chi(v) = 0."""
        cofactor, rest = value.bottom, value.top
        while places := [i for i, degree in enumerate(rest.degrees()[:-1]) if degree > 0]:
            if places[0] not in self._relations:
                raise Unsupported("it divides by a transcendental series, so it is not evidently D-finite")
            chi = self._relations[places[0]].resultant(_T - rest, places[0])
            factor = _RING.constant(0)
            for coefficient in reversed(_powers_of_t(chi)[1:]):
                factor = self._reduce(factor * rest + coefficient)
            cofactor, rest = self._reduce(cofactor * factor), self._reduce(factor * rest)
            if rest.degrees()[places[0]] > 0:
                raise Unsupported("a denominator could not be rationalized")
        if rest.is_zero():
            raise Undefined("a denominator, or one of its conjugates, is zero")
        return Quotient.of(cofactor, rest)

    def derivative(self, value: Element) -> Element:
        top = Quotient.of(value.top.derivative(_X))
        for place, degree in enumerate(value.top.degrees()[:-1]):
            if degree > 0:
                top += self.times(Quotient.of(value.top.derivative(place)), self._derivatives[place])
        if value.bottom.is_one():
            return top
        above = top.top * value.bottom - value.top * value.bottom.derivative(_X) * top.bottom
        return Quotient.of(above, top.bottom * value.bottom * value.bottom)

    def _fresh(self) -> int:
        if len(self._derivatives) == GENERATORS:
            raise TooLarge(f"the formula passes the limit of {GENERATORS} radicals and special functions")
        place = GENERATORS - len(self._derivatives)
        self._derivatives[place] = number(0)
        return place

    def adjoin(self, key: Hashable, count: int, derivatives: Callable[..., Sequence[Element]]) -> list[Element]:
        """Adjoin `count` series, given their derivatives in terms of themselves. Equal keys mean equal series."""
        if key not in self._known:
            places = [self._fresh() for _ in range(count)]
            generators = [Quotient.of(_RING.gen(place)) for place in places]
            self._derivatives.update(zip(places, derivatives(*generators), strict=True))
            self._known[key] = generators
        return self._known[key]

    def adjoin_root(self, key: Hashable, equation: Sequence[Element]) -> Element:
        """Adjoin a root y of sum(equation[i] * y^i). The generator is scale * y, which has a monic relation."""
        degree = len(equation) - 1
        if degree > MAX_ROOT:
            raise TooLarge(f"an algebraic series passes the limit of degree {MAX_ROOT}")
        if key not in self._known:
            lead = self.inverse(equation[-1])
            monic = [self.times(c, lead) for c in equation[:-1]]
            scale = _RING.constant(1)
            for i in reversed(range(degree)):
                missing = monic[i].bottom / monic[i].bottom.gcd(scale ** (degree - i))
                for factor, count in missing.factor_squarefree()[1]:
                    scale *= factor ** -(-count // (degree - i))
            place = self._fresh()
            y = _RING.gen(place)
            lower = [c.top * (scale ** (degree - i) / c.bottom) for i, c in enumerate(monic)]
            relation = sum((c * y**i for i, c in enumerate(lower)), y**degree)
            # The derivative of y is still recorded as 0, so this differentiates the coefficients alone.
            slope = self.derivative(Quotient.of(relation))
            self._relations[place] = relation
            self._derivatives[place] = -self.times(slope, self.inverse(Quotient.of(relation.derivative(place))))
            self._known[key] = [Quotient.of(y, scale)]
        return self._known[key][0]

    def radical(self, base: Element, exponent: fmpq) -> Element:
        """The principal power. A rational base is split into a number, a power of x and factors that are 1 at 0."""
        rational = as_rational(base)
        if rational is None or not rational:
            return self._root_power(base, exponent)
        lead, parts = fmpq(1), []
        for poly, sign in ((rational.top, 1), (rational.bottom, -1)):
            content, factors = poly.factor()
            lead *= prod(((f[0] or f[1]) ** count for f, count in factors), start=content) ** sign
            parts += [(polynomial(f / (f[0] or f[1])), count * sign) for f, count in factors]
        if lead < 0 or lead.height_bits() > 120:
            raise Unsupported("a radicand starts with a negative or huge coefficient")
        for whole, sign in ((lead.p, 1), (lead.q, -1)):
            parts += [(number(fmpq(prime)), count * sign) for prime, count in whole.factor()]
        return self.times(number(1), *(self._root_power(part, exponent * count) for part, count in parts))

    def _root_power(self, base: Element, exponent: fmpq) -> Element:
        whole, rest = divmod(int(exponent.p), int(exponent.q))
        if not rest:
            return self.power(base, whole)
        degree = min(int(exponent.q), MAX_ROOT + 1)
        key = "root", degree, str(base)
        if key not in self._known and degree <= MAX_ROOT and base and base.bottom.is_one() and _is_rational(base):
            # The commonest case by far, and there y' = y*p'/(degree*p) needs no resultant.
            place = self._fresh()
            y = _RING.gen(place)
            self._relations[place] = y**degree - base.top
            self._derivatives[place] = Quotient.of(y * base.top.derivative(_X), base.top * degree)
            self._known[key] = [Quotient.of(y)]
        root = self.adjoin_root(key, [-base, *[number(0)] * (degree - 1), number(1)])
        return self.times(self.power(base, whole), self.power(root, rest)) if whole else self.power(root, rest)


def _powers_of_t(poly: fmpq_mpoly) -> list[fmpq_mpoly]:
    found = []
    while not poly.is_zero():
        poly, rest = divmod(poly, _T)
        found.append(rest)
    return found
