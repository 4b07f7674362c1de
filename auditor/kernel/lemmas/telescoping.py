"""Lemma. A sum whose limits grow with n has a rule. A running sum has S(n) = S(n-1) + t(n). A definite sum of a
hypergeometric term has the recurrence of any telescoper, together with its boundary terms: see `telescoped`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import pairwise

from flint import fmpq, fmpq_mpoly, fmpq_poly

from auditor.algebra import forms
from auditor.algebra.forms import Form
from auditor.algebra.rational import Quotient
from auditor.core import expr as e
from auditor.core.affine import affine, tidy
from auditor.core.errors import TooLarge, Unsupported
from auditor.core.evaluate import whole
from auditor.core.expr import Big, Expr, Num, Pow, Var
from auditor.core.functions import rising
from auditor.core.polynomials import polynomial
from auditor.kernel.lemmas.domains import discharged
from auditor.kernel.lemmas.hypergeometric_terms import (
    UNIT,
    Fraction,
    N,
    NeedsSplit,
    Summand,
    coefficients,
    moved,
    poles,
    products,
)
from auditor.kernel.lemmas.large_index import ONE, NeedsPeriod
from auditor.kernel.lemmas.normal_form import Normalizer, Rule, Values, on_classes

MAX_WRITTEN_OUT = 1200
_EVERYWHERE = -(10**9)


@dataclass(frozen=True)
class Telescoper:
    """Polynomials p and a fraction R with Sum_j p[j](n)*F(n+j, k) = G(n, k+1) - G(n, k), where G = R * rest."""

    polynomials: tuple[fmpq_poly, ...]
    certificate: Fraction

    def fits(self, summand: Summand) -> bool:
        """Whether the identity holds, as one of rational functions."""
        left = UNIT.scaled(fmpq(0))
        for j, poly in enumerate(self.polynomials):
            weight = Quotient.of(sum((c * N**i for i, c in enumerate(poly.coeffs())), 0 * N))
            left += weight * moved(summand.rational, j, 0) * summand.ratio(j, 0)
        right = moved(self.certificate, 0, 1) * summand.ratio(0, 1) - self.certificate
        return not self.polynomials[-1].is_zero() and left == right


class Sums:
    """Turns each sum into a sequence with a rule of its own."""

    def __init__(self, rules: dict[str, Rule], candidates: Callable[[Big, Summand], Iterable[Telescoper]]) -> None:
        self._rules, self._candidates = rules, candidates

    def form(self, normal: Normalizer, big: Big, values: Values) -> Form:
        low, high = _limits(normal, big, values)
        if normal.is_negative(high - low):
            return {} if big.operator == "sum" else ONE
        if high[1] == low[1]:
            if high[0] - low[0] > MAX_WRITTEN_OUT:
                raise TooLarge(f"a sum to write out passes the limit of {MAX_WRITTEN_OUT} terms")
            points = (forms.linear(low[1], k) for k in range(whole(low[0]), whole(high[0]) + 1))
            parts = [normal.form(big.body, {**values, big.variable: k}) for k in points]
            return forms.plus(*parts) if big.operator == "sum" else forms.times(*parts)
        if not low[1] and e.free_variables(big.body) <= {big.variable} and big.operator == "sum":
            return self._running(normal, big, whole(low[0]), high)
        if big.operator == "product":
            return normal.form(_closed_product(big), values)
        # From here on the sum is a sequence in one variable, called n.
        lines = {name: normal.line(values[name]) for name in e.free_variables(big) & values.keys()}
        index = next(iter(lines.values()))
        if len(lines) == 1 and index[1] > 0:
            total = e.substitute(big, dict.fromkeys(lines, e.N))
        else:
            total, index = (
                e.substitute(big, {name: polynomial(line, e.N) for name, line in lines.items()}),
                fmpq_poly([0, 1]),
            )
        assert isinstance(total, Big)
        return self._definite(normal, total, index)

    def _running(self, normal: Normalizer, big: Big, low: int, high: fmpq_poly) -> Form:
        """S(n) = S(n-1) + t(n) for n >= low, where S(low - 1) = 0."""
        body = e.substitute(big.body, {big.variable: e.N})
        name = f"sum from {low} of {body}"

        def step(normal: Normalizer, n: fmpq_poly) -> Form:
            return forms.plus(normal.term(name, n - 1), normal.at(body, n))

        def threshold(each: Normalizer) -> int:
            each.at(body, each.n)
            return whole(each.n(each.threshold))

        if name not in self._rules:
            # One summand with no value leaves every later sum without one, even a sum that cancels.
            last = max(on_classes(normal.knowledge, threshold))
            normal.knowledge.value(Big("sum", big.variable, e.num(low), e.num(last), big.body))
            self._rules[name] = Rule(1, low, step, low - 1)
        return normal.term(name, high)

    def _definite(self, normal: Normalizer, total: Big, index: fmpq_poly) -> Form:
        plain, start = discharged(total)
        assert isinstance(plain, Big)
        if (simpler := separated(plain)) != total:
            normal.is_negative(index - start)
            return normal.at(simpler, index)
        name = repr(total)
        if name not in self._rules:
            try:
                summand = Summand(total.body, total.variable)
            except NeedsSplit as split:
                if whole(index[1]) % split.n:
                    raise NeedsPeriod(split.n) from None
                residue = whole(index[0]) % split.n
                return normal.at(_split(total, split.n, residue, split.k), (index - residue) / split.n)
            telescoper = next((t for t in self._candidates(total, summand) if t.fits(summand)), None)
            if telescoper is None:
                raise Unsupported("no telescoping identity that is given holds for the sum")
            self._rules[name] = telescoped(total, name, summand, telescoper)
        return normal.term(name, index, check=True)


def _limits(normal: Normalizer, big: Big, values: Values) -> tuple[fmpq_poly, fmpq_poly]:
    low = forms.negated(normal.floor(forms.negated(normal.form(big.low, values))))
    return normal.line(low), normal.line(normal.floor(normal.form(big.high, values)))


def separated(total: Big) -> Expr:
    """The sum, split over the products in its summand, with the factors that are free of its variable outside."""
    parts = []
    for piece in products(total.body, frozenset([total.variable])):
        factors = [half for factor in e.factors_of(piece) for half in _halves(factor, total.variable)]
        inside = [f for f in factors if total.variable in e.free_variables(f)]
        outside = [f for f in factors if total.variable not in e.free_variables(f)]
        parts.append(e.mul(*outside, Big("sum", total.variable, total.low, total.high, e.mul(*inside))))
    return e.add(*parts)


def _halves(factor: Expr, variable: str) -> list[Expr]:
    """c^(a*n + b*k) as c^(a*n) * c^(b*k)."""
    if isinstance(factor, Pow) and isinstance(factor.base, Num) and factor.base.value:
        form = affine(factor.exponent) or {}
        if variable in form and "n" in form and all(c.q == 1 for c in form.values()):
            own = e.mul(Num(form[variable]), Var(variable))
            return [Pow(factor.base, tidy(e.sub(factor.exponent, own))), Pow(factor.base, own)]
    return [factor]


def _split(total: Big, period: int, residue: int, classes: int) -> Expr:
    """The sum at period*n + residue, with its variable split into residue classes."""
    if max(period, classes) > 12:
        raise TooLarge("a summand passes the limit of period 12")
    outer = {"n": e.add(e.mul(e.num(period), e.N), e.num(residue))}
    parts = []
    for r in range(classes):
        inner = {total.variable: e.add(e.mul(e.num(classes), Var(total.variable)), e.num(r))}
        low, high = (
            e.div(e.sub(e.substitute(end, outer), e.num(r)), e.num(classes)) for end in (total.low, total.high)
        )
        parts.append(Big("sum", total.variable, low, high, tidy(e.substitute(total.body, outer | inner))))
    return e.add(*parts)


def _closed_product(product: Big) -> Expr:
    """A product of linear factors and exponentials, by rising factorials. Its range must not be empty."""
    k, low, high = product.variable, e.ceiling(product.low), e.call("floor", product.high)
    count = e.add(e.sub(high, low), e.ONE)
    parts: list[Expr] = []
    for factor in e.factors_of(product.body):
        base, exponent = (factor.base, factor.exponent) if isinstance(factor, Pow) else (factor, e.ONE)
        slope = (affine(base) or {}).get(k)
        if k not in e.free_variables(factor):
            parts.append(Pow(factor, count))
        elif slope and e.integer(exponent) is not None:
            factors = rising(e.div(e.substitute(base, {k: low}), Num(slope)), count)
            parts.append(e.power(e.mul(Pow(Num(slope), count), factors), exponent))
        else:
            raise Unsupported("a product whose factors are not linear")
    return e.mul(*parts)


def _along(poly: fmpq_mpoly, n: fmpq_poly, k: fmpq_poly) -> fmpq_poly:
    result = fmpq_poly()
    for (i, _), c in poly.compose(N * n[1] + n[0], N * k[1] + k[0]).terms():
        result[int(i)] = c
    return result


def telescoped(total: Big, name: str, summand: Summand, telescoper: Telescoper) -> Rule:
    """The recurrence of S(n) = Sum_k F(n, k), with every boundary term.

    Lemma. The telescoper fits, so its identity holds at each (n, k) that is clear
    of the summand's lines and the certificate's poles. For large n those lines and the limits fall into bunches of
    parallel lines. Between two bunches the identity sums to G(end + 1) - G(begin). Within a bunch there are a fixed
    number of terms, which are added one by one.
    """
    p, certificate = telescoper.polynomials, telescoper.certificate
    lines = [(form, j) for form in summand.lines for j in range(len(p))] + [
        (form, 0) for form in poles(certificate.bottom)
    ]

    def step(normal: Normalizer, top: fmpq_poly) -> Form:
        n = top - (len(p) - 1)
        places = [{"n": forms.linear(n[1], n[0] + j)} for j in range(len(p))]
        limits = [_limits(normal, total, place) for place in places]
        if len({(low[1], high[1]) for low, high in limits}) > 1:
            raise Unsupported("a limit of the sum grows at different rates on different residue classes")
        bunches = _bunches(normal, n, lines, [end for pair in limits for end in pair])
        bunches = [bunch for bunch in bunches if limits[0][0][1] <= bunch[0][1] <= limits[0][1][1]]

        def at(expr: Expr, j: int, k: fmpq_poly) -> Form:
            return normal.form(expr, {**places[j], total.variable: forms.linear(k[1], k[0])})

        def boundary(k: fmpq_poly) -> Form:
            above, below = (
                forms.rational(Quotient.of(_along(side, n, k))) for side in (certificate.top, certificate.bottom)
            )
            return forms.times(at(summand.rest, 0, k), above, normal.inverse(below))

        parts = [
            forms.plus(boundary(end), forms.negated(boundary(last + 1))) for (_, last), (end, _) in pairwise(bunches)
        ]
        for j, (low, high) in enumerate(limits):
            points = (first + i for first, last in bunches for i in range(whole(last[0] - first[0]) + 1))
            inside = [
                at(total.body, j, k)
                for k in points
                if not normal.is_negative(k - low) and not normal.is_negative(high - k)
            ]
            if j < len(p) - 1:
                inside.append(forms.negated(normal.term(name, n + j)))
            parts.append(forms.times(forms.rational(Quotient.of(p[j](n))), forms.plus(*inside)))
        return forms.times(forms.plus(*parts), normal.inverse(forms.rational(Quotient.of(p[-1](n)))))

    return Rule(len(p) - 1, _EVERYWHERE, step, _EVERYWHERE, summand.total)


def _bunches(
    normal: Normalizer, n: fmpq_poly, lines: list[tuple[fmpq_mpoly, int]], limits: list[fmpq_poly]
) -> list[tuple[fmpq_poly, fmpq_poly]]:
    """The first and last k of each bunch, in order. Outside them k and k + 1 are strictly on one side of every line."""
    crossings = list(limits)
    for form, j in lines:
        if form.degrees()[1] > 0:
            a, b, c = coefficients(form)
            crossings.append(normal.line(forms.rational(Quotient.of(-(a * (n + j) + c) / b))))
        elif not (poly := _along(form, n + j, n)).is_zero():
            normal.is_negative(poly)
            normal.avoid(poly)
    bunches = []
    for slope in sorted({crossing[1] for crossing in crossings}):
        shifts = [crossing[0] for crossing in crossings if crossing[1] == slope]
        if max(shifts) - min(shifts) > MAX_WRITTEN_OUT:
            raise TooLarge(f"the boundary terms pass the limit of {MAX_WRITTEN_OUT}")
        bunches.append((fmpq_poly([min(shifts).ceil() - 1, slope]), fmpq_poly([max(shifts).floor(), slope])))
    for (_, last), (first, _) in pairwise(bunches):
        normal.is_negative(first - last - 1)
    return bunches
