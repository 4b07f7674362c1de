"""The exact value of a formula at an index."""

from __future__ import annotations

import operator
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import cast

from flint import fmpq, fmpq_poly, fmpz

from auditor.algebra import constants
from auditor.algebra.constants import MAX_BITS, Constant, Number
from auditor.core import expr as e
from auditor.core.affine import affine, shift_of
from auditor.core.errors import OutsideDomain, TooLarge, Undefined, Unsupported
from auditor.core.expr import Add, Big, Call, Const, Expr, Mul, Num, Pow, Term, Var
from auditor.core.functions import BINOMIALS, POLYNOMIAL_BINOMIAL, as_cosine, is_guard
from auditor.core.polynomials import as_polynomial

MAX_SUMMANDS = 1_000_000
_SMALL = 128

Values = dict[str, int]
"""Every variable is an index, and so a whole number."""
Compiled = Callable[[Values], Number]
_ZERO, _ONE, _MINUS_ONE = fmpq(0), fmpq(1), fmpq(-1)
_UNIT = fmpz(1)
_COMPARISONS = {"=": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le}


def rational(value: Number) -> fmpq:
    if isinstance(value, Constant):
        raise Unsupported("an irrational number stands where a rational one is needed")
    return value


def whole(value: Number) -> int:
    if isinstance(value, Constant) or value.q != _UNIT:
        raise Undefined("an index is not an integer")
    return int(value.p)


