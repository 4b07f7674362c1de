"""Bring the report folder up to date with the database."""

from __future__ import annotations

import json
import shutil
from collections.abc import Callable
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, get_args

from auditor.errors import InputError
from auditor.report import front, table
from auditor.report.files import put
from auditor.report.paths import PAGES, folder_of, part_of
from auditor.store.records import ChangeKind
from auditor.version import __version__

if TYPE_CHECKING:
    from auditor.store.reading import Store

PageWriter = Callable[["Store", Path, list[str]], None]

_STATE = ".state.json"
_STATIC = Path(__file__).with_name("static")
_FEED = 100


def write(store: Store, folder: Path, rebuild: bool = False, pages: PageWriter | None = None) -> Path:
    """Rewrite what changed, and return the front page. The caller keeps two writers apart.

    The revision is read first and recorded last, so whatever an interruption or another run leaves is done next time.
    `pages` takes the place of `write_pages`, for a caller that has other processes to share them with.
    """
    maker, revision = f"{store.identity} {__version__}", store.revision()
    shown = None if rebuild else _shown(folder, maker)
    if shown == revision:
        return folder / "index.html"
    try:
        _update(store, folder, shown if shown is not None and shown < revision else None, pages or write_pages)
        put(folder / _STATE, json.dumps({"maker": maker, "revision": revision}))
    except OSError as error:
        cause = f"the report cannot be written: {error.strerror or error}. The results are safe in the database"
        raise InputError(cause, str(error.filename or folder)) from error
    return folder / "index.html"


def _shown(folder: Path, maker: str) -> int | None:
    """The revision that the folder shows, if this release made it from this database."""
    try:
        state = json.loads((folder / _STATE).read_bytes())
        return int(state["revision"]) if state["maker"] == maker and (folder / "index.html").is_file() else None
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _update(store: Store, folder: Path, since: int | None, pages: PageWriter) -> None:
    changed = store.changed_since(since or 0)
    everything = store.changed_since(0)
    for asset in _STATIC.iterdir():
        put(folder / "static" / asset.name, [asset.read_bytes()])
    pages(store, folder, changed)
    stale, parts = set(map(part_of, changed)), []
    for part, names in groupby(sorted(everything, key=part_of), part_of):
        parts.append(part)
        if part in stale or not table.has_part(folder, part):
            table.write_part(folder, part, store.current(sequences=names))
    concerns, updated = table.join(folder, parts), store.updated()
    # A sweep's first verdicts must not crowd the real changes out of the feed.
    changes = store.changes(_FEED, [kind for kind in get_args(ChangeKind) if kind != "new"])
    newest = sorted([*changes, *store.changes(_FEED, ["new"])], key=lambda change: -change.id)
    put(folder / "feed.xml", front.feed(store.identity, newest, updated))
    put(folder / "index.html", front.front_page(store.counts(), concerns, changes, parts, updated))
    if since is None:
        _sweep(folder, everything, parts)


def write_pages(store: Store, folder: Path, names: list[str]) -> None:
    from auditor.report.sequence import files_of

    gone = set(names)
    for dossier in store.dossiers(names):
        gone.discard(dossier.sequence)
        place, written = folder / folder_of(dossier.sequence), set()
        for name, content in files_of(dossier):
            put(place / name, content)
            written.add(name)
        for path in place.glob("claim-*"):
            if path.name not in written:
                path.unlink(missing_ok=True)
    for name in gone:
        shutil.rmtree(folder / folder_of(name), ignore_errors=True)


def _sweep(folder: Path, names: list[str], parts: list[str]) -> None:
    """Remove what a report of another database left."""
    wanted = set(map(folder_of, names))
    for place in list(folder.glob(f"{PAGES}/*/*")):
        if place.relative_to(folder).as_posix() not in wanted:
            shutil.rmtree(place, ignore_errors=True)
    for path in (*folder.glob("table/*.js"), *folder.glob(".parts/[!.]*")):
        if path.stem not in parts:
            path.unlink(missing_ok=True)
