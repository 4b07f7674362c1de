"""The page of one sequence, and the downloads beside it."""

from __future__ import annotations

import re
import shlex
from collections.abc import Iterator

from auditor.report import wording
from auditor.report.exports import export, is_settled
from auditor.report.layout import runs, tree_of
from auditor.report.markup import Content, Markup, badge, document, listing, tag
from auditor.report.notations import MATHML, as_html
from auditor.report.paths import is_oeis
from auditor.report.plot import plot
from auditor.report.scope import conditions
from auditor.results import Result, Suggestion
from auditor.store.records import Audit, Change, Dossier, Stored

_ROOT = "../../../"
_DOWNLOADS = {
    "certificate": ("json", "Certificate"),
    "latex": ("tex", "LaTeX note"),
    "markdown": ("md", "Markdown note"),
}
_HISTORY = 50


def files_of(dossier: Dossier) -> Iterator[tuple[str, str]]:
    """Each file's name and content. The page comes last, so that its links never lead nowhere."""
    for number, stored in enumerate(dossier.current, 1):
        if is_settled(stored.result):
            for form, (suffix, _) in _DOWNLOADS.items():
                yield f"claim-{number}.{suffix}", export(stored.result, form)
    yield "index.html", _page(dossier)


def formula(text: str) -> Markup:
    if (parts := runs(text, MATHML)) is None:
        return tag("pre", text, class_="formula")
    pieces = Markup(as_html(part.code for part in parts))
    return tag("div", pieces, class_="formula", role="math", aria_label=text)


def _prose(text: str) -> list[Content]:
    """A sentence of ours, or a name, with its A-numbers linked."""
    parts = re.split(r"\b(A[0-9]{6})\b", wording.typeset(text))
    return [tag("a", part, href=f"https://oeis.org/{part}") if i % 2 else part for i, part in enumerate(parts)]


def _page(dossier: Dossier) -> str:
    name, claims = dossier.sequence, list(enumerate(dossier.current, 1))
    main: list[Content] = [tag("h1", name), dossier.title and tag("p", _prose(dossier.title), class_="lead")]
    if is_oeis(name):
        places = (("Entry in the OEIS", name), ("b-file", f"{name}/b{name[1:]}.txt"), ("Edits", f"history?seq={name}"))
        main.append(tag("p", (tag("a", text, href=f"https://oeis.org/{to}") for text, to in places), class_="links"))
    if len(claims) > 1:
        items = (
            (badge(s.result.verdict), tag("a", f"{i}. {wording.clipped(s.result.claim, 160)}", href=f"#claim-{i}"))
            for i, s in claims
        )
        main.append(tag("nav", listing(items, "contents"), aria_label="Claims"))
    if findings := dict.fromkeys(finding for _, stored in claims for finding in stored.result.findings):
        main.append(_notice("Stated formulas that need a look", listing(findings)))
    main += [_claim(number, stored) for number, stored in claims] or [tag("p", "No conjecture stands here now.")]
    events = dossier.timeline[::-1]
    main.append(tag("section", tag("h2", "History"), listing(map(_event, events[:_HISTORY]), "events"), id="history"))
    if len(events) > _HISTORY:
        main.append(tag("p", "For earlier audits: ", tag("code", f"auditor history {shlex.quote(name)}")))
    footer = "A proof is conditional on its premise. Agreement on terms is never counted as one."
    return document(f"{name} · auditor", _ROOT, tag("div", main, class_="sheet"), footer, ["static/copy.js"])


def _notice(heading: str, *content: Content) -> Markup:
    return tag("div", tag("strong", heading), content, class_="notice")


def _section(heading: str, *content: Content) -> Markup:
    return tag("section", tag("h3", heading), content)


def _claim(number: int, stored: Stored) -> Markup:
    result = stored.result
    about = " · ".join(filter(None, (result.table_line, wording.credit(result))))
    heading = tag("h2", tag("a", f"Claim {number}", href=f"#claim-{number}"), badge(result.verdict))
    top = tag("div", heading, tag("span", about, class_="quiet"), class_="heading")
    stamp = f"Decided {wording.moment(stored.audited)} by auditor {stored.tool_version}"
    stamp += f", with the prover {result.prover}." if result.prover else "."
    parts = [*_statement(stored), *_evidence(result), *_publishing(number, result), tag("p", stamp, class_="quiet")]
    return tag("article", top, parts, id=f"claim-{number}", class_=f"claim {result.verdict}")


