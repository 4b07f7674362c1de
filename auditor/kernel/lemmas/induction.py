"""What is known of each sequence for large n, and the test that a claim's residual is eventually zero."""

from __future__ import annotations

from collections.abc import Sequence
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
from auditor.core.expr import Big, Expr
from auditor.core.statements import own_terms
from auditor.kernel.lemmas.arrays import Counted
from auditor.kernel.lemmas.differential_equations import Function
from auditor.kernel.lemmas.hypergeometric_terms import Summand
from auditor.kernel.lemmas.normal_form import Normalizer, Rule, Values, on_classes
from auditor.kernel.lemmas.series_of_formulas import Translator
from auditor.kernel.lemmas.telescoping import Sums, Telescoper
from auditor.kernel.scope import Scope
from auditor.kernel.sequences import Coefficients, Defined


class Hints(Protocol):
    """What a prover supplies. Nothing that it says is used before it has been checked."""

    def recurrence(self, name: str) -> Operator | None:
        """A recurrence for the sequence, or None to work with its formula."""

    def telescoper(self, text: str, summand: Summand) -> Telescoper: ...


class Facts:
    def __init__(self, scope: Scope, hints: Hints) -> None:
        self.scope, self._hints = scope, hints
        self.rules: dict[str, Rule] = {}
        self._functions: dict[str, Function] = {}
        self._sums = Sums(self.rules, hints.telescoper)

    def value(self, name: str, n: int) -> Number:
        return self.scope.term(name, n)

    def big(self, normalizer: Normalizer, expr: Big, values: Values) -> Form:
        return self._sums.form(normalizer, expr, values)

    def function(self, name: str) -> Function:
        """The sequence's generating function. Expanding it first shows that it is a well-defined formal series."""
        if name not in self._functions:
            sequence, scope = self.scope[name], self.scope
            tail = Translator(scope.evaluator, scope.__getitem__, scope.series).tail
            if isinstance(sequence, Coefficients):
                sequence.value(sequence.offset)
                function = Function(sequence.series, sequence.statement.exponential, sequence.statement.shift, tail)
            else:
                function = Function(scope.series(name), False, 0, tail)
                series = expand(function.series, sequence.offset + 12, scope.evaluator)
                if any(series[n] != sequence.value(n) for n in range(sequence.offset, sequence.offset + 12)):
                    raise Unsupported("the generating function derived from the formula does not match it")
            self._functions[name] = function
        return self._functions[name]

    def rule(self, name: str) -> Rule:
        if name not in self.rules:
            self.rules[name] = self._rule(name)
        return self.rules[name]

    def _rule(self, name: str) -> Rule:
        sequence = self.scope[name]
        if (operator := self._hints.recurrence(name)) is not None:
            source = sequence if isinstance(sequence, Counted) else self.function(name)
            return _by_recurrence(name, operator, source.annihilated_from(operator), sequence.offset)
        if isinstance(sequence, Counted) and sequence.orbits:
            return _by_formula(name, sequence.orbits.formula, sequence.orbits.start, sequence.offset)
        if isinstance(sequence, Defined) and sequence.solved.end is None:
            start = sequence.solved.begins(sequence.past_stated)
            return _by_formula(name, sequence.solved.right, start, sequence.offset)
        raise Unsupported("no recurrence is given for a sequence that the proof needs")

    def settled_from(self, residual: Expr, multipliers: Sequence[Operator]) -> tuple[int, int]:
        """(first, end) such that a residual which is zero for first <= n < end is zero for all n >= first.

        Lemma. Let q = len(multipliers) and K = multipliers[n mod q]. If Sum_i K_i(n)*residual(n - i*q) reduces to zero,
        then past the threshold and the integer roots of K_0 each value is a combination of earlier ones.
        """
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
        end = max(*on_classes(self, threshold, q), *roots)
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
