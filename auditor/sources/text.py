"""The one place where bytes become text, however they were saved."""

from __future__ import annotations

import codecs
import os
import re
import stat

from auditor.errors import InputError
from auditor.reading.characters import without_look_alikes

MEGABYTE = 1 << 20
# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PACKED = {
    b"\x1f\x8b": "a gzip archive; unpack it",
    b"PK\x03\x04": "a zip archive or an office document; save it as plain text",
    b"\xd0\xcf\x11\xe0": "an office document; save it as plain text",
    b"%PDF-": "a PDF file; save it as plain text",
    b"{\\rtf": "rich text (RTF); save it as plain text",
}


def read_bytes(path: str | os.PathLike[str], limit: int, label: str) -> bytes:
    try:
        status = os.stat(path)
        if not stat.S_ISREG(status.st_mode):
            kind = "a folder" if stat.S_ISDIR(status.st_mode) else "a device or a pipe"
            raise InputError(f"this is {kind}, not a file", label)
        if status.st_size > limit:
            raise InputError(f"the file passes the limit of {limit // MEGABYTE} MB", label)
        with open(path, "rb", buffering=0) as file:
            return file.readall()
    except FileNotFoundError:
        raise InputError("there is no such file", label) from None
    except (OSError, ValueError) as error:
        raise InputError(f"the file cannot be read: {getattr(error, 'strerror', error)}", label) from None


def decode(data: bytes, label: str) -> str:
    r"""Text with LF line ends. What is not marked as Unicode and is not UTF-8 is taken for Windows-1252.

    >>> decode("1 \u22125\r\n".encode("utf-16"), "b.txt")
    '1 -5\n'
    """
    for magic, what in _PACKED.items():
        if data.startswith(magic):
            raise InputError(f"this is {what}", label)
    text = _characters(data, label).rstrip("\x00\x1a")
    if "\r" in text:
        text = re.sub(r"\r{1,2}\n|\r", "\n", text)
    if (at := text.find("\x00")) >= 0:
        raise InputError("this is not a text file: it holds a zero byte", label, text.count("\n", 0, at) + 1)
    text = without_look_alikes(text)
    opening = text[:1000].lstrip()
    if opening.startswith("version https://git-lfs"):
        raise InputError("this is a Git LFS pointer, not the file itself (`git lfs pull` fetches it)", label)
    if opening.startswith("<"):
        raise InputError("this is an HTML page, not plain text", label)
    return text


def _characters(data: bytes, label: str) -> str:
    if encoding := _wide_encoding(data):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError as error:
            raise InputError(f"the {encoding.upper()} text is damaged at byte {error.start}", label) from None
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode()
    except UnicodeDecodeError:
        return _legacy(data, label)


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:200]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) // 3 and min(even, odd) <= len(start) // 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _legacy(data: bytes, label: str) -> str:
    """Only the bytes that are not UTF-8 are converted, since a file that two editors have touched may hold both."""
    text = data.decode(errors="surrogateescape")
    # Western text has an accented letter here and there. Whole words of them are in another code page.
    if other := re.search(r"(?m)^[^#\n]*?[\udc80-\udcff][^\x00-\x7f]{3}", text):
        cause = "the text is in a code page that cannot be told from its bytes; save the file as UTF-8"
        raise InputError(cause, label, text.count("\n", 0, other.end()) + 1)
    return text.translate({0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)})
