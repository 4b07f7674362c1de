"""Entries in the internal format, and the claims and premises that are found in them."""

import random

import pytest

from auditor.errors import InputError
from auditor.reading.entries.claims import find_claims
from auditor.reading.entries.premises import find_premises
from auditor.sources.bfile import parse_bfile
from auditor.sources.entry import parse_entry
from auditor.sources.spec import read_spec
from auditor.sources.targets import expand

ENTRY = """%I A900002
%S A900002 1,-2,4,
%T A900002 -8,16
%N A900002 Powers of -2.
%F A900002 Conjecture: a(n) = -2*a(n-1). - _A. Contributor_, Jan 01 2020
%K A900002 sign
%O A900002 0,2
"""
RULE, SERIES = "a(n) = 2*a(n-1)", "G.f.: 1/(1-2*x)."


def parsed(text):
    return parse_entry(text if isinstance(text, bytes) else text.encode(), "e.seq", "A900002")


def entry(*lines, terms="1,2,4,8", name="Some objects.", keywords="nonn", offset=0):
    body = "".join(f"{line}\n" if line.startswith("%") else f"%F {line}\n" for line in lines)
    return parsed(f"%S {terms}\n%N {name}\n{body}%K {keywords}\n%O {offset},2\n")


@pytest.mark.parametrize(
    "text",
    [
        ENTRY.replace(" A900002", ""),
        ENTRY.replace("\n", "\r\n"),
        ENTRY.replace("A900002 ", "a900002\t"),
        ENTRY.replace("-2", "\u22122").encode("utf-8-sig"),
        ENTRY.encode("utf-16"),
        "Search: id:a900002\nShowing 1-1 of 1\n\n" + ENTRY + "\n# The licence\n",
    ],
    ids=range(6),
)
def test_an_entry_as_people_save_it_is_the_same_entry(text):
    assert parsed(text) == parsed(ENTRY)
    assert parsed(text).terms.values == (1, -2, 4, -8, 16)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("-8,16", "-8,1x6", "e.seq:3:"),
        ("1,-2,4,", "1,-2,4", "e.seq:2: the terms go on"),
        ("%O A900002 0,2\n", "", "no offset"),
        ("*a(n-1).", "\n*a(n-1).", "e.seq:6:"),
        pytest.param("%K", "%F A900002 The above are conjectures.\n" * 2000 + "%K", "limit of 2000 lines", id="long"),
        ("%K A900002", "%K A900003", "keep one entry to a file"),
    ],
)
def test_a_broken_entry_is_refused_with_the_place(old, new, message):
    with pytest.raises(InputError) as caught:
        parsed(ENTRY.replace(old, new))
    assert message in str(caught.value)


@pytest.mark.parametrize(
    "line",
    [
        *(f"{hedge} {RULE}." for hedge in ("Conjecture:", "Conjectural", "Conjeture:", "Empirical:", "Emperical:")),
        *(f"{hedge} {RULE}." for hedge in ("It appears that", "Apparently", "It seems that")),
        f"{RULE} (conjectured).",
        f"%C Conjecture: {RULE}.",
    ],
)
def test_a_hedged_line_is_a_claim_and_no_premise(line):
    found = entry(line)
    assert [claim.text for claim in find_claims(found)] == [line.removeprefix("%C ")]
    assert [premise.text for premise in find_premises(found)] == [found.name]


def test_a_hedged_header_covers_its_block_and_no_more():
    found = entry(
        "Conjectures from _A. Contributor_, Jan 01 2020: (Start)", f"{RULE}.", f"{SERIES} (End)", "a(n) = 2^n."
    )
    assert [(claim.text, claim.by) for claim in find_claims(found)] == [
        (f"{RULE}.", "A. Contributor"),
        (SERIES, "A. Contributor"),
    ]
    assert [premise.text for premise in find_premises(found)][1:] == ["a(n) = 2^n."]


