"""Runs the real command in a process of its own, on small specs and entries about geometric sequences."""

import json
import sqlite3
import subprocess
import sys
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

AUDITOR = [sys.executable, "-m", "auditor"]


@dataclass(frozen=True)
class Done:
    status: int
    out: str
    err: str

    @property
    def records(self):
        return [json.loads(line) for line in self.out.splitlines()]

    def column(self, key):
        return [record[key] for record in self.records]


def auditor(*arguments, **options):
    done = subprocess.run([*AUDITOR, *map(str, arguments)], capture_output=True, text=True, timeout=120, **options)
    assert "Traceback" not in done.stderr, done.stderr
    return Done(done.returncode, done.stdout, done.stderr)


@contextmanager
def background(*arguments, command=AUDITOR, **options):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([*command, *map(str, arguments)], **(pipes | options)) as process:
        try:
            yield process
        finally:
            process.kill()


def finish(process):
    out, err = process.communicate(timeout=120)
    assert "Traceback" not in err, err
    return Done(process.returncode, out, err)


def spec(ratio, *claims, path=None, **keys):
    """A spec for ratio^n, by default with its true recurrence."""
    content = {
        "name": f"powers-{ratio}",
        "offset": 0,
        "terms": [ratio**n for n in range(20)],
        "given": [f"a(n) = {ratio}^n"],
        "conjectures": list(claims) or [f"a(n) = {ratio}*a(n-1) for n > 0"],
    }
    path = Path(path or f"specs/{ratio:03}.yaml")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps({key: value for key, value in (content | keys).items() if value is not None}))
    return path


def entry(ratio, *formulas, name=None, keywords="nonn"):
    """The entry A9000xx for ratio^n in the checkout `oeisdata`, with these formula lines."""
    number = f"A{900_000 + ratio}"
    lines = [("I", ""), ("S", ",".join(str(ratio**n) for n in range(20))), ("N", name or f"a(n) = {ratio}^n.")]
    lines += [*(("F", formula) for formula in formulas), ("K", keywords), ("O", "0,2")]
    path = Path("oeisdata/seq/A900", f"{number}.seq")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(f"%{letter} {number} {text}\n" for letter, text in lines))
    return path


def sql(statement, data=Path("data")):
    with closing(sqlite3.connect(data / "audits.db")) as connection, connection:
        return connection.execute(statement).fetchall()
