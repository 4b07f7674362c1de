"""One sequence with all that an audit needs. It is complete in itself, so a worker needs no disk or network."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from auditor.core.terms import Terms
from auditor.results import Basis, TermsSource, Verdict


@dataclass(frozen=True)
class Entry:
    """An OEIS entry."""

    number: str
    name: str
    terms: Terms
    keywords: frozenset[str] = frozenset()
    comments: tuple[str, ...] = ()
    formulas: tuple[str, ...] = ()
    links: tuple[str, ...] = ()
    examples: tuple[str, ...] = ()
    edits: tuple[str, ...] = ()
    author: str | None = None


@dataclass(frozen=True)
class KnownTerms:
    terms: Terms
    source: TermsSource
    sha256: str
    note: str | None = None
    """Why an earlier choice of source was passed over."""
    conflict: str | None = None
    """How the b-file disagrees with its entry."""
    outage: str | None = None
    """Why the site was not reached, when it was asked and failed or refused."""


@dataclass(frozen=True)
class TableLine:
    """One line of a two-dimensional table, taken as a sequence."""

    direction: Literal["column", "row", "diagonal"]
    index: int
    terms: Terms


@dataclass(frozen=True)
class Linked:
    """The file in which a claim's formula stands."""

    name: str
    text: str | None
    why: str | None = None
    """Why it could not be had."""
    remarks: tuple[str, ...] = ()
    """What the entry's line says and the file does not, a sentence each."""


@dataclass(frozen=True)
class Claim:
    text: str
    """As written, wrapped lines joined."""
    readings: tuple[str, ...] = ()
    """Other texts to try, in order, where `text` does not read or does not fit the terms."""
    doubt: str | None = None
    """Why the text may not be what its author meant. Such a claim is never refuted by the known terms."""
    unreadable: str | None = None
    """Why the claim cannot be audited at all, whatever its text says."""
    by: str | None = None
    date: str | None = None
    expect: Verdict | None = None
    already_settled: str | None = None
    table_line: TableLine | None = None
    linked: Linked | None = None

    @property
    def judged(self) -> str:
        """The text that the verdict is about."""
        return (self.linked and self.linked.text) or self.text


@dataclass(frozen=True)
class Premise:
    text: str
    basis: Basis
    source: str | None = None
    counting: bool = False
    """Whether the text defines the sequence in words, as by what is counted, rather than stating a formula."""


@dataclass(frozen=True)
class Subject:
    sequence: str
    title: str | None
    known: KnownTerms
    claims: tuple[Claim, ...]
    premises: tuple[Premise, ...] = ()
    """A spec's premises. Those of an entry are found in `entry`."""
    entry: Entry | None = None
    """The entry under audit, or None for a spec."""
    check_to: int | None = None
    references: Mapping[str, Entry | None] = field(default_factory=dict)
    """Other entries by A-number; None for one that was asked for and could not be had."""
