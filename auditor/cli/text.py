"""Results as text for a terminal."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from auditor.results import Result, Suggestion, Verdict
    from auditor.store.records import Change, Difference

COLOURS: dict[Verdict, str] = {
    "proved": "green",
    "refuted": "red",
    "open": "yellow",
    "conflict": "magenta",
    "unreadable": "cyan",
    "error": "bright_red",
}
_BASES = {"definition": "the definition", "formula": "a formula of the entry", "given": "given in the spec"}
_SOURCES = {
    "live": "the live site",
    "cache": "the cache",
    "mirror": "the mirror",
    "snapshot": "the spec's b-file (snapshot)",
    "entry": "the entry",
    "spec": "the spec",
}
_WIDEST = 600
# Control characters, and those that reorder or break a line.
_ACTIVE = re.compile("[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def plain(text: str) -> str:
    r"""Text that can only be shown, never obeyed by a terminal, and that stays on its line.

    >>> print(plain("a\x1b[2J\nb"))
    a\x1b[2J b
    """
    return _ACTIVE.sub(lambda found: " " if found[0] in "\t\n" else ascii(found[0])[1:-1], text)


def warn(text: str) -> None:
    click.echo(plain(text), err=True)


def emit(document: str) -> None:
    """To a file it goes as UTF-8 whatever the locale. On a terminal none of its control characters may act."""
    if sys.stdout.isatty():
        click.echo("\n".join(map(plain, document.rstrip("\n").split("\n"))))
    else:
        click.echo(document.encode(errors="backslashreplace"), nl=False)


def shorten(text: str, width: int) -> str:
    return text if len(text) <= width else f"{text[: width - 3].rstrip()}..."


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def tally(counts: Mapping[Verdict, int]) -> str:
    return ", ".join(f"{counts[verdict]:,} {verdict}" for verdict in COLOURS if counts.get(verdict))


def headline(verdict: str, holds_from: int | None, counterexample: int | None) -> str:
    if verdict == "proved" and holds_from is not None:
        # Not "for n >= ...": the claim may have conditions of its own, or an end to its range.
        return f"proved from n = {holds_from}"
    if verdict == "refuted" and counterexample is not None:
        return f"refuted at n = {counterexample}"
    return verdict


def _verdict(result: Result, width: int = 0) -> str:
    text = headline(result.verdict, result.holds_from, result.counterexample)
    if result.verdict == "open" and result.checked_to is not None:
        text = f"open, checked to n = {result.checked_to}"
    return click.style(text.ljust(width), fg=COLOURS[result.verdict], bold=True)


def line(result: Result, label: str | None = None) -> str:
    """One line for a claim."""
    said = result.reason or "" if result.verdict == "error" else shorten(result.claim, 70)
    if result.table_line:
        said = f"({result.table_line}) {said}"
    if result.verdict == "conflict" and result.reason:
        said += f"  [{result.reason}]"
    if _missed(result):
        said += f"  [expected {result.expect}]"
    if size := _size_alone(result):
        said += f"  [the {size} only]"
    if result.already_settled:
        said += "  [already settled]"
    return f"{plain(result.sequence if label is None else label)}  {_verdict(result, 25)}  {plain(said)}"


def change(told: Change | Difference) -> str:
    return plain(shorten(told.text, 300) + (f"  [{shorten(told.claim, 70)}]" if told.claim else ""))


def details(results: tuple[Result, ...]) -> Iterator[str]:
    """The summary of one sequence."""
    first = results[0]
    yield click.style(plain(first.sequence), bold=True) + (
        f"  {plain(shorten(first.title, 200))}" if first.title else ""
    )
    for result in results:
        yield ""
        yield f"  {_proved(result) if result.verdict == 'proved' else _verdict(result)}"
        yield from _rows(_facts(result))
    if findings := dict.fromkeys(finding for result in results for finding in result.findings):
        yield ""
        yield from _rows(("Finding", finding) for finding in findings)


def _range(result: Result) -> str:
    from auditor.report.scope import conditions

    only = f" (the {size} only)" if (size := _size_alone(result)) else ""
    return f"for n >= {result.holds_from}{plain(conditions(result))}{only}"


def _size_alone(result: Result) -> str | None:
    if result.formula or result.verdict != "proved":
        return None  # without importing the arithmetic
    from auditor.report.scope import size_alone

    return size_alone(result)


def _proved(result: Result) -> str:
    if result.holds_from is None:
        return _verdict(result)
    return click.style(f"proved {_range(result)}", fg=COLOURS["proved"], bold=True)


def _rows(rows: Iterator[tuple[str, str | None]]) -> Iterator[str]:
    previous = None
    for label, value in rows:
        if value:
            shown = value if label == "Found" else shorten(value, _WIDEST)
            yield f"  {'' if label == previous else label:<9} {plain(shown)}"
            previous = label


def _missed(result: Result) -> bool:
    return result.expect not in (None, result.verdict)


def _facts(result: Result) -> Iterator[tuple[str, str | None]]:
    yield "Claim", result.claim and (f"({result.table_line}) " if result.table_line else "") + result.claim
    yield "Linked", result.linked_text
    yield "Expected", f"{result.expect}, so this run fails" if _missed(result) else None
    yield "Why", result.reason
    yield "Found", result.witnessed if len(result.reason or "") > _WIDEST else None
    if result.sides:
        yield "Sides", f"{shorten(result.sides[0], 60)} against {shorten(result.sides[1], 60)}"
    if result.verdict == "refuted" and result.holds_from is not None:
        yield "Holds", _range(result)
    if result.exceptions:
        yield "Start-up", f"it fails at n = {', '.join(map(str, result.exceptions))}"
    if result.premise:
        yield "Rests on", result.premise + (f"  ({_BASES[result.basis]})" if result.basis else "")
    yield "Prover", result.prover
    yield from (("Checks", check) for check in result.checks)
    if result.terms_source:
        known = "" if result.known_to is None else f"known to n = {result.known_to}, "
        further = "" if result.checked_to is None else f"; checked to n = {result.checked_to}"
        yield "Terms", f"{known}from {_SOURCES[result.terms_source]}{further}"
        yield "Terms", result.terms_note
    yield from _suggested("Repair", result.repair)
    yield from _suggested("Minimal", result.minimal)
    yield "Settled", result.already_settled and f"The entry already says so: {result.already_settled}"


def _suggested(label: str, suggestion: Suggestion | None) -> Iterator[tuple[str, str]]:
    if suggestion:
        standing = headline("proved", suggestion.holds_from, None) if suggestion.proved else "not proved"
        yield label, suggestion.statement
        yield label, f"({suggestion.change}; {standing})"
