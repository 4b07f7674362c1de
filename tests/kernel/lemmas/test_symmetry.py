"""Burnside's lemma, in closed form and by automaton, against listed orbits."""

from itertools import product

import pytest

from auditor.core.errors import Unsupported
from auditor.core.printer import show
from auditor.kernel.lemmas.arrays import counter
from auditor.kernel.lemmas.burnside import orbits
from auditor.kernel.scope import Scope
from auditor.reading.names.arrays import read_model
from tests.support.enumeration import listed

GROUPS = ["reversal", "complement", "reversed complement", "reversal and complement"]
WORDS = [
    "length n binary words",
    "length n-1 0..2 words",
    "length 2n+1 0..2 words",
    "length n 1..4 words",
    "length 2n binary words with n ones",
    "length 3n 0..2 words with n zeros and n ones",
    "length 2n+1 0..2 words with n zeros and n twos",
    "length n+2 0..2 words with 2 ones",
    "length n+1 0..2 words with n ones",
    "length n+2 0..3 words with 1 zero and 1 copy of 3",
    "length n+2 0..4 words with 1 zero and 1 copy of 4",
]


def check_formula(model):
    found = orbits(model)
    formula = Scope().evaluator.compile(found.formula)
    sizes = [n for n in range(found.start, 12) if (model.high.constant + 1) ** model.rows.at(n) <= 3200]
    assert [formula({"n": n}) for n in sizes] == [listed(model, n) for n in sizes]


@pytest.mark.parametrize(("words", "group"), list(product(WORDS, GROUPS)))
def test_the_closed_form_counts_the_orbits(words, group):
    check_formula(read_model(f"{words}, up to {group}"))


@pytest.mark.parametrize("words", ["length 3n binary words with n ones", "length n 0..2 words with 3 ones and 1 zero"])
def test_a_content_that_the_complement_changes_allows_only_reversal(words):
    check_formula(read_model(words))
    check_formula(read_model(f"{words} up to reversal"))
    assert orbits(read_model(f"{words} up to complement")) is None


def test_reversible_strings_with_equally_many_black_and_white_beads():
    found = orbits(read_model("Number of 2n-bead black-white reversible strings with n black beads."))
    assert (found.start, list(found.fixed)) == (0, ["identity", "reversal"])
    assert show(found.fixed["identity"]).replace(" ", "") == "binomial(2*n,n)"
    formula = Scope().evaluator.compile(found.formula)
    assert [formula({"n": n}) for n in range(7)] == [1, 1, 4, 10, 38, 126, 472]


def test_later_definitions_are_alternatives():
    model = read_model(
        "Number of (n-1)-bead black-white reversible strings; also binary grids; also row sums of A034851."
    )
    assert orbits(model).start == 1
    assert counter(model, 100).terms(1, 8) == [1, 2, 3, 6, 10, 20, 36, 72]


@pytest.mark.parametrize("group", GROUPS)
@pytest.mark.parametrize(
    "words",
    [
        "length n 0..2 words with no adjacent elements equal",
        "length n binary words avoiding 010 and 101",
        "length 2n+1 0..2 words with exactly two elements equal to 1",
        "length n 0..2 words",
    ],
)
def test_an_automaton_counts_the_orbits(words, group):
    model = read_model(f"{words}, up to {group}")
    last = 2 if "2n" in words else 6
    assert counter(model, 10_000).terms(0, last) == [listed(model, n) for n in range(last + 1)]


@pytest.mark.parametrize(
    ("pattern", "group"), [("001", "reversal"), ("11", "complement"), ("001", "reversed complement")]
)
def test_a_group_that_does_not_preserve_the_words_is_refused(pattern, group):
    model = read_model(f"length n binary words avoiding {pattern}, up to {group}")
    assert orbits(model) is None
    with pytest.raises(Unsupported, match="need not meet"):
        counter(model, 10_000)
