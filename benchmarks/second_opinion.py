"""Check every certificate in a data folder again: `python -m benchmarks.second_opinion DATA_DIR`.

Each goes through `auditor check`, and through its exported SymPy script where there is one.
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from auditor.errors import InputError
from auditor.report.second_opinion import script
from auditor.results import Result
from auditor.store.reading import Store

SECONDS = 600


def _outcome(result: Result, folder: Path, position: int) -> str:
    certificate, program = folder / f"{position}.json", folder / f"{position}.py"
    certificate.write_text(json.dumps(result.certificate))
    commands = [[sys.executable, "-m", "auditor", "check", str(certificate)]]
    try:
        program.write_text(script(result))
        commands.append([sys.executable, "-I", str(program)])
        outcome = "accepted by auditor check, and confirmed by SymPy"
    except InputError as error:
        outcome = f"accepted by auditor check; {str(error).partition(';')[0]}"
    for command in commands:
        done = subprocess.run(command, capture_output=True, text=True, timeout=SECONDS)
        if done.returncode:
            return f"FAILED {result.sequence}: {(done.stdout + done.stderr)[-300:]}"
    return outcome


def main(data: str) -> int:
    with Store.open(Path(data)) as store:
        results = [stored.result for stored in store.current(("proved", "refuted"), evidence=True)]
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:
        tally = Counter(pool.map(_outcome, results, [Path(scratch)] * len(results), range(len(results))))
    for outcome, count in tally.most_common():
        print(f"{count:5} {outcome}")
    return int(not tally or any(outcome.startswith("FAILED") for outcome in tally))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) == 2 else __doc__)
