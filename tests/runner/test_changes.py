from dataclasses import replace

import pytest
from flint import fmpz

from auditor.core.terms import Terms
from auditor.results import Result
from auditor.runner import changes

DOUBLING = Result("A900001", "Conjecture: a(n) = 2*a(n-1) for n > 0.", "recurrence", "proved")
SERIES = Result("A900001", "Empirical g.f.: 1/(1 - 2*x).", "gf", "open")


def sketch(offset, *values):
    return changes.sketch(Terms(offset, tuple(map(fmpz, values))))


@pytest.mark.parametrize(
    ("after", "told"),
    [
        (sketch(-1, 1, -2, 4, 8, 16), "2 terms were added, the first at n = 2."),
        (sketch(-1, 1, 2, 4), "1 term was altered, the first at n = 0."),
        (sketch(-1, 1, -2), "1 term was removed, the first at n = 1."),
        (
            sketch(-1, 1, -2, 10**5000, 8),
            "1 term was altered, the first at n = 1; 1 term was added, the first at n = 2.",
        ),
        (sketch(0, -2, 4), "The offset changed from -1 to 0."),
    ],
    ids=["added", "sign", "removed", "both", "offset"],
)
def test_a_change_of_terms_is_located(after, told):
    assert changes.of_terms(sketch(-1, 1, -2, 4), after).text == told


def kinds(before, after):
    return [difference.kind for difference in changes.of_claims(before, after)]


def test_claims_are_followed_whatever_their_order():
    assert kinds([DOUBLING, SERIES], [SERIES, DOUBLING]) == []


def test_claims_come_and_go():
    assert kinds(None, [DOUBLING]) == ["new"]
    assert kinds([], [DOUBLING]) == ["added"]
    assert kinds([DOUBLING], [SERIES]) == ["added", "removed"]


def test_an_edit_that_changes_the_verdict_says_both():
    edited = replace(DOUBLING, claim=DOUBLING.claim.replace("2*", "3*"), verdict="refuted", counterexample=1)
    edit, verdict = changes.of_claims([SERIES, DOUBLING], [edited, SERIES])
    assert DOUBLING.claim in edit.text
    assert verdict.text == "The verdict changed from proved to refuted at n = 1."
    assert (verdict.before, verdict.after) == ("proved", "refuted")


def test_a_conjecture_marked_as_proved_is_not_called_edited():
    marked = replace(DOUBLING, claim=DOUBLING.claim + " [This is true.]", already_settled="This is true.")
    assert kinds([DOUBLING], [marked]) == ["settled"]


def test_the_same_words_about_another_column_are_another_claim():
    assert kinds([replace(DOUBLING, table_line="column 1")], [replace(DOUBLING, table_line="column 2")]) == [
        "added",
        "removed",
    ]


def test_the_first_verdict_after_a_broken_file_is_no_change_of_verdict():
    assert kinds([Result("A900001", "", "other", "error")], [DOUBLING]) == ["new"]
