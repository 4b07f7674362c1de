"""Lemma. A product of factorials, binomials, powers and brackets in n and k has rational shift quotients, except across
finitely many lines. `Summand` finds the quotients and the lines.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from itertools import product

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from auditor.algebra.constants import whole_power
from auditor.algebra.rational import Quotient
from auditor.core import expr as e
from auditor.core.affine import affine
from auditor.core.errors import TooLarge, Unsupported
from auditor.core.expr import Add, Call, Const, Expr, Mul, Num, Pow, Var
from auditor.core.functions import BINOMIALS, CONDITIONS, by_floor, is_guard

RING = fmpq_mpoly_ctx.get(("n", "k"), "lex")
N, K = RING.gens()
Fraction = Quotient[fmpq_mpoly]
UNIT: Fraction = Quotient.of(RING.constant(1))


class NeedsSplit(Unsupported):
    """The term is hypergeometric only on residue classes of n and k."""

    def __init__(self, n: int, k: int) -> None:
        super().__init__("the summand is hypergeometric only on residue classes")
        self.n, self.k = n, k


class NotRational(Unsupported):
    pass


def coefficients(form: fmpq_mpoly) -> tuple[fmpq, fmpq, fmpq]:
    """(a, b, c) of a*n + b*k + c."""
    if form.total_degree() > 1:
        raise Unsupported("the summand has a denominator or an argument that is not linear")
    return form[1, 0], form[0, 1], form[0, 0]


def moved(value: Fraction, dn: int, dk: int) -> Fraction:
    return Quotient(value.top.compose(N + dn, K + dk), value.bottom.compose(N + dn, K + dk))


def may_lack_value(factor: Expr) -> bool:
    """False only if its form shows it to have a value at all integers."""
    match factor:
        case Pow(Call("factorial", (value,)), Num(exponent)) if exponent < 0:
            return may_lack_value(value)
        case Pow(Num(base), exponent) if base:
            return may_lack_value(exponent)
        case Pow(base, Num(exponent)) if exponent >= 0:
            return may_lack_value(base)
        case Add() | Mul():
            return any(map(may_lack_value, e.children(factor)))
        case Call("mod", (value, Num(size))) if size:
            return may_lack_value(value)
        case Call(name, args) if name in (*BINOMIALS, *CONDITIONS, "if", "floor"):
            return any(map(may_lack_value, args))
    return not isinstance(factor, Num | Var)


def products(expr: Expr, variables: frozenset[str]) -> list[Expr]:
    """The expression as a sum of products. A polynomial factor, or one free of the variables, is not multiplied out."""

    def options(factor: Expr) -> list[Expr]:
        if not variables & e.free_variables(factor) or all(
            isinstance(n, Num | Const | Var | Add | Mul) or (isinstance(n, Pow) and isinstance(n.exponent, Num))
            for n in e.walk(factor)
        ):
            return [factor]
        match factor:
            case Add(terms):
                return [piece for term in terms for piece in products(term, variables)]
            case Call("if", (_, _, e.OUTSIDE | e.NO_VALUE)):
                raise Unsupported("a special function in it is not seen to stay within its domain")
            case Call("if", (condition, then, otherwise)) if (then, otherwise) != (e.ONE, e.ZERO):
                guard = e.call("if", condition, e.ONE, e.ZERO)
                rest = [] if otherwise == e.ZERO else [otherwise, e.mul(e.MINUS_ONE, guard, otherwise)]
                return products(e.add(e.mul(guard, then), *rest), variables)
            case Call("mod", (value, Num(size))) if size == 2 and all(
                c.q == 1 for c in (affine(value) or {"": e.HALF.value}).values()
            ):
                return [e.HALF, e.mul(e.num(fmpq(-1, 2)), Pow(e.MINUS_ONE, value))]
            case Pow(Pow(Num(value) as base, inner), Num(outer)) if value and outer.q == 1:
                return [Pow(base, e.mul(Num(outer), inner))]
        return [factor]

    factors = e.factors_of(expr)
    choices = [options(factor) for factor in factors]
    for factor, pieces in zip(factors, choices, strict=True):
        # A bracket that is drawn out of a sum must not come to hide a pole beside it, so a bare 1 - 1 is added.
        hides = not is_guard(factor) and all(any(map(is_guard, e.factors_of(piece))) for piece in pieces)
        if hides and any(may_lack_value(other) for other in factors if other is not factor):
            pieces += [e.ONE, e.MINUS_ONE]
    if reduce(lambda count, choice: count * len(choice), choices, 1) > 64:
        raise TooLarge("a summand passes the limit of 64 products")
    return [e.mul(*factors) for factors in product(*choices)]


class Summand:
    """A product `rational` * `rest`, in the integers n and k.

    Lemma. Where no form in `lines` is zero or changes sign between (n, k) and (n + dn, k + dk), `rest` is defined
    at both or neither, and rest(n + dn, k + dk) = ratio(dn, dk) * rest(n, k). For there each binomial is either zero
    throughout or, up to sign, one quotient of Gamma functions; and reflection does not change Gamma's shift quotient.
    """

    def __init__(self, body: Expr, variable: str) -> None:
        self._variables = {"n": N, variable: K}
        self.lines: list[fmpq_mpoly] = []
        self._gammas: list[tuple[fmpq_mpoly, int]] = []
        self._steps = [fmpq(1), fmpq(1)]
        self.total = True
        """Whether it plainly has a value at every (n, k)."""
        self.rational, rest = UNIT, []
        for factor in e.factors_of(body):
            try:
                self.rational *= self._fraction(factor)
            except NotRational:
                self._special(factor)
                rest.append(factor)
        self.rest = e.mul(*rest)

    def ratio(self, dn: int, dk: int) -> Fraction:
        top, bottom = RING.constant(whole_power(self._steps[0], dn) * whole_power(self._steps[1], dk)), UNIT.top
        for form, count in self._gammas:
            a, b, _ = coefficients(form)
            change = int((a * dn + b * dk).p)
            if abs(change * count) > 200:
                raise TooLarge("a shift quotient passes the limit of degree 200")
            rising = reduce(lambda total, i: total * (form + i), range(min(change, 0), max(change, 0)), UNIT.top)
            if change * count > 0:
                top *= rising ** abs(count)
            else:
                bottom *= rising ** abs(count)
        return Quotient.of(top, bottom)

    def _linear(self, expr: Expr, modulus: fmpq | int = 1) -> fmpq_mpoly:
        """The expression as a linear form whose slopes are multiples of `modulus`."""
        value = self._fraction(expr)
        if not value.bottom.is_one():
            raise Unsupported("the summand has an argument that is not linear")
        a, b, _ = coefficients(value.top)
        if (a / modulus).q != 1 or (b / modulus).q != 1:
            raise NeedsSplit(int((a / modulus).q), int((b / modulus).q))
        return value.top

    def _fraction(self, expr: Expr) -> Fraction:
        match expr:
            case Num(value):
                return UNIT.scaled(value)
            case Var(name) if name in self._variables:
                return Quotient.of(self._variables[name])
            case Add(terms):
                return reduce(Quotient.__add__, map(self._fraction, terms))
            case Mul(factors):
                return reduce(Quotient.__mul__, map(self._fraction, factors))
            case Pow(base, Num(exponent)) if exponent.q == 1:
                inner = self._fraction(base)
                if exponent < 0:
                    self.total = False
                    self.lines += poles(inner.top)
                return inner ** int(exponent.p)
            case Call("floor", (value,)):
                form = self._linear(value)
                return Quotient.of(form - form[0, 0] + form[0, 0].floor())
            case Call("mod"):
                return self._fraction(by_floor(expr))
        raise NotRational("the summand is not a hypergeometric term")

    def _special(self, factor: Expr) -> None:
        count = 1
        if isinstance(factor, Pow) and (whole := e.integer(factor.exponent)) is not None:
            factor, count = factor.base, whole
        match factor:
            case Call("factorial", (value,)):
                self._gamma(self._linear(value), count)
                self.total &= count < 0
            case Call(name, (top, bottom)) if name in BINOMIALS:
                above, below = self._linear(top), self._linear(bottom)
                self.total &= count > 0 and below[0, 0].q == 1
                for form, sign in ((above, 1), (below, -1), (above - below, -1)):
                    self._gamma(form, sign * count)
            case Pow(Num(base), exponent):
                form = self._linear(exponent)
                self.lines += [] if base else [form]
                self.total &= bool(base)
                for i in (0, 1) if base else ():
                    self._steps[i] *= whole_power(base, int(coefficients(form)[i].p) * count)
            case Call("if", (condition, e.ONE, e.ZERO)):
                self.lines += list(self._edges(condition))
                self.total &= count > 0
            case _:
                raise Unsupported("the summand is not a hypergeometric term")

    def _gamma(self, form: fmpq_mpoly, count: int) -> None:
        self._gammas.append((form + 1, count))
        self.lines.append(form)

    def _edges(self, condition: Expr) -> Iterator[fmpq_mpoly]:
        assert isinstance(condition, Call)
        if condition.name in ("and", "or"):
            for part in condition.args:
                yield from self._edges(part)
        else:
            difference = self._fraction(e.sub(*condition.args))
            yield from poles(difference.bottom)
            yield from poles(difference.top) if difference else ()


def poles(poly: fmpq_mpoly) -> list[fmpq_mpoly]:
    """The irreducible factors, each of which must be linear or free of k."""
    factors = [factor for factor, _ in poly.factor()[1]]
    for factor in factors:
        if factor.degrees()[1] > 0:
            coefficients(factor)
    return factors
