"""What only large graphs get: compiled passes, our own planarity test, and propagation."""

from random import Random
from unittest.mock import patch

import networkx as nx
import pytest

import networkx_pube as pube
from networkx_pube._base.kernels import Kernel
from networkx_pube._decomposition import planarity
from networkx_pube._dp.rigid import skeleton, tabled_model

from ..api.test_process import python
from ..benchmarks import families
from ..support.array_properties import as_if_large
from ..support.definition import assert_embeds


def uncompiled():
    return patch.object(Kernel, "for_size", lambda kernel, size, deadline: kernel.plain)


@pytest.mark.parametrize("name", ["dense", "sparse", "series_parallel", "tree_of_blocks", "grid"])
def test_the_result_is_the_same_whether_compiled_or_not(name):
    G = families.shuffled(getattr(families, name)(400, Random(0)), Random(0))
    with as_if_large():
        compiled = pube.upward_book_embedding(G)
        with uncompiled():
            assert pube.upward_book_embedding(G) == compiled


@pytest.mark.parametrize("partition", ["page", None])
@pytest.mark.parametrize("seed", range(3))
def test_propagation_needs_no_sat_at_a_large_root(monkeypatch, partition, seed):
    sizes, root_plan = [], skeleton.Skeleton.root_plan
    monkeypatch.setattr(tabled_model, "LEAST_WEIGHT", 100)
    monkeypatch.setattr(
        skeleton.Skeleton,
        "root_plan",
        lambda root, is_free: sizes.append(len(root._children)) or root_plan(root, is_free),
    )
    G = families.dense(400, Random(seed))
    book = pube.upward_book_embedding(G, partition, method="spqr")
    assert not any(pube.book_crossings(G, book.pages, book.order))
    assert max(sizes, default=0) < 100


def test_sat_stands_behind_propagation():
    G = families.dense(200, Random(0))
    with as_if_large(), patch.object(tabled_model.propagation, "solve", return_value=None) as solve:
        assert_embeds(pube.upward_book_embedding(G), G)
    assert solve.called


@pytest.mark.parametrize("is_large", [False, True])
def test_networkx_tests_the_planarity_of_small_graphs_only(is_large):
    n = planarity.MOST_NODES_FOR_NETWORKX + is_large
    G = nx.compose(nx.path_graph(n), nx.complete_bipartite_graph(3, 3))
    instance = pube.Instance(n, *zip(*G.edges), [0] * G.size(), 1)
    with patch("networkx.check_planarity", wraps=nx.check_planarity) as test:
        assert not planarity.is_planar(instance, pube.Deadline())
    assert test.called != is_large


@pytest.mark.parametrize("place", range(4))
def test_the_block_that_is_not_planar_is_named(place):
    G = nx.DiGraph()
    for i in range(4):
        nodes = range(10 * i, 10 * i + 4 + (i == place))
        G.add_edges_from(nx.complete_graph(nodes).edges, page="L")
        G.add_edge(10 * i, 100, page="R")
    _, found = pube.check_upward_book_embedding(G, method="spqr")
    assert found.reason == "nonplanar"
    assert {v // 10 for edge in found.edges for v in edge} == {place}


def test_small_questions_never_load_numba():
    code = """
        import sys, networkx_pube as pube
        for seed in range(150):
            assert pube.is_upward_book_embeddable(pube.random_book_graph(40, 0.8, seed=seed))
        assert pube.is_upward_book_embeddable(pube.random_book_graph(2000, 0.8, seed=0))
        print("numba" in sys.modules)
    """
    assert python(code).strip() == "False"


@pytest.mark.long
def test_nothing_is_compiled_where_that_would_not_pay(tmp_path):
    code = """
        import networkx_pube as pube
        print(pube.is_upward_book_embeddable(pube.random_book_graph(12_000, 0.8, seed=0)))
    """
    assert python(code, NUMBA_CACHE_DIR=str(tmp_path)).strip() == "True"
    assert not list(tmp_path.rglob("*.nbc"))
