"""Prove a claim from a closed form one summand at a time, and show each identity that this comes down to."""

from __future__ import annotations

from dataclasses import replace

from auditor.algebra.operators import Operator
from auditor.algebra.rational import VARIABLE, Quotient, constant
from auditor.core import expr as e
from auditor.core.errors import Unsupported
from auditor.core.expr import Expr, Term
from auditor.core.polynomials import applied, factored
from auditor.kernel.lemmas.normal_form import Normalizer, on_classes
from auditor.kernel.lemmas.summands import apply_to, summands
from auditor.kernel.witness import Witness
from auditor.provers.annihilators import least_recurrence
from auditor.provers.derivation import Derivation
from auditor.provers.interface import Proof
from auditor.provers.narrative import equation, reduction, step, told
from auditor.results import Step

_LETTERS = "uvwy"
_CHECKED = 200


def by_summands(derivation: Derivation, opening: tuple[Step, ...] = ()) -> Proof:
    witness = derivation.witness()
    parts = summands(derivation.scope)
    try:
        short = (
            len(parts) <= len(_LETTERS) and len(on_classes(derivation.facts, lambda n: n.at(e.add(*parts), n.n))) <= 6
        )
        operators = tuple(least_recurrence(derivation.facts, part) for part in parts) if short else ()
    except Unsupported:
        operators = ()
    if (
        not operators
        or derivation.facts.rule("a").order
        or any(isinstance(node, Term) for part in parts for node in e.walk(part))
    ):
        return Proof(witness, opening + told(derivation, witness))
    named = list(zip(_LETTERS, parts, operators, strict=False))
    steps = [
        step(
            "Up to constant factors, a(n) is the sum of" if len(parts) > 1 else "Up to a constant factor, a(n) is",
            *(equation(Term(name, e.N), part) for name, part, _ in named),
        ),
        step(
            "Comparing neighbouring values shows that for large n",
            *(equation(applied(operator, name)) for name, _, operator in named),
        ),
    ]
    identities = [_identities(derivation, name, part) for name, part, _ in named]
    steps += [found for each in identities for found in each] if all(identities) else reduction(derivation, witness)
    checks = tuple(_numeric_check(derivation, name, part, operator) for name, part, operator in named)
    return Proof(replace(witness, summands=operators), opening + told(derivation, witness, tuple(steps)), checks)


def _numeric_check(derivation: Derivation, name: str, part: Expr, operator: Operator) -> str:
    residual = apply_to(operator, part)
    first = derivation.facts.settled_from(residual, Witness().multipliers)[1]
    last = max(_CHECKED, first)
    value = derivation.scope.evaluator.compile(part)
    values = {n: value({"n": n}) for n in range(first - operator.order, last + 1)}
    for n in range(first, last + 1):
        if sum((values[n - j] * c(n) for j, c in enumerate(operator.coefficients)), e.ZERO.value) != 0:
            raise Unsupported(f"the recurrence of the summand {name} fails at n = {n}")
    return (
        f"The summand {name}(n) satisfies {equation(applied(operator, name))}: "
        f"proved, and checked for n = {first}..{last}."
    )


def _identities(derivation: Derivation, name: str, part: Expr) -> list[Step]:
    """For each residue class and each independent term in the summand, the sum of rational functions that vanishes."""
    claimed = derivation.claimed
    if claimed is None or claimed.order > 12:
        return []

    def on_class(normal: Normalizer) -> tuple[str, ...] | None:
        forms = [normal.at(part, normal.n - j) for j in range(claimed.order + 1)]
        forms = [normal.reduced(form) for form in forms]
        m, found = (VARIABLE - normal.n[0]) / normal.n[1], []
        for monomial in dict.fromkeys(key for form in forms for key in form):
            used = [
                (c, form[monomial])
                for c, form in zip(claimed.coefficients, forms, strict=True)
                if monomial in form and not c.is_zero()
            ]
            ratios = [(c, value / used[0][1]) for c, value in used]
            if sum((ratio * Quotient.of(c(normal.n)) for c, ratio in ratios), constant(0)):
                return None
            terms = [e.mul(factored(c), e.div(factored(r.top(m)), factored(r.bottom(m)))) for c, r in ratios]
            found += [equation(e.add(*terms))] * bool(terms)
        return tuple(found)

    classes = on_classes(derivation.facts, on_class)
    if None in classes:
        return []  # the summands cancel only together
    period = len(classes) if len(set(classes)) > 1 else 1
    steps = []
    for residue, formulas in enumerate(classes[:period]):
        when = (
            ""
            if period == 1
            else f" with n {('even', 'odd')[residue]}"
            if period == 2
            else f" with n = {residue} (mod {period})"
        )
        what = (
            "divide by the first term that is not zero"
            if len(formulas or ()) < 2
            else "take each independent term in turn"
        )
        text = f"Put {name} for a in the claim{when}, and {what}. What is left is an identity of rational functions:"
        steps.append(step(text, *formulas or ("0 = 0",)))
    return steps
