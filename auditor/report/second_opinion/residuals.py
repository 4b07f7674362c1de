"""Reduce an expression in n to independent terms over Q(m), on a class n = period*m + first, for all m >= 0."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

import sympy as sp

from auditor.report.second_opinion.values import SEQUENCES, Failed, n, name_of

FIELD, M = sp.field("m", sp.QQ)
m = sp.Symbol("m")
TELESCOPERS: dict[Any, Any] = {}
Form = dict[Any, Any]
"""The coefficient in Q(m) of each product of symbols and radicals."""


class TooEarly(Failed):
    """Something changes sign or vanishes at some m >= 0, so the class must start later."""


def form(expr: Any) -> Form:
    """A polynomial in m with constant coefficients."""
    return plus(*({key: FIELD(c)} for term in sp.Add.make_args(sp.expand(expr)) for key, c in [_parted(term)]))


def _parted(term: Any) -> tuple[Any, Any]:
    scale, rest = term.as_coeff_Mul()
    key, power = rest.as_independent(m, as_Add=False)
    return key, scale * power


def plus(*forms: Form) -> Form:
    total: Form = {}
    for part in forms:
        for key, c in part.items():
            total[key] = total.get(key, 0) + c
    return {key: c for key, c in total.items() if c}


def times(first: Form, *others: Form) -> Form:
    for other in others:
        pairs = (((u * v).as_coeff_Mul(), c * d) for u, c in first.items() for v, d in other.items())
        first = plus(*({key: c * scale.p / scale.q} for (scale, key), c in pairs))
    return first


def written(value: Form) -> Any:
    return sp.Add(*(key * c.as_expr() for key, c in value.items()))


def negative(line: Any) -> bool:
    signs = {c >= 0 for c in sp.Poly(line, m).all_coeffs() if c}
    if len(signs) > 1 or (signs == {False} and line.subs(m, 0) == 0):
        raise TooEarly(f"{line} changes sign")
    return signs == {False}


def inverse(value: Form) -> Form:
    if not written(value).free_symbols:
        return form(sp.radsimp(1 / written(value)))
    if len(value) != 1 or next(iter(value)).has(sp.Indexed):
        raise Failed("a division by a sum of independent terms")
    ((key, c),) = value.items()
    if any(root.is_integer and root >= 0 for root in sp.Poly(c.numer.as_expr(), m).ground_roots()):
        raise TooEarly("a divisor vanishes")
    return times(form(1 / key), {sp.S.One: 1 / c})


def slope_of(line: Any) -> tuple[Any, Any]:
    slope, shift = sp.diff(line, m), line.subs(m, 0)
    if not slope.is_Integer:
        raise Failed(f"{line} is not linear with a whole slope")
    return slope, shift


def exponential(base: Any, line: Any) -> Form:
    slope, shift = slope_of(line)
    if base == 0:
        return form(0 ** (shift if not slope else 1 + negative(line - 1)))
    step = sp.expand(base**slope) if slope >= 0 else sp.expand(sp.radsimp(1 / base) ** -slope)
    factors = sp.factorrat(step).items() if step.is_Rational else [(step, 1)]
    growth = sp.Mul(*(sp.Symbol(f"({factor})^m") ** count for factor, count in factors if factor != 1))
    return times(form(sp.radsimp(base**shift)), {growth: FIELD.one})


def factorial(line: Any, power: int = 1) -> Form:
    """line!^power for power = 1 or -1, in the rising factorials (b)_m, by Gauss's multiplication formula."""
    slope, shift = slope_of(line + 1)
    if shift.is_integer and negative(line):
        if power > 0:
            raise Failed("the factorial of a negative integer")
        return {}
    steps = sp.ceiling(shift) - 1
    point = shift - steps
    rising = sp.Mul(
        *(sp.Symbol(f"({((point if slope > 0 else 1 - point) + j) / abs(slope)})_m") for j in range(abs(slope)))
    )
    total = times(form(sp.gamma(point) * rising ** sp.sign(slope)), exponential(slope or sp.S.One, slope * m))
    for i in range(min(steps, 0), max(steps, 0)):
        factor = form(slope * m + point + i)
        total = times(total, factor if steps > 0 else inverse(factor))
    return total if power > 0 else inverse(total)


def binomial(name: str, top: Any, bottom: Any) -> Form:
    integral = slope_of(top)[1].is_integer
    if not slope_of(bottom)[1].is_integer:
        return {} if integral else binomial(name, top, top - bottom)
    if integral and negative(top):
        bottom = top - bottom if name == "C_symmetric" and not negative(top - bottom) else bottom
        if name == "C_counting" or negative(bottom):
            return {}
        return times(exponential(sp.S(-1), bottom), binomial(name, bottom - top - 1, bottom))
    below = times(factorial(bottom, -1), factorial(top - bottom, -1))
    return below and times(below, factorial(top))


