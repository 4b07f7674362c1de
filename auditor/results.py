"""What an audit says about one claim. Plain data, so that it crosses processes and goes into JSON."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal

Verdict = Literal["proved", "refuted", "open", "conflict", "unreadable", "error"]
Kind = Literal["recurrence", "gf", "closed-form", "other"]
Basis = Literal["definition", "formula", "given"]
TermsSource = Literal["live", "cache", "mirror", "snapshot", "entry", "spec"]


@dataclass(frozen=True)
class Step:
    """One step of a proof as it is told: a sentence or two, then displayed formulas in OEIS notation."""

    text: str
    formulas: tuple[str, ...] = ()


@dataclass(frozen=True)
class Suggestion:
    """A statement offered beside the verdict: a repair, or a recurrence of lower order."""

    statement: str
    change: str
    """How it differs from the claim, as a phrase."""
    proved: bool
    """Whether the kernel verified it. Otherwise it only holds on the terms checked."""
    holds_from: int | None = None
    certificate: dict[str, Any] | None = None


@dataclass(frozen=True)
class Attempt:
    """What stopped one prover on one premise."""

    prover: str
    premise: str
    reason: str


@dataclass(frozen=True)
class Result:
    """The verdict on one claim, with its evidence."""

    sequence: str
    claim: str
    kind: Kind
    verdict: Verdict
    reason: str | None = None
    holds_from: int | None = None
    counterexample: int | None = None
    checked_to: int | None = None
    terms_source: TermsSource | None = None
    premise: str | None = None
    basis: Basis | None = None
    prover: str | None = None
    seconds: float = 0.0

    title: str | None = None
    by: str | None = None
    date: str | None = None
    expect: Verdict | None = None
    already_settled: str | None = None
    """The entry's own words, where it says that the claim has been proved."""
    table_line: str | None = None
    """The line of a table that the claim is about, such as "column 3"."""
    formula: str | None = None
    """The claim as it was read: one equation in OEIS notation, for typesetting."""
    terms_sha256: str | None = None
    terms_note: str | None = None
    """Why the terms came from where they did, when that is not the first choice."""
    known_to: int | None = None
    """The index of the last known term. A premise supplied those from there to `checked_to`."""
    exceptions: tuple[int, ...] = ()
    """The start-up exceptions."""
    sides: tuple[str, str] | None = None
    """The values of the claim's left and right side at the counterexample."""
    checks: tuple[str, ...] = ()
    """The checks that passed, a sentence each."""
    steps: tuple[Step, ...] = ()
    model: tuple[str, ...] = ()
    """How a name was read as a counting model, a line for each part."""
    attempts: tuple[Attempt, ...] = ()
    findings: tuple[str, ...] = ()
    """Stated formulas of the entry that do not reproduce its terms."""
    repair: Suggestion | None = None
    minimal: Suggestion | None = None
    profile: tuple[tuple[int, float], ...] = ()
    """For the plot only: at most 100 pairs (n, sign(a(n)) * log10(1 + |a(n)|))."""
    failures: tuple[int, ...] = ()
    """The first indices, at most 100, at which the claim fails."""
    certificate: dict[str, Any] | None = None
    statement: str | None = None
    """The claim in the core language, printed whole."""
    premise_statement: str | None = None
    conditions: str | None = None
    """Those of the claim that leave out some large n."""
    remarks: tuple[str, ...] = ()
    """What the claim speaks of and its proof does not cover, a sentence each."""
    linked_file: str | None = None
    """The file that the claim says holds its formula."""
    linked_text: str | None = None
    """What that file says, if it could be had. The verdict is then about this text."""
    witnessed: str | None = None
    """If only an order or a degree was decided, the recurrence or polynomial that has it."""


@dataclass(frozen=True)
class Checked:
    """What a certificate establishes, or why it was rejected."""

    accepted: bool
    reason: str | None = None
    sequence: str | None = None
    claim: str | None = None
    premise: str | None = None
    verdict: str | None = None
    holds_from: int | None = None
    counterexample: int | None = None
    provisos: tuple[str, ...] = ()
    """What else the result rests on: unusual readings, and what is assumed of other entries."""
    verified: bool | None = None
    """Whether the kernel verified the theorem about the core statements. None if it could not be stated."""
    confirmed: bool | None = None
    """Whether the texts read as those statements."""
    statement: str | None = None
    premise_statement: str | None = None
