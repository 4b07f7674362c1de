"""The least recurrence of an expression, by linear algebra on its normal forms."""

from __future__ import annotations

from collections.abc import Hashable

from auditor.algebra.errors import TooLarge
from auditor.algebra.forms import Form
from auditor.algebra.operators import Operator
from auditor.algebra.rational import VARIABLE, Quotient, Rational
from auditor.core.evaluate import whole
from auditor.core.expr import Expr
from auditor.kernel.lemmas.induction import Facts
from auditor.kernel.lemmas.normal_form import Normalizer, on_classes
from auditor.provers.linear_dependence import dependency
from auditor.provers.operators import primitive_operator

MAX_ORDER = 40


def annihilators(facts: Facts, expr: Expr) -> list[Operator]:
    """For each residue class of n, the least operator, in steps of the period, that takes the expression to zero."""

    def search(normal: Normalizer) -> Operator:
        n, period = normal.n, whole(normal.n[1])
        vectors: list[Form] = []
        for order in range(MAX_ORDER + 1):
            vectors.append(normal.at(expr, n + order * period))
            vectors = _reduced(normal, vectors)
            if relation := dependency(vectors):
                m = (VARIABLE - n[0]) / period - order
                return primitive_operator([Quotient.of(c.top(m)) for c in reversed(relation)])
        raise TooLarge(f"the residual has no recurrence within the limit of order {MAX_ORDER}")

    return on_classes(facts, search)


def least_recurrence(facts: Facts, expr: Expr) -> Operator:
    """The least operator that takes the expression to zero on all residue classes at once."""
    period = len(on_classes(facts, lambda normal: [normal.reduced(normal.at(expr, normal.n - j)) for j in range(4)]))
    normals = [Normalizer(facts, period, residue) for residue in range(period)]
    shifts: list[list[Form]] = [[] for _ in normals]
    for order in range(MAX_ORDER + 1):
        vectors: list[dict[Hashable, Rational]] = [{} for _ in range(order + 1)]
        for residue, normal in enumerate(normals):
            shifts[residue] = _reduced(normal, [*shifts[residue], normal.at(expr, normal.n + order)])
            m = (VARIABLE - residue) / period
            for vector, form in zip(vectors, shifts[residue], strict=True):
                vector.update({(residue, monomial): Quotient.of(c.top(m), c.bottom(m)) for monomial, c in form.items()})
        if relation := dependency(vectors):
            return primitive_operator([Quotient.of(c.top(VARIABLE - order)) for c in reversed(relation)])
    raise TooLarge(f"no recurrence was found within the limit of order {MAX_ORDER}")


def _reduced(normal: Normalizer, vectors: list[Form]) -> list[Form]:
    """Reducing one may bring in lower terms, which lets the others go further."""
    while (further := [normal.reduced(vector) for vector in vectors]) != vectors:
        vectors = further
    return vectors
