"""Copies of what the site sent. Each is one file, a line of JSON and then the body, and so is replaced whole."""

from __future__ import annotations

import hashlib
import json
import os
import threading
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

VERSION = 1


@dataclass(frozen=True)
class Copy:
    body: bytes
    host: str
    etag: str | None = None
    last_modified: str | None = None


def load(path: Path) -> Copy | None:
    """None too for a copy that is damaged, or of a format that this release does not know."""
    try:
        first, _, body = path.read_bytes().partition(b"\n")
        head = json.loads(first)
        if head["version"] == VERSION and head["sha256"] == hashlib.sha256(body).hexdigest():
            return Copy(body, head["host"], head["etag"], head["last_modified"])
    except (OSError, ValueError, KeyError, TypeError):
        pass
    return None


def save(path: Path, copy: Copy) -> None:
    """A disk that cannot take the copy is no reason to give up the audit."""
    head = {"version": VERSION, "sha256": hashlib.sha256(copy.body).hexdigest()}
    head |= {key: value for key, value in vars(copy).items() if key != "body"}
    with suppress(OSError):
        write_whole(path, json.dumps(head).encode() + b"\n" + copy.body)


def write_whole(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}.{threading.get_ident()}")
    try:
        partial.write_bytes(data)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
