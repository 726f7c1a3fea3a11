"""Matrix Market is read as SciPy writes it, and a broken file is refused with its line."""

import io
from random import Random

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

import networkx_pube as pube

from .test_formats import read


def matrix(text, **options):
    return read(f"%%MatrixMarket matrix {text}", **{"directed": None} | options)


def written(values, symmetry, is_dense):
    values = values if is_dense else scipy.sparse.coo_array(values)
    scipy.io.mmwrite(stream := io.BytesIO(), values, symmetry=symmetry)
    return stream.getvalue()


@pytest.mark.parametrize("is_dense", [False, True])
@pytest.mark.parametrize("unit", [3, 1.5, 1 + 2j])
@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric", "hermitian"])
def test_as_scipy_writes_it(symmetry, unit, is_dense):
    values = np.random.default_rng(0).integers(-1, 2, size=(7, 7)) * unit
    mirror = {"general": 0, "symmetric": values.T, "skew-symmetric": -values.T}
    values = values + mirror.get(symmetry, values.T.conj())
    G = read(written(values, symmetry, is_dense), directed=None)
    assert G.is_directed() == (symmetry == "general") and list(G) == list(range(1, 8))
    values = values if G.is_directed() else np.tril(values)
    assert G.size() == np.count_nonzero(values)
    assert all(G.edges[i + 1, j + 1]["weight"] == values[i, j] for i, j in np.argwhere(values))


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("array real general\n0 0", []),
        ("coordinate integer general\n2 2 1\n% a remark\n1 2 2e3", [(1, 2, 2000)]),
        ("coordinate real general\n2 2 2\n1 2 +1.5E+00\n2 2 1D1", [(1, 2, 1.5), (2, 2, 10)]),
        ("coordinate real symmetric\n2 2 2\n1 2 3\n2 1 3", [(1, 2, 3)]),
        ("coordinate real symmetric\n2 2 2\n2 1 3\n2 1 4", [(1, 2, 3), (1, 2, 4)]),
        ("coordinate real skew-symmetric\n2 2 2\n1 2 -3\n2 1 3", [(1, 2, 3)]),
    ],
)
def test_what_scipy_would_misread(text, edges):
    assert list(matrix(text).edges(data="weight")) == edges


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("coordinate pattern general\n2 3 1\n1 2", "square"),
        ("coordinate pattern general\n2 2 2\n1 2", "too short"),
        ("coordinate pattern general\n2 2 1\n1 2\n2 1", "too long"),
        ("coordinate pattern general\n2 2 1\n1 2 1 2", "line 3"),
        ("coordinate pattern general\n2 2 1\n1 3", "line 3: .*with 2 rows"),
        ("coordinate pattern general\n2 2 1\n0 1", "line 3"),
        ("coordinate pattern general\n2 2\n1 2", "line 2: .*'rows columns entries'"),
        ("coordinate pattern general\n900000000 900000000 0", "limit"),
        ("coordinate integer general\n2 2 1\n1 2 1.5", "line 3: .*'integer'"),
        ("coordinate real symmetric\n2 2 2\n1 2 3\n2 1 4", "line 4: both halves"),
        ("array pattern general\n1 1\n1", "line 1"),
        ("array real general\n99999 99999\n1", "too short"),
        ("array real symmetric\n2 2\n1\n2", "too short"),
        ("array real skew-symmetric\n2 2\n1\n2\n3\n4", "too long"),
    ],
)
def test_a_broken_file(text, message):
    with pytest.raises(pube.InvalidInput, match=message):
        matrix(text)


def test_a_symmetric_matrix_is_no_digraph():
    with pytest.raises(pube.InvalidInput, match="--undirected"):
        matrix("coordinate pattern symmetric\n2 2 1\n2 1", directed=True)


def test_damaged_files_give_a_graph_or_a_clear_error():
    refused = 0
    for random in map(Random, range(600)):
        values = nx.to_numpy_array(nx.gnm_random_graph(3, 2, random)) * random.choice([1, 1j])
        words = written(values, "symmetric", random.random() < 0.5).decode().split(" ")
        other = random.choice(["0", "-1", "nan", "inf", "9" * 5000, "", "\n", "integer", "²"])
        words[random.randrange(1, len(words))] = other
        try:
            read(" ".join(words), directed=None)
        except pube.InvalidInput:
            refused += 1
    assert 0 < refused < 600
