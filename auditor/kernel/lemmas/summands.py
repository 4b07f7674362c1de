"""Lemma. A closed form is a sum of summands, and each obeys a recurrence of its own.

No theorem depends on this. It is how a proof is told, and the kernel checks that what is told is true.
"""

from __future__ import annotations

from auditor.algebra.operators import Operator
from auditor.core import expr as e
from auditor.core.expr import Expr
from auditor.core.polynomials import applied
from auditor.kernel.scope import Scope
from auditor.kernel.sequences import Modelled


def apply_to(operator: Operator, expr: Expr) -> Expr:
    return e.transform(
        applied(operator), lambda node: e.substitute(expr, {"n": node.index}) if isinstance(node, e.Term) else node
    )


def summands(scope: Scope) -> list[Expr]:
    """The terms of the sum that a closed form is, apart from constant factors."""
    sequence, model = scope.defined("a"), scope.sequences.get("a/count")
    formula = ((isinstance(model, Modelled) and model.formula()) or sequence.solved).right

    def varying(expr: Expr) -> Expr:
        return e.mul(*(factor for factor in e.factors_of(expr) if not isinstance(factor, e.Num)))

    return [varying(term) for term in e.terms_of(varying(formula))]
