"""The commands that hand proofs out and take them in: export and check."""

from __future__ import annotations

import json
from pathlib import Path
from typing import TYPE_CHECKING

import click

from auditor.cli import options, text
from auditor.errors import InputError

if TYPE_CHECKING:
    from auditor.results import Checked

_FORMATS = ("certificate", "sympy", "latex", "markdown", "oeis")


@click.command()
@click.argument("sequence")
@click.option("--format", "form", type=click.Choice(_FORMATS), default="markdown", show_default=True)
@click.option("--claim", type=click.IntRange(1), metavar="N", help="The Nth claim, as `status SEQUENCE` lists them.")
@options.data
def export(sequence: str, form: str, claim: int | None, data: Path) -> None:
    """Write a sequence's proofs and disproofs to standard output.

    A sympy script or a LaTeX note is about one claim: without --claim, the first that was proved.
    """
    from auditor import publish
    from auditor.store.reading import Store

    with Store.open(data) as store:
        text.emit(publish.export(store, sequence, form, claim, text.warn))


@click.command()
@click.argument("files", nargs=-1, required=True, metavar="FILE...")
@options.as_json
@options.limits
@options.data
def check(files: tuple[str, ...], as_json: bool, timeout: float, memory: int, data: Path) -> None:
    """Verify certificates: no database, no network, no prover.

    A file may hold several certificates, and - is standard input.
    """
    from auditor.results import Checked
    from auditor.runner.checker import LARGEST, Checker

    options.settings_from({"timeout": timeout})
    rejected = False
    with Checker(timeout, memory) as checker:
        for file in files:
            try:
                verdicts = checker.check(_read(file, LARGEST + 1))
            except InputError as error:
                verdicts = iter([Checked(False, error.cause)])
            for checked in verdicts:
                rejected |= not checked.accepted
                click.echo(json.dumps({"file": file} | vars(checked)) if as_json else _told(file, checked))
    raise SystemExit(int(rejected))


def _read(file: str, most: int) -> bytes:
    try:
        with click.open_file(file, "rb") as stream:
            content: bytes = stream.read(most)
    except OSError as error:
        raise InputError(f"it cannot be read ({error.strerror})") from None
    return content


def _told(file: str, checked: Checked) -> str:
    if checked.accepted:
        verdict = text.headline(checked.verdict or "", checked.holds_from, checked.counterexample)
        heading = text.plain(f"{file}: verified: {checked.sequence}, {verdict}")
    else:
        heading = (
            f"{text.plain(file)}: {click.style('rejected', fg='red', bold=True)}: {text.plain(checked.reason or '')}"
        )
    rows = (
        ("Claim", checked.claim),
        ("that is", checked.statement),
        ("Rests on", checked.accepted and (checked.premise or "the terms in the certificate")),
        ("that is", checked.premise_statement),
        ("Theorem", {True: "verified by the kernel", False: "not verified", None: None}[checked.verified]),
        ("Texts", {True: "read as its statements", False: "not confirmed", None: None}[checked.confirmed]),
        *(("Note", proviso) for proviso in checked.provisos),
    )
    return "\n".join([heading, *(text.plain(f"  {label:<9} {value}") for label, value in rows if value)])
