"""The commands that audit: run and reaudit."""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

import click

from auditor.cli import options, text
from auditor.errors import InputError
from auditor.runner.settings import Settings, duration

if TYPE_CHECKING:
    from auditor.cli.summary import Summary
    from auditor.runner.session import Session
    from auditor.runner.target_results import Audited

_FEW = 5
"""Up to this many targets get the full summary."""
_MANY = 500
CHANGED = 3


@click.command()
@click.argument("targets", nargs=-1, required=True, metavar="TARGET...")
@options.auditing
def run(targets: tuple[str, ...], as_json: bool, verbose: bool, **given: Any) -> None:
    """Audit specs, A-numbers, .seq files, or folders of them.

    Results are stored as they arrive, and reused while nothing that they depend on changes. So the same command
    goes on where an interrupted one stopped. For a single spec, --minimal is the default.
    """
    few = len(targets) <= _FEW and not any(map(os.path.isdir, targets))
    style = "json" if as_json else "full" if verbose or few else "lines"
    summary = _audit(options.settings_from(given), style, lambda session: session.run(targets), first=True)
    raise SystemExit(int(summary.failed))


@click.command()
@click.option("--older-than", metavar="TIME", callback=options.parsed(duration), help="Leave newer audits, as in 7d.")
@click.option("--every", metavar="TIME", callback=options.parsed(duration), help="Repeat until stopped, as in 24h.")
@click.option("--fail-on-change", is_flag=True, help="Exit with status 3 if a verdict changed.")
@options.auditing
def reaudit(
    older_than: float | None, every: float | None, fail_on_change: bool, as_json: bool, verbose: bool, **given: Any
) -> None:
    """Audit again what is due or has changed, and say what changed."""
    if every == 0:
        raise click.BadParameter("it must be above 0", param_hint="--every")
    settings, style = options.settings_from(given), "json" if as_json else "full" if verbose else "changes"

    def once() -> int:
        summary = _audit(settings, style, lambda session: session.reaudit(older_than or 0), first=False)
        return CHANGED if fail_on_change and summary.verdicts_changed else int(summary.failed)

    if every is None:
        raise SystemExit(once())
    try:
        while True:
            began = time.monotonic()
            if once() == CHANGED:
                raise SystemExit(CHANGED)
            while (left := began + every - time.monotonic()) > 0:
                time.sleep(min(left, 3600))
    except KeyboardInterrupt:
        return


def _audit(settings: Settings, style: str, work: Callable[[Session], Iterator[Audited]], first: bool) -> Summary:
    from auditor.runner.open_pool import open_pool

    # A worker does its imports while we do ours.
    with open_pool(settings, text.warn, warm=first) as pool:
        from auditor import publish
        from auditor.cli.progress import Progress
        from auditor.cli.summary import Summary
        from auditor.deciding import plugins
        from auditor.runner.session import Session

        try:
            plugins.check_names(settings.provers)
        except InputError as error:
            raise click.BadParameter(str(error), param_hint="--prover") from None
        with Session(settings, pool, create=first) as session:
            session.while_waiting = publish.prepare
            progress = Progress(lambda: (*session.progress(), text.tally(session.counts)))
            summary = Summary(style, progress.echo)
            try:
                with progress:
                    for audited in work(session):
                        summary.add(audited)
            except KeyboardInterrupt:
                done = text.counted(session.counts.total(), "claim")
                text.warn(f"Stopped. The results for {done} are stored, and the same command goes on from there.")
                raise
            summary.conclude(session.passed_over)
            pool.close()
            if summary.decided > _MANY and sys.stderr.isatty():
                text.warn(f"Writing the pages of {summary.decided:,} sequences...")
            summary.remark(f"Report: {publish.update(session.journal, settings.data, jobs=settings.jobs)}")
    return summary
