"""The search that our provers share: find a recurrence for each sequence, then one for the claim's residual."""

from __future__ import annotations

from collections.abc import Hashable
from contextlib import suppress
from math import prod

from flint import fmpq_poly, fmpz

from auditor.algebra import tower
from auditor.algebra.berlekamp_massey import SPARE_TERMS, guess_recurrence
from auditor.algebra.forms import Form
from auditor.algebra.operators import Operator
from auditor.algebra.rational import VARIABLE, Quotient, Rational, constant
from auditor.core import expr as e
from auditor.core.errors import TooLarge, Unsupported
from auditor.core.evaluate import whole
from auditor.core.expr import Expr
from auditor.core.printer import show
from auditor.core.statements import Relation, Shape
from auditor.kernel.certificate import Witness
from auditor.kernel.lemmas.arrays import Counted
from auditor.kernel.lemmas.differential_equations import Function
from auditor.kernel.lemmas.hypergeometric_terms import Summand
from auditor.kernel.lemmas.induction import Facts
from auditor.kernel.lemmas.normal_form import Normalizer, on_classes
from auditor.kernel.lemmas.telescoping import Telescoper, separated
from auditor.kernel.lemmas.transfer_matrix import Counter
from auditor.kernel.sequences import Coefficients, Defined
from auditor.kernel.verify import claimed_relation
from auditor.provers.interface import Declined, Problem
from auditor.provers.linear_dependence import dependency
from auditor.provers.linear_recurrences import homogeneous_operator
from auditor.provers.zeilberger import telescope
from auditor.reading.names.triangles import Diagonal

MAX_ORDER = 40
_ONE = Operator((fmpq_poly([1]),))


class NeedsTelescoping(Exception):
    """A definite sum was met by a prover that leaves those to another."""


class Search:
    """Answers the kernel's questions by searching, and keeps the answers for the certificate."""

    def __init__(self, problem: Problem, translate: bool = False, automaton: bool = False, sums: bool = True) -> None:
        """With `translate` the premise is used through its generating function, and with `automaton` through that."""
        self.problem, self.scope = problem, problem.scope
        self._translate, self._automaton, self._sums = translate, automaton, sums
        self.recurrences: dict[str, Operator] = {}
        self.telescopers: dict[str, Telescoper] = {}
        self.facts = Facts(self.scope, self)
        self.claimed: Operator | None = None
        self.instance: Operator | None = None
        if isinstance(problem.claim, Shape) and problem.claim.kind == "recurrence":
            self.instance = self._least_recurrence(problem.claim.size)
        self.relation: Relation = claimed_relation(problem.claim, self.scope, self.instance)
        self.claimed = self.instance or homogeneous_operator(self.relation)

    def _least_recurrence(self, order: int) -> Operator:
        found = (self._automaton and self.recurrence("a/count")) or least_recurrence(self.facts, e.Term("a", e.N))
        if found.degree > 0:
            raise Declined("the premise gives no recurrence with constant coefficients")
        if found.order > order:
            raise Declined(f"the least recurrence that the premise gives has order {found.order}, not {order}")
        return found

    def recurrence(self, name: str) -> Operator | None:
        if name not in self.recurrences and (found := self._recurrence(name)) is not None:
            self.recurrences[name] = found
        return self.recurrences.get(name)

    def _recurrence(self, name: str) -> Operator | None:
        sequence = self.scope[name]
        guess = self.claimed if name in ("a", "a/series", "a/count") else None
        if isinstance(sequence, Counted):
            return _of_counts(sequence, guess) if self._automaton or not sequence.orbits else None
        if (
            isinstance(sequence, Coefficients | Diagonal)
            or (name == "a" and self._translate)
            or (name != "a" and has_convolution(sequence))
        ):
            function = self.facts.function(name)
            return (
                guess
                if guess and guess.degree <= 12 and function.remainder(guess)
                else from_differential_equation(function)
            )
        return None

    def telescoper(self, text: str, summand: Summand) -> Telescoper:
        if not self._sums:
            raise NeedsTelescoping
        if text not in self.telescopers:
            self.telescopers[text] = telescope(summand)
        return self.telescopers[text]

    def witness(self) -> Witness:
        multipliers = (_ONE,) if self.relation.end is not None else self._multipliers()
        used = {name: operator for name, operator in self.recurrences.items() if name in self.facts.rules}
        return Witness(used, self.telescopers, multipliers, instance=self.instance)

    def _claim_is_the_lemma(self) -> bool:
        """Whether a(n) is one series or one sum, whose own recurrence is the claim. Then the rest is the kernel's."""
        sequence = self.scope["a"]
        if self.claimed is None or not isinstance(sequence, Defined):
            return False
        match sequence.solved.right:
            case e.Term("a/series" | "a/count" as name, e.N):
                self.facts.rule(name)
                return self.recurrences.get(name) == self.claimed
            case e.Big("sum", variable, _, _, body) as total if (
                "n" in e.free_variables(body) and separated(total) == total
            ):
                with suppress(Unsupported):
                    polys = self.telescoper(show(body), Summand(body, variable)).polynomials
                    return self.claimed == Operator.of([Quotient.of(p(VARIABLE - len(polys) + 1)) for p in polys[::-1]])
        return False

    def _multipliers(self) -> tuple[Operator, ...]:
        """Mostly the residual reduces to zero, or one of the recurrences at hand kills it."""
        residual = self.relation.residual
        if self._claim_is_the_lemma() or not any(
            on_classes(self.facts, lambda normal: bool(normal.reduced(normal.at(residual, normal.n))))
        ):
            return (_ONE,)
        for candidate in sorted(self.recurrences.values(), key=lambda operator: operator.order):
            if self.claimed is None and candidate.degree == 0:
                try:
                    self.facts.settled_from(residual, [candidate])
                except Unsupported:
                    continue
                return (candidate,)
        return tuple(annihilators(self.facts, residual))


