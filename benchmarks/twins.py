"""Judge the verdicts on false twins: `python -m benchmarks.twins ORIGINALS.jsonl TWINS.jsonl`.

A twin is a claim with (n-i)*(n-i-1)*...*a(n) added, which is zero on the listed terms alone. None may be proved, and
each whose original is proved must be refuted.
"""

from __future__ import annotations

import json
import re
import sys
from collections import Counter
from pathlib import Path

_ADDED = re.compile(r" \+(?:\(n[-+]\d+\)\*){8,}a\(n\) =")


def main(originals: str, twins: str) -> int:
    before, after = ([json.loads(line) for line in Path(name).read_text().splitlines()] for name in (originals, twins))
    proved = {(r["sequence"], r["claim"].replace(" ", "")) for r in before if r["verdict"] == "proved"}
    tally: Counter[str] = Counter()
    for twin in (record for record in after if _ADDED.search(record["claim"])):
        of_proved = (twin["sequence"], _ADDED.sub("=", twin["claim"], count=1).replace(" ", "")) in proved
        wrong = twin["verdict"] == "proved" or (of_proved and twin["verdict"] != "refuted")
        tally.update(twins=1, of_proved=of_proved, wrong=wrong)
        if wrong:
            print(f"WRONG {twin['sequence']}: {twin['verdict']}: {twin['reason']}")
    print(f"{tally['twins']} twins, {tally['of_proved']} of them of proved claims; {tally['wrong']} wrong")
    return int(tally["wrong"] > 0 or not tally["of_proved"])


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) == 3 else __doc__)
