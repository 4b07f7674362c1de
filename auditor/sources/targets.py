"""Turn what a user names into a stream of things to audit."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from auditor.errors import InputError
from auditor.reading.entries.claims import has_claims
from auditor.reading.entries.hedges import may_hedge
from auditor.sources.entry import MAX_BYTES, parse_entry
from auditor.sources.numbers import a_number
from auditor.sources.text import decode, read_bytes

_SPEC_SUFFIXES = (".yaml", ".yml")
_SHELF = re.compile(r"A[0-9]{3}")


@dataclass(frozen=True)
class Target:
    kind: Literal["spec", "number", "file"]
    address: str
    """An absolute path, or an A-number."""
    label: str
    """As the user would name it."""
    number: str | None = None
    mirror: str | None = None
    """The oeisdata checkout that the file lies in."""
    folder: str | None = None
    """The folder of an entry that lies in no checkout. The files beside it serve as its b-file and references."""
    problem: InputError | None = None


def target(argument: str) -> Target:
    """A spec, an entry's file or an A-number. What is wrong with it is kept for whoever loads it."""
    if not os.path.isfile(argument) and (number := a_number(argument)):
        return Target("number", number, number, number)
    address = os.path.abspath(argument)
    problem = None
    if not os.path.lexists(argument):
        problem = InputError("there is no such file or folder, and it is not an A-number such as A032123", argument)
    elif re.fullmatch(r"b[0-9]{6}\.txt", os.path.basename(address)):
        problem = InputError("a b-file holds no conjecture; name it as the `bfile` of a spec", argument)
    elif not address.lower().endswith((*_SPEC_SUFFIXES, ".seq")) and _looks_like_entry(address):
        return _entry_file(address, argument)
    if address.lower().endswith(".seq"):
        return _entry_file(address, argument, problem)
    return Target("spec", address, argument, problem=problem)


def expand(
    arguments: Sequence[str],
    keep: Callable[[Target], bool] = lambda target: False,
    passed: Callable[[], object] = lambda: None,
) -> Iterator[Target]:
    """Each target once. A folder's entry with no conjecture is left out, calling `passed`, unless `keep` wants it."""
    for found, named in _all(arguments):
        if named or found.kind != "file" or keep(found) or _needs_audit(found):
            yield found
        else:
            passed()


def count(arguments: Sequence[str]) -> int:
    """How many targets `expand` will yield or pass over."""
    return sum(1 for _ in _all(arguments))


def _all(arguments: Sequence[str]) -> Iterator[tuple[Target, bool]]:
    """Each target, and whether it was named by itself. Only folders are remembered, so memory stays flat."""
    named = {argument: target(argument) for argument in arguments if not os.path.isdir(argument)}
    addresses = {found.address for found in named.values()}
    waiting, walked = set(addresses), set[str]()
    for argument in arguments:
        if argument in named:
            if named[argument].address in waiting:
                waiting.remove(named[argument].address)
                yield named[argument], True
            continue
        empty = not any(_inside(os.path.realpath(argument), folder) for folder in walked)
        for found in _walk(argument, walked):
            empty = False
            if found.address not in addresses:
                yield found, False
        if empty:
            yield _bad_folder(argument, "the folder holds no spec (.yaml) and no entry (.seq)"), True


def _inside(outer: str, folder: str) -> bool:
    return (folder + os.sep).startswith(outer.rstrip(os.sep) + os.sep)


def _walk(top: str, walked: set[str]) -> Iterator[Target]:
    pending = [top]
    while pending:
        folder = pending.pop()
        if (real := os.path.realpath(folder)) in walked:
            continue
        walked.add(real)
        try:
            with os.scandir(folder) as listing:
                names = sorted((item.name, _is_folder(item)) for item in listing if not item.name.startswith("."))
        except OSError as error:
            yield _bad_folder(folder, f"the folder cannot be read: {error.strerror}")
            continue
        prefix, absolute = os.path.join(folder, ""), os.path.join(os.path.abspath(folder), "")
        for name, is_folder in names:
            if not is_folder and name.lower().endswith(".seq"):
                yield _entry_file(absolute + name, prefix + name)
            elif not is_folder and name.lower().endswith(_SPEC_SUFFIXES):
                yield Target("spec", absolute + name, prefix + name)
        folders = [name for name, is_folder in names if is_folder]
        # A checkout's files/ holds contributors' attachments, which are no targets whatever they are called.
        pending += [prefix + name for name in reversed(folders) if name != "files" or "seq" not in folders]


def _is_folder(item: os.DirEntry[str]) -> bool:
    try:
        return item.is_dir()
    except OSError:
        return False


def _bad_folder(folder: str, cause: str) -> Target:
    return Target("spec", os.path.abspath(folder), folder, problem=InputError(cause, folder))


def _entry_file(address: str, label: str, problem: InputError | None = None) -> Target:
    folder, _, name = address.rpartition(os.sep)
    mirror = _checkout_of(folder)
    return Target(
        "file", address, label, a_number(name.rpartition(".")[0]), mirror, None if mirror else folder, problem
    )


@lru_cache(maxsize=16)
def _checkout_of(folder: str) -> str | None:
    above, locator = os.path.split(folder)
    root, seq = os.path.split(above)
    return root if seq == "seq" and _SHELF.fullmatch(locator) else None


def _looks_like_entry(path: str) -> bool:
    try:
        text = decode(read_bytes(path, MAX_BYTES, path), path)
    except InputError:
        return False
    return bool(re.search(r"(?m)^%[ISN] ", text)) or all(f'"{key}"' in text for key in ("number", "data", "keyword"))


def _needs_audit(found: Target) -> bool:
    """A file that cannot be read does, so that the audit reports it."""
    try:
        data = read_bytes(found.address, MAX_BYTES, found.label)
        if b"\n%K " in data and not may_hedge(data):
            return False
        return has_claims(parse_entry(data, found.label, found.number))
    except InputError:
        return True
