"""What the lines around a statement make of it: a claim, a premise, neither, or a claim in doubt."""

import pytest

from auditor.reading.entries.claims import find_claims
from auditor.reading.entries.hedges import may_hedge
from auditor.reading.entries.lines import unhedged_lines
from auditor.reading.entries.splitting import split_claims
from auditor.sources.entry import parse_entry

RULE, SERIES, POWER = "a(n) = 2*a(n-1).", "G.f.: 1/(1-2*x).", "a(n) = 2^n."
ONE, OTHER = "_A. Contributor_, Jan 02 2020", "_B. Other_, Feb 03 2021"


def text_of(*lines, terms="1,2,4,8", name="Some objects.", keywords="nonn", offset=0):
    body = "".join(f"{line}\n" if line.startswith("%") else f"%F {line}\n" for line in lines)
    return f"%S {terms}\n%N {name}\n{body}%K {keywords}\n%O {offset},2\n".encode()


def entry(*lines, **fields):
    return parse_entry(text_of(*lines, **fields), "e.seq", "A900002")


def claims(*lines, **fields):
    return find_claims(entry(*lines, **fields))


def offered(*lines):
    return [line.text for line in unhedged_lines(entry(*lines)).formulas]


@pytest.mark.parametrize(
    "hedge",
    "Conjectured: Cojecture: Conjecutre: Congecture: Conj.: CONJECTURE: Empirically, Empiricial: Emprical: "
    "Aparently Apparantly Seemingly Guess: Probably Presumably Unproved: Tentatively".split(),
)
def test_the_quick_test_lets_through_every_hedge_that_makes_a_claim(hedge):
    assert len(claims(f"{hedge} {RULE}")) == 1
    assert may_hedge(text_of(f"{hedge} {RULE}"))


@pytest.mark.parametrize(
    "line",
    [
        "%C Each n appears twice.",
        "%C It appears in a paper on trees.",
        "%C Probably the oldest puzzle.",
        "%C An empire.",
    ],
)
def test_ordinary_uses_of_the_same_words_make_no_claim(line):
    assert claims(line) == ()


def test_the_quick_test_passes_over_words_that_only_share_a_stem_with_a_hedge():
    assert not may_hedge(text_of("%C Each n appears twice in parentheses, as Euler proved."))
    assert may_hedge(text_of("%C A900002 Appears periodic."))


@pytest.mark.parametrize(
    "lines",
    [
        ("a(n) = 2^n (?).",),
        ("a(n) = 2^n. [Conjectured by _B. Other_]",),
        ("a(n) = 2^n (checked up to n = 100).",),
        ("a(n) = 2^n, found by fitting.",),
        ("Conjecture:", f"{POWER} - {ONE}"),
        ("Conjectures", RULE, POWER),
        (f"Empirical: {RULE}", POWER),
        (f"Guessed formulas from {ONE}: (Start)", RULE, POWER, "(End)"),
        (f"From {ONE}: (Start)", POWER, f"{SERIES} (End) [conjectured]"),
        (f"From {ONE}: (Start)", POWER, "G.f.: 1/(1-2*x) (conjectured). (End)"),
        (f"From {ONE}: (Start)", POWER, SERIES, "(End)", "The above formulas are conjectural."),
        (f"From {ONE}: (Start)", "The following are conjectures.", RULE, POWER, "(End)"),
        (f"Conjectures from {ONE}: (Start)", f"From {OTHER}: (Start)", RULE, "(End)", POWER, "(End)"),
        (f"Conjectures from {ONE}: (Start)", RULE, f"{POWER} - {OTHER}"),
        (f"{POWER} - {ONE}", f"This is only a conjecture. - {OTHER}"),
        (f"{POWER} - {ONE}", f"No proof of the above formula is known. - {OTHER}"),
        (f"{POWER} - {ONE}", f"The above formula is incorrect for n > 40. - {OTHER}"),
        ("%C All formulas below are empirical.", f"{POWER} - {ONE}"),
        ("%C This agrees with Contributor's conjecture.", f"{POWER} - {ONE}"),
    ],
)
def test_what_a_hedge_may_cover_is_not_offered(lines):
    assert not any("2^n" in text for text in offered(*lines))


@pytest.mark.parametrize(
    "lines",
    [
        (POWER, f"Conjecture: {RULE} - {ONE}"),
        (POWER, f"D-finite with recurrence a(n) = 2*a(n-1) (conjectured). - {ONE}"),
        (f"Conjecture: {RULE} - {ONE}", POWER),
        (f"Conjectures from {ONE}: (Start)", RULE, "(End).", POWER),
        (f"From {ONE}: (Start)", POWER, f"Conjecture: {RULE} (End)"),
        (POWER, f"Conjecture: {RULE} - {ONE}", f"The above conjecture is true. - {OTHER}"),
    ],
)
def test_a_hedge_does_not_reach_a_separate_statement(lines):
    assert offered(*lines) == [POWER]


