"""The finite test: true recurrences get their exact threshold, and false ones are never accepted."""

import random

import pytest

from auditor.algebra.berlekamp_massey import guess_recurrence
from auditor.core.errors import Unsupported
from auditor.kernel.lemmas import transfer_matrix
from auditor.kernel.lemmas.arrays import counter
from auditor.provers.counting_narrative import why_bounded
from auditor.provers.families.transfer_matrix import minimal_recurrence
from auditor.reading.names.arrays import read_model

MODELS = [
    "length n binary words with no two ones adjacent",
    "length 2n+1 0..2 words avoiding 012",
    "n X 3 0..1 arrays with rows and columns lexicographically nondecreasing",
    "(n+2) X 4 0..1 arrays with no 3 X 3 subblock diagonal sum 0 and no row sum 1 and no column sum 1",
    "4 X n 0..1 arrays with every element equal to 0, 1 or 2 horizontally or antidiagonally adjacent elements",
    "length 4 0..n arrays with no repeated value differing from the previous repeated value by more than one",
    "length n 0..2 words with no two zeros adjacent, up to reversal",
]


def counts_of(text):
    return counter(read_model(text), 100_000)


def threshold(counts, coefficients, last=250):
    """The least index from which the recurrence holds as far as `last`."""
    begin = counts.first + len(coefficients) - 1
    failures = [n for n in range(begin, last) if sum(c * counts.count(n - j) for j, c in enumerate(coefficients))]
    return max(failures, default=begin - 1) + 1


@pytest.mark.parametrize("text", MODELS)
def test_a_true_recurrence_and_its_multiples_get_their_exact_thresholds(text):
    least = [int(c) for c in minimal_recurrence(counts_of(text))]
    multiple = [2 * a - 3 * b for a, b in zip([*least, 0], [0, *least], strict=True)]
    for coefficients in (least, multiple, [0, *least], [*least, 0]):
        assert counts_of(text).recurrence_start(coefficients) == threshold(counts_of(text), coefficients) < 60


@pytest.mark.parametrize("text", MODELS)
def test_a_recurrence_with_one_coefficient_changed_is_refused(text):
    counts = counts_of(text)
    least = [int(c) for c in minimal_recurrence(counts)]
    for position in range(len(least)):
        for change in (1, 2**61 - 1, 2**62 - 57):
            assert counts.recurrence_start([c + change * (j == position) for j, c in enumerate(least)]) is None
    assert counts_of(text).recurrence_start(least[:-1]) is None


def test_a_recurrence_that_holds_for_a_long_time_is_refused():
    counts = counts_of("length n binary words with at most 60 elements equal to 1")
    assert counts.terms(0, 60) == [2**n for n in range(61)]
    assert counts.recurrence_start([1, -2]) is None
    assert len(minimal_recurrence(counts)) == 62


def test_a_long_run_of_zeros_is_not_taken_for_the_zero_sequence():
    counts = counts_of("length n binary words with exactly 50 elements equal to 1")
    assert counts.recurrence_start([1]) is None


def test_a_recurrence_that_starts_late_gets_its_start():
    counts = counts_of("length n 0..39 words with elements strictly increasing")
    assert counts.recurrence_start([1]) == 41
    assert minimal_recurrence(counts) == [1]


def test_a_model_that_counts_nothing():
    counts = counts_of("length n+1 binary words with no element equal to 0 or 1")
    assert (counts.terms(0, 3), counts.recurrence_start([1, 5])) == ([0, 0, 0, 0], 1)


def test_a_wrong_guess_is_not_believed(monkeypatch):
    text = "length n binary words with at most 30 elements equal to 1"
    expected = counts_of(text).terms(0, 100)
    monkeypatch.setattr(transfer_matrix, "guess_recurrence", lambda terms: [1, -2])
    counts = counts_of(text)
    assert counts.terms(0, 100) == expected
    assert counts.recurrence_start([1, -2]) is None


def test_a_growing_content_has_terms_and_no_bound():
    counts = counts_of("length 2n binary words with n ones and no two ones adjacent")
    assert (counts.terms(0, 5), counts.order_bound) == ([1, 2, 3, 4, 5, 6], None)
    with pytest.raises(Unsupported, match="no bound"):
        counts.recurrence_start([1, -2, 1])
    with pytest.raises(Unsupported):
        minimal_recurrence(counts)


def test_coefficients_larger_than_a_prime_are_guessed():
    rng = random.Random(2)
    coefficients = [1, *(rng.randrange(-(10**40), 10**40) for _ in range(6))]
    terms = [rng.randrange(100) for _ in range(6)]
    while len(terms) < 18:
        terms.append(-sum(c * term for c, term in zip(coefficients[1:], reversed(terms), strict=False)))
    assert guess_recurrence(terms) == coefficients
    assert guess_recurrence(terms[:13]) is None


def test_the_facts_give_the_states_and_the_bound():
    counts = counts_of(MODELS[4])
    minimal_recurrence(counts)
    assert f"reaches {counts.states_built:,} states" in why_bounded(counts)[0]
    assert "Cayley-Hamilton" in why_bounded(counts)[1]


@pytest.mark.parametrize("text", MODELS)
def test_trying_a_claim_as_the_annihilator_changes_no_answer(text, monkeypatch):
    guessed = counts_of(text)
    least = minimal_recurrence(guessed)
    monkeypatch.setattr(transfer_matrix, "_QUICK_TO_GUESS", 0)
    for claim in (least, [*least[:-1], least[-1] + 1], [*least, 0, 0], [2 * c for c in least], least[:-1]):
        tried = counts_of(text)
        assert tried.recurrence_start(claim) == guessed.recurrence_start(claim)
        assert tried.terms(tried.first, 80) == guessed.terms(guessed.first, 80)
