"""A proved or refuted claim, in a form to check or to publish."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator

from auditor.errors import InputError
from auditor.report import notes, wording
from auditor.report.scope import size_alone, witnessed
from auditor.results import Result


def is_settled(result: Result) -> bool:
    return result.verdict in ("proved", "refuted") and result.certificate is not None


def export(result: Result, format: str) -> str:
    if format not in _WRITERS:
        raise InputError(f'there is no format "{format}"; the formats are {", ".join(FORMATS)}')
    if not is_settled(result):
        raise InputError(
            f"the claim is {result.verdict}; only a proved or refuted claim, with its certificate, exports"
        )
    return _WRITERS[format](result)


def _certificate(result: Result) -> str:
    """A line for each key."""
    lines = (f" {json.dumps(key)}: {json.dumps(value)}" for key, value in (result.certificate or {}).items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _sympy(result: Result) -> str:
    from auditor.report.second_opinion import script

    return script(result)


def _comment(result: Result) -> str:
    """One line. The OEIS turns the four tildes into the submitter's name and the date."""
    text = " ".join(_sentences(result)).replace("~~~~", "")
    return " ".join(text.split()) + " - ~~~~\n"


def _sentences(result: Result) -> Iterator[str]:
    noun = {"recurrence": "recurrence", "gf": "g.f."}.get(result.kind, "formula")
    subject = f"The conjectured {noun}" + (f" for {result.table_line}" if result.table_line else "")
    subject += f" of _{result.by.strip('_')}_" if result.by else ""
    # The claim is quoted whole: its equation alone would lose its conditions and the names that it defines.
    subject += " in the linked file" if result.linked_text else ""
    subject += f', "{_unsigned(result.linked_text or result.claim)}",'
    premise = "the definition" if result.basis == "definition" else f'"{_unsigned(result.premise or "")}"'
    if size := size_alone(result):
        found = witnessed(result)
        yield f"{subject} is proved as to its {size} only; no formula of its author was read. In fact"
        yield f"{found or f'a formula of that {size} holds'}{wording.extent(result)}. This follows from {premise}."
    elif result.verdict == "proved":
        yield f"{subject} is true{wording.extent(result)}. It follows from {premise}."
        if sum(len(step.text) + sum(map(len, step.formulas)) for step in result.steps) <= 900 and result.steps:
            yield "Proof:"
            yield from (f"{s.text} {'; '.join(s.formulas)}." if s.formulas else s.text for s in result.steps)
    else:
        values = ""
        if result.sides:
            values = ", where the left side is {} and the right side is {}".format(*map(wording.abridged, result.sides))
        yield f"{subject} fails at n = {result.counterexample}{values}."
        if result.holds_from is not None:
            yield f"It is true{wording.extent(result)}."
        if result.repair:
            yield f"{'A correct form is' if result.repair.proved else 'Conjecture:'} {result.repair.statement}."
        if result.premise:
            yield f"This rests on {premise}."
    yield from result.remarks
    yield from (check for check in result.checks if " is read " in check or check.startswith("It also rests on"))


def _unsigned(text: str) -> str:
    """Without its signature and date."""
    return re.sub(r" - _[^_]+_, \w{3} \d+ \d{4}\.?$", "", text).rstrip(". ")


_WRITERS: dict[str, Callable[[Result], str]] = {
    "certificate": _certificate,
    "sympy": _sympy,
    "latex": notes.latex,
    "markdown": notes.markdown,
    "oeis": _comment,
}
FORMATS = tuple(_WRITERS)
