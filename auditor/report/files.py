"""Write a file whole or not at all, and only if it would change."""

from __future__ import annotations

import filecmp
import os
from collections.abc import Iterable
from pathlib import Path
from threading import get_ident


def encoded(text: str) -> bytes:
    return text.encode("utf-8", "backslashreplace")


def put(path: Path, content: str | Iterable[bytes]) -> None:
    """Content too large to hold is given in chunks."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}-{get_ident()}.tmp")
    try:
        with draft.open("wb") as file:
            file.writelines([encoded(content)] if isinstance(content, str) else content)
        if not (path.is_file() and filecmp.cmp(draft, path, shallow=False)):
            draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
