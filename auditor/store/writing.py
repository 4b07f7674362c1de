"""Records runs. Each method is one transaction, so the database is whole whenever the process stops."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from datetime import UTC, datetime
from itertools import groupby
from typing import Any

from sqlalchemy import Connection, bindparam, func, insert, select, update

from auditor.results import Result, TermsSource
from auditor.store import codec
from auditor.store.database import Database
from auditor.store.reading import BATCH, Store
from auditor.store.records import Difference, Memory, Origin
from auditor.store.schema import about, audits, changes, results, runs, sketches, targets, visits
from auditor.version import __version__

# Built once: making a statement costs several times more than running it.
_RECALL = (
    select(
        *(targets.c.id, targets.c.audit_id, targets.c.key, targets.c.address, targets.c.spec, targets.c.sequence),
        *(audits.c.inputs, targets.c.stamp, targets.c.checked, targets.c.unreached_since),
        *(targets.c.unreached_why, targets.c.terms_source, targets.c.terms_note),
        *(results.c.claim, results.c.verdict, results.c.terms_sha256, results.c.summary),
    )
    .select_from(targets.join(audits, audits.c.id == targets.c.audit_id).outerjoin(results))
    .where(targets.c.key.in_(bindparam("keys", expanding=True)))
    .order_by(targets.c.id, results.c.position)
)
_NEW_TARGET, _NEW_AUDIT, _NEW_RESULT, _NEW_CHANGE = map(insert, (targets, audits, results, changes))
_NEW_VISIT = insert(visits).prefix_with("OR IGNORE")
_NEW_SKETCH = insert(sketches).prefix_with("OR REPLACE")
_SET_TARGET = update(targets).where(targets.c.id == bindparam("target"))
_REVISE = update(about).values(revision=about.c.revision + 1, updated=bindparam("now"))
_REVISION = select(about.c.revision)
_REACHED = {"unreached_since": None, "unreached_why": None}


class Journal(Store):
    """A database, open for one run."""

    def __init__(self, database: Database) -> None:
        super().__init__(database)
        self.clock: Callable[[], datetime] = lambda: datetime.now(UTC)
        self._run = 0

    def begin(self, command: str) -> None:
        with self._database.writing() as connection:
            row = {"command": command, "tool_version": __version__, "started": self.clock()}
            self._run = connection.execute(insert(runs), row).lastrowid

    def finish(self) -> None:
        with self._database.writing() as connection:
            connection.execute(update(runs).where(runs.c.id == self._run).values(finished=self.clock()))

    def recall(self, keys: Collection[str]) -> dict[str, Memory]:
        memories = {}
        for _, group in groupby(self._all(_RECALL, {"keys": list(keys)}), lambda row: row[0]):
            rows = list(group)
            target, audit, key, address, spec, *state, source, note = rows[0][:-4]
            shared = {"terms_source": source, "terms_note": note}
            found = tuple(
                codec.decode({"claim": claim, "verdict": verdict, "terms_sha256": sha} | shared, summary)
                for claim, verdict, sha, summary in (row[-4:] for row in rows)
                if summary is not None
            )
            memories[key] = Memory(found, target, audit, Origin(key, address, spec), *state)
        return memories

    def evidence(self, memory: Memory) -> tuple[Result, ...]:
        """The remembered results, complete."""
        query = select(results.c.evidence).where(results.c.audit_id == memory.audit_id).order_by(results.c.position)
        rows = self._all(query)
        return tuple(codec.restore(result, row[0]) for result, row in zip(memory.results, rows, strict=True))

    def sketch(self, memory: Memory) -> bytes | None:
        rows = self._all(select(sketches.c.sketch).where(sketches.c.target_id == memory.target_id))
        return rows[0][0] if rows else None

    def keys(self) -> set[str]:
        return {key for (key,) in self._all(select(targets.c.key).where(targets.c.key.is_not(None)))}

    def origins(self, sequence: str | None = None) -> Iterator[Origin]:
        """The specs and entries that were known when the call began."""
        query = select(targets.c.id, targets.c.key, targets.c.address, targets.c.spec).where(targets.c.key.is_not(None))
        if sequence is not None:
            query = query.where(targets.c.sequence == sequence)
        last, end = 0, self._all(select(func.max(targets.c.id)))[0][0] or 0
        while rows := self._all(query.where(targets.c.id.between(last + 1, end)).order_by(targets.c.id).limit(BATCH)):
            yield from (Origin(*row[1:]) for row in rows)
            last = rows[-1][0]

    def record(
        self,
        origin: Origin,
        memory: Memory | None,
        sequence: str,
        found: Sequence[Result],
        cause: str,
        differences: Sequence[Difference] = (),
        *,
        inputs: str | None = None,
        stamp: str | None = None,
        sketch: bytes | None = None,
        unreached: str | None = None,
    ) -> None:
        """Store a new audit, which replaces `memory` as the one that stands."""
        now, source, note = self.clock(), *next(((r.terms_source, r.terms_note) for r in found), (None, None))
        rows = [codec.encode(result) for result in found]
        with self._database.writing() as connection:
            state = vars(origin) | {"sequence": sequence, "stamp": stamp, "terms_source": source, "terms_note": note}
            state |= {"checked": now, "revision": self._revise(connection, now)}
            target = memory.target_id if memory else connection.execute(_NEW_TARGET, state).lastrowid
            row = {"target_id": target, "time": now, "tool_version": __version__, "cause": cause, "inputs": inputs}
            audit = connection.execute(_NEW_AUDIT, row).lastrowid
            state = (state if memory else {}) | _reach(memory, unreached, now)
            connection.execute(_SET_TARGET, state | {"target": target, "audit_id": audit})
            if rows:
                connection.execute(_NEW_RESULT, [r | {"audit_id": audit, "position": k} for k, r in enumerate(rows)])
            connection.execute(_NEW_VISIT, {"audit_id": audit, "run_id": self._run, "terms_source": source})
            if sketch is not None:
                connection.execute(_NEW_SKETCH, {"target_id": target, "sketch": sketch})
            self._note(connection, target, audit, now, differences)

    def confirm(self, memories: Sequence[Memory]) -> None:
        """Note that this run gave these stored results again, from the same files."""
        now = self.clock()
        seen = [
            {"audit_id": memory.audit_id, "run_id": self._run, "terms_source": _source(memory)[0]}
            for memory in memories
        ]
        with self._database.writing() as connection:
            connection.execute(_SET_TARGET, [{"target": memory.target_id, "checked": now} for memory in memories])
            connection.execute(_NEW_VISIT, seen)

    def keep(
        self,
        origin: Origin,
        memory: Memory,
        differences: Sequence[Difference] = (),
        *,
        source: tuple[TermsSource | None, str | None] | None = None,
        stamp: str | None = None,
        unreached: str | None = None,
    ) -> None:
        """Let the stored results stand, though the terms' source (with its note) or its reach may have changed."""
        now, source = self.clock(), source or _source(memory)
        state = vars(origin) | {"target": memory.target_id, "stamp": stamp} | _reach(memory, unreached, now)
        state |= {"terms_source": source[0], "terms_note": source[1]}
        if not unreached:
            state["checked"] = now
        with self._database.writing() as connection:
            if differences or origin.spec != memory.origin.spec or (memory.results and source != _source(memory)):
                state["revision"] = self._revise(connection, now)
            connection.execute(_SET_TARGET, state)
            connection.execute(
                _NEW_VISIT, {"audit_id": memory.audit_id, "run_id": self._run, "terms_source": source[0]}
            )
            self._note(connection, memory.target_id, None, now, differences)

    def retire(self, memory: Memory, cause: str, differences: Sequence[Difference]) -> None:
        """Withdraw the target's results and free its key, so that it is not audited again. Its history stays."""
        self.record(memory.origin, memory, memory.sequence, (), cause, differences)
        with self._database.writing() as connection:
            connection.execute(_SET_TARGET, {"target": memory.target_id, "key": None})

    @staticmethod
    def _revise(connection: Connection, now: datetime) -> int:
        connection.execute(_REVISE, {"now": now})
        return int(connection.execute(_REVISION).scalar_one())

    @staticmethod
    def _note(
        connection: Connection, target: int, audit: int | None, now: datetime, differences: Sequence[Difference]
    ) -> None:
        if differences:
            common = {"target_id": target, "audit_id": audit, "time": now}
            connection.execute(_NEW_CHANGE, [vars(difference) | common for difference in differences])


def _source(memory: Memory) -> tuple[TermsSource | None, str | None]:
    return next(((result.terms_source, result.terms_note) for result in memory.results), (None, None))


def _reach(memory: Memory | None, unreached: str | None, now: datetime) -> dict[str, Any]:
    if unreached is None:
        return _REACHED
    return {"unreached_since": (memory and memory.unreached_since) or now, "unreached_why": unreached}
