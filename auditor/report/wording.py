"""The sentences that the pages and the notes share."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from datetime import datetime

from auditor.report.scope import conditions, size_alone, witnessed
from auditor.results import Result, Suggestion

BASES = {
    "definition": "the sequence's definition",
    "formula": "a formula that the entry states as fact",
    "given": "a premise that the spec gives",
}
SOURCES = {
    "live": "the OEIS",
    "cache": "a cached copy from the OEIS",
    "mirror": "a mirror of the OEIS",
    "snapshot": "the spec's copy of the b-file",
    "entry": "the entry",
    "spec": "the spec",
}
_REMEDIES = {
    "--timeout": "More time: audit it again with a larger --timeout.",
    "--max-states": "A larger automaton: audit it again with a larger --max-states.",
    "--memory": "More memory: audit it again with a larger --memory.",
    "not at hand": "The entries that it refers to: audit it again online, or with --mirror.",
    "too few": "More terms, in a b-file.",
    "too soon": "More terms, in a b-file.",
}


def moment(time: datetime) -> str:
    return f"{time:%Y-%m-%d %H:%M} UTC"


def clipped(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def capitalized(phrase: str) -> str:
    """Only a word takes a capital: n and a(n) must stay as they are."""
    return phrase[0].upper() + phrase[1:] if re.match(r"[a-z]{2,} |a [a-z]{2}", phrase) else phrase


def typeset(sentence: str) -> str:
    return sentence.replace(" >= ", " ≥ ").replace(" <= ", " ≤ ")


def abridged(number: str) -> str:
    """A value of any size, in a line or two."""
    digits = number.lstrip("-")
    if len(number) <= 120 or not digits.isdigit():
        return number
    return f"{number[:40]}...{number[-40:]} ({len(digits)} digits)"


def indices(values: Sequence[int], most: int = 12) -> str:
    return ", ".join(map(str, values[:most])) + ", ..." * (len(values) > most)


def outcome(result: Result) -> str:
    """The verdict in a few words."""
    if result.counterexample is not None:
        return f"fails at n = {result.counterexample}"
    if result.holds_from is not None:
        return f"from n = {result.holds_from}" + (f", the {size} only" if (size := size_alone(result)) else "")
    if result.verdict == "open" and result.checked_to is not None:
        return f"checked to n = {result.checked_to}"
    return ""


def extent(result: Result) -> str:
    """The n for which the claim is proved."""
    return ("" if result.holds_from is None else f" for n >= {result.holds_from}") + conditions(result)


def conclusion(result: Result) -> str:
    if result.verdict != "proved":
        return result.reason or f"{outcome(result).capitalize() or result.verdict.capitalize()}."
    size = size_alone(result)
    text = f"{f'Only its {size}' if size else 'It'} is proved{extent(result)}"
    text += f", from {BASES[result.basis]}." if result.basis else "."
    text += f" Start-up exceptions: n = {indices(result.exceptions)}." if result.exceptions else ""
    if size:
        text += " No formula that it links to was read." if "link" in result.claim else ""
        text += f" The one found is {found}." if (found := witnessed(result)) else ""
    return " ".join((text, *result.remarks))


def credit(result: Result) -> str:
    return ", ".join(filter(None, (result.by, result.date)))


def standing(offered: Suggestion) -> str:
    since = "" if offered.holds_from is None else f" for n >= {offered.holds_from}"
    status = f"It is proved{since}." if offered.proved else f"It fits the terms checked{since}, but is not proved."
    return f"{capitalized(offered.change.rstrip('.'))}. {status}"


def provenance(result: Result) -> str | None:
    if result.terms_source is None:
        return None
    reach = "" if result.known_to is None else f", to n = {result.known_to},"
    note = f" ({result.terms_note.rstrip('.')})" if result.terms_note else ""
    return f"The known terms{reach} come from {SOURCES[result.terms_source]}{note}."


def remedies(result: Result) -> Iterator[str]:
    """What would settle an open claim."""
    said = " ".join([result.reason or "", *(attempt.reason for attempt in result.attempts)])
    yield from dict.fromkeys(remedy for sign, remedy in _REMEDIES.items() if sign in said)
    another = "Another" if any(attempt.prover for attempt in result.attempts) else "A"
    yield (
        f"{another} formula that is known to be true: a generating function, closed form, sum or recurrence, "
        'stated in the entry or under "given" in a spec.'
    )
    if result.checked_to is not None:
        yield f"A term past n = {result.checked_to} at which it fails."
