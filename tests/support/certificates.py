"""Checking certificates in this process."""

from auditor.deciding.checking import check
from auditor.kernel.certificate import Rejected


def verify(certificate):
    """What `auditor check` finds. Raises Rejected unless it accepts."""
    checked = check(certificate)
    if not checked.accepted:
        raise Rejected(checked.reason)
    return checked
