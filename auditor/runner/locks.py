"""Lets several runs share one data folder without doing the same work: a lock for each name, freed by any death."""

from __future__ import annotations

import errno
import fcntl
import os
import threading
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from auditor.errors import InputError
from auditor.runner.threads import NotNow
from auditor.runner.worker import Cancelled

_RETRY = 0.05

# A record lock belongs to the process, and closing any descriptor of its file drops them all. So the threads of a
# process settle among themselves who holds a byte, and all its runs share one descriptor.
_guard = threading.Lock()
_held: set[tuple[int, int]] = set()
_descriptors: dict[Path, int] = {}
_users: dict[Path, int] = {}


class Locks:
    """Locks on single bytes of an empty file."""

    def __init__(self, data: Path, stop: threading.Event) -> None:
        self._path, self._stop = data.resolve() / "audits.lock", stop
        with _guard:
            if self._path not in _descriptors:
                try:
                    _descriptors[self._path] = os.open(self._path, os.O_RDWR | os.O_CREAT, 0o666)
                except OSError as error:
                    raise InputError(f"{error.strerror}. Choose another folder with --data", str(self._path)) from error
            _users[self._path] = _users.get(self._path, 0) + 1
            self._descriptor = _descriptors[self._path]

    def close(self) -> None:
        with _guard:
            _users[self._path] -= 1
            if not _users[self._path]:
                del _users[self._path]
                os.close(_descriptors.pop(self._path))

    @contextmanager
    def hold(self, name: str, patient: bool = True) -> Iterator[None]:
        """Wait for the name; unless `patient`, only for a moment before raising NotNow.

        Two names with one checksum only wait for each other needlessly.
        """
        byte = zlib.crc32(name.encode()) >> 1
        while not self._take(byte):
            if self._stop.wait(_RETRY):
                raise Cancelled
            if not patient:
                raise NotNow
        try:
            yield
        finally:
            with _guard:
                _held.remove((self._descriptor, byte))
                if self._path in _descriptors:
                    fcntl.lockf(self._descriptor, fcntl.LOCK_UN, 1, byte)

    def _take(self, byte: int) -> bool:
        with _guard:
            if self._path not in _descriptors:
                raise Cancelled
            if (self._descriptor, byte) in _held:
                return False
            try:
                fcntl.lockf(self._descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB, 1, byte)
            except OSError as error:
                if error.errno in (errno.EACCES, errno.EAGAIN):
                    return False
                raise InputError(f"{error.strerror}. Keep --data on a local disk", str(self._path)) from error
            _held.add((self._descriptor, byte))
            return True
