"""Lemma. A formula for a(n), or a recurrence with convolutions, has an ordinary generating function that can be built
from its parts: n is x*d/dx, c^n scales x, a hypergeometric term gives a pFq, a multiple sum is a sum over a cone, and
[x^n] f*g^n is Lagrange inversion. Every step is an identity of formal series, exact from the first term on.
"""

from __future__ import annotations

from typing import Protocol

from flint import fmpq, fmpq_mpoly

from auditor.core import expr as e
from auditor.core.affine import line, shift_of, tidy
from auditor.core.errors import TooLarge, Unsupported
from auditor.core.evaluate import Evaluator, rational
from auditor.core.expand import composed, expand, geometric_parts
from auditor.core.expr import Big, Call, Expr, Num, Pow, Root, Term, Var
from auditor.core.functions import BINOMIALS, hypergeom
from auditor.core.polynomials import as_polynomial
from auditor.core.statements import GeneratingFunction
from auditor.kernel.lemmas.algebraic_series import explicit
from auditor.kernel.lemmas.cones import Cone
from auditor.kernel.lemmas.domains import discharged
from auditor.kernel.lemmas.elimination import equations_for, select
from auditor.kernel.lemmas.hypergeometric_terms import Summand, coefficients, poles, products
from auditor.kernel.sequences import Coefficients, Defined, Modelled, Sequence

MAX_HEAD = 300
_ONLY_N = frozenset("n")
_CATALAN = e.div(e.sub(e.ONE, e.power(e.sub(e.ONE, e.mul(e.num(4), e.X)), e.HALF)), e.mul(e.num(2), e.X))


def _x(power: int) -> Expr:
    return e.power(e.X, e.num(power)) if power else e.ONE


class Sequences(Protocol):
    """The scope of the formula."""

    evaluator: Evaluator
    threshold: int

    def __getitem__(self, name: str) -> Sequence: ...

    def series(self, name: str) -> Expr: ...


