"""From the database to what is handed out: the report and the exports. The commands and the API share it."""

from __future__ import annotations

import json
import threading
from collections.abc import Callable
from contextlib import ExitStack, closing
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from auditor.errors import InputError
from auditor.runner.settings import MEMORY, cores

if TYPE_CHECKING:
    from auditor.store.reading import Store
    from auditor.store.records import Dossier

_SHARE = 40
"""Pages that a process writes at a time."""
_PATIENCE = 600.0
_SINGLE = ("sympy", "latex")
"""The formats whose documents cannot be joined end to end."""


def prepare() -> None:
    """Import the report's libraries ahead of need."""
    import_module("auditor.report.site")
    import_module("auditor.report.sequence")


def update(store: Store, data: Path, rebuild: bool = False, jobs: int | None = None) -> Path:
    """Bring the report up to date, one run at a time, and return its front page."""
    from auditor.report import site
    from auditor.runner.locks import Locks

    pages = partial(_share_pages, min(jobs or cores(), cores()), data)
    with closing(Locks(data, threading.Event())) as locks, locks.hold("the report"):
        return site.write(store, data / "report", rebuild, pages)


def _share_pages(jobs: int, data: Path, store: Store, folder: Path, names: list[str]) -> None:
    """Typesetting a proof costs half as much as finding it, so after a sweep every core takes its share."""
    from auditor.report.site import write_pages
    from auditor.runner.worker import Cancelled, Stopped, Worker

    shares = [names[start : start + _SHARE] for start in range(0, len(names), _SHARE)]
    waiting, dropped = iter(shares), []

    def assist(worker: Worker) -> None:
        for share in waiting:
            try:
                list(worker.run((data, folder, share), _PATIENCE))
            except (Stopped, Cancelled, OSError):
                dropped.append(share)
                return

    with ExitStack() as stack:
        workers = [Worker(f"{__name__}:_pages_task", MEMORY) for _ in range(min(jobs - 1, len(shares) // 4))]
        threads = [threading.Thread(target=assist, args=(stack.enter_context(closing(w)),)) for w in workers]
        for thread in threads:
            thread.start()
        for share in waiting:
            write_pages(store, folder, share)
        for thread in threads:
            thread.join()
    # Whatever stopped a worker, a full disk say, is either got over here or reported in its own words.
    for share in dropped:
        write_pages(store, folder, share)


def _pages_task(data: Path, folder: Path, names: list[str]) -> tuple[()]:
    from auditor.report.site import write_pages
    from auditor.store.reading import Store

    with Store.open(data) as store:
        write_pages(store, folder, names)
    return ()


def dossier(store: Store, sequence: str) -> Dossier:
    if found := store.dossier(store.spelling(sequence)):
        return found
    raise InputError(f"{sequence} has no results in this database. Audit it with `auditor run`, or give --data")


def export(store: Store, sequence: str, form: str, claim: int | None, note: Callable[[str], None]) -> str:
    """The chosen claim; or else all that are settled, or the first of those where the format holds only one."""
    from auditor.report import exports

    if form not in exports.FORMATS:
        raise InputError(f'"{form}" is not a format; the formats are {", ".join(exports.FORMATS)}')
    numbered = dict(enumerate((stored.result for stored in dossier(store, sequence).current), 1))
    if claim is not None and claim not in numbered:
        raise InputError(f"{sequence} has no claim {claim}; `auditor status {sequence}` lists its {len(numbered)}")
    settled = [k for k, result in numbered.items() if result.verdict in ("proved", "refuted") and claim in (None, k)]
    if not settled:
        verdicts = [f"claim {k} is {result.verdict}" for k, result in numbered.items() if claim in (None, k)]
        raise InputError(
            f"{sequence}: only a proved or refuted claim is exported; {', '.join(verdicts) or 'it has none'}"
        )
    if form == "certificate" and len(settled) > 1:
        return "".join(json.dumps(numbered[k].certificate) + "\n" for k in settled)
    if form in _SINGLE:
        settled.sort(key=lambda k: numbered[k].verdict != "proved")

    documents, refusals = {}, {}
    for k in settled:
        try:
            documents[k] = exports.export(numbered[k], form).rstrip("\n") + "\n"
        except InputError as refusal:
            refusals[k] = refusal
        if documents and form in _SINGLE:
            if others := [str(other) for other in sorted(settled) if other != k]:
                note(f"{sequence}: this is claim {k}. Choose another with --claim {' or '.join(others)}.")
            break
    if not documents:
        raise refusals[settled[0]]
    for k, why in refusals.items():
        note(f"{sequence}: claim {k} is left out: {why}")
    return "\n".join(documents.values())
