"""Lemma. On the class n = period*m + residue, each normal form equals its expression at every m >= threshold, and the
expression has a value there. So one whose form reduces to zero is zero from there on.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Protocol, TypeVar

from flint import fmpq, fmpq_poly, fmpz

from auditor.algebra import constants, forms
from auditor.algebra.forms import MAX_PERIOD, Atom, Form, Monomial
from auditor.core import expr as e
from auditor.core.errors import TooLarge, Unsupported
from auditor.core.evaluate import rational, refusal, whole
from auditor.core.expr import Add, Big, Call, Const, Expr, Mul, Num, Pow, Term, Var
from auditor.core.functions import BINOMIALS, as_cosine, by_binet, by_floor, is_guard
from auditor.kernel.lemmas.large_index import ONE, Eventual, NeedsPeriod

MAX_REDUCTIONS = 20_000
Values = Mapping[str, Form]
T = TypeVar("T")


@dataclass(frozen=True)
class Rule:
    """What is known of a sequence f: for n >= start, f(n) is `step(n)`, which names f at n - order .. n - 1 only."""

    order: int
    start: int
    step: Callable[[Normalizer, fmpq_poly], Form]
    offset: int
    """Where the sequence begins."""
    total: bool = True
    """Whether every term is known to exist. If not, only a step shows that one does."""


class Knowledge(Protocol):
    def rule(self, name: str) -> Rule: ...

    def value(self, expr: Expr) -> constants.Number: ...

    def big(self, normalizer: Normalizer, expr: Big, values: Values) -> Form: ...


class Normalizer(Eventual):
    def __init__(self, knowledge: Knowledge, period: int, residue: int) -> None:
        super().__init__()
        self.knowledge, self.n = knowledge, fmpq_poly([residue, period])
        self._lowest: dict[tuple[str, int], int] = {}
        self._steps: dict[Atom, Form] = {}
        self._depth = 0

    def at(self, expr: Expr, n: fmpq_poly) -> Form:
        return self.form(expr, {"n": forms.linear(n[1], n[0])})

    def form(self, expr: Expr, values: Values) -> Form:
        match expr:
            case Num(value):
                return forms.number(value)
            case Var(name) if name in values:
                return values[name]
            case Const("Pi" | "e" as name):
                return forms.number(constants.named(name))
            case Const():
                raise refusal(expr)
            case Add(terms):
                return forms.plus(*(self.form(term, values) for term in terms))
            case Mul(factors):
                brackets = (e.call("if", factor.args[0], e.ONE, e.ZERO) for factor in factors if is_guard(factor))
                if not all(self.form(bracket, values) for bracket in brackets):
                    return {}
                return forms.times(*(self.form(factor, values) for factor in factors))
            case Pow(Call("factorial", (inner,)), Num(count)) if count < 0 and count.q == 1:
                return self.power(self.factorial(self.line(self.form(inner, values)), True), forms.number(-count))
            case Pow(base, exponent):
                return self.power(self.form(base, values), self.form(exponent, values))
            case Term(name, index):
                return self.term(name, self.line(self.form(index, values)))
            case Big("sum" | "product"):
                return self.knowledge.big(self, expr, values)
            case Call():
                return self._call(expr, values)
        raise Unsupported("an integral or an infinite sum")

    def _call(self, call: Call, values: Values) -> Form:
        def part(i: int) -> Form:
            return self.form(call.args[i], values)

        match call.name:
            case "if":
                return part(1) if part(0) else part(2)
            case "and":
                return part(0) and part(1)
            case "or":
                return part(0) or part(1)
            case "<" | "<=" | "=" | "!=":
                return ONE if self._compare(call.name, forms.plus(part(0), forms.negated(part(1)))) else {}
            case "factorial":
                return self.factorial(self.line(part(0)))
            case name if name in BINOMIALS:
                return self.binomial(name, self.line(part(0)), self.line(part(1)))
            case "floor":
                return self.floor(part(0))
            case "gcd":
                left, right = part(0), part(1)
                left, right = (right, left) if forms.as_number(right) is None else (left, right)
                if not isinstance(size := forms.as_number(right), fmpq) or not size:
                    raise Unsupported("a gcd of two numbers that both depend on n")
                return forms.number(fmpq(fmpz(whole(self.remainder(left, abs(size)))).gcd(whole(size))))
            case "sin" | "cos":
                turns = self.form(e.div(as_cosine(call), e.PI), values)
                return forms.number(constants.cosine(constants.named("Pi") * self.remainder(turns, fmpq(2))))
            case "mod":
                return self.form(by_floor(call), values)
            case "fibonacci" | "lucas":
                if self.line(part(0))[0].q != 1:
                    raise refusal(e.OUTSIDE)
                return self.form(by_binet(call), values)
        raise Unsupported(f"{call.name} has no normal form")

    def floor(self, form: Form) -> Form:
        if (value := forms.as_number(form)) is not None:
            return forms.number(fmpq(constants.floor(value)))
        return forms.plus(form, forms.number(-self.remainder(form, fmpq(1))))

    def _compare(self, relation: str, difference: Form) -> bool:
        poly = self.polynomial(difference)
        if relation in ("<", "<="):
            return self.is_negative(poly) if relation == "<" else not self.is_negative(-poly)
        self.avoid(poly)
        return poly.is_zero() == (relation == "=")

    def term(self, name: str, index: fmpq_poly, check: bool = False) -> Form:
        """With `check`, the term is shown to exist, since it may cancel before any step is taken."""
        slope, shift = whole(index[1]), whole(rational(index[0]))
        if not slope:
            return forms.number(self.knowledge.value(Term(name, e.num(shift))))
        if slope < 0:
            raise Unsupported("an index falls as n grows")
        rule = self.knowledge.rule(name)
        if not rule.order:
            return self._step(Atom(name, slope, shift))
        self.is_negative(index - rule.offset)
        self._lowest[name, slope] = min(shift, self._lowest.get((name, slope), shift))
        if check and not rule.total:
            self._step(Atom(name, slope, shift))
        return forms.single(Monomial(atoms=((Atom(name, slope, shift), 1),)))

    def _step(self, atom: Atom) -> Form:
        if atom not in self._steps:
            if self._depth > 12:
                raise Unsupported("the sequences are defined in terms of each other")
            rule, index = self.knowledge.rule(atom.name), fmpq_poly([atom.shift, atom.slope])
            self.is_negative(index - max(rule.start, rule.offset))
            self._depth += 1
            self._steps[atom] = rule.step(self, index)
            self._depth -= 1
        return self._steps[atom]

    def reduced(self, form: Form) -> Form:
        """Rewrite each term by its rule, highest first, until only the lowest `order` of each sequence are left.

        For one recurrence this is right division of operators.
        """
        for _ in range(MAX_REDUCTIONS):
            atoms = {atom for monomial in form for atom, _ in monomial.atoms if atom.slope}
            high = [a for a in atoms if a.shift - self.knowledge.rule(a.name).order >= self._lowest[a.name, a.slope]]
            if not high:
                return form
            top = max(high)
            kept, rewritten = {}, []
            for monomial, c in form.items():
                powers = dict(monomial.atoms)
                if count := powers.pop(top, 0):
                    rest = {monomial._replace(atoms=tuple(powers.items())): c}
                    rewritten.append(forms.times(rest, self.power(self._step(top), forms.number(fmpq(count)))))
                else:
                    kept[monomial] = c
            form = forms.plus(kept, *rewritten)
        raise TooLarge(f"a reduction passes the limit of {MAX_REDUCTIONS} steps")


def on_classes(knowledge: Knowledge, work: Callable[[Normalizer], T], period: int = 1) -> list[T]:
    """Do the work on each residue class of n, with the least multiple of the period that is found to suffice."""
    while True:
        try:
            return [work(Normalizer(knowledge, period, residue)) for residue in range(period)]
        except NeedsPeriod as error:
            if (period := period * error.factor) > MAX_PERIOD:
                raise