class Translator:
    def __init__(self, scope: Sequences) -> None:
        self._scope, self._evaluator = scope, scope.evaluator
        self._own = ""

    def generating_function(self, name: str) -> Expr:
        sequence = self._scope[name]
        if isinstance(sequence, Modelled):
            return sequence.series()
        if isinstance(sequence, Coefficients) and not sequence.statement.exponential:
            whole = e.mul(_x(sequence.statement.shift), sequence.series)
            early = expand(whole, sequence.offset, self._evaluator)
            return e.sub(whole, e.add(*(e.mul(Num(early[i]), _x(i)) for i in range(early.low, sequence.offset))))
        if not isinstance(sequence, Defined) or sequence.solved.end is not None:
            raise Unsupported("a sequence in the formula has no known ordinary generating function")
        self._own, solved = name, sequence.solved
        back = [shift_of(t.index) or 0 for t in e.walk(solved.right) if isinstance(t, Term) and t.name == name]
        start = solved.begins(max(sequence.offset - min(back, default=0), sequence.past_stated, 0))
        series = e.add(self._head(solved.left, sequence.offset, start), self.tail(solved.right, start))
        if not sequence.recursive:
            return series
        if sequence.offset < 0:
            raise Unsupported("a nonlinear recurrence that starts at a negative index")
        unknown = e.call("unknown:A", e.X)
        equations = equations_for(unknown, [(unknown, series)])
        return Root(
            select(equations, lambda n: rational(sequence.value(n)) if n >= sequence.offset else fmpq(0), 1), e.X
        )

    def _head(self, expr: Expr, first: int, end: int) -> Expr:
        """The sum of expr * x^n for first <= n < end."""
        if end - first > MAX_HEAD:
            raise TooLarge(f"a generating function passes the limit of {MAX_HEAD} exceptional terms")
        self._scope.threshold = max(self._scope.threshold, end)
        values = ((n, rational(self._evaluator.at(expr, n))) for n in range(first, end))
        return e.add(*(e.mul(Num(value), _x(n)) for n, value in values if value))

    def _restarted(self, series: Expr, expr: Expr, first: int, start: int) -> Expr:
        """From the sum of expr * x^n over n >= first, the sum over n >= start."""
        return e.add(series, self._head(expr, start, first), e.neg(self._head(expr, first, start)))

    def tail(self, expr: Expr, start: int, at: Expr = e.X) -> Expr:
        """The sum of expr * at^n over n >= start."""
        plain, first = discharged(expr)
        series = e.add(self._head(expr, start, first), self._terms(plain, max(start, first)))
        return composed(series, at, self._evaluator)

    def _terms(self, expr: Expr, start: int) -> Expr:
        if isinstance(expr, e.Add) and any(isinstance(node, Term | Big | Call) for node in e.walk(expr)):
            return e.add(*(self.tail(term, start) for term in expr.terms))
        return e.add(*(self._product(piece, start) for piece in products(expr, _ONLY_N)))

    def _product(self, expr: Expr, start: int) -> Expr:
        factors = e.factors_of(expr)
        if (shift := _catalan_shift(factors)) is not None and start + shift >= 0:
            return self._restarted(e.mul(_x(-shift), _CATALAN), expr, -shift, start)
        for i, factor in enumerate(factors if len(factors) > 1 else ()):
            others = e.mul(*factors[:i], *factors[i + 1 :])
            if "n" not in e.free_variables(factor):
                return e.mul(Num(rational(self._evaluator.at(factor, 0))), self.tail(others, start))
            if (
                isinstance(factor, Pow)
                and isinstance(factor.base, Num)
                and factor.base.value
                and (found := line(factor.exponent))
            ):
                ratio, scale = (e.power(factor.base, Num(part)) for part in found)
                return e.mul(scale, self.tail(others, start, e.mul(ratio, e.X)))
            if (polynomial := as_polynomial(factor, "n")) is not None:
                series, total = self.tail(others, start), []
                for c in polynomial.coeffs():
                    total.append(e.mul(Num(c), series))
                    series = e.mul(e.X, e.call("diff", series, e.X))
                return e.add(*total)
        match expr:
            case Term(name, index) if (shift := shift_of(index)) is not None:
                whole = e.call("unknown:A", e.X) if name == self._own else self._scope.series(name)
                return self._restarted(e.mul(_x(-shift), whole), expr, self._scope[name].offset - shift, start)
            case Big("sum"):
                return e.add(*(self._cone(cone, start) for cone in Cone.pieces(expr)))
            case Call("coefficient"):
                return self._restarted(self._lagrange(expr), expr, 0, start)
        if "n" not in e.free_variables(expr):
            return e.div(e.mul(Num(rational(self._evaluator.at(expr, 0))), _x(start)), e.sub(e.ONE, e.X))
        if as_polynomial(expr, "n") is not None or (
            isinstance(expr, Pow) and isinstance(expr.base, Num) and expr.base.value and line(expr.exponent)
        ):
            return self._product(e.Mul((expr, e.ONE)), start)
        return self._hypergeometric(expr, start)

    def _cone(self, cone: Cone, start: int) -> Expr:
        series, first = cone.generating_function(self.tail)
        return self._restarted(series, cone.total, first, start)

    def _hypergeometric(self, term: Expr, start: int) -> Expr:
        """Past the last line, t(n+1)/t(n) = z * Product (n + a)/Product (n + b), which is a pFq series."""
        summand = Summand(e.substitute(term, {"n": Var("k")}), "k")
        lines = [coefficients(form) for form in (*summand.lines, *poles(summand.rational.top))]
        first = max([start, *(int((-c / b).floor()) + 1 for _, b, c in lines if b)])
        shifted = Summand(e.substitute(term, {"n": e.add(Var("k"), e.ONE)}), "k").rational
        ratio = summand.ratio(0, 1) * shifted / summand.rational

        def listed(poly: fmpq_mpoly) -> list[Expr]:
            found = [(coefficients(factor), count) for factor, count in poly.factor()[1]]
            return [Num(c / b + first) for (_, b, c), count in found for _ in range(count)]

        upper, lower = [e.ONE, *listed(ratio.top)], listed(ratio.bottom)
        if e.ONE in lower:
            upper.remove(e.ONE)
            lower.remove(e.ONE)
        argument = e.mul(Num(ratio.top.leading_coefficient()), e.X)
        series: Expr = hypergeom(upper, lower, argument)
        if len(upper) == 1 and not lower:
            series = e.power(e.sub(e.ONE, argument), e.neg(upper[0]))
        return e.add(self._head(term, start, first), e.mul(self._head(term, first, first + 1), series))

    def _lagrange(self, call: Call) -> Expr:
        """Sum_{n>=0} x^n * [t^n] f(t)*g(t)^n = f(w)*x*w'/w, where w = x*g(w), g(0) != 0 and f has no pole."""
        body, variable, index = call.args
        assert isinstance(variable, Var)
        if shift_of(index) is None:
            raise Unsupported("a coefficient other than that of x^(n+c)")
        body = e.mul(body, e.power(variable, tidy(e.sub(e.N, index))))
        weight, f, g = geometric_parts(Big("sum", "n", e.ZERO, e.INFINITY, e.substitute(body, {variable.name: e.X})))
        if (
            (weight != e.ONE and not isinstance(weight, Num))
            or expand(g, 1, self._evaluator).low
            or expand(f, 1, self._evaluator).low < 0
        ):
            raise Unsupported("a coefficient of a series that is not f(x)*g(x)^n with g(0) != 0")
        inverse = GeneratingFunction(e.call("reversion", e.div(e.X, g), e.X, e.X))
        w = explicit(inverse, lambda _: fmpq(0), self._evaluator)
        return e.mul(weight, composed(f, w, self._evaluator), e.X, e.div(e.call("diff", w, e.X), w))


def _catalan_shift(factors: tuple[Expr, ...]) -> int | None:
    """d, if the product is the Catalan number of n + d. As a radical, its series has relations that a pFq hides."""
    match sorted(factors, key=lambda factor: isinstance(factor, Pow)):
        case [Call(name, (top, bottom)), Pow(divisor, e.MINUS_ONE)] if name in BINOMIALS:
            gaps = e.sub(top, e.add(bottom, bottom)), e.sub(divisor, e.add(bottom, e.ONE))
            return shift_of(bottom) if all(tidy(gap) == e.ZERO for gap in gaps) else None
    return None