@pytest.mark.parametrize(
    "lines",
    [
        ("From _A. Contributor_, Jan 01 2020: (Start)", f"Conjecture: {RULE}.", f"{SERIES} (End)"),
        ("Conjectures from _A. Contributor_, Jan 01 2020: (Start)", f"{RULE}.", SERIES),
        (SERIES, "The above g.f. is conjectured."),
        (f"Conjecture: {RULE}. {SERIES}",),
    ],
)
def test_a_line_that_a_hedge_may_cover_is_no_premise(lines):
    assert all("G.f." not in premise.text for premise in find_premises(entry(*lines)))


def test_several_claims_on_a_line_are_parted():
    texts = [claim.text for claim in find_claims(entry(f"Conjecture: {RULE}. {SERIES}"))]
    assert len(texts) == 2 and RULE in texts[0] and texts[1] == SERIES


def test_a_formula_wrapped_in_the_middle_of_a_number_is_joined_and_held_in_doubt():
    (claim,) = find_claims(entry("Conjecture: 1234*a(n) +(-24", "68)*a(n-1)=0."))
    assert claim.text == "Conjecture: 1234*a(n) +(-2468)*a(n-1)=0."
    assert claim.doubt


def test_a_later_proof_is_recorded_but_a_numeric_check_is_not():
    claim = f"Conjecture: {RULE}. - _A. Contributor_, Jan 01 2020"
    assert "is true" in find_claims(entry(claim, "The above conjecture is true (see link)."))[0].already_settled
    assert not find_claims(entry(claim, "The above conjecture is true up to n=1000."))[0].already_settled


def test_hedged_prose_is_kept():
    assert len(find_claims(entry("%C Conjecture: no term is a cube."))) == 1


def test_a_claim_on_a_column_gets_that_columns_terms():
    rows = [[(k + 1) ** n for k in range(1, 6)] for n in range(1, 6)]
    terms = ",".join(str(rows[i][d - i]) for d in range(5) for i in range(d + 1))
    shown = ["%C Table starts", *("%C ." + "..".join(map(str, row)) for row in rows)]
    table = entry(*shown, "Empirical for column k:", "k=2: a(n) = 3*a(n-1)", terms=terms, keywords="tabl", offset=1)
    (claim,) = find_claims(table)
    assert (claim.table_line.index, claim.table_line.terms.values, claim.doubt) == (2, (3, 9, 27, 81), None)


def test_a_folder_yields_only_the_entries_with_a_conjecture_or_a_fault(tmp_path):
    for number, text in enumerate([ENTRY, ENTRY.replace("Conjecture: ", ""), "rubbish"], 1):
        (tmp_path / f"A90000{number}.seq").write_text(text.replace("A900002", f"A90000{number}"))
    assert [found.number for found in expand([str(tmp_path)] * 2)] == ["A900001", "A900003"]


def mutated(rng, data):
    pieces = [
        b"\n",
        b"\x00",
        b"\xff",
        b"-",
        b":",
        b"[",
        b"(Start)",
        b"(End)",
        b"%F ",
        b"&a ",
        b"*a",
        b"9" * 30,
        b"'",
        b"k=1:",
    ]
    for _ in range(rng.randint(1, 4)):
        at = rng.randrange(len(data))
        data = (
            data[:at]
            + rng.choice([*pieces, b"", data[rng.randrange(len(data)) :][:20]])
            + data[at + rng.randint(0, 3) :]
        )
    return data


def test_damaged_files_are_read_or_refused_but_never_crash(tmp_path):
    def spec(data):
        (tmp_path / "s.yaml").write_bytes(data)
        read_spec(tmp_path / "s.yaml")

    samples = [
        (lambda data: (find_claims(found := parsed(data)), find_premises(found)), ENTRY.encode()),
        (lambda data: parse_bfile(data, "b"), b"# terms\n0 1\n1 22\n2 333\n3 -4444\n"),
        (
            spec,
            b"name: x\nterms: [1, 2]\ngiven:\n  - G.f.: 1/(1-2*x)\n"
            b"conjectures:\n  - statement: 'a(n) = n'\n    by: me\n",
        ),
    ]
    rng = random.Random(5)
    for reader, sample in samples:
        refused = 0
        for _ in range(700):
            try:
                reader(mutated(rng, sample))
            except InputError:
                refused += 1
        assert 50 < refused < 700
