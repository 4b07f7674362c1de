"""The rule for generating functions."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from math import prod

from flint import fmpq, fmpq_poly

from auditor.algebra import tower
from auditor.algebra.operators import Operator
from auditor.algebra.rational import VARIABLE, Quotient
from auditor.algebra.tower import Element, Tower
from auditor.core import expr as e
from auditor.core.errors import Unsupported
from auditor.core.expand import as_exponential, geometric_parts, integrand, parameters
from auditor.core.expr import Add, Big, Call, Expr, Mul, Num, Pow, Root, Var
from auditor.reading.notation.definitions import built_in, unfolded

# The derivative of each function that is an integral of a simpler one.
_SLOPES = {
    "log": "1/u",
    "arctan": "1/(1+u^2)",
    "arctanh": "1/(1-u^2)",
    "arcsin": "(1-u^2)^(-1/2)",
    "arcsinh": "(1+u^2)^(-1/2)",
    "erf": "2*exp(-u^2)/sqrt(Pi)",
    "erfi": "2*exp(u^2)/sqrt(Pi)",
}


@dataclass
class Function:
    """A generating function as an element of a differential ring: a(n) is the coefficient of x^(n - shift).

    `tail(c, k)` is the generating function of c(n) from n = k on.
    """

    series: Expr
    exponential: bool
    shift: int
    tail: Callable[[Expr, int], Expr]

    def __post_init__(self) -> None:
        self._ring = Tower()
        self._known: dict[Expr, Element] = {}
        self._thetas: list[Element] = []
        self._last: tuple[Operator, tuple[fmpq_poly, int] | None] | None = None

    def theta(self, power: int) -> Element:
        """(x*d/dx)^power of the series."""
        self._thetas = self._thetas or [self._element(self.series)]
        while len(self._thetas) <= power:
            self._thetas.append(self._ring.derivative(self._thetas[-1]) * tower.VARIABLE)
        return self._thetas[power]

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
        if self._last is None or self._last[0] != operator:
            self._last = operator, self._remainder(operator)
        return self._last[1]

    def _remainder(self, operator: Operator) -> tuple[fmpq_poly, int] | None:
        parts = [tower.polynomial(q) * self.theta(i) for i, q in enumerate(self.differential(operator))]
        result = tower.as_rational(reduce(Quotient.__add__, parts))
        if result is None or result.bottom != VARIABLE ** result.bottom.degree():
            return None
        return result.top, result.bottom.degree()

    def annihilated_from(self, operator: Operator) -> int:
        """An index from which the sequence satisfies the recurrence.

        Lemma. theta multiplies the coefficient of x^n by n, and x shifts it. So the values of the recurrence are, up to
        a factor, the coefficients of the differential operator applied to the series; a polynomial has finitely many.
        """
        if (found := self.remainder(operator)) is None:
            raise Unsupported("the recurrence does not take the generating function to a polynomial")
        return self.shift + max(found[0].length() - found[1], operator.order)

    def _element(self, expr: Expr) -> Element:
        match expr:
            case Num(value):
                return tower.number(value)
            case e.X:
                return tower.VARIABLE
            case Add(terms):
                return reduce(Quotient.__add__, map(self._element, terms))
            case Mul(factors):
                return self._ring.times(*map(self._element, factors))
        if expr not in self._known:
            self._known[expr] = self._power(expr) if isinstance(expr, Pow) else self._function(expr)
        return self._known[expr]

    def _power(self, expr: Pow) -> Element:
        match expr:
            case Pow(Var("Pi"), Num(exponent)):
                return self._ring.adjoin(("Pi", exponent), 1, lambda _: [tower.number(0)])[0]
            case Pow(Call("exp", (inner,)), Num() as exponent):
                return self._element(e.call("exp", e.mul(exponent, inner)))
            case Pow(Pow(base, inner), Num() as exponent) if not isinstance(inner, Num):
                return self._element(Pow(base, e.mul(exponent, inner)))
            case Pow(base, Num(exponent)) if base != Var("e"):
                if exponent.q == 1:
                    return self._ring.power(self._element(base), int(exponent.p))
                positive = [
                    f
                    for f in e.factors_of(base)
                    if e.free_variables(f) == {"Pi"} and isinstance(f, Var | Pow) and Var("Pi") in (f, *e.children(f))
                ]
                rest = self._element(e.mul(*(f for f in e.factors_of(base) if f not in positive)))
                powers = [
                    Pow(Var("Pi"), e.mul(f.exponent if isinstance(f, Pow) else e.ONE, Num(exponent))) for f in positive
                ]
                return self._ring.times(self._ring.radical(rest, exponent), *map(self._element, powers))
        return self._element(as_exponential(expr))

    def _function(self, expr: Expr) -> Element:
        ring = self._ring
        match expr:
            case Var("Pi" | "e"):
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
                series = self.tail(e.substitute(weight, {variable: e.N}), int(low.ceil()))
                return self._element(e.mul(outside, e.substitute(series, {"x": ratio})))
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
            case Call(name, (argument,)) if name in ("exp", "sin", "cos", *_SLOPES):
                return self._elementary(name, argument)
            case Call() if definition := unfolded(expr):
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
        slope = ring.times(du, self._element(e.substitute(built_in(_SLOPES[name]), {"u": argument})))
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
