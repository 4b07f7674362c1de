"""The commands that only tell: status, history and provers."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from auditor.cli import options, text

if TYPE_CHECKING:
    from auditor.results import Verdict
    from auditor.store.records import Dossier


def _verdicts(context: click.Context, parameter: click.Parameter, values: tuple[str, ...]) -> list[str]:
    choice = click.Choice(list(text.COLOURS), case_sensitive=False)
    return [choice.convert(part.strip(), parameter, context) for value in values for part in value.split(",")]


@click.command()
@click.argument("sequences", nargs=-1)
@click.option("--verdict", "verdicts", multiple=True, callback=_verdicts, help="Only these; repeat it, or use commas.")
@options.as_json
@options.data
def status(sequences: tuple[str, ...], verdicts: list[Verdict], as_json: bool, data: Path) -> None:
    """List the verdicts that stand."""
    from auditor.runner.changes import moment
    from auditor.store.codec import stored_as_json
    from auditor.store.database import FILE
    from auditor.store.reading import Store

    if not (data / FILE).exists():
        text.warn(f"Nothing has been audited in {data} yet.")
        return
    counts: Counter[Verdict] = Counter()
    with Store.open(data) as store:
        for stored in store.current(verdicts, [store.spelling(name) for name in sequences] or None):
            counts[stored.result.verdict] += 1
            if as_json:
                click.echo(json.dumps(stored_as_json(stored)))
            else:
                since = stored.unreached_since
                click.echo(text.line(stored.result) + (f"  [not reached since {moment(since)}]" if since else ""))
    if not as_json:
        click.echo(f"\n{text.counted(counts.total(), 'claim')}: {text.tally(counts)}" if counts else "No such claims.")


@click.command()
@click.argument("sequence")
@options.as_json
@options.data
def history(sequence: str, as_json: bool, data: Path) -> None:
    """Show a sequence's verdicts over time, and why they changed."""
    from auditor import publish
    from auditor.store.codec import history_as_json
    from auditor.store.reading import Store

    with Store.open(data) as store:
        dossier = publish.dossier(store, sequence)
    for line in map(json.dumps, history_as_json(dossier)) if as_json else _story(dossier):
        click.echo(line)


def _story(dossier: Dossier) -> Iterator[str]:
    from auditor.runner.changes import moment
    from auditor.store.records import Audit

    yield click.style(text.plain(dossier.sequence), bold=True) + text.plain(f"  {dossier.title or ''}".rstrip())
    for event in dossier.timeline:
        yield ""
        if not isinstance(event, Audit):
            yield text.plain(f"{moment(event.time)}  {event.text}")
            continue
        where = f"{event.spec}, " if event.spec else ""
        yield text.plain(f"{moment(event.time)}  {event.cause} ({where}auditor {event.tool_version})")
        yield from (f"  {text.change(change)}" for change in event.changes if change.kind != "new")
        yield from (text.line(result, "") for result in event.results)
        if event.runs > 1:
            yield f"  The same in {text.counted(event.runs - 1, 'later run')}, the last on {moment(event.confirmed)}."
    for stored in {stored.spec: stored for stored in dossier.current}.values():
        if stored.unreached_since:
            yield text.plain(f"Not reached since {moment(stored.unreached_since)}: {stored.unreached_why}")


@click.command()
@options.as_json
@options.data
def provers(as_json: bool, data: Path) -> None:
    """List the installed provers."""
    from auditor.deciding import plugins

    installed = plugins.installed()
    width = max(map(len, installed), default=0)
    for name, prover in installed.items():
        row = {"name": name, "summary": prover.summary}
        click.echo(json.dumps(row) if as_json else text.plain(f"{name:<{width}}  {prover.summary}"))
