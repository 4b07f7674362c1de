"""The lines of an entry that may serve as premises. The audit keeps those that it can read and that fit the terms."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from auditor.reading.entries.lines import Line, unhedged_lines
from auditor.reading.names import may_define
from auditor.reading.notation.notes import split_attribution
from auditor.reading.subject import Entry, Premise

MAX_FORMULAS = 60

_STATES_A_FORMULA = re.compile(r"(?i)(?:a\(n\) ?=|(?:[eo]\.)?g\.f\.)")
_MAY_HOLD_A_FORMULA = re.compile(r"(?i)=|g\.f|generating|expansion|\bsum|\bA\d{6}|[*^!]")
_ONLY_ASYMPTOTIC = re.compile(r"(?i)a\(n\) ?~(?!.*(?:a\(|g\.f|generating))")
_CASE = re.compile(r"a\(\d+ ?\*? ?n[-+ \d]*\) ?=|a\(n\) ?=.*\b(?:even|odd|mod \d+\)?(?: ?= ?\d+)?)\W*$")


def find_premises(entry: Entry) -> tuple[Premise, ...]:
    """The name, as a counting model and as a formula, and then each formula that the entry states without a hedge."""
    lines = unhedged_lines(entry)
    found = []
    if lines.name and may_define(lines.name.text):
        found.append(Premise(lines.name.text, "definition", counting=True))
    if lines.name:
        found.append(Premise(lines.name.text, "definition"))
    stated = [*lines.formulas, *(line for line in lines.comments if _STATES_A_FORMULA.match(line.text))]
    formulas = [premise for premise in _with_cases_joined(stated) if _MAY_HOLD_A_FORMULA.search(premise.text)]
    exact = [premise for premise in formulas if not _ONLY_ASYMPTOTIC.match(premise.text)]
    return (*found, *exact[:MAX_FORMULAS])


def _with_cases_joined(lines: Iterable[Line]) -> Iterator[Premise]:
    """Neighbouring lines that each give a(n) for one residue class make one premise."""
    for is_case, group in groupby(lines, lambda line: bool(_CASE.match(split_attribution(line.text)[0]))):
        run = list(group)
        if is_case and len(run) > 1:
            yield Premise(
                "; ".join(split_attribution(line.text)[0].rstrip(".,; ") for line in run), "formula", run[0].by
            )
        yield from (Premise(text, "formula", line.by) for line in run for text in (line.text, *line.readings))
