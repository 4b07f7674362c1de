"""The share of real recurrence lines that are read: `python -m benchmarks.reading FOLDER`.

A line of FOLDER/recurrences.tsv counts as stating a linear recurrence if it has an equals sign and names a(n + c) for
two different c. That rule does not use the parser, and it counts lines that are cut short or hold a misprint.
"""

from __future__ import annotations

import re
import sys
from contextlib import suppress
from pathlib import Path

from auditor.reading.entries.splitting import split_claims
from auditor.reading.errors import Unreadable
from auditor.reading.notation.reader import read_claim

TARGET = 0.95


def _is_read(line: str) -> bool:
    for part in split_claims(line, covered=True):
        with suppress(Unreadable):
            if read_claim(part.text).kind == "recurrence":
                return True
    return False


def main(folder: str) -> int:
    lines = [line.partition("\t")[2] for line in Path(folder, "recurrences.tsv").read_text().splitlines()]
    stating = [t for t in lines if "=" in t and len(set(re.findall(r"a\(n([-+]\d+)?\)", t.replace(" ", "")))) > 1]
    missed = [line for line in stating if not _is_read(line)]
    for line in missed:
        print(f"missed: {line[:150]}")
    read = len(stating) - len(missed)
    print(f"{len(stating)} of {len(lines)} lines state a recurrence; {read} are read ({read / len(stating):.1%})")
    return int(read < TARGET * len(stating))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
