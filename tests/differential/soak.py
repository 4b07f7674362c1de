"""Judge the product on many generated statements. Exit with 1 if any verdict is wrong."""

import argparse
import sys
import time
from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor

from tests.differential.trial import trial

COLUMNS = ("proved", "refuted", "open", "unreadable", "conflict", "error", "crash", "wrong")


def trials(seeds, jobs):
    if jobs == 1:
        yield from map(trial, seeds)
        return
    with ProcessPoolExecutor(jobs) as pool:
        yield from pool.map(trial, seeds, chunksize=50)


def positive(text):
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def main(arguments=None):
    parser = argparse.ArgumentParser(prog="python -m tests.differential.soak", description=__doc__)
    parser.add_argument("--count", type=positive, default=100_000, help="how many statements (default 100000)")
    parser.add_argument("--first", type=int, default=0, metavar="SEED", help="the first seed (default 0)")
    parser.add_argument("--jobs", type=positive, default=2, help="how many processes (default 2)")
    options = parser.parse_args(arguments)

    tally, faults, started = defaultdict(Counter), Counter(), time.monotonic()
    for outcome in trials(range(options.first, options.first + options.count), options.jobs):
        tally[outcome.family][outcome.verdict] += 1
        if outcome.fault:
            tally[outcome.family]["wrong"] += 1
            faults[outcome.fault] += 1
            print(outcome.report, end="\n\n", flush=True)

    print(f"{'family':20}" + "".join(f"{column:>11}" for column in COLUMNS))
    for family, counts in [*sorted(tally.items()), ("all", sum(tally.values(), Counter()))]:
        print(f"{family:20}" + "".join(f"{counts[column]:11}" for column in COLUMNS))
    for fault, count in faults.most_common():
        print(f"{count:6}  {fault}")
    print(f"{faults.total()} wrong of {options.count}, in {time.monotonic() - started:.0f} s")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
