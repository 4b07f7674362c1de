"""Put a certificate together, and hand it to the kernel."""

from __future__ import annotations

from dataclasses import replace

from auditor.deciding.claims import Checked
from auditor.deciding.hypothesis import Hypothesis
from auditor.kernel.certificate import Certificate, Rejected, Witness
from auditor.kernel.premises import Automata, Given
from auditor.kernel.scan import Scan
from auditor.kernel.verify import FailsLate, conclude

_TERMS = 15


def certify(
    sequence: str, claim: Checked, hypothesis: Hypothesis | None, evidence: Witness | int | None, automata: Automata
) -> tuple[Certificate, Scan]:
    """The kernel's conclusion from a witness or a counterexample, with few terms if those suffice and else with all.

    It goes through JSON, so the kernel sees just what `auditor check` will.
    """
    witness, failure = (evidence, None) if isinstance(evidence, Witness) else (None, evidence)

    def concluded(givens: dict[str, Given]) -> tuple[Certificate, Scan]:
        data = Certificate(sequence, claim.text, claim.read.reading, givens, witness, None, failure).to_json()
        return conclude(Certificate.from_json(data), automata)

    givens = {**claim.givens, **(hypothesis.givens if hypothesis else {})}
    own = givens["a"]
    last = max(own.terms.offset + _TERMS, own.start or 0) + (hypothesis.scan.order if hypothesis else 0)
    if failure is not None and claim.scan:
        last = max(last, max(failure, claim.scan.strict_from) + claim.scan.order + 3)
    if last < own.terms.last:
        try:
            return concluded({**givens, "a": replace(own, terms=own.terms.through(last))})
        except FailsLate:
            raise
        except Rejected:
            pass
    return concluded(givens)
