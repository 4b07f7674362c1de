"""Reading names: shapes, tables, alternatives, errors and descriptions."""

import random
import re
from pathlib import Path

import pytest
import yaml

from auditor.core.arrays.description import describe
from auditor.core.arrays.model import Size
from auditor.kernel.lemmas.arrays import counter
from auditor.reading.errors import Unreadable
from auditor.reading.names.arrays import read_model, read_models
from tests.support.deciding import audit

ENTRIES = [line.split("\t") for line in Path(__file__).with_name("entries.tsv").read_text().splitlines()[1:]]
MANUAL = Path(__file__).parents[3] / "docs" / "counting.md"
TABLE = "T(n,k)=Number of (n+1)X(k+2) 0..1 arrays with rows unimodal"


@pytest.mark.parametrize(("number", "name", "terms"), ENTRIES, ids=[entry[0] for entry in ENTRIES])
def test_the_first_reading_of_a_real_name_gives_its_terms(number, name, terms):
    expected = [int(term) for term in terms.split(",")]
    assert counter(read_model(name), 100_000).terms(1, len(expected)) == expected


@pytest.mark.parametrize(
    ("text", "sizes"),
    [
        ("Number of nX3 binary matrices.", [(1, 0), (0, 3), (0, 0), (0, 1)]),
        ("(2+1)x(2n+2) [0..3] arrays", [(0, 3), (2, 2), (0, 0), (0, 3)]),
        ("a(n) = number of length-(n+1) -1..1 arrays", [(1, 1), (0, 1), (0, -1), (0, 1)]),
        ("0..n arrays x(0..3) of 4 elements", [(0, 4), (0, 1), (0, 0), (1, 0)]),
        ("arrays of 6 integers in -n..n", [(0, 6), (0, 1), (-1, 0), (1, 0)]),
        ("words of length 2*n over 1..5", [(2, 0), (0, 1), (0, 1), (0, 5)]),
        ("n-bead strings using 4 colors", [(1, 0), (0, 1), (0, 0), (0, 3)]),
        ("n X 3 integer arrays with each element equal to the number of vertical neighbors equal to itself",
         [(1, 0), (0, 3), (0, 0), (0, 2)]),
    ],
)  # fmt: skip
def test_shapes_and_alphabets(text, sizes):
    model = read_model(text)
    assert [model.rows, model.columns, model.low, model.high] == sizes


@pytest.mark.parametrize(
    ("line", "sides"),
    [(("column", 3), [(1, 1), (0, 5)]), (("row", 3), [(0, 4), (1, 2)]), (("diagonal", 0), [(1, 1), (1, 2)])],
)
def test_a_line_of_a_table(line, sides):
    model = read_model(TABLE, line)
    assert [model.rows, model.columns] == sides


def test_a_row_of_a_table_of_words_has_a_growing_alphabet():
    name = "T(n,k) = number of length n+2 0..k arrays with no pair in any consecutive three terms totalling exactly k"
    row, column = counter(read_model(name, ("row", 2)), 10_000), counter(read_model(name, ("column", 3)), 10_000)
    assert read_model(name, ("row", 2)).high == Size(1, 0)
    assert row.terms(3, 3) == column.terms(2, 2)


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        (TABLE, None, "one row, one column"),
        (TABLE, ("antidiagonal", 1), "no line"),
        ("n X 3 binary arrays", ("column", 3), "not that of a table"),
        ("binary arrays", None, "shape is missing"),
        ("n X 3 arrays", None, "values are missing"),
        ("n X 0 binary arrays", None, "is empty"),
        ("length n 0..1 arrays of length 5", None, "twice"),
        ("length n binary words with 2 twos", None, "out of range"),
        ("n X 3 binary arrays with no", None, "stops short"),
        ("", None, "stops short"),
        ("length n binary words containing 11", None, "one word or may be values"),
        ("length n binary words starting with 00", None, "one word or may be values"),
        ("length n binary words avoiding 1,0,1", None, "one word or may be values"),
        ("length n binary words avoiding " + "1 0 " * 9, None, "no counting model"),
        ("length n binary words (position 9 is 0)", None, "no counting model"),
        ("length n binary words. Also, no 8 consecutive ones", None, "no counting model"),
        ("length n 0..2 words with two adjacent elements equal", None, "no counting model"),
        ("length " + "(" * 400 + "n", None, "nested too deeply"),
        ("n X 3 binary arrays " * 60, None, "at most 1000 characters"),
    ],
)
def test_what_is_wrong_is_said(text, line, message):
    with pytest.raises(Unreadable, match=message):
        read_model(text, line)