def _statement(stored: Stored) -> Iterator[Content]:
    result = stored.result
    yield result.formula and formula(result.formula)
    if phrase := conditions(result):
        yield tag("p", wording.typeset(phrase.strip()), class_="conditions")
    yield tag("p", _prose(wording.conclusion(result)), class_="conclusion")
    if stored.unreached_since:
        why = f"{(stored.unreached_why or 'The source failed').rstrip('.')}. The last verdict stands."
        yield _notice(f"Not reached since {wording.moment(stored.unreached_since)}", tag("p", why))
    if result.already_settled:
        yield _notice("The entry says that this is already settled", tag("p", result.already_settled))
    if result.expect and result.expect != result.verdict:
        yield _notice(f"The spec expects the verdict {result.expect}")
    if result.claim:
        yield _section("As written", tag("pre", result.claim))
    if result.linked_text:
        yield _section(f"In the linked file {result.linked_file}", tag("pre", result.linked_text))
    if result.statement:
        yield _section("As stated to the kernel", tag("pre", result.statement))


def _evidence(result: Result) -> Iterator[Content]:
    if result.sides:
        sides = zip(("Left side", "Right side"), map(wording.abridged, result.sides), strict=True)
        values = tag("dl", ((tag("dt", side), tag("dd", value)) for side, value in sides), class_="sides")
        yield _section(f"Counterexample: n = {result.counterexample}", values)
    if result.repair:
        yield _suggestion("Repair", result.repair)
    if result.premise:
        premise = tag(
            "div", tag("p", f"{wording.BASES[result.basis or 'given'].capitalize()}:"), tag("pre", result.premise)
        )
        model = tag("div", tag("p", "Read as this counting model:"), listing(result.model)) if result.model else None
        if result.premise_statement and not model:
            model = tag("div", tag("p", "As stated to the kernel:"), tag("pre", result.premise_statement))
        yield _section("What it rests on", tag("div", premise, model, class_="beside"))
    if result.steps:
        steps = (tag("li", tag("p", _prose(step.text)), map(formula, step.formulas)) for step in result.steps)
        heading = "Proof" if result.verdict == "proved" else f"Proof for n ≥ {result.holds_from}"
        yield _section(heading, tag("ol", steps, class_="proof"))
    if result.minimal:
        yield _suggestion("A shorter recurrence", result.minimal)
    if result.attempts:
        tried = (
            (tag("strong", f"{a.prover}: ") if a.prover else None, a.reason, a.premise and tag("pre", a.premise))
            for a in result.attempts
        )
        yield _section("What was tried", listing(tried))
    if result.verdict == "open":
        yield _section("What would settle it", listing(wording.remedies(result)))
    checks = [*result.checks, *filter(None, [wording.provenance(result)])]
    if checks or result.profile:
        yield _section("Checks and terms", tag("div", listing(map(_prose, checks)), plot(result), class_="beside"))


def _suggestion(heading: str, offered: Suggestion) -> Markup:
    equation = offered.statement.partition(" for n >= ")[0]
    typeset = formula(equation) if tree_of(equation) else None
    return _section(heading, tag("p", _prose(wording.standing(offered))), typeset, _copyable(offered.statement))


def _copyable(text: str) -> Markup:
    return tag("pre", text, class_="copyable")


def _publishing(number: int, result: Result) -> Iterator[Content]:
    if not is_settled(result):
        return
    stem = result.sequence if is_oeis(result.sequence) else "sequence"
    links = (
        tag("a", label, href=f"claim-{number}.{suffix}", download=f"{stem}-{number}.{suffix}", class_="button")
        for suffix, label in _DOWNLOADS.values()
    )
    name = "-- " * result.sequence.startswith("-") + shlex.quote(result.sequence)
    yield _section(
        "Downloads",
        tag("p", links, class_="links"),
        tag("p", "For a second opinion, a script that needs SymPy alone:"),
        _copyable(f"auditor export --claim {number} --format sympy {name}"),
        tag("details", tag("summary", "A comment for the OEIS, to review"), _copyable(export(result, "oeis").strip())),
    )


def _event(event: Audit | Change) -> Content:
    when = tag("time", wording.moment(event.time), datetime=event.time.isoformat(timespec="seconds"))
    if isinstance(event, Change):
        return when, tag("div", event.text)
    changes = (
        (change.text, change.claim and tag("code", wording.clipped(change.claim, 120)))
        for change in event.changes
        if change.kind != "new"
    )
    return when, tag(
        "div",
        wording.capitalized(event.cause),
        " ",
        (badge(result.verdict) for result in event.results),
        listing(changes),
    )
