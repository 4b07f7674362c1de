"""The compiled engine must count exactly what the plain one does."""

import random
from itertools import islice

import numpy as np
import pytest

from auditor.core.arrays import automata, diagrams
from auditor.core.arrays.compiled import bands, explore, matrices, numbering, tables
from auditor.core.arrays.compiled.matrices import Matrices
from auditor.core.arrays.graph import Graph
from auditor.core.errors import Unsupported
from auditor.kernel.lemmas.arrays import counter
from auditor.kernel.lemmas.transfer_matrix import count_directly
from auditor.reading.names.arrays import read_model
from tests.support import random_models


def force(monkeypatch, way):
    """Make every model count as large, and every batch so small that there are several."""
    monkeypatch.setattr(automata, "MANY_BEGINNINGS", 0)
    monkeypatch.setattr(diagrams, "_TABULATED", range(2, 1 << 20))
    monkeypatch.setattr(tables, "_SMALL", 8)
    for module in (numbering, explore, bands):
        monkeypatch.setattr(module, "CHUNK", 200)
    monkeypatch.setattr(bands, "work_for_bands", lambda *_: 0 if way == "bands" else None)


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize(
    ("make", "way"),
    [
        (random_models.random_model, "cells"),
        (random_models.alike_in_letters, "cells"),
        (random_models.with_regions, "cells"),
        (random_models.on_subblocks, "bands"),
    ],
)
def test_both_engines_count_alike(make, way, seed, monkeypatch):
    model = make(random.Random(1000 + seed))
    monkeypatch.setattr(automata, "FEW_STATES", 10**7)
    plain = counter(model, 10**7)
    expected = plain.terms(0, 40)
    force(monkeypatch, way)
    compiled = counter(model, 10**7)
    assert isinstance(plain.graph, Graph)
    assert isinstance(compiled.graph, Matrices) or model.image
    assert compiled.terms(0, 40) == expected
    assert count_directly(model, 4, range(model.high.constant + 1), 10**7) == expected[4]


def random_graph(rng, weights=(0, 1, 1, 2), most=3):
    sizes = [rng.randint(1, 7) for _ in range(rng.randint(1, 4))]
    layers = [
        [tuple(rng.choices(range(following), k=rng.randint(0, most))) for _ in range(size)]
        for size, following in zip(sizes, sizes[1:] + sizes[:1], strict=True)
    ]
    return Graph(rng.choices(weights, k=sizes[0]), layers, rng.choices(weights, k=sizes[0]))


def walks(graph, count):
    vector = graph.final
    for _ in range(count):
        yield sum(a * b for a, b in zip(graph.initial, vector, strict=True))
        for layer in reversed(graph.layers):
            vector = [sum(vector[target] for target in row) for row in layer]


@pytest.mark.parametrize("seed", range(60))
@pytest.mark.parametrize("engine", [lambda graph: graph, Matrices.of])
def test_merging_keeps_the_number_of_walks(engine, seed):
    graph = random_graph(random.Random(seed))
    merged = automata.merged(engine(graph))
    assert [count for count, _, _ in islice(merged.horner([1], [0] * len(merged.final)), 16)] == list(walks(graph, 16))
    assert merged.size <= graph.size


@pytest.mark.parametrize("seed", range(40))
def test_no_digit_overflows(seed):
    rng = random.Random(seed)
    graph = random_graph(rng, (0, 1, 2**40 - 1, 2**55), rng.choice([3, 40, 3000]))
    polynomial = [rng.choice([0, 1, -1, 2**64 - 1, -(3**200), 2**55, -(2**31)]) for _ in range(12)]
    probe = [rng.randrange(256) for _ in graph.final]
    expected = list(islice(graph.horner(polynomial, probe), 30))
    assert list(islice(Matrices.of(graph).horner(polynomial, probe), 30)) == expected


def test_a_vector_is_zero_only_if_every_entry_is():
    graph = Matrices.of(Graph([1, 0], [[(0, 0), (1, 1, 1)]], [1, 1]))
    assert [zero for _, _, zero in islice(graph.horner([1, -2], [0, 0]), 90)] == [False] * 90
    assert [zero for _, _, zero in islice(graph.horner([1, -5, 6], [0, 0]), 4)] == [False, False, True, True]


def test_states_with_equal_hashes_are_not_merged_unchecked(monkeypatch):
    graph = Matrices.of(Graph([1, 1], [[(0, 0), (1, 1, 1)]], [1, 1]))
    monkeypatch.setattr(matrices, "mixed", np.sign)
    with pytest.raises(Unsupported, match="same hash"):
        graph.lumped()


def test_rows_keep_their_numbers_as_the_table_widens_and_grows(monkeypatch):
    monkeypatch.setattr(numbering, "mixed", lambda words: (words % 97) << 32)
    rng, rows, seen = np.random.default_rng(1), numbering.Numbering(), {}
    for most in (1, 3, 2**40, 3, 2**62):
        columns = [rng.choice(rng.integers(most, size=5), 900) for _ in range(4)]
        for row, number in zip(zip(*columns, strict=True), rows.number(columns), strict=True):
            assert seen.setdefault(row, number) == number
    assert list(zip(*rows.columns(0, rows.size), strict=True)) == sorted(seen, key=seen.get)


def test_strict_conditions_on_a_wide_array_need_few_states():
    """The terms are those of A234563."""
    name = (
        "(n+1) X 8 0..4 arrays with every 2 X 2 subblock"
        " having its diagonal sum differing from its antidiagonal sum by 4"
    )
    assert counter(read_model(name), 100_000).terms(1, 4) == [49506, 64240, 83438, 128614]
