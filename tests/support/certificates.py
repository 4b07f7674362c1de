"""Checking certificates in this process."""

import copy

from auditor.deciding.certificates.checking import check
from auditor.deciding.certificates.encoding import encode
from auditor.kernel.verify import Rejected
from auditor.reading.choices import Choices
from auditor.reading.notation.reader import claim_as, premise_as


def verify(certificate):
    """What `auditor check` finds. Raises Rejected unless it accepts."""
    checked = check(certificate)
    if not checked.accepted:
        raise Rejected(checked.reason)
    return checked


def with_claim(certificate, text, reading=None):
    """The certificate with another claim, both its text and its statement, so that only the kernel can object."""
    statement = claim_as(text, Choices(reading)).statement
    return {**certificate, "claim": {"text": text, "reading": reading or {}, "statement": encode(statement)}}


def with_premise(certificate, text):
    statement = premise_as(text, Choices()).statement
    return {
        **copy.deepcopy(certificate),
        "premise": {**certificate["premise"], "text": text, "statement": encode(statement)},
    }


def kernel_refuses(certificate):
    """Why the kernel rejects a certificate whose texts are in order."""
    checked = check(certificate)
    assert (checked.accepted, checked.verified, checked.confirmed) == (False, False, True), checked
    return checked.reason


def as_version_1(certificate):
    def bare(part):
        return {key: value for key, value in part.items() if key != "statement"}

    references = {name: bare(given) for name, given in certificate["references"].items() if given["terms"]}
    parts = {"claim": bare(certificate["claim"]), "premise": bare(certificate["premise"]), "references": references}
    return {**certificate, **parts, "version": 1}
