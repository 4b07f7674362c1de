"""Put a certificate's argument to the kernel, and say what its conclusion leaves out."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from auditor.algebra.errors import Unsupported
from auditor.core import expr as e
from auditor.core.statements import EVERYWHERE, Relation
from auditor.deciding.certificates.format import Certificate
from auditor.kernel.scan import Scan
from auditor.kernel.scope import Scope
from auditor.kernel.sequences import Coefficients
from auditor.kernel.verify import Argument, Rejected, conclude
from auditor.kernel.workspace import Workspace


@dataclass(frozen=True)
class Certified:
    certificate: Certificate
    """With the conclusion that the kernel reached."""
    scan: Scan
    base_to: int
    remarks: tuple[str, ...]
    """What the claim speaks of and the conclusion does not cover, a sentence each."""


def certified(certificate: Certificate, workspace: Workspace) -> Certified:
    """Raises Rejected unless its witness, or else its counterexample, supports some conclusion."""
    in_oeis = bool(re.fullmatch(r"A[0-9]{6}", certificate.sequence))
    evidence = certificate.witness or certificate.counterexample
    theorem = conclude(Argument(certificate.claim, certificate.givens, evidence, in_oeis), workspace)
    found = replace(certificate, holds_from=theorem.holds_from, counterexample=theorem.counterexample)
    return Certified(found, theorem.scan, theorem.base_to, tuple(_remarks(found, theorem.scan.scope, theorem.scan)))


def verify(stated: Certificate) -> Certified:
    """Raises Rejected unless the certificate establishes exactly what it says."""
    theorem = certified(stated, Workspace())
    found = theorem.certificate
    if (found.holds_from, found.counterexample) != (stated.holds_from, stated.counterexample):
        raise Rejected(
            f"it establishes holds_from = {found.holds_from} and counterexample "
            f"= {found.counterexample}, which is not what it says"
        )
    return theorem


def _remarks(found: Certificate, scope: Scope, scan: Scan) -> Iterator[str]:
    relation, offset, first = scan.relation, scope["a"].offset, scan.holds_from
    open_below = getattr(found.claim, "start", None) in (None, EVERYWHERE)
    if found.counterexample is not None:
        if found.counterexample == scan.unsettled:
            yield "The terms listed end too soon to show the failure to be a start-up exception."
    elif not open_below and relation.start is not None and relation.begins(EVERYWHERE) < first:
        yield (
            f"Its range begins at n = {relation.start}, but before n = {first} it names terms "
            "that the sequence does not have, so those indices are not judged."
        )
    elif open_below and scan.ranged and first <= offset and _has_earlier_value(scan):
        yield f"It is judged only from the offset, n = {offset}, on."
    if found.holds_from is not None and first - 1 in scan.outside:
        yield f"At n = {first - 1} it needs a special function outside its domain, so earlier indices are not judged."
    if found.holds_from is not None and _has_late_case(relation):
        yield "Its cases begin at different indices, and each is judged only from its own."
    if early := ", ".join(f"a({n})" for n, _ in relation.initial if n < offset):
        yield f"What it states of {early} is not judged, since the sequence begins at n = {offset}."
    series = scope.sequences.get("claim/series")
    if found.counterexample is None and isinstance(series, Coefficients) and (powers := _passed_over(series)):
        yield f"Its term in x^{powers[0]} is not judged, since the sequence begins at n = {offset}."


def _has_late_case(relation: Relation) -> bool:
    """Whether a case for one residue class has a lower limit of its own, below which nothing is claimed."""
    rest, late = relation.right, False
    while isinstance(rest, e.Call) and rest.name == "if":
        names = {getattr(node, "name", "") for node in e.walk(rest.args[0])}
        rest, late = rest.args[2], late or {"mod", "<="} <= names
    return late and rest == relation.left


def _has_earlier_value(scan: Scan) -> bool:
    """Whether the claim has a value just before the index from which it holds."""
    with suppress(Unsupported):
        return bool(scan.sides(scan.holds_from - 1))
    return False


def _passed_over(series: Coefficients) -> list[int]:
    """The powers of x that stand for an index before the offset, and whose coefficient is not 0."""
    expansion = series.expansion(series.offset)
    return [power for power in range(expansion.low, series.offset - series.statement.shift) if expansion[power]]
