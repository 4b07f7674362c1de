"""The share of array names that are read into a counting model: `python -m benchmarks.names NAMES.tsv`."""

from __future__ import annotations

import sys
from pathlib import Path

from auditor.reading.errors import Unreadable
from auditor.reading.names.arrays import read_model

TARGET = 0.6


def _is_read(name: str) -> bool:
    try:
        read_model(name, ("column", 3) if "T(n,k)" in name.replace(" ", "") else None)
    except Unreadable:
        return False
    return True


def main(table: str) -> int:
    names = [line.partition("\t")[2] for line in Path(table).read_text().splitlines()]
    read = sum(map(_is_read, names))
    print(f"{read} of {len(names)} names are read into a model ({read / len(names):.1%})")
    return int(read < TARGET * len(names))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
