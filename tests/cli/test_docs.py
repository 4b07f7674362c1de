"""What the docs show is run, and what they link to exists."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from auditor.core.printer import show_statement
from auditor.reading.notation.reader import read_claim
from auditor.sources.bundle import unpack
from tests.support.commands import auditor, entry

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BIN = Path(sys.executable).parent


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text())


def shell(script):
    environment = {**os.environ, "PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"}
    done = subprocess.run(["bash", "-euo", "pipefail", "-c", script], capture_output=True, text=True, env=environment)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh")], ids=lambda page: page.name)
def test_the_commands_run(page):
    """A `bash` block needs a checkout or a cluster; those are run by .ci/run and by the cluster's test."""
    unpack(Path())
    entry(2, "Conjecture: a(n) = 2*a(n-1).")
    shell("\n".join(blocks(page, "sh")).replace("A123456", "A900002"))


def test_the_python_examples_run():
    unpack(Path())
    shell(f"python -c {shlex.quote(''.join(blocks(ROOT / 'docs/api.md', 'python')))}")


def test_the_example_spec_is_proved():
    Path("spec.yaml").write_text(blocks(ROOT / "docs/specs.md", "yaml")[0])
    assert auditor("run", "spec.yaml", "--json").column("verdict") == ["proved", "proved"]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"(?s)```.*?```|`[^`]*`", "", page.read_text())
    links = re.findall(r"\]\((?!https?:)([^)#]+)[^)]*\)", prose)
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_core_statements_print_as_shown():
    rows = re.findall(r"(?m)^\| `([^`]*)` \| `(a\(n\) = [^`]*)` \|$", (ROOT / "docs/core.md").read_text())
    assert len(rows) == 4
    assert [(text, show_statement(read_claim(text))) for text, _ in rows] == rows


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_files_named_exist(page):
    prose = re.sub(r"(?s)```.*?```", "", page.read_text())
    paths = re.findall(r"`((?:auditor|tests)/[\w/.]*)`", prose)
    assert [path for path in paths if not (ROOT / path).exists()] == []
