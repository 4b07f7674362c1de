"""The main job and the commands round it, as a user runs them."""

from pathlib import Path

import pytest

from auditor.sources.bundle import unpack
from tests.support.commands import auditor, entry, spec, sql
from tests.support.site import Site

MAIN = Path("conjectures/A032123.yaml")
CONTRACT = (
    "sequence claim kind verdict reason holds_from counterexample checked_to terms_source premise basis prover seconds"
)


@pytest.fixture(autouse=True)
def _bundled(_in_an_empty_folder):
    unpack(Path())


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


@pytest.mark.parametrize("prover", ["closed-form", "generating-function"])
@pytest.mark.parametrize("source", ["snapshot", "live"])
def test_each_prover_alone_proves_the_main_job(prover, source, monkeypatch):
    with Site() as site:
        site.add_bfile("A032123", Path("data/b032123.txt").read_bytes())
        if source == "live":
            monkeypatch.delenv("AUDITOR_OFFLINE")
        done = auditor("run", MAIN, "--json", "--prover", prover, "--oeis-url", site.url)
    (record,) = done.records
    assert set(CONTRACT.split()) <= record.keys()
    assert (done.status, record["verdict"], record["holds_from"], record["checked_to"]) == (0, "proved", 5, 5000)
    assert (record["prover"], record["terms_source"]) == (prover, source)


def test_the_summary_tells_the_four_checks_and_the_certificate_stands_alone():
    out = auditor("run", MAIN).out
    for words in (
        "proved for n >= 5",
        "known terms for n = 0..1000",
        "summand v(n)",
        "symbolic identities",
        "n = 5..5000",
    ):
        assert words in out
    assert "order 3 in place of 5" in out and "data/report/index.html" in out
    certificate = auditor("export", "A032123", "--format", "certificate").out
    Path("good.json").write_text(certificate)
    Path("bad.json").write_text(certificate.replace("2*n-9", "2*n-7"))
    assert [auditor("check", name, "--data", "nowhere").status for name in ("good.json", "bad.json")] == [0, 1]
    assert not Path("nowhere").exists()


def test_every_bundled_spec_is_proved_and_the_strings_from_their_definitions():
    done = auditor("run", "conjectures", "--json")
    assert (done.status, done.column("verdict")) == (0, ["proved"] * 7)
    assert {r["sequence"] for r in done.records if r["basis"] == "definition"} == {"A005418", "A032123"}
    assert len(auditor("status", "--verdict", "proved", "--json").records) == 7


def test_a_changed_coefficient_is_refuted_and_misses_its_expectation():
    edit(MAIN, "(2*n-9)", "(2*n-7)")
    done = auditor("run", MAIN, "--json")
    assert (done.status, done.column("verdict"), done.column("counterexample")) == (1, ["refuted"], [6])


def test_a_changed_bfile_term_is_a_conflict():
    edit(Path("data/b032123.txt"), "\n700 ", "\n700 1")
    done = auditor("run", MAIN, "--json")
    assert (done.status, done.column("verdict")) == (1, ["conflict"])
    assert "n = 700" in done.records[0]["reason"]


def test_one_bad_target_does_not_stop_the_others():
    Path("broken.yaml").write_text("name: x\nconjecturs: []\n")
    done = auditor("run", "broken.yaml", "missing.yaml", spec(2), "--json")
    assert (done.status, sorted(done.column("verdict"))) == (1, ["error", "error", "proved"])
    assert "broken.yaml:2" in done.err


@pytest.mark.parametrize("arguments", [["run"], ["run", MAIN, "--prover", "nobody"], ["run", MAIN, "--timeout", "0"]])
def test_wrong_usage_exits_2(arguments):
    assert auditor(*arguments).status == 2


def test_an_unreadable_claim_fails_a_spec_but_not_an_entry():
    assert auditor("run", spec(2, "a(n) is lovely")).status == 1
    assert auditor("run", entry(2, "Conjecture: a(n) is lovely.")).status == 0


def test_a_repeat_is_recorded_and_reuses_its_results():
    path = spec(2)
    assert [auditor("run", path, "--json").column("reused") for _ in range(2)] == [[False], [True]]
    assert sql("SELECT count(*) FROM runs") == [(2,)]


def test_a_checkout_is_its_own_mirror():
    entry(2)
    path = entry(4, "Conjecture: a(n) = 4*a(n-1).", name="a(n) = A900002(2*n).")
    for target in ("oeisdata", path):
        (record,) = auditor("run", target, "--json", "--force").records
        assert (record["sequence"], record["verdict"], record["basis"]) == ("A900004", "proved", "definition")


def test_a_drafted_spec_runs():
    entry(3, "G.f.: 1/(1-3*x) + x^9.", "Conjecture: a(n) - 3*a(", "n-1) = 0.", "Conjecture: no term is a cube.")
    Path("draft.yaml").write_text(auditor("new", "a900003", "--mirror", "oeisdata").out)
    done = auditor("run", "draft.yaml", "--json")
    assert (done.status, done.column("verdict"), done.column("premise")) == (0, ["proved"], ["a(n) = 3^n."])
