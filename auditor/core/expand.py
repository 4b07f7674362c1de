"""The power series of a generating function."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from functools import reduce

from flint import fmpq, fmpq_poly, fmpq_series

from auditor.algebra.constants import unit
from auditor.algebra.series import LostPrecision, Ramified, Series, by_flint, hypergeometric
from auditor.core import expr as e
from auditor.core.affine import line
from auditor.core.errors import TooLarge, Unsupported
from auditor.core.evaluate import Evaluator, rational
from auditor.core.expr import Add, Big, Call, Const, Expr, Mul, Num, Pow, Root, Var
from auditor.core.functions import CONDITIONS, as_hypergeometric
from auditor.core.polynomials import as_polynomial

MAX_LENGTH = 100_000
_ONE = fmpq_poly([1])


def expand(series: Expr, end: int, evaluator: Evaluator, unknowns: Mapping[str, Series] | None = None) -> Series:
    """The series up to, and not including, x^end. With unknowns it goes only as far as they determine it."""
    length, step = max(end, 1) + 6, 1
    while True:
        if length * step > MAX_LENGTH:
            raise TooLarge(f"a series passes the limit of {MAX_LENGTH} terms")
        try:
            result = _Expander(length * step, step, evaluator, unknowns or {}).series(series)
        except Ramified as error:
            if unknowns or (step := step * error.degree) > 12:
                raise
            continue
        except LostPrecision:
            if length > 2 * end + 200:
                raise
            length += max(length // 2, 20)
            continue
        if result.end >= end * step or unknowns:
            return result if step == 1 else _contracted(result, step, end)
        length += end - result.end // step


def _contracted(series: Series, step: int, end: int) -> Series:
    values = series.poly.coeffs()
    if any(c for i, c in enumerate(values) if (series.low + i) % step):
        raise Unsupported("the series has fractional powers of x")
    return Series.of(fmpq_poly(values[::step]), -(-series.low // step), end, series.twist)


def radicands_of(expr: Expr) -> list[Expr]:
    """The bases of the powers whose exponent is not plainly an integer."""
    return [node.base for node in e.walk(expr) if isinstance(node, Pow) and e.integer(node.exponent) is None]


def composed(series: Expr, inner: Expr, evaluator: Evaluator) -> Expr:
    """The series with another in place of x.

    Substituting in its formula is right unless that moves a root to another branch: sqrt(x^2) is x, but sqrt((-x)^2)
    is not -x. The branch stays if the inner series begins with a positive number, or the radicand with a constant.
    """
    radicands = [base for base in radicands_of(series) if "x" in e.free_variables(base)]
    if radicands and inner != e.X:
        start = expand(inner, 12, evaluator)
        if (start.twist or start.poly[0] <= 0) and any(expand(base, 1, evaluator).low for base in radicands):
            raise Unsupported("a change of sign in the variable may move a root to another branch")
    return e.substitute(series, {"x": inner})


def with_numbers(series: Expr, evaluator: Evaluator) -> Expr:
    """The series with each rational constant written as a number, so that sqrt(4) and 2 are treated alike."""

    def folded(node: Expr) -> Expr:
        if isinstance(node, Num | Var | Const):
            return node
        if not e.free_variables(node) and getattr(node, "name", "") not in ("list", *CONDITIONS):
            with suppress(Unsupported):
                if isinstance(value := evaluator.at(node, 0), fmpq):
                    return Num(value)
        return e.rebuild(node, folded)

    return folded(series)


def parameters(listed: Expr) -> list[fmpq]:
    values = [item.value for item in e.children(listed) if isinstance(item, Num)]
    if len(values) != len(e.children(listed)):
        raise Unsupported("a parameter of hypergeom is not a rational number")
    return values


def as_exponential(power: Pow) -> Expr:
    """f^g = exp(g*log(f))."""
    return e.call("exp", power.exponent if power.base == e.E else e.mul(power.exponent, e.call("log", power.base)))


def integrand(integral: Big) -> Expr:
    """The derivative of an integral from 0."""
    if integral.operator != "integral" or integral.low != e.ZERO or integral.high == e.INFINITY:
        raise Unsupported(f"this kind of {integral.operator} inside a generating function")
    if e.free_variables(integral.body) - {integral.variable}:
        raise Unsupported("an integrand that depends on x as well as on its own variable")
    return e.mul(e.substitute(integral.body, {integral.variable: integral.high}), e.call("diff", integral.high, e.X))


class _Expander:
    """Expands in t = x^(1/step), keeping `length` coefficients of each series."""

    def __init__(self, length: int, step: int, evaluator: Evaluator, unknowns: Mapping[str, Series]) -> None:
        self._length, self._step, self._evaluator, self._unknowns = length, step, evaluator, unknowns
        self._known: dict[Expr, Series] = {}

    def _monomial(self, value: fmpq, low: int = 0) -> Series:
        return Series.of(_ONE * value, low, low + self._length)

    def _constant(self, name: str, exponent: fmpq) -> Series:
        return Series(_ONE, 0, self._length, unit([(name, exponent)])[1])

    def series(self, expr: Expr) -> Series:
        if self._step == 1 and isinstance(expr, Add | Mul) and (poly := as_polynomial(expr, "x")):
            whole = Series.of(poly, 0, poly.length())
            return Series.of(whole.poly, whole.low, whole.low + self._length)
        match expr:
            case Num(value):
                return self._monomial(value)
            case Var("x"):
                return self._monomial(fmpq(1), self._step)
            case Const("Pi" | "e" as name):
                return self._constant(name, fmpq(1))
            case Add(terms):
                return reduce(Series.__add__, map(self.series, terms))
            case Mul(factors):
                return reduce(Series.__mul__, map(self.series, factors))
            case Pow(Var("x"), Num(exponent)) if exponent.q == 1:
                return self._monomial(fmpq(1), int(exponent.p) * self._step)
        if expr not in self._known:
            self._known[expr] = self._function(expr)
        return self._known[expr]

    def _function(self, expr: Expr) -> Series:
        match expr:
            case Pow(base, Num(exponent)):
                value = self.series(base)
                return value.power(exponent) if exponent else self.series(e.ONE)
            case Pow(base, exponent):
                if e.free_variables(exponent):
                    return self.series(as_exponential(expr))
                return self.series(Pow(base, Num(rational(self._evaluator.at(exponent, 0)))))
            case Root(branch, argument):
                return self.series(argument).into(branch.expand, self._length)
            case Call("exp", (argument,)):
                value = self.series(argument)
                rest = value + self._monomial(-value[0])
                return rest.apply(fmpq_series.exp, self._length) * self._constant("e", value[0])
            case Call("log", (argument,)):
                return self.series(e.sub(argument, e.ONE)).apply(lambda s: (s + 1).log(), self._length)
            case Call("hypergeom", (upper, lower, argument)):
                above, below = parameters(upper), parameters(lower)
                return self.series(argument).into(lambda k: hypergeometric(above, below, k), self._length)
            case Call("diff", (Call("log", (inner,)), e.X)):
                return self.series(e.div(e.call("diff", inner, e.X), inner))
            case Call("diff", (inner, e.X)):
                return self.series(inner).derivative() * self._monomial(fmpq(1, self._step), 1 - self._step)
            case Call("reversion", (inner, Var(name), argument)):
                if e.free_variables(inner) - {name}:
                    raise Unsupported("a series to revert that depends on x as well as on its own variable")
                return self.series(argument).into(
                    lambda k: self._reversion(e.substitute(inner, {name: e.X}), k), self._length
                )
            case Call(name, (argument,)) if name in self._unknowns:
                known, value = self._unknowns[name], self.series(argument)
                return value.into(lambda _: known.poly.left_shift(known.low), min(self._length, known.end * value.low))
            case Big("integral"):
                self.series(expr.high).small(self._length)
                slope = self.series(integrand(expr))
                composed(e.substitute(expr.body, {expr.variable: e.X}), expr.high, self._evaluator)
                if slope.low <= -self._step and expr.high != e.X:  # its constant term would be that of another series
                    raise Unsupported("an integral with a pole at 0 is taken at an argument other than x")
                return (slope * self._monomial(fmpq(self._step), self._step - 1)).integral()
            case Big("sum"):
                return self._sum(expr)
        if not e.free_variables(expr):
            return self._monomial(rational(self._evaluator.at(expr, 0)))
        if isinstance(expr, Call) and (definition := as_hypergeometric(expr)):
            return self.series(definition)
        raise Unsupported(
            f"{getattr(expr, 'name', None) or getattr(expr, 'operator', '')} inside a generating function"
        )

    def _reversion(self, series: Expr, length: int) -> fmpq_poly:
        inner = expand(series, length + 2, self._evaluator)
        if inner.low != 1:
            raise Unsupported("a series to revert must begin with a multiple of x")
        return by_flint(fmpq_series.reversion, length + 2, inner.small(length + 2)[0]).truncate(length)

    def _sum(self, total: Big) -> Series:
        """A finite sum, or Sum_k c(k)*f*g^k with g(0) = 0, whose terms provably leave the precision behind."""
        first = e.integer(total.low)
        last = e.integer(total.high)
        if first is not None and last is not None and last - first < 1000:
            terms = [e.substitute(total.body, {total.variable: e.num(k)}) for k in range(first, last + 1)]
            return self.series(e.add(*terms))
        weight, outside, ratio = geometric_parts(total)
        if first is None or total.high != e.INFINITY:
            raise Unsupported("a sum with these limits inside a generating function")
        value = self._evaluator.compile(weight)

        def weights(count: int) -> fmpq_poly:
            return fmpq_poly([rational(value({total.variable: first + k})) for k in range(count)])

        return self.series(ratio).into(weights, self._length) * self.series(
            e.mul(outside, e.power(ratio, e.num(first)))
        )


def geometric_parts(total: Big) -> tuple[Expr, Expr, Expr]:
    """(c, f, g) such that the summand is c(k) * f(x) * g(x)^k. Only a whole power of a power is multiplied out."""
    weight, outside, ratio = [], [], []
    for factor in e.factors_of(total.body):
        used = e.free_variables(factor)
        if "x" not in used:
            weight.append(factor)
        elif total.variable not in used:
            outside.append(factor)
        else:
            outer: Expr = e.ONE
            if isinstance(factor, Pow) and isinstance(factor.base, Pow) and e.integer(factor.exponent) is not None:
                factor, outer = factor.base, factor.exponent
            exponent = line(e.mul(outer, factor.exponent), total.variable) if isinstance(factor, Pow) else None
            if not isinstance(factor, Pow) or exponent is None or total.variable in e.free_variables(factor.base):
                raise Unsupported("an infinite sum whose terms are not of the form c(k)*f(x)*g(x)^k")
            ratio.append(e.power(factor.base, Num(exponent[0])))
            outside += [e.power(factor.base, Num(exponent[1]))] * bool(exponent[1])
    return e.mul(*weight), e.mul(*outside), e.mul(*ratio)
