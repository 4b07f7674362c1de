"""The options that several commands share."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from auditor.errors import InputError
from auditor.runner import settings

F = TypeVar("F", bound=Callable[..., Any])


def parsed(parse: Callable[[str], object]) -> Callable[[click.Context, click.Parameter, str | None], object]:
    def callback(context: click.Context, parameter: click.Parameter, value: str | None) -> object:
        try:
            return None if value is None else parse(value)
        except InputError as error:
            raise click.BadParameter(str(error)) from None

    return callback


def settings_from(options: dict[str, Any]) -> settings.Settings:
    try:
        return settings.Settings(**options)
    except InputError as error:
        raise click.UsageError(str(error)) from None


def _together(*decorators: Callable[[Any], Any]) -> Callable[[F], F]:
    def apply(function: F) -> F:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


def _option(name: str, variable: str | None = None, **more: Any) -> Callable[[Any], Any]:
    return click.option(*name.split(), envvar=variable, show_envvar=bool(variable), show_default=True, **more)


def _places(hidden: bool) -> list[Callable[[Any], Any]]:
    folder = click.Path(file_okay=False, path_type=Path)
    # A command that reads no terms accepts these and ignores them, so a script can give one set to every command.
    unused = {"hidden": hidden, "expose_value": not hidden}
    return [
        _option("--data", "AUDITOR_DATA", type=folder, default="data", metavar="DIR", help="Database, cache, report."),
        _option("--offline", "AUDITOR_OFFLINE", is_flag=True, help="Open no connection to the OEIS.", **unused),
        _option("--oeis-url", "AUDITOR_OEIS_URL", default=settings.OEIS_URL, metavar="URL", help="The site.", **unused),
        _option("--mirror", "AUDITOR_MIRROR", type=folder, metavar="DIR", help="An oeisdata checkout.", **unused),
    ]


sources = _together(*_places(hidden=False))
data = _together(*_places(hidden=True))
as_json = _option("--json as_json", is_flag=True, help="One JSON object a line.")
limits = _together(
    _option(
        "--timeout",
        default=f"{settings.TIMEOUT:g}",
        metavar="SECONDS",
        callback=parsed(settings.duration),
        help="Time limit for each sequence or certificate.",
    ),
    _option(
        "--memory",
        default=settings.show_size(settings.MEMORY),
        metavar="SIZE",
        callback=parsed(settings.size),
        help="Memory limit for each worker.",
    ),
)
auditing = _together(
    sources,
    as_json,
    _option("--verbose -v", is_flag=True, help="The full summary of every sequence."),
    _option("--jobs -j", type=int, metavar="N", help="Sequences at a time.  [default: one for each core]"),
    limits,
    _option("--prover provers", multiple=True, metavar="NAME", help="Use only this prover. May be repeated."),
    _option("--minimal/--no-minimal", default=None, help="Seek each proved recurrence's lowest-order form."),
    _option("--max-states", type=int, metavar="N", help="Largest automaton to build. By default, what --memory holds."),
    _option("--force", is_flag=True, help="Decide again even if nothing has changed."),
    _option("--scheduler", metavar="ADDRESS", help="Decide on this Dask cluster, such as tcp://host:8786."),
)
