"""Check a certificate. The claim and the premises are read afresh from their text."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from flint import fmpq_poly

from auditor.algebra.operators import Operator
from auditor.core import expr as e
from auditor.core.errors import TooLarge, Unsupported
from auditor.core.expr import Expr
from auditor.core.printer import applied
from auditor.core.statements import GeneratingFunction, Relation, Shape, Statement
from auditor.kernel.certificate import MAX_ORDER, Certificate, Rejected, Witness
from auditor.kernel.lemmas.arrays import Counted
from auditor.kernel.lemmas.induction import Facts
from auditor.kernel.premises import Automata, hold_to_terms, introduce
from auditor.kernel.scan import Scan, past_start_up
from auditor.kernel.scope import Scope
from auditor.kernel.sequences import Defined
from auditor.reading.choices import Choices, departures
from auditor.reading.errors import Unreadable
from auditor.reading.notation.classics import CLASSICS
from auditor.reading.notation.reader import claim_as

MAX_INITIAL_VALUES = 1_000_000


class FailsLate(Rejected):
    """The residual obeys its recurrence but is not zero: there is a failure before `end`."""

    def __init__(self, reason: str, end: int) -> None:
        super().__init__(reason)
        self.end = end


@dataclass(frozen=True)
class Theorem:
    """What a certificate establishes, for any sequence that begins with its terms and satisfies its premise."""

    sequence: str
    claim: str
    premise: str | None
    verdict: str
    holds_from: int | None
    counterexample: int | None
    provisos: tuple[str, ...] = ()
    """What else it rests on, which the two texts do not show."""


def verify(certificate: object) -> Theorem:
    """Check a certificate given as JSON data. Raises Rejected unless it establishes exactly what it says."""
    stated = Certificate.from_json(certificate)
    found, scan = conclude(stated, Automata())
    if (found.holds_from, found.counterexample) != (stated.holds_from, stated.counterexample):
        raise Rejected(
            f"it establishes holds_from = {found.holds_from} and counterexample "
            f"= {found.counterexample}, which is not what it says"
        )
    texts = stated.sequence, stated.claim, stated.givens["a"].text
    return Theorem(*texts, found.verdict, found.holds_from, found.counterexample, tuple(_provisos(found, scan)))


def _provisos(certificate: Certificate, scan: Scan) -> Iterator[str]:
    yield from departures("claim", certificate.reading)
    for name, given in certificate.givens.items():
        what = "premise" if name == "a" else f"formula of {name}"
        if name != "a":
            yield f"It takes {name} to have the terms listed" + (
                f' and to satisfy "{given.text}".' if given.text else "."
            )
        yield from departures(what, given.reading)
        if given.start is not None:
            yield f"The {what} is assumed only from n = {given.start} on."
        if given.line and given.counting:
            yield f"The {what} is taken along its {given.line[0]} {given.line[1]}."
    if certificate.counterexample is not None and certificate.counterexample == scan.unsettled:
        yield "The terms listed end too soon to show the failure to be a start-up exception."


def conclude(certificate: Certificate, automata: Automata) -> tuple[Certificate, Scan]:
    """The certificate with the conclusion that it supports, and the check of the claim's first values."""
    try:
        return _conclude(certificate, automata)
    except (Unreadable, Unsupported) as error:
        raise Rejected(str(error)) from error
    except (RecursionError, OverflowError) as error:
        raise Rejected("it passes the limits on nesting or on the size of an index") from error


def _conclude(certificate: Certificate, automata: Automata) -> tuple[Certificate, Scan]:
    scope, witness, terms = Scope(), certificate.witness, certificate.givens["a"].terms
    if redefined := sorted(certificate.givens.keys() & CLASSICS.keys()):
        raise Rejected(f"it gives {redefined[0]}, which is built in, a meaning of its own")
    sequences = [introduce(scope, name, given, automata) for name, given in certificate.givens.items()]
    scope.reserve(terms.last)
    for sequence in sequences:
        hold_to_terms(scope, sequence)
    choices = Choices(certificate.reading)
    statement = claim_as(certificate.claim, choices).statement
    if choices.reading.keys() - choices.met.keys():
        raise Rejected("the reading names a choice that the claim does not offer")
    if isinstance(statement, GeneratingFunction) and statement.shift not in (0, terms.offset):
        raise Rejected("the reading shifts the claim's series by something other than the offset")
    scan = Scan(claimed_relation(statement, scope, witness.instance if witness else None), scope)
    if witness is None:
        if certificate.counterexample is None or (isinstance(statement, Shape) and statement.kind == "recurrence"):
            raise Rejected("it holds no proof")
        _advance(scan, scope, max(certificate.counterexample, scan.strict_from + 3), 1)
        if (n := scan.refutation()) is None:
            raise Rejected(f"the claim is not seen to fail up to n = {scan.last}")
        return replace(certificate, holds_from=None, counterexample=n), scan
    if certificate.givens["a"].text is None:
        raise Rejected("a proof needs a premise")
    _check_proof(Facts(scope, witness), witness, scan)
    if isinstance(statement, Shape):
        return replace(certificate, holds_from=_shape_from(statement, scope, scan), counterexample=None), scan
    return replace(certificate, holds_from=scan.holds_from, counterexample=scan.refutation()), scan


