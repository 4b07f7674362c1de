"""Conjectures whose formula stands in a linked file."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from auditor import status
from tests.support.commands import auditor
from tests.support.site import HTML, LFS_POINTER, Site
from tests.support.stores import fill

TERMS = [3, 7, 17, 41, 99, 239, 577, 1393, 3363, 8119]
NAME = "Number of n X 2 binary arrays with no two ones adjacent horizontally or vertically."
LINE = "Empirical recurrence of order 2 (see link above)"
TRUE, FALSE = "Empirical: a(n)=2*a(n-1)+a(n-2)", "Empirical: a(n)=2*a(n-1)+2*a(n-2)"
FOUND = "a(n) = 2*a(n - 1) + a(n - 2)"
LINK = '<a href="/A900002/{}">Empirical recurrence of order 2</a>'


def checkout(content, line=LINE, name="a900002.txt", links=None):
    lines = [("S", ",".join(map(str, TERMS))), ("N", NAME), ("F", line), ("K", "nonn"), ("O", "1,1")]
    lines += [("H", link) for link in ([LINK.format(name)] if links is None else links)]
    for folder in ("seq", "files"):
        Path("oeisdata", folder, "A900").mkdir(parents=True, exist_ok=True)
    Path("oeisdata/seq/A900/A900002.seq").write_text("".join(f"%{key} A900002 {text}\n" for key, text in lines))
    if content is not None:
        Path("oeisdata/files/A900", name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return auditor("run", "oeisdata", "--json").records


def test_a_false_linked_recurrence_is_refuted_and_exported_as_such():
    (record,) = checkout(FALSE + "\n")
    assert (record["claim"], record["linked_text"], record["counterexample"]) == (LINE, FALSE, 3)
    comment = auditor("export", "A900002", "--format", "oeis").out
    assert f'in the linked file, "{FALSE}", fails at n = 3' in comment
    assert json.loads(auditor("export", "A900002", "--format", "certificate").out)["claim"]["text"] == FALSE


@pytest.mark.parametrize(
    ("content", "options", "verdict"),
    [
        (TRUE, {}, "proved"),
        (f"\ufeff{TRUE} for n>2\r\n".encode("utf-16"), {}, "proved"),
        ("Empirical: a(n)=2*a(n-1)\n+a(n-2)\n", {}, "proved"),
        (FALSE, {"name": "a900002_1.txt"}, "refuted"),
        (FALSE, {"links": []}, "refuted"),
        (TRUE + " + [n=4]", {}, "proved"),
        (TRUE + " + [n=4]", {"line": "Empirical recurrence of order 2 for n>2 (see link above)"}, "refuted"),
        (f"{TRUE} + [n=4]. - _A. Author_, Jan 01 2013", {"line": f"{LINE} for n>2"}, "refuted"),
        (f"{TRUE} + [n=4];", {"line": f"{LINE} for n>2"}, "refuted"),
        (f"Empirical recurrence:\n{TRUE}\n", {}, "proved"),
        ("Empirical: a(n) = 2*a(n-1) + ?", {}, "unreadable"),
        (f"{TRUE}\nPage 2\n+5*a(n-3)", {}, "unreadable"),
        (f"{TRUE}\n...", {}, "unreadable"),
        (f"{TRUE}.\n+5*a(n-3)", {}, "unreadable"),
        (TRUE + "\n+0*a(n-1)" * 499 + "\n+5*a(n-3)", {}, "unreadable"),
        (f"For n > 2:\n{TRUE} + [n=4]", {}, "unreadable"),
        (f"{TRUE}\nEmpirical g.f.: x/(1-7*x)", {}, "unreadable"),
        ("k=1: a(n) = a(n-1) + a(n-2)", {}, "unreadable"),
        ("A900001: a(n) = a(n-1) + a(n-2)", {}, "unreadable"),
        (TRUE + " + [n=4]", {"links": [LINK.format("a900002.txt").replace("2<", "2 for n>2<")]}, "refuted"),
        (TRUE + " + [n=4]", {"links": [LINK.format("a900002.txt") + " for n>2"]}, "refuted"),
        (TRUE + " + [n=15]", {"links": [LINK.format("a900002.txt") + " (valid for n>16)"]}, "proved"),
        (TRUE + " + [n=4]. Checked with PARI.", {"line": f"{LINE} for n>2"}, "unreadable"),
    ],
)
def test_the_verdict_is_about_the_text_of_the_file(content, options, verdict):
    (record,) = checkout(content, **options)
    assert (record["verdict"], record["witnessed"]) == (verdict, None)
    assert "text of the linked file" in record["reason"]


@pytest.mark.parametrize(
    ("content", "links", "why"),
    [
        (None, None, "the mirror lacks it"),
        (LFS_POINTER, None, "Git LFS pointer"),
        (HTML, None, "HTML"),
        ("\n", None, "holds no formula"),
        ("a(n) = 5*a(n-7)", [], "no link to it"),
        (FALSE, [LINK.format("a900002.pdf")], "do not single it out"),
        (FALSE, [LINK.format("a900002.txt") + " [incorrect]"], "do not single it out"),
    ],
)
def test_without_the_file_only_the_order_is_decided(content, links, why):
    (record,) = checkout(content, links=links)
    assert (record["verdict"], record["linked_text"], record["witnessed"]) == ("proved", None, FOUND)
    assert all(words in record["reason"] for words in ("Only the order", why, FOUND))


def test_every_output_says_that_only_the_order_is_proved():
    checkout(None)
    Path("proof.json").write_text(auditor("export", "A900002", "--format", "certificate").out)
    outputs = [auditor("export", "A900002", "--format", form).out for form in ("oeis", "markdown", "latex")]
    outputs += [auditor("check", "proof.json").out, auditor("run", "A900002", "--mirror", "oeisdata").out]
    outputs += [Path("data/report", page).read_text() for page in ("seq/A900/A900002/index.html", "claims.csv")]
    for output in (" ".join(output.replace("\\*", "*").split()) for output in outputs):
        assert "is true" not in output and FOUND in output
        assert any(words in output for words in ("Only the order", "Only its order", "its order only"))
    assert "[the order only]" in auditor("status").out


def test_a_file_that_arrives_or_changes_is_decided_again():
    assert checkout(None)[0]["witnessed"] == FOUND
    Path("oeisdata/files/A900/a900002.txt").write_text(FALSE)
    assert auditor("reaudit", "--json").column("verdict") == ["refuted"]


def test_it_is_fetched_cached_and_confirmed_as_a_b_file_is(monkeypatch):
    monkeypatch.delenv("AUDITOR_OFFLINE")
    with Site() as site:
        site.add_entry("A900002", TERMS, NAME, [LINE], offset=1)
        site.put("/A900002/a900002.txt", FALSE.encode())
        runs = [auditor("run", "A900002", "--json", "--oeis-url", site.url) for _ in range(2)]
        assert [request.status for request in site.requests if "a900002.txt" in request.path] == [200, 304]
        site.fail("html", path="a900002.txt")
        runs.append(auditor("run", "A900002", "--json", "--force", "--oeis-url", site.url))
    runs.append(auditor("run", "A900002", "--json", "--force", "--offline"))
    assert [run.column("verdict") for run in runs] == [["refuted"]] * 4
    assert FALSE in auditor("new", "A900002", "--offline").out


def test_a_result_stored_without_these_fields_is_exported_as_an_order_alone():
    checkout(None)
    (result,) = status("A900002")
    old = replace(result, sequence="old", statement=None, linked_file=None, witnessed=None, reason=None)
    fill(Path("kept"), [old])
    comment = auditor("export", "old", "--format", "oeis", "--data", "kept").out
    assert "is true" not in comment and FOUND in comment


@pytest.mark.parametrize(
    ("other", "own"),
    [
        ("Old, incorrect recurrence of order 2", "Empirical recurrence of order 2"),
        ("Maple program", "Empirical recurrence of order <i>2</i>"),
        ("Proof of a corrected recurrence", "Recurrence (empirical)"),
        ("Empirical polynomial of degree 2", "Empirical recurrence"),
        ("Recurrence of order 2 for the n X 1 case", "Empirical recurrence"),
        ("Empirical recurrence of order 3", "Empirical recurrence"),
        ("Empirical recurrence of order 2", "Empirical recurrence of order 2"),
    ],
)
def test_the_titles_of_the_links_choose_the_file(other, own):
    links = [f'<a href="/A900002/a900002{tail}.txt">{title}</a>' for tail, title in (("", other), ("_1", own))]
    links.append('<a href="/A900001/a900001.txt">Empirical recurrence of order 2</a>')
    checkout(FALSE)
    (record,) = checkout(TRUE, name="a900002_1.txt", links=links)
    assert (record["verdict"], record["linked_text"]) == ("proved", None if other == own else TRUE)


@pytest.mark.parametrize(
    ("content", "line", "words"),
    [
        ("a(n) = 3*a(n-1) - a(n-2) - a(n-3)", LINE, "The entry gives order 2"),
        (f"{TRUE} for n>5", f"{LINE} for n>2", "The entry gives the range n >= 3"),
    ],
)
def test_what_only_the_entry_says_is_not_passed_off_as_proved(content, line, words):
    assert words in checkout(content, line)[0]["reason"]
    assert words in auditor("export", "A900002", "--format", "oeis").out


def test_a_degree_is_not_refuted_while_its_file_may_give_a_range():
    (record,) = checkout(None, "Empirical polynomial of degree 2 (see link above)", links=[])
    assert record["verdict"] == "unreadable" and "may give it a range" in record["reason"]


@pytest.mark.parametrize("words", ["see link above, for n>16", "see link in A900001"])
def test_words_beside_the_pointer_are_not_dropped(words):
    assert checkout(TRUE, f"Empirical recurrence of order 2 ({words})")[0]["verdict"] == "unreadable"
