"""Put a certificate together, and hand it to the kernel."""

from __future__ import annotations

from dataclasses import replace

from auditor.deciding.certificates.format import Certificate, Quotation, Quoted
from auditor.deciding.certificates.theorems import Certified, certified
from auditor.deciding.certificates.witnesses import as_written
from auditor.deciding.claims import CheckedClaim
from auditor.deciding.hypothesis import Hypothesis
from auditor.kernel.verify import Contested, FailsLate, Rejected
from auditor.kernel.witness import Witness
from auditor.kernel.workspace import Workspace

_TERMS = 15


def certify(
    sequence: str,
    claim: CheckedClaim,
    hypothesis: Hypothesis | None,
    evidence: Witness | int | None,
    workspace: Workspace,
) -> Certified:
    """The kernel's conclusion from a witness or a counterexample, with few terms if those suffice and else with all."""
    witness, failure = (as_written(evidence), None) if isinstance(evidence, Witness) else (None, evidence)

    def concluded(givens: dict[str, Quoted]) -> Certified:
        source = Quotation(claim.text, claim.read.reading)
        return certified(Certificate(sequence, claim.read.statement, source, givens, witness, None, failure), workspace)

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