@pytest.mark.parametrize(
    "text",
    [
        "n X 3 binary arrays with rows unimodal and columns ^purple",
        "n X 3 ^toroidal binary arrays with no two ones adjacent",
        "n X 3 binary arrays with no two ones adjacent^; first differences",
        "n X 3 binary arrays with no two ones adjacent (^except in the last position)",
        "Number of ^primes below 2^n",
    ],
)
def test_the_error_points_at_the_first_word_that_was_not_consumed(text):
    with pytest.raises(Unreadable) as error:
        read_model(text.replace("^", "", 1))
    assert abs(error.value.position - text.index("^")) <= ("(" in text)


def test_no_word_of_a_name_is_passed_over():
    for _, name, _ in ENTRIES[::3]:
        words = name.split()
        for position in range(0, len(words) + 1, 3):
            with pytest.raises(Unreadable):
                read_model(" ".join([*words[:position], "purple", *words[position:]]))


def test_shuffled_words_are_read_or_refused_cleanly():
    rng = random.Random(3)
    vocabulary = [word for _, name, _ in ENTRIES for word in name.split()]
    read = 0
    for _ in range(250):
        words = rng.choice(ENTRIES)[1].split()
        words[rng.randrange(len(words))] = rng.choice([*rng.sample(vocabulary, 3), "", "0", "99999", "n"])
        try:
            read += bool(describe(read_model(" ".join(words))))
        except Unreadable as error:
            assert str(error)
    assert read > 10


def test_alternative_readings_come_in_a_fixed_order():
    rook, king = read_models("n X 2 binary arrays with no two ones adjacent")
    assert [counter(model, 100).terms(1, 3) for model in (rook, king)] == [[3, 7, 17], [3, 5, 11]]
    unpadded, padded = read_models("base 3 n-digit numbers")
    assert [counter(model, 100).terms(1, 3) for model in (unpadded, padded)] == [[2, 6, 18], [3, 9, 27]]


def test_equal_texts_give_equal_hashable_models():
    assert len({read_model(ENTRIES[0][1]), read_model(ENTRIES[0][1])}) == 1


def test_a_description_shows_each_clause_with_its_meaning():
    model = read_model("Half the number of (n+1)X3 0..2 arrays with every 2X2 subblock summing to 4 (2-colorings)")
    assert describe(model) == (
        "Arrays x(i,j) with n + 1 rows and 3 columns, over the values 0..2.",
        '"every 2X2 subblock summing to 4": wherever x(i,j) and x(i+1,j+1) exist,'
        " sum(x(i,j), x(i,j+1), x(i+1,j), x(i+1,j+1)) = 4.",
        '"(2-colorings)": a remark, which adds no condition.',
        "The count is divided by 2.",
    )


def test_a_difference_modulo_m_reduces_both_values():
    model = read_model("length n 1..4 words with adjacent elements differing by plus or minus 1 mod 4")
    assert counter(model, 1000).terms(1, 4) == [4, 8, 16, 32]


def test_the_examples_of_the_manual_have_the_terms_that_it_shows():
    examples = re.findall(r"^\| `([^`]+)` \| ([\d, ]+) \|", MANUAL.read_text(), re.MULTILINE)
    assert len(examples) >= 25
    for text, shown in examples:
        expected = [int(term) for term in shown.split(",")]
        model = read_model(text)
        assert counter(model, 100_000).terms(1, len(expected)) == expected, text


def test_the_spec_of_the_manual_is_proved_and_its_twin_refuted():
    spec = yaml.safe_load(MANUAL.read_text().split("```yaml")[1].split("```")[0])
    given, claim = "Number of " + spec["given"][0]["count"], spec["conjectures"][0]
    assert audit(claim, given, spec["terms"], spec["offset"]).verdict == "proved"
    assert audit(claim + " + floor(n/20)", given, spec["terms"], spec["offset"]).verdict == "refuted"