def _advance(scan: Scan, scope: Scope, last: int, patience: int) -> None:
    if last - scan.first > MAX_INITIAL_VALUES:
        raise TooLarge(f"the values to check pass the limit of {MAX_INITIAL_VALUES}")
    scope.reserve(last + scan.order)
    scan.advance(last, patience)


def _check_proof(facts: Facts, witness: Witness, scan: Scan) -> None:
    """Establish that the claim holds at every n past the scan, and scan all before that."""
    relation = scan.relation
    if witness.summands:
        parts = summands(facts.scope)
        if len(parts) != len(witness.summands):
            raise Rejected("there is not one recurrence for each summand")
        for part, operator in zip(parts, witness.summands, strict=True):
            facts.settled_from(apply_to(operator, part), Witness().multipliers)
    first, end = (
        facts.settled_from(relation.residual, witness.multipliers) if relation.end is None else (relation.end + 1,) * 2
    )
    if witness.recurrences.keys() - facts.rules.keys():
        raise Rejected("it holds a recurrence that the proof does not use")
    _advance(scan, facts.scope, end - 1, MAX_INITIAL_VALUES)
    if scan.stopped:
        raise scan.stopped
    if scan.holds_from > first and first < end:
        raise FailsLate(f"the claim does not hold at n = {scan.holds_from - 1}, where the induction starts", end)
    while scan.unsettled is not None and scan.last < end + 3 * 2520 and not scan.stopped and relation.end is None:
        scan.advance(scan.last + 3)
    scan.wrong_initial_value(need_all=True)
    if late := [n for n in scan.undefined if n >= scan.strict_from]:
        raise Rejected(f"the claim has no value at n = {late[0]}")
    if scan.unsettled is not None and scan.refutation() is None:
        raise Rejected(f"the claim fails at n = {scan.unsettled}, and too few indices follow")
    if relation.end is not None and scan.holds_from > relation.end and scan.refutation() is None:
        raise Rejected("in its range the claim names terms that the sequence does not have")


def claimed_relation(statement: Statement, scope: Scope, instance: Operator | None = None) -> Relation:
    """The claim as a relation in this scope. A degree becomes a finite difference, and an order its instance."""
    sequence = scope["a"]
    assert isinstance(sequence, Defined)
    if not isinstance(statement, Shape):
        relation = scope.relation(statement, "a", sequence.terms, "claim")
        return relation if isinstance(statement, Relation) else replace(relation, start=None)
    if statement.size > MAX_ORDER:
        raise TooLarge(f"the order passes the limit of {MAX_ORDER}")
    if statement.kind == "closed-form":
        start = None if statement.start is None else statement.start + statement.size + 1
        return Relation(applied(_difference(statement.size + 1)), e.ZERO, start)
    if instance is None or instance.degree > 0 or instance.order > statement.size or instance.coefficients[0].is_zero():
        raise Unsupported(f"no recurrence with constant coefficients and order at most {statement.size} is given")
    return Relation(applied(instance), e.ZERO, statement.start)


def _difference(order: int) -> Operator:
    return Operator(tuple(fmpq_poly([c]) for c in (fmpq_poly([1, -1]) ** order).coeffs()))


def _shape_from(shape: Shape, scope: Scope, scan: Scan) -> int:
    if shape.kind == "recurrence":
        late = scan.holds_from > past_start_up(scope["a"].offset, shape.size)
        if late if shape.start is None else scan.refutation() is not None:
            raise Rejected(f"the recurrence found holds only from n = {scan.holds_from}")
        return scan.holds_from
    if scan.refutation() is not None:
        raise Rejected(f"the terms are polynomial only from n = {scan.holds_from - shape.size - 1}")
    if not scope.evaluator.at(applied(_difference(shape.size)), scan.holds_from):
        raise Rejected(f"the terms are a polynomial of degree less than {shape.size}")
    return scan.holds_from - shape.size - 1


def apply_to(operator: Operator, expr: Expr) -> Expr:
    return e.transform(
        applied(operator), lambda node: e.substitute(expr, {"n": node.index}) if isinstance(node, e.Term) else node
    )


def summands(scope: Scope) -> list[Expr]:
    """The terms of the sum that a closed form is, apart from constant factors."""
    sequence, counted = scope["a"], scope.sequences.get("a/count")
    assert isinstance(sequence, Defined)
    formula = counted.orbits.formula if isinstance(counted, Counted) and counted.orbits else sequence.solved.right

    def varying(expr: Expr) -> Expr:
        return e.mul(*(factor for factor in e.factors_of(expr) if not isinstance(factor, e.Num)))

    return [varying(term) for term in e.terms_of(varying(formula))]
