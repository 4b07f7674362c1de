"""Verify that a recurrence, as a differential operator, takes a generating function to a polynomial."""

from __future__ import annotations

from typing import Any

import sympy as sp

from auditor.report.second_opinion.values import Failed, Sequence, n, name_of, x, y


class Functions:
    """Polynomials in x and in one new variable for each inverse, root and special function, with their derivatives."""

    def __init__(self) -> None:
        self.ring, *self.unused, self.x = sp.ring([*sp.symbols("g:30"), x], sp.QQ)
        self.known: dict[Any, Any] = {}
        self.slopes = {self.x: self.ring.one}
        self.relations: list[tuple[str, Any, Any]] = []

    def fresh(self, key: Any) -> Any:
        self.known[key] = self.unused.pop()
        self.slopes[self.known[key]] = self.ring.zero
        return self.known[key]

    def derivative(self, f: Any) -> Any:
        total = sum((f.diff(g) * slope for g, slope in self.slopes.items()), self.ring.zero)
        return total.rem([relation for kind, _, relation in self.relations if kind == "root"] or [self.unused[0]])

    def inverse(self, f: Any) -> Any:
        if f.is_ground:
            return self.ring(1 / f.LC)
        if ("inverse", f) not in self.known:
            slope, g = self.derivative(f), self.fresh(("inverse", f))
            self.slopes[g] = -g * g * slope
            self.relations.append(("inverse", g, f))
        return self.known["inverse", f]

    def root(self, key: Any, row: list[Any]) -> Any:
        """A root g of the sum of row[i]*g^i."""
        if key not in self.known:
            lead = self.inverse(row[-1])
            pure = not any(row[1:-1]) and self.inverse(row[0] * lead)
            g = self.fresh(key)
            relation = sum((c * lead * g**i for i, c in enumerate(row[:-1])), g ** (len(row) - 1))
            if pure:
                slope = g * self.derivative(row[0] * lead) * pure / (len(row) - 1)
                self.relations.append(("root", g, relation))
            else:
                whole = sum((c * g**i for i, c in enumerate(row)), self.ring.zero)
                across = self.derivative(whole)
                self.relations.append(("root", g, relation))
                slope = -across * self.inverse(whole.diff(g))
                # The inverse was differentiated before the slope of g was known.
                self.slopes[g] = slope
                last = self.inverse(whole.diff(g))
                if not last.is_ground:
                    self.slopes[last] = -last * last * self.derivative(whole.diff(g))
            self.slopes[g] = slope
        return self.known[key]

    def power(self, base: Any, exponent: Any) -> Any:
        if exponent.is_integer:
            f = self.element(base)
            return f ** int(exponent) if exponent >= 0 else self.inverse(f) ** int(-exponent)
        if base == sp.pi:
            return self.known.get(base**exponent) or self.fresh(base**exponent)
        if base.has(x) and base.is_rational_function(x):  # split into factors that are 1 at 0, or x
            lead, total = sp.S.One, self.ring.one
            for sign, part in zip((1, -1), sp.fraction(sp.cancel(base)), strict=True):
                content, factors = sp.factor_list(part, x)
                lead *= content**sign
                for factor, count in factors:
                    first = factor.subs(x, 0) or factor.coeff(x)
                    lead *= first ** (sign * count)
                    total *= self.radical(sp.expand(factor / first), exponent * sign * count)
            return total * self.element(lead**exponent)
        factors = sp.factorint(base).items() if base.is_Integer else [(base, 1)]
        return sp.prod((self.radical(sp.S(factor), exponent * count) for factor, count in factors), self.ring.one)

    def radical(self, base: Any, exponent: Any) -> Any:
        whole, rest = divmod(exponent.p, exponent.q)
        row = [-self.element(base), *[self.ring.zero] * (exponent.q - 1), self.ring.one]
        return self.power(base, sp.S(whole)) * (self.root((base, exponent.q), row) ** rest if rest else 1)

    def element(self, expr: Any) -> Any:
        name, parts = name_of(expr), expr.args
        if expr.is_Rational or expr == x:
            return self.ring(expr)
        if name in ("Add", "Mul"):
            found = map(self.element, parts)
            return sum(found, self.ring.zero) if name == "Add" else sp.prod(found, self.ring.one)
        if name == "Pow":
            return self.power(*parts)
        if name == "D":
            return self.derivative(self.element(parts[0]))
        if name in ("sinh", "cosh"):
            return self.element(expr.rewrite(sp.exp))
        if name == "Root":
            row = sp.Poly(parts[0], y).all_coeffs()[::-1]
            return self.root(expr, [self.element(c.subs(x, parts[3])) for c in row])
        if expr not in self.known:
            self.special(expr)
        return self.known[expr]

    def special(self, expr: Any) -> None:
        name, parts = name_of(expr), expr.args
        if not expr.has(x):
            self.fresh(expr)
            return
        u = self.element(parts[-1])
        du = self.derivative(u)
        if name == "Antiderivative":
            self.slopes[self.fresh(expr)] = u
        elif name == "exp":
            g = self.fresh(expr)
            self.slopes[g] = g * du
        elif name in ("sin", "cos"):
            s, c = self.fresh(sp.sin(parts[0])), self.fresh(sp.cos(parts[0]))
            self.slopes.update({s: c * du, c: -s * du})
        elif name in ("besseli", "besselj"):
            sign, over = 1 if name == "besseli" else -1, self.inverse(u)
            if parts[0] > 1:
                lower, lowest = (self.element(expr.func(parts[0] - i, parts[1])) for i in (1, 2))
                self.known[expr] = sign * (lowest - 2 * int(parts[0] - 1) * over * lower)
            else:
                zero, one = (self.fresh(expr.func(i, parts[1])) for i in (0, 1))
                self.slopes.update({zero: sign * one * du, one: (zero - one * over) * du})
        elif name == "hyper":  # with t = u*d/du: t*Product (t + b - 1) F = u*Product (t + a) F
            left = sp.Poly(y * sp.prod(y + b - 1 for b in expr.bq), y)
            right = sp.Poly(sp.prod((y + a for a in expr.ap), sp.S.One), y)
            row = [
                self.ring(left.nth(j)) - u * self.ring(right.nth(j))
                for j in range(max(left.degree(), right.degree()) + 1)
            ]
            rate, lead = du * self.inverse(u), self.inverse(row[-1])
            f = [self.fresh((expr, j) if j else expr) for j in range(len(row) - 1)]
            top = -lead * sum(c * g for c, g in zip(row, f, strict=False))
            self.slopes.update({g: rate * higher for g, higher in zip(f, [*f[1:], top], strict=True)})
        else:
            slope = self.element(expr.fdiff()) * du
            self.slopes[self.fresh(expr)] = slope

    def is_zero(self, f: Any) -> bool:
        """Clear each inverse and reduce by each root's equation, the latest first."""
        for kind, g, relation in reversed(self.relations):
            if kind == "root":
                f = f.rem(relation)
            elif (degree := f.degree(g)) > 0:
                parts, f = [f.coeff_wrt(g, i) for i in range(degree + 1)], self.ring.zero
                for part in parts:
                    f = f * relation + part
        return not f