@dataclass
class Evaluator:
    """Compiles expressions to closures."""

    term: Callable[[str, int], Number]
    coefficient: Callable[[Expr, int], Number]
    """The coefficient of a power of x in a series."""
    conventional: bool = False
    """Whether some value so far rested on a convention that authors do not share."""

    def at(self, expr: Expr, n: int) -> Number:
        return self.compile(expr)({"n": n})

    def compile(self, expr: Expr) -> Compiled:
        match expr:
            case Num(value):
                return lambda _: value
            case Const():
                return _constant(expr)
            case Var(name):
                return lambda values: fmpq(values[name])
            case Add(terms):
                if len(names := e.free_variables(expr)) == 1 and (poly := as_polynomial(expr, *names)) is not None:
                    return _at(poly, *names)
                return self._sum_of([self.compile(term) for term in terms])
            case Mul(factors):
                return self._product(factors)
            case Pow():
                return self._power(expr)
            case Term(name, index):
                term = self.term
                if quick := _whole_form(index):
                    return lambda values: term(name, quick(values))
                place = self.compile(index)
                return lambda values: term(name, whole(place(values)))
            case Big("sum" | "product"):
                return self._big(expr)
            case Call():
                return self._call(expr)
        raise Unsupported("an integral in a formula for a(n)")

    def _product(self, factors: tuple[Expr, ...]) -> Compiled:
        """The factors that are polynomials in n are multiplied out here, once."""
        guards, others, weight = list[Compiled](), list[Compiled](), None
        for factor in factors:
            if (poly := as_polynomial(factor, "n")) is not None:
                weight = poly if weight is None else weight * poly
            else:
                if is_guard(factor):
                    guards.append(self.compile(factor.args[0]))
                others.append(self.compile(factor))
        last, term = factors[-1], self.term
        alone = weight is not None and len(others) == 1 and not guards
        if alone and isinstance(last, Term) and (shift := shift_of(last.index)) is not None:
            name, coefficient = last.name, cast(fmpq_poly, weight)  # one term of a linear recurrence
            return lambda values: term(name, values["n"] + shift) * coefficient(values["n"])
        return self._product_of(guards, others if weight is None else [_at(weight, "n"), *others])

    @staticmethod
    def _sum_of(terms: list[Compiled]) -> Compiled:
        first, *rest = terms
        if len(rest) == 1:
            second = rest[0]
            return lambda values: first(values) + second(values)

        def total(values: Values) -> Number:
            result = first(values)
            for term in rest:
                result = result + term(values)
            return result

        return total

    @staticmethod
    def _product_of(guards: list[Compiled], factors: list[Compiled]) -> Compiled:
        first, *rest = factors
        if len(rest) == 1 and not guards:
            second = rest[0]
            return lambda values: first(values) * second(values)

        def product(values: Values) -> Number:
            result = first(values)
            for factor in rest:
                result = result * factor(values)
            return result

        if not guards:
            return product
        return lambda values: _ZERO if any(guard(values) == _ZERO for guard in guards) else product(values)

    def _power(self, expr: Pow) -> Compiled:
        if isinstance(number := expr.base, Num) and (quick := _whole_form(expr.exponent)):
            return lambda values: constants.whole_power(number.value, quick(values))
        base, exponent = self.compile(expr.base), self.compile(expr.exponent)

        def power(values: Values) -> Number:
            return constants.raised(base(values), rational(exponent(values)))

        if 0 < (count := e.integer(expr.exponent) or 0) <= 64:

            def small(values: Values) -> Number:
                value = base(values)
                if isinstance(value, fmpq) and value.height_bits() < MAX_BITS >> 6:
                    return value**count
                return constants.raised(value, fmpq(count))

            return small
        if isinstance(expr.base, Call) and expr.base.name == "factorial" and (e.integer(expr.exponent) or 0) < 0:
            inner = self.compile(expr.base.args[0])

            def reciprocal(values: Values) -> Number:
                value = rational(inner(values))
                return _ZERO if value.q == 1 and value < 0 else power(values)

            return reciprocal
        return power

    def _rounded(self, expr: Expr) -> Callable[[Values], int]:
        if quick := _whole_form(expr):
            return quick
        value = self.compile(expr)
        return lambda values: int(constants.floor(value(values)))

    def _big(self, expr: Big) -> Compiled:
        low, high = self._rounded(e.neg(expr.low)), self._rounded(expr.high)
        body, name = self.compile(expr.body), expr.variable
        neutral, join = (_ZERO, operator.add) if expr.operator == "sum" else (_ONE, operator.mul)
        # A sum whose terms do not depend on n goes on from where it last stopped.
        running = not (e.free_variables(expr.body) - {name}) and not e.free_variables(expr.low)
        partial: dict[int, Number] = {}

        def big(values: Values) -> Number:
            first, last = -low(values), high(values)
            if last - first > MAX_SUMMANDS:
                raise TooLarge(f"a {expr.operator} passes the limit of {MAX_SUMMANDS} terms")
            done = max((k for k in partial if k <= last), default=first - 1) if partial else first - 1
            result, inner = partial.get(done, neutral), dict(values)
            for k in range(done + 1, last + 1):
                inner[name] = k
                result = join(result, body(inner))
            if running and last >= first:
                partial[last] = result
                if len(partial) > 32:
                    del partial[next(iter(partial))]
            return result

        used = e.free_variables(expr)
        if running or len(used) != 1 or "n" in used:
            return big
        # An inner sum that depends on one outer variable alone is the same for every n.
        (outer,) = used
        remembered = lru_cache(4096)(lambda value: big({outer: value}))
        return lambda values: remembered(values[outer])

    def _call(self, expr: Call) -> Compiled:
        name = expr.name
        if name in ("sin", "cos"):
            angle = self.compile(as_cosine(expr))
            return lambda values: constants.cosine(angle(values))
        if name == "coefficient":
            return self._coefficient(expr)
        if name not in (*_DIRECT, *_STIRLING, *BINOMIALS, *_COMPARISONS, "if", "and", "or"):
            raise Unsupported(f"{name} has no exact value in a formula for a(n)")
        if name in BINOMIALS and (top := _whole_form(expr.args[0])) and (bottom := _whole_form(expr.args[1])):
            return lambda values: self._whole_binomial(name, top(values), bottom(values))
        parts = [self.compile(argument) for argument in expr.args]
        first, last = parts[0], parts[-1]
        if name in BINOMIALS:
            return lambda values: self.binomial(name, first(values), last(values))
        if name in _STIRLING:
            return lambda values: self._stirling(name, first(values), last(values))
        if name == "if":
            return lambda values: parts[1](values) if first(values) else last(values)
        if name in ("and", "or"):
            return lambda values: last(values) if bool(first(values)) == (name == "and") else first(values)
        if name in _COMPARISONS:
            return lambda values: fmpq(int(_COMPARISONS[name](_sign(first(values) + last(values) * _MINUS_ONE), 0)))
        function = _DIRECT[name]
        return lambda values: function(*(part(values) for part in parts))

    def _coefficient(self, expr: Call) -> Compiled:
        series, variable, index = expr.args
        assert isinstance(variable, Var)
        place = self.compile(index)

        def coefficient(values: Values) -> Number:
            known: dict[str, Expr] = {name: e.num(value) for name, value in values.items()}
            return self.coefficient(e.substitute(series, {**known, variable.name: e.X}), whole(place(values)))

        return coefficient

    def _stirling(self, name: str, top: Number, bottom: Number) -> Number:
        n, k = _argument(top, 20_000), _argument(bottom, 20_000)
        self.conventional |= k <= n < 0
        return fmpq(_STIRLING[name](n, k)) if 0 <= k <= n else _ZERO

    def binomial(self, name: str, top: Number, bottom: Number) -> Number:
        if isinstance(top, Constant) or isinstance(bottom, Constant):
            raise Unsupported("a binomial coefficient of an irrational number")
        if bottom.q != 1:
            self.conventional = True
            if top.q == 1:
                return _ZERO
            if (top - bottom).q != 1:
                raise Unsupported("a binomial coefficient of two unrelated fractions")
            bottom = top - bottom
        k = int(bottom.p)
        if top.q != 1:
            return constants.rising(top - k + 1, k) / rational(constants.gamma(bottom + 1)) if k >= 0 else _ZERO
        return self._whole_binomial(name, int(top.p), k)

    def _whole_binomial(self, name: str, n: int, k: int) -> fmpq:
        if 0 <= k <= n < _SMALL:
            return _small_binomial(n, k)
        if n < 0:
            self.conventional |= name != POLYNOMIAL_BINOMIAL and (k >= 0 or k <= n)
            k = n - k if k <= n and name == "binomial_symmetric" else k
            if k < 0 or name == "binomial_counting":
                return _ZERO
            return self._whole_binomial(name, k - n - 1, k) * (1 - k % 2 * 2)
        k = min(k, n - k)
        if k < 0:
            return _ZERO
        if n > MAX_BITS:
            return constants.rising(fmpq(n - k + 1), k) / rational(constants.gamma(fmpq(k + 1)))
        return fmpq(fmpz.bin_uiui(n, k))


