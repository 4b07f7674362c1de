"""When stored results stand, and how a target is recognised again."""

import time
from pathlib import Path

from auditor.runner import file_states
from tests.support.commands import auditor, entry, spec, sql


def test_results_are_reused_until_something_that_they_depend_on_changes(trouble):
    def run(*more):
        return auditor("run", "specs", "--json", *more).column("reused")

    spec(2)
    assert run() + run("--timeout", 600) == [False, True]
    assert run("--force") + run("--minimal") + run() == [False, False, True]
    assert run("--prover", "trouble") == [False]
    trouble.release("2.0")
    assert run("--prover", "trouble") == [False]
    sql("UPDATE audits SET inputs = json_set(inputs, '$.tool', '0.0.1')")
    spec(2, "a(n) = 3*a(n-1) for n > 0")
    assert run("--prover", "trouble") == [False]
    assert auditor("history", "powers-2", "--json").column("cause") == [
        "first audit",
        "--force was given",
        "the minimal form was asked for",
        "the provers changed",
        "the provers changed",
        "the spec changed and auditor changed",
    ]


def test_an_entry_that_is_referred_to_is_watched_and_a_removed_conjecture_is_not_passed_over():
    entry(2)
    entry(4, "Conjecture: a(n) = 4*a(n-1).", name="a(n) = A900002(2*n).")
    time.sleep(file_states._SETTLING)
    assert auditor("run", "oeisdata", "--json").column("verdict") == ["proved"]
    assert "A900002.seq" in sql("SELECT stamp FROM targets")[0][0]
    assert auditor("reaudit", "--json").column("reused") == [True]
    entry(2, name="Powers that nobody has a formula for.")
    assert auditor("reaudit", "--older-than", "7d", "--json").column("verdict") == ["open"]
    assert "A900002, which it refers to, changed" in auditor("history", "A900004").out
    entry(4)
    assert "A conjecture was removed" in auditor("run", "oeisdata").out
    assert auditor("status", "--json").out == ""


def test_a_spec_is_followed_when_it_moves_or_is_renamed():
    auditor("run", spec(2))
    Path("specs/002.yaml").rename("moved.yaml")
    assert auditor("run", "moved.yaml", "--json").column("reused") == [True]
    assert auditor("status", "--json").column("spec") == ["moved.yaml"]
    auditor("run", spec(2, path="moved.yaml", name="doubling"))
    assert auditor("status", "--json").column("sequence") == ["doubling"]
    assert "the file is now about doubling" in auditor("history", "powers-2").out


def test_a_whole_project_can_be_moved():
    auditor("run", spec(2, path="here/a.yaml"), "--data", "here/data")
    Path("here").rename("there")
    (record,) = auditor("reaudit", "--data", "there/data", "--json").records
    assert (record["reused"], record["unreached_since"]) == (True, None)


def test_the_variables_stand_for_the_options_and_a_mirror_is_remembered(monkeypatch):
    entry(2, "Conjecture: a(n) = 2*a(n-1).")
    monkeypatch.setenv("AUDITOR_DATA", "kept")
    monkeypatch.setenv("AUDITOR_MIRROR", "oeisdata")
    assert auditor("run", "a900002", "--json").column("verdict") == ["proved"]
    assert Path("kept/audits.db").exists() and not Path("data").exists()
    monkeypatch.delenv("AUDITOR_MIRROR")
    (record,) = auditor("reaudit", "--force", "--json").records
    assert (record["verdict"], record["reused"]) == ("proved", False)


def test_a_slip_in_typing_is_not_remembered_and_a_broken_file_only_while_it_exists():
    Path("broken.yaml").write_text("conjectures: [")
    assert auditor("run", "broken.yaml", "missing.yaml", "A900099", "--json").column("verdict") == ["error"] * 3
    assert auditor("status", "--json").column("sequence") == ["broken"]
    Path("broken.yaml").unlink()
    assert (auditor("reaudit").status, auditor("status", "--json").out) == (0, "")


def test_a_spec_that_breaks_or_vanishes_keeps_its_verdict():
    auditor("run", path := spec(2))
    path.write_text("conjectures: [")
    assert auditor("reaudit", "--json").column("verdict") == ["error"]
    path.unlink()
    done = auditor("reaudit")
    assert (done.status, "not reached since" in done.out) == (0, True)
    assert auditor("status", "--json").column("verdict") == ["proved"]
