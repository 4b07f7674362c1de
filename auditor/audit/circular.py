"""Tell a stated formula that can carry a proof from one that was guessed, or only restates the claim."""

from __future__ import annotations

import re

from auditor.audit.footing import Footing
from auditor.language import expr as e
from auditor.language.linear import homogeneous_operator
from auditor.language.statements import GeneratingFunction, Recurrence, Statement
from auditor.sources.subject import Entry

# The labels under which the output of guessing programs is entered.
_GUESSED = re.compile(
    r"(?i)\b[DP]-(?:finite|recursive)|holonomic|^\W*recurrence(?: \(of order \d+\))? ?:|gfun|\bguess|\bfitt"
)
_HEDGED = re.compile(r"(?i)conjectur|empirical")


def _is_rational(statement: Statement | None) -> bool:
    """Whether the statement says that the generating function is rational, and nothing more."""
    if isinstance(statement, GeneratingFunction):
        plain = (
            isinstance(n, e.Num | e.Var | e.Add | e.Mul) or (isinstance(n, e.Pow) and e.integer(n.exponent) is not None)
            for n in e.walk(statement.series)
        )
        return not statement.exponential and all(plain)
    operator = homogeneous_operator(statement) if isinstance(statement, Recurrence) else None
    return operator is not None and operator.degree == 0


def fitted_reason(footing: Footing, entry: Entry, claim: Statement | None) -> str | None:
    """Why this formula of the entry is no premise for the claim, or, with no claim, for any."""
    statement, text = footing.statement, footing.premise.text
    if footing.premise.basis != "formula":
        return None
    equivalent = (
        f'the claim is equivalent to, or follows at once from, the stated "{text}", which the entry does not derive'
    )
    if _is_rational(statement):
        # Whoever had derived this would have left nothing linear to conjecture, so it is taken to be a fit.
        hedged = claim is not None or any(_HEDGED.search(line) for line in entry.formulas)
        return equivalent if hedged else None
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
