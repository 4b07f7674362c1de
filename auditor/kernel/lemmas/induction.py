"""Lemma. Let each sequence have a rule that holds from some index on. Let r be a claim's residual, q a period, and K an
operator for each residue class. If the rules reduce Sum_i K_i(n)*r(n - i*q) to zero, then past the thresholds and the
integer roots of K_0 each r(n) is a combination of earlier ones. So r is zero for ever if enough first values are.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Protocol

from flint import fmpq_poly

from auditor.algebra import forms
from auditor.algebra.constants import Number
from auditor.algebra.forms import Form
from auditor.algebra.operators import Operator
from auditor.algebra.rational import Quotient, past_roots
from auditor.core import expr as e
from auditor.core.affine import shift_of
from auditor.core.errors import Unsupported
from auditor.core.evaluate import whole
from auditor.core.expand import expand
from auditor.core.expr import Big, Expr, Term
from auditor.core.statements import own_terms
from auditor.kernel.lemmas.differential_equations import Derivatives, Function
from auditor.kernel.lemmas.hypergeometric_terms import Summand
from auditor.kernel.lemmas.normal_form import Normalizer, Rule, Values, on_classes
from auditor.kernel.lemmas.series_of_formulas import Translator
from auditor.kernel.lemmas.telescoping import Sums, Telescoper
from auditor.kernel.scope import Scope
from auditor.kernel.sequences import Coefficients, Defined, Modelled


class Hints(Protocol):
    """What a prover supplies. Nothing that it says is used before it has been checked."""

    def recurrence(self, name: str) -> Operator | None:
        """A recurrence for the sequence, or None to work with its formula."""

    def telescopers_for(self, total: Big, summand: Summand) -> Iterable[Telescoper]:
        """Candidates for a definite sum."""


class Facts:
    """The rule of each sequence, established when it is first needed."""

    def __init__(self, scope: Scope, hints: Hints) -> None:
        self.scope, self._hints = scope, hints
        self.rules: dict[str, Rule] = {}
        self.functions: dict[str, Function] = {}
        self._sums = Sums(self.rules, hints.telescopers_for)
        self.period = 1
        """The number of residue classes that the argument has told apart."""

    def value(self, expr: Expr) -> Number:
        return self.scope.evaluator.at(expr, 0)

    def big(self, normalizer: Normalizer, expr: Big, values: Values) -> Form:
        return self._sums.form(normalizer, expr, values)

    def function(self, name: str) -> Function:
        """The sequence's generating function. Expanding it first shows that it is a well-defined formal series."""
        if name not in self.functions:
            sequence, scope = self.scope[name], self.scope
            if isinstance(sequence, Coefficients):
                exponential, shift = sequence.statement.exponential, sequence.statement.shift
                function = Function(
                    self._derivatives(sequence.series), exponential, shift, lambda k: sequence.value(k + shift)
                )
            else:
                series = scope.series(name)
                function = Function(
                    self._derivatives(series), False, 0, lambda k: expand(series, k + 1, scope.evaluator)
                )
            function.expand_to(sequence.offset - function.shift)
            self.functions[name] = function
        return self.functions[name]

    def _derivatives(self, series: Expr) -> Derivatives:
        """Unless the series holds a sum, they depend on nothing else, so those that a prover asked for are kept."""
        fresh = Derivatives(series, Translator(self.scope).tail)
        if any(isinstance(node, Big) for node in e.walk(series)):
            return fresh
        return self.scope.workspace.kept(series, lambda: fresh, lambda _: True)

    def compare_series(self, last: int) -> None:
        """Compare each generating function that was derived with its sequence, computed from the definition.

        This goes past every index that the derivation or the recurrence treated apart, and on to terms that are not 0.
        """
        for name, function in self.functions.items():
            sequence, rule = self.scope[name], self.rules[name]
            if isinstance(sequence, Coefficients):
                continue
            end = max(self.scope.threshold, rule.start + rule.order, last if name == "a" else 0) + 4
            while (
                end < sequence.offset + 200 and sum(bool(sequence.value(n)) for n in range(sequence.offset, end)) < 12
            ):
                end += 4
            series = expand(function.series, end, self.scope.evaluator)
            if wrong := [n for n in range(sequence.offset, end) if series[n] != sequence.value(n)]:
                raise Unsupported(f"the generating function derived from the formula misses it at n = {wrong[0]}")

    def rule(self, name: str) -> Rule:
        if name not in self.rules:
            self.rules[name] = rule = self._rule(name)
            if "/" in name and rule.order and isinstance(self.scope[name], Defined):
                try:
                    self._require_values(name, rule)
                except BaseException:
                    del self.rules[name]
                    raise
        return self.rules[name]

    def _require_values(self, name: str, rule: Rule) -> None:
        """A helper has every term: its step has a value past a threshold, and the terms up to there are computed."""

        def threshold(normal: Normalizer) -> int:
            rule.step(normal, normal.n)
            return whole(normal.n(normal.threshold))

        for n in range(rule.offset, max(rule.start, *on_classes(self, threshold)) + 1):
            self.scope[name].value(n)

    def _rule(self, name: str) -> Rule:
        sequence = self.scope[name]
        if (operator := self._hints.recurrence(name)) is not None:
            start = sequence.annihilated_from(operator) if isinstance(sequence, Modelled) else None
            start = self.function(name).annihilated_from(operator) if start is None else start
            return _by_recurrence(name, operator, start, sequence.offset)
        if isinstance(sequence, Modelled) and (formula := sequence.formula()):
            right = e.transform(formula.right, lambda t: Term(name, t.index) if t in own_terms(t) else t)
            return _by_formula(name, right, formula.begins(sequence.offset), sequence.offset)
        if isinstance(sequence, Defined) and sequence.solved.end is None:
            start = sequence.solved.begins(sequence.past_stated)
            return _by_formula(name, sequence.solved.right, start, sequence.offset)
        raise Unsupported("no recurrence is given for a sequence that the proof needs")

    def settled_from(self, residual: Expr, multipliers: Sequence[Operator]) -> tuple[int, int]:
        """(first, end) such that a residual which is zero for first <= n < end is zero for all n >= first."""
        q = len(multipliers)

        def threshold(normal: Normalizer) -> int:
            n, parts = normal.n, []
            for i, c in enumerate(multipliers[whole(n[0]) % q].coefficients):
                parts.append(forms.times(forms.rational(Quotient.of(c(n))), normal.at(residual, n - i * q)))
            if normal.reduced(forms.plus(*parts)):
                raise Unsupported("the residual does not reduce to zero")
            return whole(n(normal.threshold))

        if any(k.coefficients[0].is_zero() for k in multipliers):
            raise Unsupported("a multiplier has no leading coefficient")
        # Going past the roots of the last coefficient too means that a residual which is not zero there never will be.
        roots = (past_roots(k.coefficients[i]) or 0 for k in multipliers for i in (0, -1))
        thresholds = on_classes(self, threshold, q)
        end, self.period = max(*thresholds, *roots), max(self.period, len(thresholds))
        return end - q * max(k.order for k in multipliers), end


def _by_formula(name: str, right: Expr, start: int, offset: int) -> Rule:
    """The rule f(n) = right."""
    shifts = [shift_of(term.index) for term in own_terms(right, name) if e.free_variables(term.index)]
    back = [-shift for shift in shifts if shift is not None and shift < 0]
    if len(back) < len(shifts):
        raise Unsupported("the premise is not a recurrence of fixed order")
    order = max(back, default=0)
    return Rule(order, max(start, offset + order), lambda normal, n: normal.at(right, n), offset)


def _by_recurrence(name: str, operator: Operator, start: int, offset: int) -> Rule:
    def step(normal: Normalizer, n: fmpq_poly) -> Form:
        lead, *others = (forms.rational(Quotient.of(c(n))) for c in operator.coefficients)
        lower = (forms.times(c, normal.term(name, n - j)) for j, c in enumerate(others, 1) if c)
        return forms.times(forms.negated(forms.plus(*lower)), normal.inverse(lead))

    return Rule(operator.order, max(start, offset + operator.order), step, offset)
