"""What reaches the terminal."""

import subprocess
import sys

from tests.support.commands import auditor, entry, spec


def test_a_claim_s_own_conditions_stay_in_the_summary():
    assert "proved for n >= 0 where n <= 1" in auditor("run", spec(2, "a(n) = n + 1 for n <= 1")).out


def test_text_cannot_drive_the_terminal():
    path = spec(2, name="[red]x", title="\x1b]0;title\x07\u202eevil")
    for command in (("run", path), ("history", "[red]x")):
        out = auditor(*command).out
        assert "[red]x" in out and "evil" in out
        assert not {"\x1b", "\x07", "\u202e"} & set(out)


def test_a_dead_entry_gets_a_plain_message():
    done = auditor("run", entry(2, name="Duplicate of A900003.", keywords="dead"))
    assert (done.status, "dead" in done.out) == (0, True)


def test_help_imports_nothing_heavy():
    done = subprocess.run([sys.executable, "-X", "importtime", "-m", "auditor", "--help"], capture_output=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.decode().splitlines()}
    assert "click" in imported
    assert not imported & {"sqlalchemy", "flint", "requests", "rich", "yaml", "sympy"}
