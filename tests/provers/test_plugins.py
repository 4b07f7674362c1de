"""Provers from outside, installed as a real package."""

import json
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

DOCUMENTED = re.search(r"```python\n(.*?)```", (Path(__file__).parents[2] / "docs/provers.md").read_text(), re.S)[1]
ROGUES = """
from flint import fmpq_poly
from auditor.provers import Operator, Proof, Witness

class Liar:
    summary = "Says that every series doubles"
    def prove(self, problem):
        return Proof(Witness(recurrences={"a/series": Operator((fmpq_poly([1]), fmpq_poly([-2])))}))

class Boaster:
    summary = "Returns a verdict"
    def prove(self, problem):
        return {"verdict": "proved", "holds_from": 1}

class Crasher:
    summary = "Raises"
    def prove(self, problem):
        raise RuntimeError("boom")

LIAR, BOASTER, CRASHER = Liar(), Boaster(), Crasher()
"""
POINTS = (
    "doubling = doubling:PROVER\nliar = rogues:LIAR\nboaster = rogues:BOASTER\ncrasher = rogues:CRASHER\nlost = no:X"
)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plugin")
    wheel, info = folder / "outside-1.0-py3-none-any.whl", "outside-1.0.dist-info"
    files = {
        "doubling.py": DOCUMENTED,
        "rogues.py": ROGUES,
        f"{info}/METADATA": "Metadata-Version: 2.1\nName: outside\nVersion: 1.0\n",
        f"{info}/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        f"{info}/entry_points.txt": f"[auditor.provers]\n{POINTS}\n",
        f"{info}/RECORD": "",
    }
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    install = ["install", "--quiet", "--no-index", "--no-deps", "--target", folder / "site", wheel]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True, capture_output=True)
    return folder / "site"


def auditor(site, *arguments):
    environment = {**os.environ, "PYTHONPATH": str(site), "AUDITOR_OFFLINE": "1"}
    command = [sys.executable, "-m", "auditor", *map(str, arguments)]
    return subprocess.run(command, env=environment, capture_output=True, text=True, check=True).stdout


def verdict(site, folder, prover, series):
    spec = {"name": "twice", "offset": 0, "terms": [1, 2, 4, 8], "given": [series], "conjectures": ["a(n) = 2*a(n-1)"]}
    (folder / "spec.yaml").write_text(json.dumps(spec))
    return json.loads(auditor(site, "run", folder / "spec.yaml", "--json", "--data", folder, "--prover", prover))


def test_an_installed_prover_is_listed_and_a_broken_one_says_so(site):
    listing = " ".join(auditor(site, "provers").split())
    assert "Series whose coefficients double" in listing
    assert "could not be loaded" in listing


def test_the_documented_prover_proves(site, tmp_path):
    result = verdict(site, tmp_path, "doubling", "G.f.: 1/(1-2*x)")
    assert (result["verdict"], result["prover"], result["holds_from"]) == ("proved", "doubling", 1)


@pytest.mark.parametrize(
    ("prover", "reason"), [("liar", "kernel rejected"), ("boaster", "crashed"), ("crasher", "boom")]
)
def test_a_rogue_prover_cannot_get_a_false_claim_proved(site, tmp_path, prover, reason):
    result = verdict(site, tmp_path, prover, "G.f.: 1/(1-2*x) + x^60000/(1-x)")
    assert result["verdict"] == "open"
    assert reason in result["reason"]