def _whole_form(expr: Expr) -> Callable[[Values], int] | None:
    """A linear form with whole coefficients, in Python's integers, which are far quicker at this size."""
    form = affine(expr)
    if form is None or any(c.q != _UNIT for c in form.values()):
        return None
    constant, slopes = int(form[""].p), [(name, int(c.p)) for name, c in form.items() if name]
    match slopes:
        case [(u, a)]:
            return lambda values: a * values[u] + constant
        case [(u, a), (v, b)]:
            return lambda values: a * values[u] + b * values[v] + constant
    return lambda values: sum(c * values[name] for name, c in slopes) + constant


def _at(poly: fmpq_poly, variable: str) -> Compiled:
    if poly.degree() < 1:
        value = poly[0]
        return lambda _: value
    return lambda values: poly(values[variable])


def refusal(constant: Const) -> Unsupported:
    """What to raise on meeting a constant that is no number."""
    if constant == e.OUTSIDE:
        return OutsideDomain("a special function is needed outside the domain on which it is read")
    return Undefined("it has no value") if constant == e.NO_VALUE else Unsupported("a limit is infinite")


def _constant(constant: Const) -> Compiled:
    if constant == e.INFINITY:
        raise Unsupported("a sum, product or integral runs to infinity")

    def refuse(_: Values) -> Number:
        raise refusal(constant)

    value = constants.named(constant.name)
    return (lambda _: value) if constant in (e.PI, e.E) else refuse


@cache
def _small_binomial(n: int, k: int) -> fmpq:
    return fmpq(fmpz.bin_uiui(n, k))


def _sign(value: Number) -> int:
    if isinstance(value, Constant):
        return 1 if constants.floor(value) >= 0 else -1
    return (value > 0) - (value < 0)


def _modulo(value: Number, modulus: Number) -> Number:
    size = rational(modulus)
    if not size:
        raise Undefined("a remainder modulo zero")
    return value + -size * constants.floor(value * (1 / size))


def _argument(value: Number, limit: int | None = None) -> int:
    """The argument of a function that we define on the integers alone."""
    if isinstance(value, Constant) or value.q != _UNIT:
        raise refusal(e.OUTSIDE)
    if limit is not None and abs(value) > limit:
        raise TooLarge(f"an argument passes the limit of {limit}")
    return int(value.p)


def _fibonacci(index: Number) -> Number:
    n = _argument(index, MAX_BITS)
    return fmpq(fmpz.fib_ui(fmpz(abs(n))) * (-1 if n < 0 and n % 2 == 0 else 1))


_DIRECT: dict[str, Callable[..., Number]] = {
    "factorial": lambda u: constants.gamma(rational(u) + 1),
    "floor": lambda u: fmpq(constants.floor(u)),
    "mod": _modulo,
    "gcd": lambda u, v: fmpq(fmpz(_argument(u)).gcd(_argument(v))),
    "exp": lambda u: constants.named("e", rational(u)),
    "fibonacci": _fibonacci,
    "lucas": lambda u: _fibonacci(u + _ONE) + _fibonacci(u + _MINUS_ONE),
}
_STIRLING = {"stirling1": fmpz.stirling_s1, "stirling2": fmpz.stirling_s2}