def remainder(value: Form, modulus: Any) -> Any:
    """The value modulo a number, where it is constant: each power c^m must be idempotent."""
    total, scale = (
        sp.S.Zero,
        sp.ilcm(1, 1, *(c.q for v in value.values() for c in sp.Poly(v.as_expr() / modulus, m).coeffs())),
    )
    for key, c in value.items():
        base = key.subs({s: int(s.name[1:-3]) for s in key.free_symbols})
        if not base.is_Integer or (base * base - base) % scale:
            raise Failed("a remainder is not constant on the class")
        if c.as_expr().subs(m, 0) * (base - 1) % modulus:
            raise TooEarly("a remainder has not settled")
        total += base * c.as_expr()
    if not all(c.is_integer for c in sp.Poly(total / modulus, m).all_coeffs()[:-1]):
        raise Failed("a remainder is not constant on the class")
    return total.subs(m, 0) % modulus


class Reducer:
    def __init__(self, rules: dict[str, tuple[int, int, Any]]) -> None:
        """For each sequence: its order, the index from which its rule holds, and the rule's right side."""
        self.rules = dict(rules)
        self.sums: dict[str, Any] = {}
        self.lowest: dict[tuple[str, int], int] = {}

    def line(self, expr: Any, at: dict[Any, Any]) -> Any:
        return sp.expand(written(self.form(expr, at)))

    def form(self, expr: Any, at: dict[Any, Any]) -> Form:
        name, parts = name_of(expr), expr.args
        if expr.is_Atom:
            return form(at.get(expr, expr))
        if name == "Sum":
            return self.big(expr, at)
        if name == "If":
            return self.form(parts[1 if self.form(parts[0], at) else 2], at)
        if name == "Mul" and any(name_of(f) == "If" and not self.form(f, at) for f in parts):
            return {}
        if name == "Pow" and parts[1].is_Integer:
            if parts[1] < 0 and name_of(parts[0]) == "Factorial":
                base = factorial(self.line(parts[0].args[0], at), -1)
            else:
                base = self.form(parts[0], at) if parts[1] > 0 else inverse(self.form(parts[0], at))
            return times(*[base] * abs(int(parts[1])))
        found = [self.form(part, at) for part in parts]
        if name in ("Add", "Mul"):
            return (plus if name == "Add" else times)(*found)
        if name == "Pow" and parts[0] == -1:
            try:
                return form(sp.S(-1) ** remainder(found[1], sp.S(2)))
            except Failed:
                pass
        if name == "floor":
            return plus(found[0], form(-remainder(found[0], sp.S.One)))
        lines = [sp.expand(written(part)) for part in found]
        if name == "Gcd":
            return form(sp.gcd(remainder(found[0], lines[1]), lines[1]))
        if name == "Less":
            return form(int(negative(lines[0] - lines[1])))
        if name == "Equal":
            return form(1) if lines[0] == lines[1] else times({}, inverse(form(lines[0] - lines[1])))
        if name in SEQUENCES or name in self.rules:
            return self.term(name, lines[0])
        if name == "Factorial":
            return factorial(lines[0])
        return exponential(*lines) if name == "Pow" else binomial(name, *lines)

    def term(self, name: str, index: Any) -> Form:
        slope, shift = slope_of(index)
        if not slope:
            return form(SEQUENCES[name].term(int(shift)))
        if name in SEQUENCES and negative(index - SEQUENCES[name].offset):
            raise Failed("an index falls")
        if not self.rules[name][0]:
            return self.step(name, index)
        self.lowest[name, slope] = min(shift, self.lowest.get((name, slope), shift))
        return {sp.IndexedBase(name)[slope, shift]: FIELD.one}

    def step(self, name: str, index: Any) -> Form:
        _, start, right = self.rules[name]
        negative(index - start)
        return self.telescoped(name, index) if right is None else self.form(right, {n: index})

    def reduced(self, value: Form) -> Form:
        while True:
            atoms = sp.Add(*value).atoms(sp.Indexed) if value else set()
            high = [(a.indices[1], a.base.name, a.indices[0]) for a in atoms]
            high = [(s, name, slope) for s, name, slope in high if s - self.rules[name][0] >= self.lowest[name, slope]]
            if not high:
                return value
            shift, name, slope = max(high)
            atom, step = sp.IndexedBase(name)[slope, shift], self.step(name, slope * m + shift)
            counts = {key: int(key.as_powers_dict().get(atom, 0)) for key in value}
            value = plus(*(times({key / atom ** counts[key]: c}, *[step] * counts[key]) for key, c in value.items()))

    def limits(self, total: Any, at: dict[Any, Any]) -> tuple[Any, Any]:
        _, low, high = total.args[1]
        return -self.line(sp.floor(-low), at), self.line(sp.floor(high), at)

    def big(self, total: Any, at: dict[Any, Any]) -> Form:
        body, k = total.args[0], total.args[1][0]
        low, high = self.limits(total, at)
        if (high - low).is_Integer or negative(high - low):
            return plus(*(self.form(body, {**at, k: low + i}) for i in range((high - low + 1).subs(m, 0))))
        name = self.sums.setdefault(str(total), f"sum{len(self.sums)}")
        if low.is_Integer and body.free_symbols <= {k}:
            name = self.sums.setdefault(f"{body.subs(k, n)} from {low}", f"sum{len(self.sums)}")
            self.rules[name] = 1, low, sp.Function(name)(n - 1) + body.subs(k, n)
            return self.term(name, high)
        self.sums[name] = total
        self.rules[name] = len(TELESCOPERS[total][0]) - 1, 0, None
        return self.term(name, at[n])

    def telescoped(self, name: str, index: Any) -> Form:
        """Sum the telescoping identity between the lines where anything changes, and add the terms near them singly."""
        total = self.sums[name]
        body, k = total.args[0], total.args[1][0]
        polys, certificate, rest = TELESCOPERS[total]
        first = index - len(polys) + 1
        places = [{n: first + j} for j in range(len(polys))]
        limits = [self.limits(total, place) for place in places]
        edges = [(edge, place) for edge in _edges(body) for place in places] + [
            (e, places[0]) for e in _edges(certificate)
        ]
        crossings = [end for pair in limits for end in pair]
        for edge, place in edges:
            if edge.has(k):
                crossings.append(sp.expand(sp.solve(edge, k)[0].subs(place)))
            elif edge.has(n):
                negative(sp.expand(edge.subs(place) - 1) * sp.sign(sp.LC(edge, n)))
        bunches = []
        for slope in sorted({slope_of(c)[0] for c in crossings}):
            shifts = [c.subs(m, 0) for c in crossings if sp.diff(c, m) == slope]
            bunches.append((slope * m + sp.ceiling(min(shifts)) - 1, slope * m + sp.floor(max(shifts))))
        for (_, last), (begin, _) in pairwise(bunches):
            negative(begin - last - 1)
        bunches = [b for b in bunches if sp.diff(limits[0][0], m) <= sp.diff(b[0], m) <= sp.diff(limits[0][1], m)]
        parts = []
        for (_, last), (end, _) in pairwise(bunches):
            for sign, point in ((1, end), (-1, last + 1)):
                at = {n: first, k: point}
                parts.append(times(form(sign), self.form(certificate, at), self.form(rest, at)))
        for j, (low, high) in enumerate(limits):
            points = [begin + i for begin, last in bunches for i in range(last - begin + 1)]
            inside = [
                self.form(body, {**places[j], k: p}) for p in points if not negative(p - low) and not negative(high - p)
            ]
            inside += [times(form(-1), self.term(name, first + j))] if j < len(polys) - 1 else []
            parts.append(times(self.form(sp.S(polys[j]), places[0]), plus(*inside)))
        return times(plus(*parts), inverse(self.form(sp.S(polys[-1]), places[0])))