def recurrence_start(sequence: Sequence) -> int:
    """The index from which the coefficients obey the recurrence, the sum of recurrence[j](n)*f(n-j) = 0."""
    order, functions = len(sequence.recurrence) - 1, Functions()
    polys = [sp.Poly(sp.S(c).subs(n, n + sequence.shift), n, domain=sp.QQ) for c in sequence.recurrence]
    if sequence.exponential:
        polys = [c * sp.prod((n - i for i in range(j, order)), sp.S.One) for j, c in enumerate(polys)]
        for i in range(order):
            if not any(c.eval(i) for c in polys):
                polys = [c.exquo(sp.Poly(n - i, n)) for c in polys]
    polys = [c.shift(j) for j, c in enumerate(polys)]
    theta, total = functions.element(sequence.series), -functions.element(sp.S(sequence.remainder))
    for i in range(max(c.degree() for c in polys if c) + 1):
        theta = functions.x * functions.derivative(theta) if i else theta
        total += theta * functions.ring(sum(c.nth(i) * x**j for j, c in enumerate(polys)))
    top, bottom = sp.fraction(sp.together(sequence.remainder))
    if not functions.is_zero(total) or not sp.Poly(bottom, x).is_monomial:
        raise Failed("the differential operator does not take the generating function to the stated polynomial")
    return sequence.shift + int(max(order, sp.degree(top, x) - sp.degree(bottom, x) + 1))
