"""Opens the SQLite file, creating or migrating it, and turns its failures into messages."""

from __future__ import annotations

import fcntl
import os
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy import Connection, NullPool, create_engine, insert, select, text
from sqlalchemy.exc import DBAPIError

from auditor.errors import InputError
from auditor.store import migrations
from auditor.store.schema import about, metadata

FILE = "audits.db"
_PATIENCE = 120.0
"""Seconds to wait for another process's transaction."""

_NO_ROOM = "The disk may be full. All that was committed is safe: make room, and the same command goes on from there"
_DAMAGED = "Restore it from a backup, or move it away to start afresh"
_READ_ONLY = "Check its permissions and its folder's, or choose another folder with --data"
_REMEDIES = {
    sqlite3.SQLITE_FULL: _NO_ROOM,
    sqlite3.SQLITE_IOERR: _NO_ROOM,
    sqlite3.SQLITE_CORRUPT: _DAMAGED,
    sqlite3.SQLITE_NOTADB: _DAMAGED,
    sqlite3.SQLITE_READONLY: _READ_ONLY,
    sqlite3.SQLITE_CANTOPEN: _READ_ONLY,
    sqlite3.SQLITE_BUSY: "Another program holds it; try again when that has finished",
}


class Database:
    """One connection, which threads take in turn."""

    def __init__(self, data: Path, *, create: bool) -> None:
        self.path = data / FILE
        self._turn = threading.RLock()
        if not create and not self.path.exists():
            raise InputError("there is no database here. Run `auditor run` first, or give --data", str(self.path))
        with self._guard():
            data.mkdir(parents=True, exist_ok=True)
            self._connection = create_engine("sqlite://", creator=self._connect, poolclass=NullPool).connect()
            try:
                self._prepare()
            except BaseException:
                self.close()
                raise

    def close(self) -> None:
        with self._turn:
            self._connection.close()

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self._turn, self._guard():
            yield self._connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """A transaction. It takes the write lock at once, since SQLite cannot wait for it halfway through."""
        with self.reading() as connection:
            connection.exec_driver_sql("BEGIN IMMEDIATE")
            try:
                yield connection
                connection.commit()
            except BaseException:
                connection.rollback()
                raise

    def _connect(self) -> sqlite3.Connection:
        connection = sqlite3.connect(self.path, timeout=_PATIENCE, isolation_level=None, check_same_thread=False)
        # With a write-ahead log this loses nothing to a killed process, and only the last commits to a power cut.
        connection.execute("PRAGMA synchronous = NORMAL")
        connection.execute("PRAGMA foreign_keys = ON")
        return connection

    def _version(self) -> int:
        """The schema version; 0 for an empty file."""
        tables = self._connection.scalars(text("SELECT name FROM sqlite_master WHERE type = 'table'")).all()
        if not tables:
            return 0
        version = self._connection.scalar(select(about.c.schema_version)) if about.name in tables else None
        if not isinstance(version, int) or version < 1:
            raise InputError("this is not a database of auditor's. Choose another folder with --data", str(self.path))
        if version > migrations.latest():
            raise InputError(
                f"a newer auditor wrote this database (schema version {version}; this release reads up to "
                f"{migrations.latest()}). Upgrade auditor, or choose another folder with --data",
                str(self.path),
            )
        return version

    def _prepare(self) -> None:
        logged = self._connection.exec_driver_sql("PRAGMA journal_mode").scalar() == "wal"
        if self._version() == migrations.latest() and logged:
            return
        # SQLite does not wait its turn to change the journal mode, so two first runs queue on the folder.
        folder = os.open(self.path.parent, os.O_RDONLY)
        try:
            fcntl.flock(folder, fcntl.LOCK_EX)
            self._connection.exec_driver_sql("PRAGMA journal_mode = WAL")
            # Altering a table means dropping it for a copy, which foreign keys would forbid or cascade from.
            # SQLite ignores this switch inside a transaction, so it is thrown here.
            self._connection.exec_driver_sql("PRAGMA foreign_keys = OFF")
            with self.writing() as connection:
                version = self._version()
                if version == 0:
                    metadata.create_all(connection, checkfirst=False)
                    first = {"schema_version": migrations.latest(), "identity": os.urandom(16).hex(), "revision": 0}
                    connection.execute(insert(about), first)
                elif version < migrations.latest():
                    migrations.upgrade(connection, version)
                    if broken := connection.exec_driver_sql("PRAGMA foreign_key_check").first():
                        cause = f"migrating would leave rows of {broken[0]} without their {broken[2]}"
                        raise InputError(f"{cause}, so the database was left as it was", str(self.path))
            self._connection.exec_driver_sql("PRAGMA foreign_keys = ON")
        finally:
            os.close(folder)

    @contextmanager
    def _guard(self) -> Iterator[None]:
        try:
            yield
        except DBAPIError as error:
            remedy = _REMEDIES.get(getattr(error.orig, "sqlite_errorcode", 0) & 0xFF)
            raise InputError(f"{error.orig}. {remedy}" if remedy else str(error.orig), str(self.path)) from error
        except OSError as error:
            raise InputError(f"{error.strerror}. Choose another folder with --data", str(self.path.parent)) from error