def test_a_line_has_its_own_author_or_that_of_its_block():
    found = unhedged_lines(entry(f"From {ONE}: (Start)", POWER, f"{SERIES} - {OTHER}", "(End)", RULE)).formulas
    assert [(line.by, line.date) for line in found] == [
        ("A. Contributor", "2020-01-02"),
        ("B. Other", "2021-02-03"),
        (None, None),
    ]
    assert claims(f"{RULE} - Conjectured by {ONE}, confirmed by {OTHER}")[0].by == "A. Contributor"


def test_a_hedged_name_is_a_claim_and_no_definition():
    found = entry(name="Conjecturally the powers of 2.")
    assert (len(find_claims(found)), unhedged_lines(found).name) == (1, None)


@pytest.mark.parametrize(
    ("lines", "joined"),
    [
        (("Empirical: a(n) = n^2", "+ 3*n", "+ 5"), "Empirical: a(n) = n^2 + 3*n + 5"),
        (("Empirical: a(n) = 3*a(n-1) +12", "34*a(n-2) for n>=3"), "Empirical: a(n) = 3*a(n-1) +1234*a(n-2) for n>=3"),
        (("Conjecture: a(n) -2*", "a(n-1)=0."), "Conjecture: a(n) -2*a(n-1)=0."),
        (("Conjecture: a(n) = 2*a(n-1)", "for n > 20."), "Conjecture: a(n) = 2*a(n-1) for n > 20."),
        (("Empirical g.f.:", "1/(1-2*x)."), "Empirical g.f.: 1/(1-2*x)."),
    ],
)
def test_wrapped_lines_make_one_claim_that_is_in_doubt(lines, joined):
    assert [(claim.text, bool(claim.doubt)) for claim in claims(*lines)] == [(joined, True)]


def test_a_formula_that_begins_with_a_sign_is_not_joined_to_a_whole_one():
    assert len(offered("a(n) = 2^n", "-a(n) + 2*a(n-1) = 0.")) == 2


@pytest.mark.parametrize(
    ("line", "texts"),
    [
        (f"Conjecture: a(0) = 1, {RULE} - {ONE}", None),
        ("Conjecture: a(n) = n for n even; a(n) = 0 for n odd.", None),
        (f"{POWER} Conjecture: {RULE}", [f"Conjecture: {RULE}"]),
        (f"Conjecture: a(n) = 2^n; {RULE}", ["Conjecture: a(n) = 2^n", RULE]),
        ("Conjecture: a(n) = 2^n = 2*a(n-1).", [f"Conjecture: {POWER}", f"Conjecture: {RULE}"]),
    ],
)
def test_a_line_is_cut_only_between_claims(line, texts):
    assert [claim.text for claim in claims(line)] == (texts or [line])


@pytest.mark.parametrize(
    "lines",
    [
        (f"Conjectures from {ONE}, for n > 30: (Start)", RULE, "(End)"),
        (f"Conjectures from {ONE} (with offset 1): (Start)", RULE, "(End)"),
        ("Conjectures for the bisection:", RULE),
        (f"From {ONE}: (Start)", "Let a(n) now be the n-th even term.", f"Conjecture: {RULE}", "(End)"),
        (f"Conjectures from {ONE}: (Start)", RULE, "Both hold only from n = 30 on.", "(End)"),
        (f"Conjectures from {ONE}: (Start)", RULE, "a(n) = 2^n.", "Both for n > 30.", "(End)"),
        (f"Conjectures from {ONE}: (Start)", "a(n) = 2*a(n-1),", "a(n) = 2^n, for n > 30.", "(End)"),
        ("Conjecture: for n even, a(n) = 2^n, a(n) = 2*a(n-1).",),
        (f"Conjecture: {RULE}", "This is valid for n > 30."),
        ("Conjecture: a(n) = 2*a(n-1) and a(n) = 2^n for n > 30.",),
        ("Conjecture: for n > 30, a(n) = 2^n. Also a(n) = 2*a(n-1).",),
    ],
)
def test_context_that_may_change_a_claim_puts_it_in_doubt(lines):
    assert next(claim for claim in claims(*lines) if "2*a(n-1)" in claim.text).doubt


@pytest.mark.parametrize(
    "lines",
    [
        (f"Conjectures from {ONE} and Apr 17 2021: (Start)", RULE, SERIES, "(End)"),
        (f"From {ONE}: (Start)", f"Conjecture: {RULE}", f"{SERIES} (End)"),
        (f"Empirical formulas from {ONE}: (Start)", RULE, SERIES, "(End)"),
        ("Conjectures:", RULE, SERIES),
    ],
)
def test_a_plain_header_casts_no_doubt(lines):
    assert [claim.doubt for claim in claims(*lines)] == [None, None]