def has_convolution(sequence: object) -> bool:
    """Whether the sequence's formula has a definite sum over the terms of some sequence."""
    if not isinstance(sequence, Defined) or sequence.relation is None:
        return False
    sums = (node for node in e.walk(sequence.solved.right) if isinstance(node, e.Big))
    return any(
        isinstance(node, e.Term) and "n" in e.free_variables(total.body)
        for total in sums
        for node in e.walk(total.body)
    )


def _of_counts(sequence: Counted, guess: Operator | None) -> Operator:
    if (
        guess
        and guess.degree == 0
        and sequence.counter.recurrence_start([c[0].p for c in guess.coefficients]) is not None
    ):
        return guess
    return Operator.of([constant(c) for c in minimal_recurrence(sequence.counter)])


def from_differential_equation(function: Function) -> Operator:
    """The recurrence that comes from the least linear relation among the series' derivatives and 1."""
    vectors: list[dict[Hashable, Rational]] = []
    plain: list[Rational] = []
    for order in range(MAX_ORDER + 1):
        element = function.theta(order)
        bottom = tower.coordinates(element.bottom)[()]
        vectors.append({key: Quotient.of(top, bottom) for key, top in tower.coordinates(element.top).items()})
        plain.append(vectors[-1].pop((), constant(0)))
        if relation := dependency(vectors):
            break
    else:
        raise TooLarge(f"no differential equation was found within the limit of order {MAX_ORDER}")
    rest = sum((q * value for q, value in zip(relation, plain, strict=True)), constant(0))
    polys = [q.top * rest.bottom for q in relation]
    common = rest.top.left_shift(max(poly.degree() for poly in polys))
    for poly in polys:
        common = common.gcd(poly)
    polys = [poly / common for poly in polys]
    n = VARIABLE - function.shift
    coefficients = [fmpq_poly([poly[j] for poly in polys])(n - j) for j in range(max(poly.length() for poly in polys))]
    if function.exponential:
        coefficients = [prod((n - i for i in range(j)), start=c) for j, c in enumerate(coefficients)]
    # A common factor of the coefficients can go, unless the ring lacks the relation that would show the rest to hold.
    primitive = Operator.of([Quotient.of(c) for c in coefficients])
    return primitive if function.remainder(primitive) else Operator(tuple(coefficients))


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
                return Operator.of([Quotient.of(c.top(m)) for c in reversed(relation)])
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
            return Operator.of([Quotient.of(c.top(VARIABLE - order)) for c in reversed(relation)])
    raise TooLarge(f"no recurrence was found within the limit of order {MAX_ORDER}")


def _reduced(normal: Normalizer, vectors: list[Form]) -> list[Form]:
    """Reducing one may bring in lower terms, which lets the others go further."""
    while (further := [normal.reduced(vector) for vector in vectors]) != vectors:
        vectors = further
    return vectors


def minimal_recurrence(counter: Counter) -> list[fmpz]:
    """The coefficients c_0, ..., c_r of the shortest recurrence that the counts satisfy from some index on."""
    length = 16
    while (bound := counter.order_bound) is not None:
        guess = guess_recurrence([counter.count(counter.first + m) for m in range(length)])
        if guess:
            while not guess[-1]:
                guess.pop()
            if counter.recurrence_start(guess) is not None:
                return [fmpz(c) for c in guess]
        if length > 2 * bound + SPARE_TERMS:
            break
        length += length // 4
    raise Unsupported("no recurrence with constant coefficients was found for the counts")
