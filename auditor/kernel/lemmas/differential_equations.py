"""Lemma. A recurrence corresponds to an operator in theta = x*d/dx, since theta multiplies the coefficient of x^n by n,
and x shifts it. If the operator takes a generating function to a Laurent polynomial, the recurrence holds past that
polynomial's degree. The operator is applied in a ring that uses only relations which the series satisfy.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from itertools import count
from math import prod

from flint import fmpq, fmpq_poly

from auditor.algebra import tower
from auditor.algebra.operators import Operator
from auditor.algebra.rational import VARIABLE, Quotient, common_denominator
from auditor.algebra.tower import Element, Tower
from auditor.core import expr as e
from auditor.core.errors import Unsupported
from auditor.core.expand import as_exponential, geometric_parts, integrand, parameters
from auditor.core.expr import Add, Big, Call, Expr, Mul, Num, Pow, Root
from auditor.core.functions import ERF_SCALE, as_hypergeometric
from auditor.core.polynomials import as_polynomial

# The derivative of each function that is an integral of a simpler one, in terms of its argument's square.
_SLOPES: dict[str, Callable[[Expr], Expr]] = {
    "arctan": lambda square: e.div(e.ONE, e.add(e.ONE, square)),
    "arctanh": lambda square: e.div(e.ONE, e.sub(e.ONE, square)),
    "arcsin": lambda square: e.power(e.sub(e.ONE, square), e.neg(e.HALF)),
    "arcsinh": lambda square: e.power(e.add(e.ONE, square), e.neg(e.HALF)),
    "erf": lambda square: e.mul(ERF_SCALE, e.call("exp", e.neg(square))),
    "erfi": lambda square: e.mul(ERF_SCALE, e.call("exp", square)),
}


@dataclass
class Function:
    """A generating function: a(n) is the coefficient of x^(n - shift).

    `expand_to(k)` raises unless the series has whole powers of x as far as x^k.
    """

    derivatives: Derivatives
    exponential: bool
    shift: int
    expand_to: Callable[[int], object]

    def __post_init__(self) -> None:
        self.series, self.theta = self.derivatives.series, self.derivatives.theta

    def differential(self, operator: Operator) -> list[fmpq_poly]:
        """The q_i(x) such that the coefficient of x^(n - shift) in Sum q_i*theta^i, applied to the series, is the
        operator's value at n, up to a factor that is finite and nonzero for large n.
        """
        polys = [c(VARIABLE + self.shift) for c in operator.coefficients]
        if self.exponential:  # divide by (n - order)!, and then by those of the factors brought in that all share
            falling = [VARIABLE - i for i in range(operator.order)]
            polys = [prod(falling[j:], start=c) for j, c in enumerate(polys)]
            common = reduce(fmpq_poly.gcd, polys, prod(falling, start=fmpq_poly([1])))
            polys = [c / common for c in polys]
        polys = [c(VARIABLE + j) for j, c in enumerate(polys)]
        return [fmpq_poly([c[i] for c in polys]) for i in range(max(c.length() for c in polys))]

    def remainder(self, operator: Operator) -> tuple[fmpq_poly, int] | None:
        """(p, k) if the operator's differential form takes the series to p(x)/x^k."""
        return self.derivatives.applied(self.differential(operator))

    def annihilated_from(self, operator: Operator) -> int:
        """An index from which the sequence satisfies the recurrence.

        The operator's lowest terms must kill the lowest fractional power of x in the series, so its exponent would be
        a root of their polynomial in theta. An expansion past those roots shows that there is none.
        """
        if (found := self.derivatives.applied(thetas := self.differential(operator))) is None:
            raise Unsupported("the recurrence does not take the generating function to a polynomial")
        indicial = next(p for j in count() if not (p := fmpq_poly([q[j] for q in thetas])).is_zero())
        if fractions := [root for root, _ in indicial.roots() if root.q != 1 and root > 0]:
            self.expand_to(int(max(fractions).ceil()))
        return self.shift + max(found[0].length() - found[1], operator.order)


