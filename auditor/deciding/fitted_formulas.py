"""Tell a stated formula that can carry a proof from one that was guessed, or only restates the claim."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile

from auditor.core import expr as e
from auditor.core.affine import line
from auditor.core.errors import Unsupported
from auditor.core.statements import (
    ClosedForm,
    Definition,
    GeneratingFunction,
    Recurrence,
    Statement,
    expressions,
    own_terms,
)
from auditor.deciding.hypothesis import Hypothesis
from auditor.kernel.lemmas.elimination import equations_for
from auditor.provers.linear_recurrences import homogeneous_operator
from auditor.reading.choices import Choices
from auditor.reading.entries.premises import find_premises
from auditor.reading.errors import Unreadable
from auditor.reading.notation.reader import premise_as
from auditor.reading.subject import Entry
from auditor.reading.vocabulary import HEDGE_WORD

# The labels under which the output of guessing programs is entered.
_GUESSED = re.compile(
    r"(?i)\b[DP]-(?:finite|recursive)|holonomic|^\W*recurrence(?: \(of order \d+\))? ?:|gfun|\bguess|\bfitt"
)
_HEDGED = re.compile(HEDGE_WORD, re.IGNORECASE)
_PERIODIC = ("if", "=", "<", "<=", "and", "or", "mod", "floor")
_EXPONENTIAL = ("exp", "sinh", "cosh", "sin", "cos")


def _is_exponential_polynomial(expr: e.Expr, variable: str) -> bool:
    """Whether it is built from polynomials and exponentials alone, perhaps by residue classes."""
    match expr:
        case _ if variable not in e.free_variables(expr):
            return True
        case e.Pow(base, exponent) if variable not in e.free_variables(base):
            return _is_exponential_polynomial(exponent, variable)
        case e.Pow(base, exponent):
            return (e.integer(exponent) or 0) > 0 and _is_exponential_polynomial(base, variable)
        case e.Call(name, (argument,)) if name in _EXPONENTIAL:
            return _is_linear(argument, variable)
        case e.Var() | e.Add() | e.Mul() | e.Call() if not isinstance(expr, e.Call) or expr.name in _PERIODIC:
            return all(_is_exponential_polynomial(part, variable) for part in e.children(expr))
    return False


def _is_linear(expr: e.Expr, variable: str) -> bool:
    return line(e.mul(*(f for f in e.factors_of(expr) if variable in e.free_variables(f))), variable) is not None


def _is_rational(statement: Definition | None) -> bool:
    """Whether the statement says that the ordinary generating function is rational, and nothing more."""
    if isinstance(statement, GeneratingFunction) and not statement.exponential:
        if statement.equations:
            try:
                system = [(left, right) for _, left, right in statement.equations]
                return all(len(each) == 2 for each in equations_for(statement.series, system))
            except Unsupported:
                return False
        return all(
            isinstance(n, e.Num | e.Const | e.Var | e.Add | e.Mul)
            or (isinstance(n, e.Pow) and e.integer(n.exponent) is not None)
            for n in e.walk(statement.series)
        )
    if not isinstance(statement, Recurrence):
        return False
    parts = [part for side in (statement.left, statement.right) for part in e.terms_of(side)]
    left, right = (e.add(*filter(own_terms, e.terms_of(side))) for side in (statement.left, statement.right))
    operator = homogeneous_operator(replace(statement, left=left, right=right))
    forced = (_is_exponential_polynomial(part, "n") for part in parts if not own_terms(part))
    return operator is not None and operator.degree == 0 and all(forced)


def _converts_a_fit(hypothesis: Hypothesis, entry: Entry) -> bool:
    """Whether it is a rational g.f. in another form.

    That is so of such an e.g.f. under a g.f. or a conjecture, and of such a closed form by one who entered the g.f.
    """
    statement, by = hypothesis.statement, hypothesis.premise.source
    if isinstance(statement, GeneratingFunction) and statement.exponential:
        above = takewhile(lambda text: text.strip() not in hypothesis.premise.text, entry.formulas)
        fitted = any(_HEDGED.search(text) or text.startswith("G.f.") for text in above)
        return fitted and _is_exponential_polynomial(statement.series, "x")
    if not by or not isinstance(statement, ClosedForm) or not _is_exponential_polynomial(statement.right, "n"):
        return False
    for other in find_premises(entry):
        with suppress(Unreadable):
            if other.source == by and _is_rational(premise_as(other.text, Choices()).statement):
                return True
    return False


def _is_long(statement: Definition | None) -> bool:
    """Whether a rational g.f. or its recurrence is longer than one that was derived is likely to be."""
    nodes = [node for expr in expressions(statement) for node in e.walk(expr)] if statement else []
    return sum(node == e.X or isinstance(node, e.Term) for node in nodes) > 8


def fitted_reason(hypothesis: Hypothesis, entry: Entry, claim: Statement | None) -> str | None:
    """Why this formula of the entry is no premise for the claim, or, with no claim, for any."""
    statement, text = hypothesis.statement, hypothesis.premise.text
    if hypothesis.premise.basis != "formula":
        return None
    equivalent = (
        f'the claim is equivalent to, or follows at once from, the stated "{text}", which the entry does not derive'
    )
    if isinstance(statement, ClosedForm) and isinstance(claim, ClosedForm) and statement.residual == claim.residual:
        return equivalent
    if _is_rational(statement) or _converts_a_fit(hypothesis, entry):
        # Whoever had derived this would have left nothing linear to conjecture, so it is taken to be a fit.
        hedged = claim is not None or any(map(_HEDGED.search, entry.formulas))
        return equivalent if hedged or _is_long(statement) else None
    if not isinstance(statement, Recurrence):
        return None
    operator = homogeneous_operator(statement)
    size = len([c for poly in operator.coefficients for c in poly.coeffs() if c]) if operator else 0
    claimed = homogeneous_operator(claim) if isinstance(claim, Recurrence) else None
    if operator and claimed and operator.order >= claimed.order:
        return equivalent
    if _GUESSED.search(text) or (operator and (size > 12 or 2 * size > len(entry.terms))):
        return f'the claim may be equivalent to the stated "{text}", but that has the marks of a fit to the terms'
    return None
