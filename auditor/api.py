"""The commands as Python functions. Options have the commands' names, defaults and environment variables."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from datetime import timedelta
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypedDict, Unpack, get_args

from auditor import publish
from auditor.errors import InputError
from auditor.results import Checked, Result, Verdict
from auditor.runner import settings
from auditor.runner.checker import Checker
from auditor.runner.settings import Settings

if TYPE_CHECKING:
    from auditor.runner.session import Session
    from auditor.store.reading import Store
    from auditor.store.records import Audit, Change

Place = str | os.PathLike[str]


class Options(TypedDict, total=False):
    data: Place
    offline: bool
    oeis_url: str
    mirror: Place
    jobs: int
    timeout: float
    memory: str
    provers: Iterable[str]
    minimal: bool
    max_states: int
    force: bool
    scheduler: str


def run(*targets: Place, **options: Unpack[Options]) -> list[Result]:
    """Audit specs, A-numbers, .seq files or folders, store the results and update the report."""
    with _session(_settings(options), first=True) as session:
        return [result for audited in session.run([os.fspath(t) for t in targets]) for result in audited.results]


def reaudit(older_than: str | timedelta = "0", **options: Unpack[Options]) -> list[Change]:
    """Audit again what is due or has changed, and return the changes, oldest first."""
    seconds = settings.duration(older_than) if isinstance(older_than, str) else older_than.total_seconds()
    with _session(_settings(options), first=False) as session:
        seen = max((change.id for change in session.journal.changes(1)), default=0)
        for audited in session.reaudit(seconds):
            for result in filter(lambda result: result.verdict == "error", audited.results):
                warnings.warn(f"{result.sequence}: {result.reason}", stacklevel=2)
        return session.journal.changes(None, after=seen)[::-1]


def audit_claim(
    claim: str,
    given: str | Iterable[str] = (),
    terms: Iterable[int] | None = None,
    offset: int = 0,
    *,
    sequence: str | None = None,
    check_to: int | None = None,
    **options: Unpack[Options],
) -> Result:
    """Decide one claim from its premises and terms, or the terms of an A-number. No result is stored."""
    from auditor.deciding.messages import Effort
    from auditor.reading.subject import Entry
    from auditor.runner.open_pool import open_pool
    from auditor.runner.rounds import play_out
    from auditor.sources.errors import Unreached
    from auditor.sources.library import Library

    chosen = replace(_settings(options), jobs=1)
    spec: dict[str, object] = {"sequence": sequence} if sequence else {"name": "a"}
    spec |= {"conjectures": [claim], "given": _several(given)}
    spec |= {} if terms is None else {"terms": list(terms), "offset": offset}
    spec |= {} if check_to is None else {"check_to": check_to}
    library = Library(chosen.data, offline=chosen.offline, oeis_url=chosen.oeis_url, mirror=chosen.mirror)

    def look_up(number: str) -> Entry | None:
        with suppress(Unreached):
            return library.entry(number)
        return None

    effort = Effort(chosen.timeout, chosen.provers, bool(chosen.minimal), chosen.state_limit)
    with closing(library), open_pool(chosen, warnings.warn, warm=True) as pool:
        return play_out(pool, library.subject_of(spec), effort, chosen.memory, look_up).results[0]


def check(
    certificate: Mapping[str, Any] | str | bytes, timeout: float = settings.TIMEOUT, memory: str = "4G"
) -> Checked:
    """Verify one certificate, given as JSON text or as the data that it stands for."""
    text = certificate if isinstance(certificate, str | bytes) else json.dumps(certificate)
    with Checker(Settings(timeout=timeout).timeout, settings.size(memory)) as checker:
        found = list(checker.check(text.encode(errors="replace") if isinstance(text, str) else text))
    return found[0] if len(found) == 1 else Checked(False, "it is not exactly one certificate")


def status(*sequences: str, verdict: str | Iterable[str] = (), data: Place | None = None) -> list[Result]:
    """The results that stand. Certificates and proofs are included when sequences are named."""
    verdicts = [known for known in get_args(Verdict) if known in _several(verdict)]
    if unknown := set(_several(verdict)) - set(verdicts):
        raise InputError(f'"{min(unknown)}" is not a verdict; the verdicts are {", ".join(get_args(Verdict))}')
    with _store(data) as store:
        names = [store.spelling(name) for name in sequences]
        return [stored.result for stored in store.current(verdicts, names or None, evidence=bool(names))]


def history(sequence: str, *, data: Place | None = None) -> list[Audit]:
    """Every audit of a sequence, oldest first."""
    with _store(data) as store:
        return list(publish.dossier(store, sequence).history)


def export(sequence: str, format: str = "markdown", claim: int | None = None, *, data: Place | None = None) -> str:
    """What `auditor export` prints."""
    with _store(data) as store:
        return publish.export(store, sequence, format, claim, lambda note: None)


def _several(texts: str | Iterable[str]) -> list[str]:
    return [texts] if isinstance(texts, str) else list(texts)


def _data(data: Place | None) -> Path:
    return Path(data or os.environ.get("AUDITOR_DATA") or "data")


def _store(data: Place | None) -> Store:
    from auditor.store.reading import Store

    return Store.open(_data(data))


def _settings(options: Options) -> Settings:
    from auditor.deciding import plugins

    if unknown := options.keys() - Options.__optional_keys__:
        raise TypeError(f"there is no option {min(unknown)!r}")
    chosen: dict[str, Any] = {
        "offline": os.environ.get("AUDITOR_OFFLINE", "").strip().lower()
        not in ("", "0", "false", "f", "no", "n", "off"),
        "oeis_url": os.environ.get("AUDITOR_OEIS_URL") or settings.OEIS_URL,
    }
    mirror = options.get("mirror") or os.environ.get("AUDITOR_MIRROR")
    chosen |= {**options, "data": _data(options.get("data")), "mirror": Path(mirror) if mirror else None}
    chosen["provers"] = tuple(_several(options.get("provers", ())))
    chosen["memory"] = settings.size(str(options["memory"])) if "memory" in options else settings.MEMORY
    plugins.check_names(chosen["provers"])
    return Settings(**chosen)


@contextmanager
def _session(chosen: Settings, first: bool) -> Iterator[Session]:
    from auditor.runner.open_pool import open_pool

    with open_pool(chosen, warnings.warn, warm=first) as pool:
        from auditor.runner.session import Session

        with Session(chosen, pool, create=first, evidence=first) as session:
            yield session
            publish.update(session.journal, chosen.data, jobs=chosen.jobs)