@pytest.mark.parametrize(
    ("remark", "settled"),
    [
        ("Conjectures verified by _B. Other_, Dec 05 2021.", [True, True]),
        ("Contributor's recurrence follows from the definition.", [True, False]),
        ("The second conjecture is true (see link).", [False, True]),
        ("The sum has the form Sum_{k=0..n} binomial(n,k), thus proving the above conjectures.", [True, True]),
        ('%H B. Other, <a href="/A900002/a900002.pdf">Proof of the conjectured g.f.</a>', [False, True]),
        ('%H B. Other, <a href="https://example.org/p">A proof of a conjecture of Euler</a>', [False, False]),
        ("Euler's conjecture is true.", [False, False]),
        ("The conjectures are true for n <= 1000.", [False, False]),
        ("The conjectures have been verified for the first 500 terms.", [False, False]),
        ("The conjectures have not been proved.", [False, False]),
    ],
)
def test_a_note_of_a_proof_goes_to_the_claims_that_it_means(remark, settled):
    found = claims(f"Conjectures from {ONE}: (Start)", RULE, SERIES, "(End)", remark)
    assert [bool(claim.already_settled) for claim in found[:2]] == settled


def table(*lines, cell=lambda n, k: (k + 1) ** n, upward=False, shown=True, **fields):
    places = [(i, d + 1 - i) for d in range(1, 7) for i in range(1, d + 1)]
    terms = ",".join(str(cell(k, n) if upward else cell(n, k)) for n, k in places)
    display = ["%C Table starts", *("%C ." + "..".join(str(cell(n, k)) for k in range(1, 5)) for n in range(1, 5))]
    return claims(*display * shown, *lines, **{"terms": terms, "keywords": "tabl", "offset": 1} | fields)


@pytest.mark.parametrize("upward", [False, True])
def test_columns_rows_and_the_diagonal_follow_the_displayed_table(upward):
    lists = ("Empirical for diagonal and column k:", f"diagonal: {RULE}", "k=1..2: [order 1]")
    found = table(*lists, "Empirical for row n:", "n=2: [polynomial of degree 2]", upward=upward)
    assert [(c.table_line.direction, c.table_line.terms.values[:3], c.doubt) for c in found] == [
        ("diagonal", (2, 9, 64), None),
        ("column", (2, 4, 8), None),
        ("column", (3, 9, 27), None),
        ("row", (4, 9, 16), None),
    ]


def test_a_claim_that_names_the_cells_of_one_line_is_checked_on_that_line():
    lines = ("Empirical: T(n,2) = 3*T(n-1,2).", "Empirical: T(2,k) = (k+1)^2 for k > 0.", "Empirical: T(n,1) = T(1,n).")
    column, row, mixed = table(*lines)
    assert (column.readings, column.table_line.terms.values[:2]) == (("Empirical: a(n) = 3*a(n-1).",), (3, 9))
    assert (row.readings, row.table_line.terms.values[:2]) == (("Empirical: a(n) = (n+1)^2 for n > 0.",), (4, 9))
    assert (row.text, mixed.table_line) == (lines[1], None)


def test_a_symmetric_table_is_in_no_doubt():
    assert table("Empirical for column k:", f"k=2: {RULE}", cell=lambda n, k: n * k)[0].doubt is None


@pytest.mark.parametrize("fields", [{"shown": False}, {"offset": 0}])
def test_a_layout_that_is_not_confirmed_is_in_doubt(fields):
    assert table("Empirical for column k:", f"k=2: {RULE}", **fields)[0].doubt


@pytest.mark.parametrize("remark", ["Columns start at k = 2.", "T(n,k) is defined for 1 <= n, 2 <= k.", "See T(k,n)."])
def test_words_on_where_the_indices_begin_put_a_line_in_doubt(remark):
    assert table(f"%C {remark}", "Empirical for column k:", f"k=2: {RULE}")[0].doubt


@pytest.mark.parametrize("heading", ["Transposed table starts", "The array starts at row 0:"])
def test_a_display_with_more_than_a_plain_heading_confirms_nothing(heading):
    rows = ("%C ." + "..".join(str((k + 1) ** n) for k in range(1, 5)) for n in range(1, 5))
    (claim,) = table(f"%C {heading}", *rows, "Empirical for column k:", f"k=2: {RULE}", shown=False)
    assert "counted from" in claim.doubt


def test_a_list_that_counts_its_columns_from_elsewhere_is_in_doubt():
    assert all(claim.doubt for claim in table("Empirical for column k:", f"k=0: {RULE}", f"k=1: {RULE}"))


@pytest.mark.parametrize("fields", [{"shown": False, "name": "Triangle read by rows."}, {"keywords": "nonn"}])
def test_a_column_of_what_is_no_square_array_is_not_audited(fields):
    assert table("Empirical for column k:", f"k=2: {RULE}", **fields)[0].unreadable


def test_a_congruence_is_one_claim_quoted_as_written():
    text = "Conjecture: a(n) == 1 (mod 3) for n >= 1."
    assert [part.text for part in split_claims(text, covered=False)] == [text]
