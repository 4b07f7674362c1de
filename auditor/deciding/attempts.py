"""Take one claim that has been read as far as its premises allow."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from auditor.algebra.rational import past_roots
from auditor.core import expr as e
from auditor.core.errors import Unsupported
from auditor.core.statements import own_terms
from auditor.deciding import plugins
from auditor.deciding.certificates.certify import certify
from auditor.deciding.certificates.format import Certificate
from auditor.deciding.certificates.theorems import Certified
from auditor.deciding.claims import CheckedClaim
from auditor.deciding.deadline import Clock, OutOfTime
from auditor.deciding.doubts import ambiguity, doubt_of_failure
from auditor.deciding.fitted_formulas import fitted_reason
from auditor.deciding.hypothesis import Hypothesis, first_difference
from auditor.deciding.messages import Effort
from auditor.deciding.premises import Premises
from auditor.deciding.scans import continued
from auditor.kernel.premises import late_index
from auditor.kernel.scan import Scan
from auditor.kernel.verify import NEAR, Contested, FailsLate, Rejected
from auditor.kernel.workspace import Workspace
from auditor.provers import Declined, Problem, Proof
from auditor.provers.linear_recurrences import combination
from auditor.reading.subject import Subject
from auditor.results import Attempt

FIRST_LOOK = 6
"""How far past the known terms the claim is checked before any prover runs."""
SECOND_LOOK = 200
"""And after every prover has failed."""
_CONVINCING = 10


@dataclass
class Settled:
    """What became of a claim. Without a certificate it is open."""

    scan: Scan | None
    theorem: Certified | None = None
    hypothesis: Hypothesis | None = None
    prover: str | None = None
    proof: Proof | None = None
    attempts: list[Attempt] = field(default_factory=list)
    obstacle: str | None = None
    """Why a failure that was seen does not count as a disproof."""
    disagreement: str | None = None

    @property
    def certificate(self) -> Certificate | None:
        return self.theorem.certificate if self.theorem else None


@dataclass
class Settler:
    subject: Subject
    effort: Effort
    premises: Premises
    workspace: Workspace
    clock: Clock

    def settle(self, claim: CheckedClaim, check_to: int | None = None) -> Settled:
        state = Settled(claim.scan)
        if claim.scan and claim.scan.counterexample is not None:
            self._certify_failure(claim, state, None)
            if _keeps_failing(claim.scan):
                return state
        tried = []
        for hypothesis in self._hypotheses(claim, state):
            tried.append(hypothesis)
            if self._within(0.95 if hypothesis.premise.counting else 0.5, hypothesis, state, self._attempt, claim):
                break
        else:
            for hypothesis in (f for f in tried if any(f is kept for kept in self.premises.ready())):
                goal = max(
                    check_to or 0,
                    hypothesis.sequence.terms.last + SECOND_LOOK,
                    late_index(hypothesis.statement, claim.read.statement) + 50,
                )
                if state.certificate is None and self._within(
                    0.6 if check_to else 0.1, hypothesis, state, self._look, claim, goal
                ):
                    break
                if state.scan and state.scan.last >= goal - state.scan.order:
                    break
        if check_to and state.hypothesis and state.certificate and state.certificate.verdict == "proved":
            self._within(0.9, state.hypothesis, state, self._cross_check, claim, check_to)
        # The terms may end within the start-up stretch. A given that could not go past it might have excused them.
        unreached = not self.subject.entry and (tried or any(not d.unreadable for d in self.premises.dropped))
        early = claim.scan is not None and claim.fails_at == claim.scan.unsettled
        if (
            state.certificate is None
            and claim.fails_at is not None
            and state.scan is claim.scan
            and not (unreached and early)
        ):
            self._certify_failure(claim, state, None)
        return state

    def _hypotheses(self, claim: CheckedClaim, state: Settled) -> Iterator[Hypothesis]:
        for hypothesis in self.premises:
            if reason := self.subject.entry and fitted_reason(hypothesis, self.subject.entry, claim.read.statement):
                state.attempts.append(Attempt("", hypothesis.premise.text, reason))
            else:
                yield hypothesis

    def _within(
        self, share: float, hypothesis: Hypothesis, state: Settled, work: Callable[..., bool], *arguments: object
    ) -> bool:
        try:
            with self.clock.share(share):
                return work(hypothesis, state, *arguments)
        except OutOfTime:
            if state.proof is None:
                state.attempts.append(Attempt(state.prover or "", hypothesis.premise.text, self.clock.excuse))
                state.prover = None
            if hypothesis.premise.counting:  # an automaton that was interrupted may be left half-way through a step
                self.workspace.forget()
                self.premises.drop(hypothesis, self.clock.excuse)
            return False

    def _attempt(self, hypothesis: Hypothesis, state: Settled, claim: CheckedClaim) -> bool:
        if not self.premises.confirm(hypothesis, 1.0 if _determines_terms(claim, hypothesis) else float("inf")):
            return False
        for name, given in claim.givens.items():
            if name not in hypothesis.givens:
                hypothesis.add(name, given)
        if rival := ambiguity(hypothesis):
            self.premises.drop(hypothesis, rival)
            return False
        if hypothesis.confirmed and claim.scan and _worth_a_look(claim.scan, hypothesis):
            goal = hypothesis.sequence.terms.last + FIRST_LOOK
            if (late := hypothesis.late) <= NEAR:
                goal = max(goal, late + FIRST_LOOK)
            if self._look(hypothesis, state, claim, goal) and (state.obstacle or _keeps_failing(state.scan)):
                return True
        problem = Problem(
            claim.text, hypothesis.premise.text, claim.read.statement, hypothesis.scope, hypothesis.statement
        )
        for name, prover in plugins.installed().items():
            if name in (self.effort.provers or [name]):
                state.prover = name
                try:
                    if (proof := prover.prove(problem)) is not None:
                        return self._submit(hypothesis, state, claim, proof)
                except Contested as error:
                    state.obstacle = str(error)
                    return True
                except FailsLate as error:
                    state.prover = None
                    if state.certificate or self._look(hypothesis, state, claim, error.end + 3):
                        return True
                    state.attempts.append(Attempt(name, hypothesis.premise.text, str(error)))
                except MemoryError:
                    raise
                except Exception as error:  # a plugin's fault must not end the audit
                    state.attempts.append(Attempt(name, hypothesis.premise.text, _complaint(error)))
        state.prover = None
        if all(attempt.premise != hypothesis.premise.text for attempt in state.attempts):
            state.attempts.append(Attempt("", hypothesis.premise.text, "no prover in use handles this kind of premise"))
        return False

    def _submit(self, hypothesis: Hypothesis, state: Settled, claim: CheckedClaim, proof: Proof) -> bool:
        theorem = certify(self.subject.sequence, claim, hypothesis, proof.witness, self.workspace)
        certificate, base = theorem.certificate, theorem.scan
        failures = state.scan.failures if state.scan else []
        refuted = state.scan is not None and state.scan.counterexample is not None
        if (refuted and certificate.counterexample is None) or any(n >= base.holds_from for n in failures):
            raise Rejected("its conclusion contradicts the known terms, so the premise cannot reproduce them all")
        if certificate.counterexample is not None and state.certificate is None:
            state.scan = base
            if not self._may_refute(hypothesis, state, claim, certificate.counterexample):
                return True
        state.theorem, state.hypothesis, state.proof = theorem, hypothesis, proof
        return True

    def _extended(self, hypothesis: Hypothesis, claim: CheckedClaim, scan: Scan, goal: int) -> Scan:
        longer = continued(scan, claim.read.statement, hypothesis.scope)
        hypothesis.scope.reserve(goal)
        return longer

    def _look(self, hypothesis: Hypothesis, state: Settled, claim: CheckedClaim, goal: int) -> bool:
        """Check the claim on terms from the premise, up to index `goal`. True if that settles it."""
        if state.scan is None or state.obstacle or not self.premises.confirm(hypothesis):
            return bool(state.obstacle)
        before, scan = state.scan, self._extended(hypothesis, claim, state.scan, goal)
        try:
            patience = len(scan.failures) + 6
            scan.advance(scan.reach(goal), patience)
            if scan.unsettled is not None:
                scan.advance(scan.strict_from + 3, patience)
        except Unsupported as error:
            state.attempts.append(
                Attempt("", hypothesis.premise.text, f"it gives no terms past n = {scan.last}: {error}")
            )
        finally:
            if scan.last > before.last and (scan.counterexample is not None or scan.unsettled is None):
                state.scan = scan
        if scan.counterexample is None:
            return False
        if state.certificate is None and self._may_refute(hypothesis, state, claim, scan.counterexample):
            self._certify_failure(claim, state, hypothesis)
        return True

    def _may_refute(self, hypothesis: Hypothesis, state: Settled, claim: CheckedClaim, n: int) -> bool:
        """Whether a failure on terms from this premise is beyond doubt."""
        assert state.scan
        ahead = 0 if state.scan.reach(n) == n else state.scan.order
        indices = range(max(hypothesis.sequence.terms.last + 1, n - state.scan.order), n + ahead + 1)
        if not self.premises.confirm(hypothesis):
            state.obstacle = "a premise turned out not to reproduce the known terms"
        elif doubt := doubt_of_failure(claim, hypothesis, n, self.subject.entry is not None):
            state.obstacle = doubt
        elif hypothesis.premise.basis != "definition":
            for other in self._hypotheses(claim, Settled(None)):
                if other is not hypothesis and (i := self._differs(other, hypothesis, indices)) is not None:
                    state.obstacle = state.disagreement = (
                        f'"{hypothesis.premise.text}" and "{other.premise.text}" disagree at n = {i}'
                    )
        return state.obstacle is None

    def _differs(self, other: Hypothesis, hypothesis: Hypothesis, indices: range) -> int | None:
        try:
            with self.clock.share(0.1):
                return first_difference(other, hypothesis, indices) if self.premises.confirm(other) else None
        except (OutOfTime, Unsupported):
            if other.premise.counting:
                self.workspace.forget()
                self.premises.drop(other, "it could not be taken as far as the counterexample")
        return None

    def _certify_failure(self, claim: CheckedClaim, state: Settled, hypothesis: Hypothesis | None) -> None:
        assert state.scan
        try:
            state.theorem = certify(self.subject.sequence, claim, hypothesis, state.scan.refutation(), self.workspace)
            state.hypothesis = hypothesis
        except Contested as error:
            state.obstacle = str(error)
        except Rejected as error:
            state.obstacle = (
                f"it seems to fail at n = {state.scan.refutation()}, but the kernel does not confirm that: {error}"
            )

    def _cross_check(self, hypothesis: Hypothesis, state: Settled, claim: CheckedClaim, goal: int) -> bool:
        """Check a proved claim numerically too, on terms that come from the premise alone."""
        if state.scan is None:
            return True
        state.scan = self._extended(hypothesis, claim, state.scan, goal)
        try:
            state.scan.advance(state.scan.reach(goal), patience=1)
        except Unsupported:
            return True
        if state.theorem and (late := [n for n in state.scan.failures if n >= state.theorem.scan.holds_from]):
            state.theorem = None
            state.obstacle = f"a proof was accepted, yet the claim fails at n = {late[0]}; please report this"
        return True


def _worth_a_look(scan: Scan, hypothesis: Hypothesis) -> bool:
    """Whether a few more terms may well refute the claim, and so spare the provers."""
    return bool(scan.failures) or scan.held < _CONVINCING or hypothesis.late + FIRST_LOOK > scan.last


def _keeps_failing(scan: Scan | None) -> bool:
    """If not, it may be only the claim's range that is wrong, and a proof would give the right one."""
    return scan is not None and len(scan.failures) > 3 and scan.failures[-4] > scan.last - 8


def _complaint(error: Exception) -> str:
    if isinstance(error, Rejected):
        return f"the kernel rejected its proof: {error}"
    return str(error) if isinstance(error, Declined | Unsupported) else f"it crashed: {type(error).__name__}: {error}"


def _determines_terms(claim: CheckedClaim, hypothesis: Hypothesis) -> bool:
    """Whether the claim fixes each known term past those checked so far, from the ones before it.

    If so, and it is proved, then the premise reproduces those terms too, and a slow premise need not be run on them.
    """
    scan = claim.scan
    if (
        scan is None
        or scan.relation.when
        or scan.relation.end is not None
        or scan.holds_from + scan.order > hypothesis.scan.last
    ):
        return False
    if scan.relation.left == e.Term("a", e.N) and not own_terms(scan.relation.right):
        return True
    try:
        parts = combination(scan.relation.residual)
    except Unsupported:
        return False
    lead = parts[max(shift for shift in parts if shift is not None)]
    return bool(lead) and (past_roots(lead.top) or 0) + scan.order <= hypothesis.scan.last
