"""What docs/architecture.md says of the package's shape."""

import graphlib
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import grimp
import pytest

ROOT = Path(__file__).parents[1]
COMPOSITIONS = [1, 1, 2, 3, 5, 9, 15, 26, 44, 75, 128, 218]
SPEC = f"""
name: compositions
terms: {COMPOSITIONS}
given:
  - count: Number of compositions of n into parts 1, 2 and 5
conjectures:
  - a(n) = 2*a(n-1) - a(n-3) + a(n-5) - a(n-6)
  - a(n) = a(n-1) + a(n-2) + a(n-5) + [n = 40]
"""


def test_no_files_import_each_other_in_a_circle():
    graph = grimp.build_graph("auditor", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(list(graphlib.TopologicalSorter(imports).static_order())) == len(imports)


@pytest.fixture
def with_the_family(tmp_path):
    shutil.copytree(ROOT / "auditor", tmp_path / "auditor")
    files = re.findall(r"```python\n# (auditor/\S+)\n(.*?)```", (ROOT / "docs/architecture.md").read_text(), re.S)
    assert len(files) == 3
    for path, source in files:
        assert not (tmp_path / path).exists()
        (tmp_path / path).write_text(source)
    return tmp_path


def test_a_family_takes_three_new_files_and_no_edit(with_the_family):
    def auditor(*arguments, cwd=with_the_family):
        return subprocess.run([sys.executable, "-m", "auditor", *arguments], cwd=cwd, capture_output=True, text=True)

    (with_the_family / "spec.yaml").write_text(SPEC)
    true, false = map(json.loads, auditor("run", "spec.yaml", "--json", "--data", "data").stdout.splitlines())
    assert (true["verdict"], true["holds_from"], true["prover"]) == ("proved", 6, "compositions")
    assert (false["verdict"], false["counterexample"]) == ("refuted", 40)

    proofs = with_the_family / "proofs.json"
    proofs.write_text(auditor("export", "compositions", "--format", "certificate", "--data", "data").stdout)
    checked = auditor("check", proofs)
    assert checked.returncode == 0 and "Ordered sums to n of numbers from [1, 2, 5]." in checked.stdout
    assert 'no family of models "compositions"' in auditor("check", proofs, cwd=ROOT).stdout