class Derivatives:
    """A series as an element of a differential ring. `tail(c, k, g)` is the sum of c(n)*g^n from n = k on."""

    def __init__(self, series: Expr, tail: Callable[[Expr, int, Expr], Expr]) -> None:
        self.series, self.tail, self._ring = series, tail, Tower()
        self._known: dict[Expr, Element] = {}
        self._thetas: list[Element] = []
        self._last: tuple[list[fmpq_poly] | None, tuple[fmpq_poly, int] | None] = None, None

    def theta(self, power: int) -> Element:
        """(x*d/dx)^power of the series."""
        self._thetas = self._thetas or [self._element(self.series)]
        while len(self._thetas) <= power:
            self._thetas.append(self._ring.derivative(self._thetas[-1]) * tower.VARIABLE)
        return self._thetas[power]

    def applied(self, thetas: list[fmpq_poly]) -> tuple[fmpq_poly, int] | None:
        """(p, k) if Sum thetas[i]*theta^i takes the series to p(x)/x^k."""
        if self._last[0] != thetas:
            parts = [(tower.polynomial(q).top, self.theta(i)) for i, q in enumerate(thetas)]
            bottom = common_denominator((theta for _, theta in parts), tower.number(1).top)
            top = sum((q * theta.top * (bottom / theta.bottom) for q, theta in parts), tower.number(0).top)
            result = tower.as_rational(Quotient.of(top, bottom))
            is_laurent = result is not None and result.bottom == VARIABLE ** result.bottom.degree()
            self._last = thetas, (result.top, result.bottom.degree()) if result is not None and is_laurent else None
        return self._last[1]

    def _element(self, expr: Expr) -> Element:
        if (polynomial := as_polynomial(expr, "x")) is not None:
            return tower.polynomial(polynomial)
        match expr:
            case Add(terms):
                return reduce(Quotient.__add__, map(self._element, terms))
            case Mul(factors):
                return self._ring.times(*map(self._element, factors))
        if expr not in self._known:
            self._known[expr] = self._power(expr) if isinstance(expr, Pow) else self._function(expr)
        return self._known[expr]

    def _power(self, expr: Pow) -> Element:
        """(b^u)^v is b^(u*v) only if v is whole, or if b^u is the exponential of a real series."""
        match expr:
            case Pow(e.PI, Num(exponent)):
                return self._ring.adjoin(("Pi", exponent), 1, lambda _: [tower.number(0)])[0]
            case Pow(Call("exp", (inner,)), Num() as exponent):
                return self._element(e.call("exp", e.mul(exponent, inner)))
            case Pow(Pow(base, Num(inner)), Num(exponent)) if exponent.q == 1:
                return self._element(e.power(base, Num(inner * exponent)))
            case Pow(Pow(_, inner) as base, Num()) if "x" in e.free_variables(inner):
                return self._element(Pow(as_exponential(base), expr.exponent))
            case Pow(base, exponent) if base == e.E or "x" in e.free_variables(exponent):
                return self._element(as_exponential(expr))
            case Pow(base, Num(exponent)) if exponent.q == 1:
                return self._ring.power(self._element(base), int(exponent.p))
            case Pow(base, Num(exponent) as outer):
                positive = [f for f in e.factors_of(base) if f == e.PI or (isinstance(f, Pow) and f.base == e.PI)]
                rest = self._element(e.mul(*(f for f in e.factors_of(base) if f not in positive)))
                powers = [Pow(e.PI, e.mul(f.exponent if isinstance(f, Pow) else e.ONE, outer)) for f in positive]
                return self._ring.times(self._ring.radical(rest, exponent), *map(self._element, powers))
        raise Unsupported("an exponent in the generating function is not a rational number")

    def _function(self, expr: Expr) -> Element:
        ring = self._ring
        match expr:
            case e.PI | e.E:
                return self._power(Pow(expr, e.ONE))
            case Root(branch, argument):
                at = self._element(argument)
                row = [
                    reduce(lambda t, c: ring.times(t, at) + tower.number(c), p.coeffs()[::-1], tower.number(0))
                    for p in branch.equation
                ]
                return ring.adjoin_root((branch, str(at)), row)
            case Call("diff", (Call("log", (inner,)), e.X)):
                return self._element(e.div(e.call("diff", inner, e.X), inner))
            case Call("diff", (inner, e.X)):
                return ring.derivative(self._element(inner))
            case Big("integral"):
                slope = self._element(integrand(expr))
                return ring.adjoin(("integral", str(slope)), 1, lambda _: [slope])[0]
            case Big("sum", variable, Num(low), e.INFINITY):
                weight, outside, ratio = geometric_parts(expr)
                series = self.tail(e.substitute(weight, {variable: e.N}), int(low.ceil()), ratio)
                return self._element(e.mul(outside, series))
            case Call("sinh" | "cosh" as name, (u,)):
                sign = e.ONE if name == "cosh" else e.MINUS_ONE
                return self._element(e.mul(e.HALF, e.add(e.call("exp", u), e.mul(sign, e.call("exp", e.neg(u))))))
            case Call("BesselI" | "BesselJ" as name, (Num(order), u)) if order.q == 1 and 0 < order < 20:
                lower = e.call(name, Num(order - 1), u)  # I_(v+1) = I_v' - v*I_v/u, and the opposite for J
                step = e.sub(
                    e.div(e.call("diff", lower, e.X), e.call("diff", u, e.X)), e.mul(Num(order - 1), e.div(lower, u))
                )
                return self._element(step if name == "BesselI" else e.neg(step))
            case Call("BesselI" | "BesselJ" as name, (e.ZERO, u)):
                square = e.mul(Num(fmpq(1 if name == "BesselI" else -1, 4)), e.power(u, e.num(2)))
                return self._hypergeometric([], [fmpq(1)], self._element(square))
            case Call("hypergeom", (upper, lower, argument)):
                return self._hypergeometric(parameters(upper), parameters(lower), self._element(argument))
            case Call(name, (argument,)) if name in ("exp", "log", "sin", "cos", *_SLOPES):
                return self._elementary(name, argument)
            case Call() if definition := as_hypergeometric(expr):
                return self._element(definition)
        raise Unsupported("the generating function is not evidently D-finite")

    def _elementary(self, name: str, argument: Expr) -> Element:
        ring, u = self._ring, self._element(argument)
        du = ring.derivative(u)
        if name == "exp":
            return ring.adjoin((name, str(u)), 1, lambda y: [ring.times(du, y)])[0]
        if name in ("sin", "cos"):
            pair = ring.adjoin(("sin", str(u)), 2, lambda s, c: [ring.times(du, c), -ring.times(du, s)])
            return pair[name == "cos"]
        outer = e.div(e.ONE, argument) if name == "log" else _SLOPES[name](e.power(argument, e.num(2)))
        slope = ring.times(du, self._element(outer))
        return ring.adjoin((name, str(u)), 1, lambda _: [slope])[0]

    def _hypergeometric(self, upper: list[fmpq], lower: list[fmpq], u: Element) -> Element:
        """With t = u*d/du, the series F satisfies t*Product (t + b - 1) F = u*Product (t + a) F. Adjoin the t^j F."""
        ring = self._ring
        left = prod((VARIABLE + b - 1 for b in lower), start=VARIABLE)
        right = prod((VARIABLE + a for a in upper), start=fmpq_poly([1]))
        order = max(left.degree(), right.degree())
        row = [tower.number(left[j]) - u.scaled(right[j]) for j in range(order + 1)]
        rate, lead = ring.times(ring.derivative(u), ring.inverse(u)), ring.inverse(row[-1])

        def derivatives(*f: Element) -> list[Element]:
            top = -ring.times(lead, reduce(Quotient.__add__, map(ring.times, row, f)))
            return [ring.times(rate, higher) for higher in (*f[1:], top)]

        return ring.adjoin((tuple(upper), tuple(lower), str(u)), order, derivatives)[0]
