"""Put one generated case to the product and have the result judged. Only this file touches the product."""

import traceback
from typing import NamedTuple

from tests.differential.generator import generate
from tests.differential.judge import Complaint, judge
from tests.support.deciding import audit

TIMEOUT = 0.3
"""Seconds. Most statements need a tenth of this, and the few slow ones would double the cost of a soak."""


class Trial(NamedTuple):
    family: str
    verdict: str
    fault: str | None = None
    """The kind of complaint, if there is one."""
    report: str | None = None


def trial(seed):
    case = generate(seed)
    try:
        result = audit(str(case.claim), str(case.premise), case.terms, case.offset, timeout=TIMEOUT)
    except Exception as error:
        verdict, complaint = "crash", Complaint(f"crash: {type(error).__name__}")
        answer = "".join(traceback.format_exception(error, limit=-2)).strip()
    else:
        verdict, complaint = result.verdict, judge(case, result)
        indices = (f"{field}={getattr(result, field)}" for field in ("holds_from", "counterexample", "checked_to"))
        answer = f"{verdict}, {', '.join(indices)}; {result.reason}"
    if complaint is None:
        return Trial(case.family, verdict)
    lines = (
        f"seed {seed} [{case.family}]: {complaint}",
        f"given:  {case.premise}",
        f"claim:  {case.claim}",
        f"terms:  {list(case.terms)}, offset {case.offset}",
        f"result: {answer}",
    )
    return Trial(case.family, verdict, complaint.kind, "\n  ".join(lines))
