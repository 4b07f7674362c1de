"""Write an entry's audit as a spec, for a person to edit."""

from __future__ import annotations

import json
import re
import textwrap
from collections.abc import Collection, Iterator, Sequence

from auditor.errors import InputError
from auditor.reading.errors import Unreadable
from auditor.reading.notation.reader import read_claim
from auditor.reading.subject import Claim, Premise, Subject
from auditor.sources.spec import VERSION


def draft_spec(subject: Subject, premises: Sequence[Premise], doubted: Collection[Claim]) -> str:
    """A spec that runs offline as it stands. What a spec cannot carry is written as a comment, with the reason.

    `doubted` are the claims whose doubt the terms have not dispelled: in a spec they might be refuted.
    """
    number, terms = subject.sequence, subject.entry.terms if subject.entry else subject.known.terms
    if not subject.claims:
        raise InputError(f"{number} has no conjecture to draft a spec for")
    obstacles = [_obstacle(claim, doubted) for claim in subject.claims]
    if all(obstacles):
        if all(claim.table_line or claim.unreadable for claim in subject.claims):
            raise InputError(
                f"the conjectures of {number} are about lines of its table; `auditor run {number}` audits them"
            )
        raise InputError(f"no conjecture of {number} can go into a spec: {obstacles[0]}")
    lines = [
        f"# Terms and statements from https://oeis.org/{number} (OEIS Foundation, CC BY-SA 4.0).",
        f"version: {VERSION}",
        f"sequence: {number}",
        *([f"title: {_quoted(subject.title)}"] if subject.title else []),
        f"offset: {terms.offset}",
        "terms: [",
        *textwrap.wrap(
            ", ".join(map(str, terms.values)),
            110,
            initial_indent="  ",
            subsequent_indent="  ",
            break_long_words=False,
            break_on_hyphens=False,
        ),
        "]",
        "given:" if premises else "given:  # The entry has no formula that can carry a proof. Add one here.",
    ]
    for premise in premises:
        lines += _mapping({"count" if premise.counting else "statement": premise.text, "source": premise.source})
    lines.append("conjectures:")
    for claim, obstacle in zip(subject.claims, obstacles, strict=True):
        if claim.already_settled:
            lines.append(f"  # The entry says: {_quoted(claim.already_settled)}")
        item = list(_mapping({"statement": claim.judged, "by": claim.by, "date": claim.date}))
        lines += [f"  # Left out: {_quoted(obstacle)[1:-1]}", f"  # {item[0].strip()}"] if obstacle else item
    return "\n".join(lines) + "\n"


def _obstacle(claim: Claim, doubted: Collection[Claim]) -> str | None:
    """Why the claim cannot stand in a spec, where it would be judged as it reads, without its context."""
    if claim.unreadable or claim.table_line:
        return claim.unreadable or "it is about one line of the table"
    try:
        read_claim(claim.judged)
    except (Unreadable, RecursionError) as error:
        return str(error)
    return claim.doubt if claim in doubted else None


def _mapping(fields: dict[str, str | None]) -> Iterator[str]:
    stated = [(key, value) for key, value in fields.items() if value]
    for k, (key, value) in enumerate(stated):
        yield f"  {' ' if k else '-'} {key}: {_quoted(value)}"


def _quoted(text: str) -> str:
    """JSON's strings are YAML's too, but for a few characters that YAML wants escaped."""
    return re.sub("[\x7f-\x9f\ufffe\uffff]", lambda c: f"\\u{ord(c[0]):04x}", json.dumps(text, ensure_ascii=False))
