import pytest

from auditor.errors import InputError
from auditor.sources.spec import read_spec

# As format version 1 was released. Later releases must read it as it stands.
VERSION_1 = """version: 1
sequence: A000079
title: Powers of 2
bfile: ../data/b000079.txt
offset: 0
terms: [1, 2, 4]
check_to: 50
given:
  - "a(n) = 2^n"
  - G.f.: 1/(1-2*x)
  - count: Number of length n 0..1 arrays
    source: The definition
conjectures:
  - statement: a(n) = 2*a(n-1) - 0
    by: A. Contributor
    date: 2013-11-09
    expect: proved
"""


def read(tmp_path, content):
    path = tmp_path / "spec.yaml"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_spec(path, "spec.yaml")


def test_a_version_1_spec_is_read_whole(tmp_path):
    spec = read(tmp_path, VERSION_1)
    assert (spec.sequence, spec.title, spec.offset, spec.terms, spec.check_to) == (
        "A000079",
        "Powers of 2",
        0,
        (1, 2, 4),
        50,
    )
    assert spec.bfile == tmp_path / "../data/b000079.txt"
    assert [(p.text, p.basis, p.counting) for p in spec.premises] == [
        ("a(n) = 2^n", "given", False),
        ("G.f.: 1/(1-2*x)", "given", False),
        ("Number of length n 0..1 arrays", "definition", True),
    ]
    (claim,) = spec.claims
    assert (claim.by, claim.date, claim.expect) == ("A. Contributor", "2013-11-09", "proved")


@pytest.mark.parametrize(
    "content",
    [
        VERSION_1.encode("utf-8-sig"),
        VERSION_1.encode("utf-16"),
        VERSION_1.replace("\n", "\r\n"),
        VERSION_1.replace("A000079\n", "a79\n"),
        VERSION_1.replace('"a(n) = 2^n"', "\u201ca(n) = 2^n\u201d"),
        VERSION_1.replace(") - 0", ") \u2212 0"),
        VERSION_1.replace("\n    ", "\n\t\t").replace("\n  ", "\n\t"),
        ("# caf\u00e9\n" + VERSION_1).encode("cp1252"),
        ("# Числа\n" + VERSION_1).encode("cp1251"),
        f"```yaml\n{VERSION_1}```\n",
    ],
    ids=range(10),
)
def test_a_spec_as_people_save_it_is_the_same_spec(tmp_path, content):
    assert read(tmp_path, content) == read(tmp_path, VERSION_1)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("conjectures:", "conjecturs:", 'spec.yaml:13: unknown key "conjecturs"; did you mean "conjectures"?'),
        ("    by:", "    author:", 'spec.yaml:15: unknown key "author"; did you mean "by"?'),
        ("expect: proved", "expect: prooved", 'spec.yaml:17: "prooved" is no verdict; did you mean "proved"?'),
        ("title: Powers of 2", "title: !!python/object/apply:os.getpid []", "spec.yaml:3: the YAML tag"),
        ("[1, 2, 4]", "[1, 2.5, 4]", "spec.yaml:6:"),
        ("[1, 2, 4]", "[1, 2, 4", "not valid YAML"),
        ("offset: 0", "offset: 0\noffset: 1", "spec.yaml:6: the key"),
        ("version: 1", "version: 2", "spec.yaml:1: the spec has format version"),
        ("A000079\n", "powers\n", "spec.yaml:2:"),
        ("[1, 2, 4]", "[&a 1" + ", *a" * 300 + "]", "limit of 200 aliases"),
        ("[1, 2, 4]", "[" * 50 + "]" * 50, "levels of nesting"),
    ],
    ids=range(11),
)
def test_a_fault_is_named_with_its_file_and_line(tmp_path, old, new, message):
    with pytest.raises(InputError) as caught:
        read(tmp_path, VERSION_1.replace(old, new))
    assert message in str(caught.value)


def test_western_bytes_are_read_beside_utf8_and_another_code_page_is_refused(tmp_path):
    mixed = VERSION_1.replace("Powers", "Näré ?").encode().replace(b"?", b"\xeb")
    assert read(tmp_path, mixed).title == "Näré ë of 2"
    with pytest.raises(InputError, match=r"spec\.yaml:3: .* save the file as UTF-8"):
        read(tmp_path, VERSION_1.replace("Powers", "Степени").encode("cp1251"))


def test_yaml_gives_no_number_a_meaning_of_its_own(tmp_path):
    spec = read(tmp_path, f"name: no\nterms: [10, {'9' * 5000}]\nconjectures: a(n) = n")
    assert (spec.sequence, spec.terms[0], len(str(spec.terms[1]))) == ("no", 10, 5000)


@pytest.mark.parametrize("terms", ["010", "1,024", "0x10", "1_000", "1:30", "1e3", "yes", "1 024"])
def test_a_term_that_readers_take_in_different_ways_is_refused(tmp_path, terms):
    with pytest.raises(InputError, match=r"spec\.yaml:2: a term must be a whole number in plain digits"):
        read(tmp_path, f"name: x\nterms: [1, {terms}]\nconjectures: a(n) = n")


@pytest.mark.parametrize("key", ["", "statement: "])
@pytest.mark.parametrize(
    "line",
    [
        "Conjecture: G.f.: 1/(1-x). - _A. Contributor_, Jan 01 2020",
        "Conjecture: a(n) = a(n-1), n > 0",
        "- a(n) + a(n-1) = 0",
        "[Empirical] a(n) = a(n-1)",
        "{a(0) = 1, a(n) = a(n-1)}",
        "g.f.: 1/(1-x)",
        "Empirical: a(n) = " + " + ".join(f"a(n-{k})" for k in range(1, 200)) + ". G.f.: x",
    ],
    ids=range(7),
)
def test_a_pasted_line_needs_no_quotes(tmp_path, key, line):
    spec = read(tmp_path, f"name: x\nterms: [1]\nconjectures:\n  - {key}{line}\n  - {key}{line}\n")
    assert [claim.text for claim in spec.claims] == [line, line]
