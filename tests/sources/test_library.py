"""Targets on disk: checkouts, plain folders and single files."""

import json

import pytest

from auditor.errors import InputError
from auditor.sources.library import Library
from auditor.sources.targets import count, expand, target
from tests.support.site import LFS_POINTER, Site, bfile

NUMBER, DOUBLES = "A900002", [2**n for n in range(20)]
ENTRY = "%I\n%S 1,2,4,8\n%N Powers of 2.\n%F Conjecture: a(n) = 2*a(n-1).\n%K nonn\n%O 0,2\n"


def write(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


@pytest.mark.parametrize(
    ("content", "source", "last", "said"),
    [
        (bfile(DOUBLES), "mirror", 19, ""),
        (bfile(DOUBLES[1:], 1), "mirror", 19, "the entry's offset was kept"),
        (bfile(DOUBLES[:2]), "entry", 3, "shorter"),
        (LFS_POINTER, "entry", 3, "Git LFS pointer"),
        (b"0 1\n1 2e0\n", "entry", 3, "b900002.txt:2"),
    ],
    ids=range(5),
)
def test_a_checkout_is_its_own_mirror_and_the_site_is_left_alone(tmp_path, content, source, last, said):
    write(tmp_path / "seq/A900/A900002.seq", ENTRY)
    write(tmp_path / "files/A900/b900002.txt", content)
    write(tmp_path / "files/A900/attachment.yaml", "not: a spec")
    (found,) = expand([str(tmp_path)])
    with Site() as site:
        library = Library(tmp_path / "data", oeis_url=site.url)
        known = library.load(found).known
        assert (library.entry("A900003", found), site.requests) == (None, [])
    assert (known.source, known.terms.offset, known.terms.last, known.conflict) == (source, 0, last, None)
    assert said in (known.note or "")


def test_a_shifted_bfile_is_a_conflict_with_an_entry_and_with_a_spec(tmp_path):
    write(tmp_path / "b900002.txt", bfile(DOUBLES, 1))
    library = Library(tmp_path, offline=True)
    spec = {"name": "x", "bfile": "b900002.txt", "offset": 0, "terms": [1, 2], "conjectures": "a(n) = 2^n"}
    for subject in (
        library.load(target(str(write(tmp_path / "A900002.seq", ENTRY)))),
        library.subject_of(spec, tmp_path),
    ):
        assert "starts at n = 1" in subject.known.conflict


def test_a_guessed_offset_cannot_refute_a_claim_about_an_entry(tmp_path):
    spec = {"sequence": NUMBER, "terms": [1, 2], "conjectures": "a(n) = n"}
    assert "offset" in Library(tmp_path, offline=True).subject_of(spec).claims[0].doubt


def test_references_come_from_the_files_beside_an_entry_and_are_among_its_files(tmp_path):
    near, other = target(str(write(tmp_path / "A900002.seq", ENTRY))), write(tmp_path / "A900003.seq", ENTRY)
    library = Library(tmp_path, offline=True)
    assert library.entry("A900003", near).name == "Powers of 2."
    assert {other, tmp_path / "b900002.txt"} <= set(library.files(near, NUMBER, ["A900003"]))


def test_the_site_is_asked_about_a_reference_once_and_a_damaged_copy_is_fetched_again(tmp_path):
    with Site() as site:
        site.add_entry(NUMBER, DOUBLES)
        library = Library(tmp_path, oeis_url=site.url)
        assert library.entry(NUMBER) == library.entry(NUMBER)
        (copy,) = tmp_path.rglob("*.entry")
        copy.write_bytes(copy.read_bytes().replace(b"1,2,4", b"1,2,5"))
        assert Library(tmp_path, oeis_url=site.url).entry(NUMBER).terms[2] == 4
        assert [request.status for request in site.requests] == [200, 200]


def test_a_redirect_is_followed_within_the_site_and_not_for_ever(tmp_path):
    with Site() as site:
        site.add_entry(NUMBER, DOUBLES)
        site.fail(301, times=1, headers={"Location": f"/{NUMBER}?fmt=json"})
        assert Library(tmp_path / "first", oeis_url=site.url).entry(NUMBER).number == NUMBER
        site.fail(301, headers={"Location": "/round"})
        with pytest.raises(InputError, match="again and again"):
            Library(tmp_path / "second", oeis_url=site.url).entry(NUMBER)


def test_a_saved_page_of_json_is_an_entry_whatever_it_is_called(tmp_path):
    record = {
        "number": 900002,
        "data": "1,2,4",
        "keyword": "nonn",
        "offset": "0,2",
        "formula": ["Empirical: a(n) = 2^n"],
    }
    subject = Library(tmp_path, offline=True).load(target(str(write(tmp_path / "page.json", json.dumps([record])))))
    assert (subject.sequence, len(subject.claims)) == (NUMBER, 1)


def test_each_target_comes_once_and_a_bad_one_stops_no_other(tmp_path):
    plain = write(tmp_path / "all/A900002.seq", ENTRY.replace("Conjecture: ", ""))
    write(tmp_path / "all/A900003.seq", ENTRY.replace("Conjecture: ", ""))
    write(tmp_path / "all/deep/A900004.seq", ENTRY.encode("utf-16"))
    (tmp_path / "all/loop").symlink_to(tmp_path / "all")
    (tmp_path / "empty").mkdir()
    arguments = [
        *(str(tmp_path / name) for name in ("missing", "empty", "all", "all/deep")),
        str(plain),
        "a45",
        "A000045",
    ]
    passed = []
    found = list(expand(arguments, passed=lambda: passed.append(1)))
    assert [t.number or bool(t.problem) for t in found] == [True, True, "A900004", "A900002", "A000045"]
    assert (len(passed), count(arguments)) == (1, 6)
