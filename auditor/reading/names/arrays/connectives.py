"""Short ways to write the formulas of a model."""

from __future__ import annotations

from auditor.core.arrays.formulas import Formula, op


def minus(left: Formula, right: Formula) -> Formula:
    return op("+", left, op("*", -1, right))


def negated(formula: Formula) -> Formula:
    return op("not", formula)


def implies(premise: Formula, conclusion: Formula) -> Formula:
    return op("or", negated(premise), conclusion)