def _edges(expr: Any) -> set[Any]:
    """The polynomials across whose zeros a factor of the expression may change its nature."""
    found = set()
    for node in sp.preorder_traversal(expr):
        if name_of(node).startswith("C") and len(node.args) == 2:
            found |= {*node.args, node.args[0] - node.args[1]}
        elif name_of(node) == "Factorial" or (node.is_Pow and node.base == 0):
            found.add(node.args[-1])
        elif name_of(node) in ("Less", "Equal"):
            found.add(node.args[0] - node.args[1])
        elif node.is_Pow and node.exp.is_negative and node.base.is_rational_function():
            found |= {factor for factor, _ in sp.factor_list(sp.numer(sp.together(node.base)))[1]}
    return found


def check_telescoper(total: Any) -> None:
    """The sum of p[j](n)*F(n+j, k) must be G(n, k+1) - G(n, k), where G is the certificate times `rest`."""
    body, k = total.args[0], total.args[1][0]
    polys, certificate, rest = TELESCOPERS[total]
    field = sp.field([n, k], sp.QQ)[0]

    def over_rest(expr: Any, dn: int, dk: int) -> Any:
        result = field.one
        gammas: dict[Any, Any] = {}
        for sign, side in ((1, expr.subs({n: n + dn, k: k + dk}, simultaneous=True)), (-1, rest)):
            for base, power in (factor.as_base_exp() for factor in sp.Mul.make_args(side)):
                if name_of(base).startswith(("Factorial", "C")):
                    u, *v = base.args
                    for argument, count in [(u, 1), (v[0], -1), (u - v[0], -1)] if v else [(u, 1)]:
                        shift, slopes = sp.expand(argument).as_coeff_Add()
                        key = slopes + shift % 1
                        gammas[key] = gammas.get(key, 0) + sign * count * power
                        result *= field(sp.rf(m, sp.floor(shift)).subs(m, key + 1)) ** int(sign * count * power)
                elif not power.is_Integer:
                    shift, slopes = sp.expand(power).as_coeff_Add()
                    gammas[base] = gammas.get(base, 0) + sign * slopes
                    result *= field(base ** sp.floor(shift)) ** sign if base else 1
                elif name_of(base) != "If":
                    result *= field(base) ** int(sign * power)
        if any(gammas.values()):
            raise Failed("the summand is not a rational multiple of the stated factor")
        return result

    left = sum(field(sp.S(p)) * over_rest(body, j, 0) for j, p in enumerate(polys))
    if left - field(certificate.subs(k, k + 1)) * over_rest(rest, 0, 1) + field(certificate):
        raise Failed("the telescoping identity does not hold")
