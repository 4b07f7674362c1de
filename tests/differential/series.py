"""Truncated Laurent series in sqrt(x), kept sparse. Every exponent here counts halves: x is {2: 1}."""

import math
from dataclasses import dataclass
from fractions import Fraction

from tests.differential.values import POLE, UNKNOWN, power, ratio, rational, tidy


class NoSeries(Exception):
    """Its argument is the mark of every coefficient."""


@dataclass
class Series:
    terms: dict
    precision: float = math.inf
    """The least exponent whose coefficient is not known."""

    def __post_init__(self):
        self.terms = {e: tidy(c) for e, c in sorted(self.terms.items()) if c and e < self.precision}

    @property
    def valuation(self):
        return next(iter(self.terms), self.precision)

    def at(self, index):
        return self.terms.get(2 * index, 0) if 2 * index < self.precision else UNKNOWN

    @property
    def fractional_from(self):
        """The whole part of the first fractional power of x, or None."""
        return next((e // 2 for e in self.terms if e % 2), None)

    def plus(self, other, sign=1):
        terms = dict(self.terms)
        for e, c in other.terms.items():
            terms[e] = terms.get(e, 0) + sign * c
        return Series(terms, min(self.precision, other.precision))

    def times(self, other):
        precision = min(self.precision + other.valuation, other.precision + self.valuation)
        (left, p), (right, q), terms = self._cleared(), other._cleared(), {}
        for e, c in left:
            for f, d in right:
                if e + f >= precision:
                    break
                terms[e + f] = terms.get(e + f, 0) + c * d
        return Series(terms if p * q == 1 else {e: Fraction(c, p * q) for e, c in terms.items()}, precision)

    def _cleared(self):
        scale = math.lcm(*(c.denominator for c in self.terms.values()))
        return [(e, c.numerator * (scale // c.denominator)) for e, c in self.terms.items()], scale

    def to_the(self, exponent, depth):
        """A root is the branch with a positive leading coefficient; `depth` bounds the length of the result."""
        if exponent == 0:
            return Series({0: 1})
        if not self.terms:
            if self.precision < math.inf:
                raise NoSeries(UNKNOWN)
            if exponent < 0:
                raise NoSeries(POLE)
            return self
        low = self.valuation
        lead, shift = power(self.terms[low], exponent), tidy(low * exponent)
        if not rational(lead) or type(shift) is not int:
            raise NoSeries(UNKNOWN)
        tail = [(e - low, ratio(c, self.terms[low])) for e, c in self.terms.items() if e > low]
        exact = self.precision == math.inf and (not tail or (type(exponent) is int and 0 < exponent < 7))
        length = (tail[-1][0] * exponent + 1 if tail else 1) if exact else min(depth, self.precision - low)
        p, q = exponent.numerator, exponent.denominator
        # From f*g' = exponent*f'*g, for g = f^exponent.
        terms = _solve(tail, length, lambda j, m: (p + q) * j - q * m, q)
        return Series({e + shift: c * lead for e, c in terms.items()}, math.inf if exact else length + shift)

    def exp(self, depth):
        if self.valuation <= 0:
            raise NoSeries(UNKNOWN)
        length = min(depth, self.precision)
        return Series(_solve(list(self.terms.items()), length, lambda j, m: j, 1), length)

    def log(self, depth):
        if self.valuation != 0 or self.terms.get(0) != 1:
            raise NoSeries(UNKNOWN)
        slope = Series({e: e * c for e, c in self.terms.items()}, self.precision).times(self.to_the(-1, depth))
        return Series({e: Fraction(c, e) for e, c in slope.terms.items()}, slope.precision)


def _solve(tail, length, weight, scale):
    """g_0 = 1 and scale*m*g_m = Sum_j weight(j, m)*tail_j*g_(m-j)."""
    terms = {0: 1}
    step = math.gcd(*(j for j, _ in tail))
    for m in range(step, length, step) if tail else ():
        terms[m] = ratio(sum(weight(j, m) * c * terms[m - j] for j, c in tail if j <= m), scale * m)
    return terms
