"""The specs and b-files that ship with the tool."""

from __future__ import annotations

from pathlib import Path
from typing import Literal

from auditor.errors import InputError
from auditor.sources.cache import write_whole

Outcome = Literal["written", "unchanged", "kept"]
_PATTERNS = ("conjectures/*.yaml", "data/README.md", "data/b[0-9]*.txt")


def unpack(folder: Path, force: bool = False) -> list[tuple[Path, Outcome]]:
    """Write them into a folder. A file there that differs is kept, unless `force` is set."""
    package = Path(__file__).resolve().parents[1]
    # A wheel carries them inside the package; a checkout has them beside it.
    home = package / "bundled" if (package / "bundled").is_dir() else package.parent
    sources = [path for pattern in _PATTERNS for path in sorted(home.glob(pattern))]
    if not sources:
        raise InputError("the bundled specs are missing from this installation; install auditor again", str(package))
    return [_copy(source, folder / source.relative_to(home), force) for source in sources]


def _copy(source: Path, path: Path, force: bool) -> tuple[Path, Outcome]:
    try:
        content = source.read_bytes()
        if path.is_file() and path.read_bytes() == content:
            return path, "unchanged"
        if (path.exists() or path.is_symlink()) and not force:
            return path, "kept"
        write_whole(path, content)
    except OSError as error:
        raise InputError(f"it cannot be written: {error.strerror}", str(path)) from None
    return path, "written"
