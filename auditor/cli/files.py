"""The commands that make or show files: init, new, report and serve."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import Any

import click

from auditor.cli import options, text
from auditor.errors import InputError


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
@click.option("--force", is_flag=True, help="Replace files that you have changed.")
@options.data
def init(folder: Path, force: bool, data: Path) -> None:
    """Write the bundled conjectures/ and data/ into DIR."""
    from auditor.sources.bundle import unpack

    outcomes = unpack(folder, force)
    for path in (path for path, outcome in outcomes if outcome == "kept"):
        text.warn(f"{path}: kept, since it differs from the bundled file (--force replaces it)")
    written = text.counted(sum(outcome == "written" for _, outcome in outcomes), "file")
    click.echo(text.plain(f"Wrote {written} in {folder}. There, try: auditor run conjectures/A032123.yaml"))


@click.command()
@click.argument("entry", metavar="A123456")
@click.option("--output", "-o", type=click.Path(dir_okay=False, path_type=Path), help="Write to this new file.")
@options.sources
@options.limits
def new(entry: str, output: Path | None, **given: Any) -> None:
    """Draft a spec from an entry, to standard output.

    The entry is an A-number or a .seq file.
    """
    from auditor.runner.drafting import draft

    if output and output.exists():
        raise InputError("it exists already, and is left as it is", str(output))
    content = draft(entry, options.settings_from(given), text.warn)
    if output is None:
        text.emit(content)
        return
    output.parent.mkdir(parents=True, exist_ok=True)
    with output.open("x", encoding="utf-8") as file:
        file.write(content)
    text.warn(f"Wrote {output}.")


def _updated(data: Path, rebuild: bool = False) -> Path:
    from auditor import publish
    from auditor.store.reading import Store

    with Store.open(data) as store:
        return publish.update(store, data, rebuild)


@click.command()
@click.option("--force", is_flag=True, help="Write every page, not only those that changed.")
@options.data
def report(force: bool, data: Path) -> None:
    """Bring the report up to date, and print where it is."""
    click.echo(text.plain(str(_updated(data, force))))


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--port", default=8000, show_default=True, type=click.IntRange(0, 65535), help="0 picks a free one.")
@options.data
def serve(host: str, port: int, data: Path) -> None:
    """Serve the report, and nothing else, over HTTP."""
    from auditor.report import server

    folder = _updated(data).parent
    with suppress(KeyboardInterrupt):
        server.serve(folder, host, port, lambda url: click.echo(f"Serving the report at {url} (Ctrl-C stops it)"))
