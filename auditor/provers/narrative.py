"""Tell a proof in steps that a mathematician can follow."""

from __future__ import annotations

from collections.abc import Iterator

from flint import fmpq_poly, fmpz

from auditor.algebra.operators import Operator
from auditor.algebra.rational import VARIABLE
from auditor.core import expr as e
from auditor.core.expr import Expr, Root, Term, Var
from auditor.core.polynomials import applied, bivariate, factored, polynomial
from auditor.core.printer import show
from auditor.kernel.lemmas.differential_equations import Function
from auditor.kernel.lemmas.telescoping import Telescoper
from auditor.kernel.sequences import Defined
from auditor.kernel.witness import Witness
from auditor.provers.derivation import Derivation
from auditor.results import Step

_LONGEST = 6000


def equation(left: Expr, right: Expr = e.ZERO) -> str:
    return f"{show(_plain_names(left))} = {show(_plain_names(right))}"


def step(text: str, *formulas: str) -> Step:
    kept = tuple(formula for formula in formulas if len(formula) <= _LONGEST)
    return Step(text + " (A formula too long to print is in the certificate.)" * (len(kept) < len(formulas)), kept)


def _letter(name: str) -> str:
    owner, _, helper = name.partition("/")
    if "," in helper:
        return "d"
    return "b" if name == "claim/series" else owner if helper in ("", "series", "count") else helper


def _plain_names(expr: Expr) -> Expr:
    if not any(isinstance(node, Term) and "/" in node.name for node in e.walk(expr)):
        return expr
    return e.transform(expr, lambda node: Term(_letter(node.name), node.index) if isinstance(node, Term) else node)


def told(derivation: Derivation, witness: Witness, middle: tuple[Step, ...] = ()) -> tuple[Step, ...]:
    """The premises, the lemmas and the conclusion. `middle` replaces the general account of the last reduction."""
    steps = list(_premises(derivation))
    for name, operator in witness.recurrences.items():
        if name in derivation.facts.functions:
            steps += _differential(name, operator, derivation.facts.function(name), derivation.facts.rule(name).start)
    steps += [_telescoping(text, telescoper) for text, telescoper in witness.telescopers.items()]
    return (*steps, *(middle or reduction(derivation, witness)))


def _premises(derivation: Derivation) -> Iterator[Step]:
    for name, sequence in derivation.scope.sequences.items():
        used = (name in derivation.facts.rules and name not in derivation.recurrences) or name == "a"
        if (
            used
            and isinstance(sequence, Defined)
            and sequence.relation
            and not (isinstance(sequence.relation.right, Term) and "/" in sequence.relation.right.name)
        ):
            relation = sequence.relation
            since = "" if relation.start is None else f", for n >= {relation.start},"
            yield step(
                f"{'The premise' if name == 'a' else f'For {_letter(name)}, its formula'} says{since} that",
                equation(relation.left, relation.right),
            )


def _differential(name: str, operator: Operator, function: Function, since: int) -> Iterator[Step]:
    letter = _letter(name)
    capital = {"a": "A", "b": "B"}.get(letter, "F")
    series = e.call(capital, e.X)
    kind = "exponential generating function" if function.exponential else "generating function"
    origin = f", counted from n = {function.shift}," if function.shift else ""
    whose = "the claimed sequence b" if letter == "b" else "the sequence" if letter == "a" else letter
    roots = list(dict.fromkeys(node.branch for node in e.walk(function.series) if isinstance(node, Root)))
    names = dict(zip(roots, "YZUVWPQRST" * len(roots), strict=False))
    shown = function.series
    if roots:
        shown = e.transform(shown, lambda n: e.call(names[n.branch], n.argument) if isinstance(n, Root) else n)
    if "," in name:
        whose = f"d(n) = {show(Term(name, e.N))}, by the kernel method on the triangle's rules,"
    yield step(f"The {kind} of {whose}{origin} is", equation(series, shown))
    for branch, symbol in names.items():
        unknown = e.call(symbol, e.X)
        terms = [
            e.mul(factored(c, e.X), e.power(unknown, e.num(i)) if i else e.ONE)
            for i, c in enumerate(branch.equation)
            if not c.is_zero()
        ]
        start = show(polynomial(branch.expand(max(4, branch.length)), e.X, rising=True))
        yield step(
            f"Here {symbol} is the only power series that begins {start} and satisfies",
            equation(e.add(*reversed(terms))),
        )
    found = function.remainder(operator)
    assert found
    thetas, terms, derivative = function.differential(operator), [], e.add(series)
    for k in range(len(thetas)):
        c = sum((q * fmpz.stirling_s2(i, k) for i, q in enumerate(thetas)), fmpq_poly()) * VARIABLE**k
        terms += [e.mul(factored(c, e.X), derivative)] * (not c.is_zero())
        derivative = e.call("diff", derivative, e.X)
    right = e.mul(polynomial(found[0], e.X, rising=True), e.power(e.X, e.num(-found[1])) if found[1] else e.ONE)
    yield step(
        "Differentiating, and reducing by the relations among the functions that occur, gives",
        equation(e.add(*reversed(terms)), right),
    )
    yield step(
        f"The right side has finitely many terms, so comparing coefficients shows that for n >= {since}",
        equation(applied(operator, letter)),
    )


def _telescoping(text: str, telescoper: Telescoper) -> Step:
    k = Var("k")
    terms = [
        e.mul(factored(p), e.call("F", e.add(e.N, e.num(j)), k))
        for j, p in enumerate(telescoper.polynomials)
        if not p.is_zero()
    ]
    return step(
        f"Write F(n,k) for the summand {text}, with k for its variable, "
        "and G(n,k) for R(n,k) times those of its factors "
        "that are not rational. The first identity is one of rational "
        "functions. Summing it over k between the poles, and "
        "adding the finitely many terms near a pole or a limit one by one, gives a recurrence for the sum.",
        equation(e.add(*terms), e.sub(e.call("G", e.N, e.add(k, e.ONE)), e.call("G", e.N, k))),
        equation(
            e.call("R", e.N, k),
            e.div(bivariate(telescoper.certificate.top), bivariate(telescoper.certificate.bottom)),
        ),
    )


def reduction(derivation: Derivation, witness: Witness) -> Iterator[Step]:
    if derivation.relation.end is not None:
        yield step("The claim's range is finite, so it is enough to compute each term in it from the premise.")
    elif any(operator.order for operator in witness.multipliers):
        period = len(witness.multipliers)
        formulas = [
            equation(
                e.add(
                    *(
                        e.mul(factored(c), Term("r", e.add(e.N, e.num(-i * period))))
                        for i, c in enumerate(k.coefficients)
                        if not c.is_zero()
                    )
                )
            )
            for k in witness.multipliers[:12]
        ]
        classes = f", on the residue classes of n modulo {period} in turn," if period > 1 else ""
        yield step(
            "Let r(n) be the claim's left side less its right side. Reducing by "
            f"the relations above shows{classes} that for large n",
            *formulas,
        )
        yield step(
            "So r(n) is zero for ever once enough consecutive values past "
            "the integer roots of the leading coefficient are."
        )
    elif derivation.claimed not in witness.recurrences.values():
        yield step("Substituting this in the claim and collecting like terms leaves zero, for every large n.")
    else:
        yield step("This is the claim, up to a factor and a shift of n.")
