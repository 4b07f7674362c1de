"""The front page and the feed of changes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from datetime import UTC, datetime
from typing import get_args

from auditor.report import wording
from auditor.report.markup import Content, Markup, document, listing, tag
from auditor.report.paths import page_of
from auditor.report.table import CONCERNS, SHOWN, Concern
from auditor.results import Verdict
from auditor.store.records import Change
from auditor.version import __version__

_VERDICTS: dict[Verdict, str] = {
    "proved": "verified from a premise",
    "refuted": "false at a named n",
    "open": "no proof, no failure",
    "conflict": "the inputs disagree",
    "unreadable": "not understood",
    "error": "could not be audited",
}
_KINDS = {"recurrence": "Recurrence", "gf": "Generating function", "closed-form": "Closed form", "other": "Other"}
_FLAGS = {name: label for name, label in CONCERNS.items() if name not in get_args(Verdict)} | {
    "settled": "Already settled"
}
_COLUMNS = {"sequence": "Sequence", "claim": "Claim", "verdict": "Verdict", "prover": "Prover", "audited": "Decided"}


def front_page(
    counts: Mapping[Verdict, int],
    concerns: Mapping[str, Concern],
    changes: list[Change],
    parts: Iterable[str],
    updated: datetime | None,
) -> str:
    total, settled = sum(counts.values()), counts.get("proved", 0) + counts.get("refuted", 0)
    lead = f"{settled:,} of {total:,} claim{'s' * (total != 1)} settled." if total else "Nothing has been audited yet."
    when = f" Last change {wording.moment(updated)}." if updated else ""
    tiles = (
        tag(
            "a",
            (tag("strong", f"{counts.get(verdict, 0):,}"), tag("span", verdict), tag("small", meaning)),
            href=f"?verdict={verdict}#claims",
            class_=f"tile {verdict if counts.get(verdict) else 'none'}",
            data_filter="",
        )
        for verdict, meaning in _VERDICTS.items()
    )
    cards = list(_cards(concerns, changes))
    main = (
        tag("h1", "Conjecture audit"),
        tag(
            "p",
            lead,
            tag("span", when, class_="quiet"),
            class_="lead",
        ),
        tag("nav", tiles, class_="tiles", aria_label="Claims by verdict"),
        tag(
            "section",
            tag("h2", "What needs a person"),
            tag("div", cards, class_="cards") if cards else tag("p", "Nothing at present.", class_="quiet"),
            id="attention",
        ),
        tag("section", tag("h2", "All claims"), _table(), id="claims"),
    )
    scripts = [*(f"table/{part}.js" for part in parts), "static/table.js"]
    return document("Conjecture audit", "", main, f"Made by auditor {__version__}.", scripts)


def _cards(concerns: Mapping[str, Concern], changes: list[Change]) -> Iterator[Markup]:
    def card(name: str, heading: Content, items: Iterable[Iterable[str]]) -> Markup:
        lines = ((tag("a", sequence, href=address), " ", text) for sequence, address, text in items)
        return tag("section", tag("h3", heading), listing(lines), class_=f"card {name}")

    for name, concern in concerns.items():
        if concern.count:
            query = f"?{'flag' if name in _FLAGS else 'verdict'}={name}#claims"
            every = tag("a", f"{concern.count:,} claim{'s' * (concern.count != 1)}", href=query, data_filter="")
            yield card(name, (CONCERNS[name], every), concern.first)
    if changes:
        items = (
            (c.sequence, f"{page_of(c.sequence)}#history", f"{wording.clipped(c.text, 200)} ({c.time:%Y-%m-%d})")
            for c in changes[:SHOWN]
        )
        yield card("changes", ("Recent changes", tag("a", "Feed", href="feed.xml")), items)


def _table() -> Content:
    def choice(name: str, label: str, options: Mapping[str, str]) -> Markup:
        listed = (tag("option", text, value=value) for value, text in {"": "Any", **options}.items())
        return tag("label", label, tag("select", listed, name=name))

    search = tag("input", type="search", name="q", placeholder="A-number, name, formula or author", autocomplete="off")
    controls = (
        tag("label", "Search", search, class_="search"),
        choice("verdict", "Verdict", {verdict: verdict.capitalize() for verdict in _VERDICTS}),
        choice("kind", "Kind", _KINDS),
        choice("flag", "Note", _FLAGS),
    )
    heads = (
        tag("th", tag("button", text, type="button"), scope="col", data_sort=key) for key, text in _COLUMNS.items()
    )
    steps = (tag("button", text, type="button", id=text.lower(), hidden="") for text in ("Previous", "Next"))
    return (
        tag("form", controls, role="search"),
        tag("noscript", tag("p", "The table needs JavaScript. The CSV file lists every claim and its page.")),
        tag("p", id="count", role="status", class_="quiet"),
        tag("table", tag("thead", tag("tr", heads)), tag("tbody")),
        tag("nav", steps, class_="links pager", aria_label="Pages of the table"),
    )


def feed(identity: str, changes: list[Change], updated: datetime | None) -> str:
    """Atom. Links are relative, since the report does not know where it will be served."""

    def stamp(time: datetime | None) -> Markup:
        return tag("updated", (time or datetime.fromtimestamp(0, UTC)).isoformat(timespec="seconds"))

    entries = (
        tag(
            "entry",
            tag("id", f"urn:auditor:{identity}:{change.id}"),
            tag("title", f"{change.sequence}: {wording.clipped(change.text, 160)}"),
            stamp(change.time),
            tag("link", href=page_of(change.sequence)),
            tag("category", term=change.kind),
            tag("summary", change.text, change.claim and f" Claim: {wording.clipped(change.claim, 2000)}"),
        )
        for change in changes
    )
    about = (
        tag("id", f"urn:auditor:{identity}"),
        tag("title", "Conjecture audit: changes"),
        stamp(updated),
        tag("author", tag("name", "auditor")),
        tag("link", href="index.html"),
        tag("link", rel="self", href="feed.xml"),
    )
    return (
        f'<?xml version="1.0" encoding="utf-8"?>\n{tag("feed", about, entries, xmlns="http://www.w3.org/2005/Atom")}\n'
    )
