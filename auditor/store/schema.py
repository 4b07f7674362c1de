"""The tables. Any change here needs a step in `migrations.STEPS`."""

from __future__ import annotations

from datetime import UTC, datetime

from sqlalchemy import Column, Dialect, ForeignKey, Integer, LargeBinary, MetaData, Table, Text, TypeDecorator

from auditor.store.codec import storable


class Time(TypeDecorator[datetime]):
    """ISO 8601 in UTC, of one width, so that the order of the texts is that of the times."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> str | None:
        return value.astimezone(UTC).isoformat(timespec="microseconds") if value else None

    def process_result_value(self, value: str | None, dialect: Dialect) -> datetime | None:
        return datetime.fromisoformat(value) if value else None


class Words(TypeDecorator[str]):
    """Text that came from a user."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: str | None, dialect: Dialect) -> str | None:
        return value and storable(value)


metadata = MetaData()

# One row.
about = Table(
    "about",
    metadata,
    Column("schema_version", Integer, nullable=False),
    Column("identity", Text, nullable=False),
    Column("revision", Integer, nullable=False),
    Column("updated", Time),
)

runs = Table(
    "runs",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("command", Text, nullable=False),
    Column("tool_version", Text, nullable=False),
    Column("started", Time, nullable=False),
    Column("finished", Time),
)

# A spec or an entry. The key is NULL once its file has come to be about another sequence.
targets = Table(
    "targets",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("key", Words, unique=True),
    Column("sequence", Words, nullable=False, index=True),
    Column("spec", Words),
    Column("address", Text, nullable=False),
    Column("audit_id", Integer),
    Column("stamp", Text),
    Column("terms_source", Text),
    Column("terms_note", Words),
    Column("checked", Time, nullable=False),
    Column("unreached_since", Time),
    Column("unreached_why", Words),
    Column("revision", Integer, nullable=False, index=True),
)

# Enough of a target's latest terms to tell where the next ones differ.
sketches = Table(
    "sketches",
    metadata,
    Column("target_id", ForeignKey("targets.id"), primary_key=True),
    Column("sketch", LargeBinary, nullable=False),
)

# One deciding of a target.
audits = Table(
    "audits",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("target_id", ForeignKey("targets.id"), nullable=False, index=True),
    Column("time", Time, nullable=False),
    Column("tool_version", Text, nullable=False),
    Column("cause", Words, nullable=False),
    Column("inputs", Text),
)

results = Table(
    "results",
    metadata,
    Column("audit_id", ForeignKey("audits.id"), primary_key=True),
    Column("position", Integer, primary_key=True),
    Column("claim", Words, nullable=False),
    Column("verdict", Text, nullable=False),
    Column("terms_source", Text),
    Column("terms_sha256", Text),
    Column("summary", Text, nullable=False),
    Column("evidence", Text, nullable=False),
)

# Each run that gave an audit's results, whether it decided or reused them.
visits = Table(
    "visits",
    metadata,
    Column("audit_id", ForeignKey("audits.id"), primary_key=True),
    Column("run_id", ForeignKey("runs.id"), primary_key=True),
    Column("terms_source", Text),
    sqlite_with_rowid=False,
)

changes = Table(
    "changes",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("target_id", ForeignKey("targets.id"), nullable=False, index=True),
    Column("audit_id", ForeignKey("audits.id")),
    Column("time", Time, nullable=False),
    Column("kind", Text, nullable=False),
    Column("text", Words, nullable=False),
    Column("claim", Words),
    Column("before", Text),
    Column("after", Text),
)
