"""The kernel: the only code that can call a claim proved. docs/verdicts.md states its lemmas."""

from auditor.kernel.certificate import Rejected
from auditor.kernel.verify import Theorem, verify

__all__ = ["Rejected", "Theorem", "verify"]
