"""Every measurement of speed and memory, in one run: `python -m benchmarks`."""

from __future__ import annotations

import argparse
import subprocess
import sys
from pathlib import Path

from benchmarks import arrays, proving, released, scale

PARTS = ("main-job", "series", "sums", "released", "counting", "arrays", "scale")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--only", action="append", choices=PARTS, help="run this part; may be repeated")
    parser.add_argument("--paper", type=Path, help="the LaTeX source of arXiv:2605.14213, whose script is then run")
    parser.add_argument("--corpus", type=Path, help="entries in the oeisdata layout, with a labels.tsv of their routes")
    arguments = parser.parse_args()
    print(f"A bare Python loop of ten million steps: {scale.bare_loops(1):.1f} s", flush=True)
    for part in arguments.only or PARTS:
        if part in ("counting", "scale"):  # in processes of their own, so that the memory they report is theirs
            subprocess.run([sys.executable, "-m", f"benchmarks.{part}"], check=True)
        elif part in ("series", "arrays") and not arguments.corpus:
            print(f"The part {part} is not measured, for want of --corpus")
        elif part == "arrays":
            arrays.main([arguments.corpus])
        else:
            lines = {
                "main-job": proving.main_job(arguments.paper),
                "series": proving.generating_functions(arguments.corpus),
                "sums": proving.sums(),
                "released": released.compare(arguments.corpus),
            }
            for line in lines[part]:
                print(line, flush=True)


if __name__ == "__main__":
    main()
