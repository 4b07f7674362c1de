"""Put a certificate together, and hand it to the kernel."""

from __future__ import annotations

from dataclasses import replace

from auditor.deciding.claims import CheckedClaim
from auditor.deciding.hypothesis import Hypothesis
from auditor.kernel.certificate import Certificate, Rejected, Witness
from auditor.kernel.premises import Given, Quotation
from auditor.kernel.verify import Contested, FailsLate, Theorem, conclude
from auditor.kernel.workspace import Workspace

_TERMS = 15


def certify(
    sequence: str,
    claim: CheckedClaim,
    hypothesis: Hypothesis | None,
    evidence: Witness | int | None,
    workspace: Workspace,
) -> Theorem:
    """The kernel's conclusion from a witness or a counterexample, with few terms if those suffice and else with all."""
    witness, failure = (Witness.as_written(evidence), None) if isinstance(evidence, Witness) else (None, evidence)

    def concluded(givens: dict[str, Given]) -> Theorem:
        source = Quotation(claim.text, claim.read.reading)
        return conclude(Certificate(sequence, claim.read.statement, source, givens, witness, None, failure), workspace)

    givens = {**claim.givens, **(hypothesis.givens if hypothesis else {})}
    own = givens["a"]
    last = max(own.terms.offset + _TERMS, own.start or 0) + (hypothesis.scan.order if hypothesis else 0)
    if failure is not None and claim.scan:
        last = max(last, max(failure, claim.scan.strict_from) + claim.scan.order + 3)
    # Only the terms can bear out an unusual reading, and a refutation needs that.
    unusual = bool(claim.read.reading)
    if last < own.terms.last:
        try:
            theorem = concluded({**givens, "a": replace(own, terms=own.terms.through(last))})
            if not (unusual and theorem.certificate.verdict == "refuted"):
                return theorem
        except (FailsLate, Contested):
            raise
        except Rejected:
            pass
    return concluded(givens)
