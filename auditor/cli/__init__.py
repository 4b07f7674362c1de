"""The `auditor` command. Each subcommand imports what it needs when it runs, which keeps start-up short."""

from __future__ import annotations

import gc
import io
import signal
import sys
from typing import Any

import click

from auditor.cli import audits, certificates, files, queries
from auditor.cli.text import warn
from auditor.errors import InputError
from auditor.version import __version__


class Terminated(KeyboardInterrupt):
    """SIGTERM, which stops a command as Ctrl-C does."""


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt as interrupt:
            raise SystemExit(128 + (signal.SIGTERM if isinstance(interrupt, Terminated) else signal.SIGINT)) from None
        except BrokenPipeError:
            raise
        except (InputError, OSError) as error:
            told = InputError(error.strerror or str(error), error.filename) if isinstance(error, OSError) else error
            warn(f"Error: {told}")
            raise SystemExit(1) from None


@click.group(
    "auditor",
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    commands=[
        *(audits.run, files.new, audits.reaudit, queries.status, queries.history, files.report, files.serve),
        *(queries.provers, certificates.export, certificates.check, files.init),
    ],
)
@click.version_option(__version__, message="auditor %(version)s")
def cli() -> None:
    """Settle OEIS conjectures, with proofs that a small kernel verifies.

    Options follow the command. To begin: auditor init . && auditor run conjectures/A032123.yaml
    """


def _terminate(*unused: object) -> None:
    raise Terminated


def main() -> None:
    signal.signal(signal.SIGTERM, _terminate)
    # A script starts its background jobs with SIGINT ignored, and Python would leave it so.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    # Most of what is allocated is modules, which stay: collecting less often, and not at exit, saves a tenth of a run.
    gc.set_threshold(50_000)
    try:
        cli(prog_name="auditor")
    finally:
        gc.freeze()
