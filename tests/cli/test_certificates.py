import json
import os
import shutil
from pathlib import Path

import pytest

from auditor.runner.checker import LARGEST
from tests.support.commands import auditor, spec


@pytest.fixture(scope="module")
def audited(tmp_path_factory):
    folder = tmp_path_factory.mktemp("audited")
    claims = ("a(n) = 3*a(n-1) for n > 0", "a(n) = 2*/", "a(n) = 2*a(n-1) for n > 0", "G.f.: 1/(1-2*x)")
    auditor("run", spec(2, *claims, path=folder / "spec.yaml"), "--data", folder / "data")
    return folder / "data"


@pytest.fixture
def export(audited):
    return lambda *more: auditor("export", "powers-2", "--data", audited, *more)


@pytest.fixture
def certificate(export):
    return export("--format", "certificate", "--claim", 3).out


def test_check_accepts_all_that_export_gives(export):
    done = auditor("check", "-", "--json", input=export("--format", "certificate").out)
    assert (done.status, done.column("verdict")) == (0, ["refuted", "proved", "proved"])
    assert os.listdir() == []


def test_a_document_for_one_claim_takes_the_first_proof_and_names_the_others(export):
    done = export("--format", "latex")
    assert done.out == export("--format", "latex", "--claim", 3).out
    assert "this is claim 3" in done.err and "--claim 1 or 4" in done.err
    assert export("--format", "oeis", "--claim", 4).out in export("--format", "oeis").out


@pytest.mark.parametrize(("claim", "words"), [(2, "claim 2 is unreadable"), (9, "no claim 9")])
def test_what_cannot_be_exported_is_explained(export, claim, words):
    done = export("--claim", claim)
    assert (done.status, done.out) == (1, "")
    assert words in done.err


def test_each_bad_file_is_rejected_and_stops_no_other(certificate):
    files = {
        "altered": (certificate.replace("2*a(n-1)", "3*a(n-1)").encode(), ""),
        "empty": (b" \n", "no certificate"),
        "cut": (certificate[:100].encode(), "not JSON"),
        "binary": (b"\xff\x80\x81\x82\x83", "not text"),
        "deep": (b"[" * 200_000, "nested too deeply"),
        "long": (b'{"version": ' + b"9" * 10_000 + b"}", "digits"),
        "nan": (b'{"version": NaN}', "NaN"),
        "twice": (certificate.replace("{", '{"verdict": "refuted", ', 1).encode(), '"verdict" twice'),
        "scalar": (b"3", "JSON object"),
        "other": (b'{"a": 1}', "not an auditor certificate"),
        "huge": (b"", "larger than the limit"),
        "missing": (b"", "cannot be read"),
    }
    for name, (content, _) in files.items():
        Path(name).write_bytes(content)
    os.truncate("huge", LARGEST + 1)
    os.unlink("missing")
    Path("listed").write_text(json.dumps([json.loads(certificate)]), encoding="utf-16")
    done = auditor("check", *files, "listed", "--json")
    assert (done.status, done.column("accepted")) == (1, [False] * len(files) + [True])
    for record in done.records[:-1]:
        assert files[record["file"]][1] in record["reason"]


def test_check_keeps_to_its_limits(certificate):
    assert "--timeout" in auditor("check", "-", "--timeout", "0.000001", input=certificate * 50).out
    bomb = "[" + "[]," * 5_000_000 + "[]]"
    assert "--memory" in auditor("check", "-", "--memory", "128M", input=bomb).out


def test_check_needs_no_database_network_or_prover(certificate):
    source = Path(__file__).parents[2] / "auditor"
    without = shutil.ignore_patterns("store", "sources", "provers", "report", "__pycache__")
    shutil.copytree(source, "auditor", ignore=without)
    for library in ("sqlalchemy", "sqlite3", "requests", "socket", "sympy"):
        Path(f"{library}.py").write_text("raise SystemExit(9)")
    done = auditor("check", "-", input=certificate)
    assert (done.status, "verified: powers-2, proved" in done.out) == (0, True)
