"""Put a b-file together with the terms that an entry or a spec lists."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence

from flint import fmpz

from auditor.core.terms import Terms
from auditor.reading.subject import KnownTerms
from auditor.results import TermsSource


def known_terms(
    terms: Terms, source: TermsSource, notes: Sequence[str], outage: str | None, conflict: str | None = None
) -> KnownTerms:
    return KnownTerms(terms, source, digest(terms), "; ".join(dict.fromkeys(notes)) or None, conflict, outage)


def digest(terms: Terms) -> str:
    """The SHA-256 of the terms written as a bare b-file, so that it does not depend on their source."""
    hashed = hashlib.sha256()
    for n, value in enumerate(terms.values, terms.offset):
        hashed.update(f"{n} {value}\n".encode())
    return hashed.hexdigest()


def disagreement(bfile: Terms, listed: Terms, owner: str) -> str | None:
    """How the b-file differs from the terms that `owner` lists."""
    shared = range(max(bfile.offset, listed.offset), min(bfile.last, listed.last) + 1)
    wrong = next((n for n in shared if bfile[n] != listed[n]), None)
    if bfile.offset != listed.offset and (wrong is not None or not shared):
        return f"the b-file starts at n = {bfile.offset}, but {owner} at n = {listed.offset}"
    if wrong is not None:
        values = f"{_brief(bfile[wrong])} against {_brief(listed[wrong])}"
        return f"the b-file disagrees with {owner} at n = {wrong}: {values}"
    return None


def union(first: Terms, second: Terms) -> Terms:
    """All the terms of two runs that overlap and agree."""
    early, late = sorted((first, second), key=lambda terms: terms.offset)
    return Terms(early.offset, early.values + late.values[early.last + 1 - late.offset :])


def _brief(value: fmpz) -> str:
    digits = str(value)
    return digits if len(digits) <= 60 else f"{digits[:20]}...{digits[-20:]}"
