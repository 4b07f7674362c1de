"""Exact values: of a formula at an index, and of a generating function's coefficients."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any

import sympy as sp

n, x, y = sp.symbols("n x y")
SEQUENCES: dict[str, Sequence] = {}


class Failed(Exception):
    pass


@dataclass
class Sequence:
    """Known terms, then a formula for f(n) from `start` on; or a generating function with a recurrence to verify."""

    offset: int
    terms: dict[int, Any] = field(default_factory=dict)
    formula: Any = None
    start: int = 0
    series: Any = None
    exponential: bool = False
    shift: int = 0
    recurrence: Any = None
    remainder: Any = None
    expansion: Any = None

    def term(self, index: int) -> Any:
        if self.series is None and index not in self.terms:
            if index < self.offset:
                return sp.S.Zero
            if index < self.start or self.formula is None:
                raise Failed(f"no term is given at n = {index}")
            self.terms[index] = value(self.formula, {n: sp.S(index)})
        if self.series is None:
            return sp.S(self.terms[index])
        power, length = index - self.shift, 2 * (index - self.shift) + 16
        while self.expansion is None or self.expansion[1] <= power:
            try:
                self.expansion = expand(self.series, length)
            except ZeroDivisionError:
                if length > 4 * power + 200:
                    raise
            length += 16
        return self.expansion[0].get(sp.S(power), sp.S.Zero) * (sp.factorial(max(power, 0)) if self.exponential else 1)


def name_of(expr: Any) -> str:
    return str(type(expr).__name__)


def choose(name: str, top: Any, bottom: Any) -> Any:
    """C is n*(n-1)*...*(n-k+1)/k!; for integers n < 0, C_symmetric is also C(n, n-k) and C_counting is 0."""
    negative = top.is_integer and top < 0
    if (not bottom.is_integer and not top.is_integer) or (negative and name == "C_symmetric" and bottom <= top):
        bottom = top - bottom
    if not bottom.is_integer or bottom < 0 or (negative and name == "C_counting"):
        return sp.S.Zero
    return sp.S(math.comb(top, bottom)) if top.is_integer and top >= 0 else sp.ff(top, bottom) / sp.factorial(bottom)


def value(expr: Any, at: dict[Any, Any]) -> Any:
    name, parts = name_of(expr), expr.args
    if expr.is_Atom:
        return at.get(expr, expr)
    if name in ("Sum", "Product"):
        k, low, high = parts[1]
        span = range(sp.ceiling(value(low, at)), sp.floor(value(high, at)) + 1)
        return (sp.Add if name == "Sum" else sp.Mul)(*(value(parts[0], {**at, k: sp.S(i)}) for i in span))
    if name == "If":
        return value(parts[1 if value(parts[0], at) else 2], at)
    if name == "Mul" and any(name_of(f) == "If" and not value(f, at) for f in parts):
        return sp.S.Zero
    found = [value(part, at) for part in parts]
    if name in SEQUENCES:
        return SEQUENCES[name].term(int(found[0]))
    if name in ("C", "C_symmetric", "C_counting"):
        return choose(name, *found)
    plain = {
        "Factorial": lambda u: sp.gamma(u + 1),
        "Gcd": sp.gcd,
        "Equal": lambda u, v: sp.S(int(sp.expand(u - v) == 0)),
        "Less": lambda u, v: sp.S(int(bool(u < v))),
    }
    result = plain.get(name, expr.func)(*found)
    return result if result.is_Rational else sp.expand(sp.radsimp(result))


Series = tuple[dict[Any, Any], Any]
"""The coefficient of each power of x, and the power from which they are not known."""


def _tidy(terms: dict[Any, Any], end: Any) -> Series:
    expanded = {power: c if c.is_Rational else sp.expand(c) for power, c in terms.items() if power < end}
    return {power: c for power, c in expanded.items() if c != 0}, end


def _plus(*parts: Series) -> Series:
    total: dict[Any, Any] = {}
    for terms, _ in parts:
        for power, c in terms.items():
            total[power] = total.get(power, sp.S.Zero) + c
    return _tidy(total, min(end for _, end in parts))


def _times(first: Series, second: Series) -> Series:
    end = min(first[1] + min(second[0], default=second[1]), second[1] + min(first[0], default=first[1]))
    total: dict[Any, Any] = {}
    for i, c in first[0].items():
        for j, d in second[0].items():
            if (power := i + j).p < end.p * power.q // end.q + 1:
                total[power] = total.get(power, sp.S.Zero) + c * d
    return _tidy(total, end)


def _number(c: Any, end: Any) -> Series:
    return _tidy({sp.S.Zero: sp.S(c)}, sp.S(end))


def _composed(coefficients: Any, inner: Series, length: int) -> Series:
    """f(inner), where coefficients(k) lists the first k of f."""
    low, end = min(inner[0], default=inner[1]), min(inner[1], sp.S(length))
    if low <= 0:
        raise Failed("a function is applied to a series that does not vanish at 0")
    total, power = _number(0, end), _number(1, end)
    for c in coefficients(int(sp.ceiling(end / low))):
        total = _plus(total, ({i: c * d for i, d in power[0].items()}, end))
        power = _tidy(_times(power, inner)[0], end)
    return total


def _taylor(function: Any) -> Any:
    def coefficients(count: int) -> list[Any]:
        series = sp.expand(function.series(y, 0, count).removeO())
        return [series.coeff(y, i) for i in range(count)]

    return coefficients


def root_coefficients(equation: Any, seed: Any, known: int, count: int) -> list[Any]:
    """The one root y = seed + O(x^known) of the equation. Each further coefficient solves a linear equation."""
    found = [sp.expand(seed).coeff(x, i) for i in range(known)]
    ring, u, v = sp.ring([x, y], sp.QQ)
    rest = ring(equation).compose(v, ring(seed) + u**known * v)
    while len(found) < count:
        low = min(i for i, _ in rest.monoms())
        rest = ring({(i - low, j): c for (i, j), c in rest.terms() if i - low <= count - len(found)})
        if max(j for i, j in rest.monoms() if not i) != 1:
            raise Failed("the first terms do not single out one root of the equation")
        c = -rest.get((0, 0), 0) / rest[0, 1]
        found.append(sp.QQ.to_sympy(sp.QQ(c)))
        rest = rest.compose(v, c + u * v)
    return found[:count]


def expand(expr: Any, length: int) -> Series:
    name, parts = name_of(expr), expr.args
    if not expr.has(x):
        return _number(expr, length)
    if expr == x:
        return {sp.S.One: sp.S.One}, sp.S(length + 1)
    if name == "Root":
        return _composed(
            lambda count: root_coefficients(parts[0], parts[1], int(parts[2]), count), expand(parts[3], length), length
        )
    inner = expand(parts[-1] if name in ("hyper", "besseli", "besselj") else parts[0], length)
    if name in ("Add", "Mul"):
        for part in parts[1:]:
            inner = (_plus if name == "Add" else _times)(inner, expand(part, length))
        return inner
    if name == "Pow":
        if not inner[0]:
            raise ZeroDivisionError("a series under a power vanishes as far as it was expanded")
        low, exponent = min(inner[0]), parts[1]
        rest = _tidy({i - low: c / inner[0][low] for i, c in inner[0].items() if i != low}, inner[1] - low)
        whole = exponent.is_integer and exponent > 0
        body = _composed(
            lambda count: [sp.binomial(exponent, i) for i in range(min(count, exponent + 1) if whole else count)],
            rest,
            length,
        )
        return _times(({low * exponent: inner[0][low] ** exponent}, low * exponent + length), body)
    if name == "D":
        return _tidy({i - 1: i * c for i, c in inner[0].items()}, inner[1] - 1)
    if name == "Antiderivative":
        return _tidy({i + 1: c / (i + 1) for i, c in inner[0].items()}, inner[1] + 1)
    if name == "hyper":
        ratio = sp.Mul(*(sp.rf(a, n) for a in expr.ap), *(1 / sp.rf(b, n) for b in (*expr.bq, 1)))
        return _composed(lambda count: [ratio.subs(n, i) for i in range(count)], inner, length)
    at_zero = inner[0].get(sp.S.Zero, 0) if name in ("log", "exp") else 0
    return _composed(_taylor(expr.func(*parts[:-1], at_zero + y)), _plus(inner, _number(-at_zero, length)), length)
