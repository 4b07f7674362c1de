"""Check a theorem: that a claim follows from premises, or fails on the terms that they give. All is core language."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass

from auditor.algebra.errors import TooLarge, Unsupported
from auditor.algebra.forms import MAX_PERIOD
from auditor.core.errors import Unknown
from auditor.core.polynomials import applied
from auditor.core.statements import GeneratingFunction, Shape, Statement
from auditor.core.wellformed import check_statement
from auditor.kernel.claims import claimed_relation, difference
from auditor.kernel.lemmas.induction import Facts
from auditor.kernel.lemmas.summands import apply_to, summands
from auditor.kernel.premises import Given, agreement, hold_to_terms, late_index, scope_of
from auditor.kernel.scan import Scan, past_start_up
from auditor.kernel.scope import Scope
from auditor.kernel.sequences import Defined
from auditor.kernel.witness import Witness
from auditor.kernel.workspace import Workspace

MAX_INITIAL_VALUES = 1_000_000
NEAR = 600
"""The last net is cast past an index that the premise names, if that is no further than this."""


class Rejected(Exception):
    """The argument does not establish what it says."""


class FailsLate(Rejected):
    """The claim fails before `end`, where the argument needs it to hold."""

    def __init__(self, reason: str, end: int) -> None:
        super().__init__(reason)
        self.end = end


class Contested(Rejected):
    """The claim fails as it stands, but the failure is no disproof."""


@dataclass(frozen=True)
class Argument:
    claim: Statement
    givens: Mapping[str, Given]
    """Under "a" the sequence itself; under their A-numbers the entries that are referred to."""
    evidence: Witness | int | None
    """A proof, or an index at which the claim is said to fail."""
    integral: bool
    """Whether the sequence is known to have whole terms, as an entry of the OEIS does."""


@dataclass(frozen=True)
class Theorem:
    """What an argument establishes, for any sequence that begins with its terms and satisfies its premises."""

    holds_from: int | None
    counterexample: int | None
    scan: Scan
    """The claim at the indices that were computed."""
    base_to: int
    """The last of those that the argument needs. The rest were a check of it."""


def conclude(argument: Argument, workspace: Workspace) -> Theorem:
    """The conclusion that the evidence supports. Raises Rejected if there is none."""
    try:
        return _conclude(argument, workspace)
    except Unsupported as error:
        raise Rejected(str(error)) from error
    except (RecursionError, OverflowError) as error:
        raise Rejected("it passes the limits on nesting or on the size of an index") from error


def _conclude(argument: Argument, workspace: Workspace) -> Theorem:
    claim, evidence, own = argument.claim, argument.evidence, argument.givens["a"]
    for statement in filter(None, (claim, *(given.statement for given in argument.givens.values()))):
        check_statement(statement)
    scope = scope_of(argument.givens, workspace)
    scope.reserve(own.terms.last)
    for name in argument.givens:
        hold_to_terms(scope, scope.defined(name))
    convention_fits = scope.evaluator.conventional
    if isinstance(claim, GeneratingFunction) and claim.shift not in (0, own.terms.offset):
        raise Rejected("it shifts the claim's series by something other than the offset")
    witness = evidence if isinstance(evidence, Witness) else None
    scan = Scan(claimed_relation(claim, scope, witness.instance if witness else None), scope)
    if isinstance(evidence, int):
        _advance(scan, scope, max(evidence, scan.strict_from + 3), 1)
        _follow_up(scan)
        if scan.refutation() is None:
            raise Rejected(f"the claim is not seen to fail up to n = {scan.last}")
        base_to, holds_from = scan.last, None
    elif witness is None or own.statement is None:
        raise Rejected("a proof needs a premise" if witness else "it holds no proof")
    else:
        base_to = _check_proof(Facts(scope, witness), witness, scan, own)
        holds_from = _shape_from(claim, scope, scan) if isinstance(claim, Shape) else scan.holds_from
    counterexample = None if witness and isinstance(claim, Shape) else scan.refutation()
    if counterexample is not None and scan.relation.end is not None:
        holds_from = None  # nothing was shown past the end of its range
    if counterexample is not None and (doubt := objection(claim, scan) or _fraction(argument, scan)):
        raise Contested(f"as read it fails at n = {counterexample}, but the reading is in doubt: {doubt}")
    untested = not convention_fits and any(isinstance(s, Defined) and s.conventional for s in scope.sequences.values())
    if counterexample is not None and counterexample > scan.reach(own.terms.last) and untested:
        raise Rejected("the premise's terms there rest on a convention that no listed term bears out")
    return Theorem(holds_from, counterexample, scan, base_to)


def _advance(scan: Scan, scope: Scope, last: int, patience: int) -> None:
    if last - scan.first > MAX_INITIAL_VALUES:
        raise TooLarge(f"the values to check pass the limit of {MAX_INITIAL_VALUES}")
    scope.reserve(last + scan.order)
    scan.advance(last, patience)


def _follow_up(scan: Scan) -> None:
    """Go on until an early failure is excused or refutes, or there are no more terms."""
    limit = scan.last + 3 * MAX_PERIOD
    while scan.unsettled is not None and not scan.stopped:
        if scan.last >= limit:
            raise Rejected(f"the claim fails at n = {scan.unsettled}, and too few indices follow")
        scan.advance(scan.last + 1)


def _check_proof(facts: Facts, witness: Witness, scan: Scan, own: Given) -> int:
    """Establish that the claim holds at every n past the index returned, and compute it at all before."""
    relation, scope = scan.relation, facts.scope
    if witness.summands:
        parts = summands(scope)
        if len(parts) != len(witness.summands):
            raise Rejected("there is not one recurrence for each summand")
        for part, operator in zip(parts, witness.summands, strict=True):
            facts.settled_from(apply_to(operator, part), Witness().multipliers)
    first, end = (
        facts.settled_from(relation.residual, witness.multipliers) if relation.end is None else (relation.end + 1,) * 2
    )
    if witness.recurrences.keys() - facts.rules.keys():
        raise Rejected("it holds a recurrence that the proof does not use")
    _advance(scan, scope, end - 1, MAX_INITIAL_VALUES)
    if scan.stopped:
        raise scan.stopped
    if scan.holds_from > first and first < end:
        raise FailsLate(f"the claim does not hold at n = {scan.holds_from - 1}, where the induction starts", end)
    if relation.end is None:
        _cast_net(facts, scan, own, end)
    _check_range(scan)
    return end - 1


def _cast_net(facts: Facts, scan: Scan, own: Given, end: int) -> None:
    """Compute what the lemmas have just proved, past every threshold that they used and on each residue class.

    If the lemmas are right this finds nothing. It stands between a fault in one of them and a false theorem.
    """
    scope, late = facts.scope, late_index(own.statement)
    beyond = max(end, scope.threshold, scan.reach(own.terms.last) + 1, late if late <= NEAR else 0)
    _advance(scan, scope, beyond + max(3, min(facts.period, 60)), MAX_INITIAL_VALUES)
    _follow_up(scan)
    if scan.stopped:
        raise scan.stopped
    if scan.holds_from > max(end, scan.first):
        raise FailsLate(f"computed directly, the claim does not hold at n = {scan.holds_from - 1}", scan.last)
    facts.compare_series(scan.last)
    sequence = scope.defined("a")
    if sequence.relation and sequence.relation.right != sequence.solved.right:
        premise = agreement(scope, sequence)
        premise.last = max(premise.last, premise.reach(beyond) - 1)
        premise.advance(premise.reach(scan.last))
        if premise.failures:
            raise Rejected(f"computed directly, the premise does not hold at n = {premise.failures[0]}")


def _check_range(scan: Scan) -> None:
    """No index of the claim's range may go unjudged, except the first ones, which name terms before the offset."""
    relation = scan.relation
    scan.wrong_initial_value(need_all=True)
    if scan.gap is not None:
        raise Rejected(scan.why_gap)
    if scan.refutation() is not None:
        return
    if scan.ranged and scan.skipped:
        raise Rejected(f"at n = {scan.skipped[0]} the claim names a term that the sequence does not have")
    if relation.end is not None and scan.holds_from > relation.end:
        raise Rejected("in its range the claim names terms that the sequence does not have")


def objection(claim: Statement, scan: Scan) -> str | None:
    """Why the failure that the scan has found is no disproof. Only the indices that decide it can cast a doubt."""
    relation, scope, failures = scan.relation, scan.scope, scan.deciding_failures
    if failures and failures[0] in dict(relation.initial):
        return "the value that it states there may be meant as an exception"
    latest = max([scan.refutation() or 0, *failures])
    if unknown := [n for n in scan.outside if relation.begins(scan.first) <= n < latest]:
        return f"at n = {unknown[0]} it needs a special function outside the domain on which that is read"
    # A value that was remembered would not show what it rests on, so the claim is set up afresh.
    scope.evaluator.conventional = False
    again = Scan(claimed_relation(claim, scope), scope)
    for n in failures:
        again.sides(n)
    if scope.evaluator.conventional:
        return "its value depends on a convention for arguments outside the usual range"
    return None


def _fraction(argument: Argument, scan: Scan) -> str | None:
    """A premise that gives a term which is not whole is not true of a sequence of integers."""
    listed, n = argument.givens["a"].terms, scan.refutation() or 0
    if n <= scan.reach(listed.last) or not argument.integral:
        return None
    ahead = 0 if scan.reach(n) == n else scan.order
    for index in range(max(listed.last + 1, n - scan.order), n + ahead + 1):
        with suppress(Unknown):
            if getattr(scan.value(index), "q", 0) != 1:
                return f"the term that the premise gives at n = {index} is not an integer"
    return None


def _shape_from(shape: Shape, scope: Scope, scan: Scan) -> int:
    if shape.kind == "recurrence":
        late = scan.holds_from > past_start_up(scope["a"].offset, shape.size)
        if late if shape.start is None else scan.refutation() is not None:
            raise Rejected(f"the recurrence found holds only from n = {scan.holds_from}")
        return scan.holds_from
    if scan.refutation() is not None:
        raise Rejected(f"the terms are polynomial only from n = {scan.holds_from - shape.size - 1}")
    if not scope.evaluator.at(applied(difference(shape.size)), scan.holds_from):
        raise Rejected(f"the terms are a polynomial of degree less than {shape.size}")
    return scan.holds_from - shape.size - 1
