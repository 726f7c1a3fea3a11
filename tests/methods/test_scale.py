"""Shapes that would break a recursive or a careless algorithm. Nothing here is timed."""

from itertools import islice
from random import Random

import networkx as nx
import pytest

import networkx_pube as pube
from networkx_pube._sat import solver

from ..benchmarks import families
from ..support import definition as ref

YES = "long_path huge_face high_degree deep_nesting nested_rigid tree_of_blocks grid dense"


@pytest.mark.parametrize("name", YES.split())
def test_large_embeddable_graphs(name):
    G = getattr(families, name)(2500, Random(0))
    embedding = ref.plane(ref.drawn_rotation(G.graph["order"], ref.triples(G)))
    for options in {}, {"embedding": embedding}:
        book = pube.upward_book_embedding(G, **options)
        assert not any(pube.book_crossings(G, "page", book.order))


@pytest.mark.parametrize(
    "name", ["zigzag", "zigzag_bundle", "rigid_zigzag", "upward_sparse", "upward_ladder"]
)
def test_wide_ranges_of_turns_need_no_large_formula(monkeypatch, name):
    monkeypatch.setattr(solver, "MAX_CLAUSES", 50_000)
    assert pube.is_upward_book_embeddable(getattr(families, name)(1500, Random(0)))


@pytest.mark.parametrize("name", ["sparse", "series_parallel", "tree_of_blocks", "high_degree"])
def test_free_pages_on_large_graphs(name):
    G = getattr(families, name)(500, Random(0))
    book = pube.upward_book_embedding(G, None, method="spqr")
    assert book.method == "spqr" and not any(pube.book_crossings(G, book.pages, book.order))


def test_a_small_obstruction_takes_few_solves(monkeypatch):
    from networkx_pube._deciding import obstruction as _obstruction

    sizes, decide = [], _obstruction.decide
    monkeypatch.setattr(
        _obstruction,
        "decide",
        lambda part, *rest: sizes.append(part.edge_count) or decide(part, *rest),
    )
    G = families.sparse_no(2000, Random(0))
    answer, found = pube.check_upward_book_embedding(G, counterexample=True)
    assert not answer and not ref.by_textbook_sat(G.edge_subgraph(found.edges))
    assert 0 < sum(sizes) < 5 * len(G.edges)


def test_a_failed_claim_takes_few_passes(monkeypatch):
    from networkx_pube._dp.blocks.block import Block

    G, sizes, solve = families.claims_no(1000, Random(0)), [], Block.solve
    monkeypatch.setattr(Block, "solve", lambda b, at: sizes.append(len(b.edges)) or solve(b, at))
    assert not pube.is_upward_book_embeddable(G)
    assert 0 < sizes.count(max(sizes)) < 30


def test_enumeration_is_lazy():
    G = pube.random_book_graph(300, 0.5, seed=0)
    assert len({book.order for book in islice(pube.all_upward_book_embeddings(G), 20)}) == 20


def test_enumeration_by_sat_alone(monkeypatch):
    from networkx_pube._deciding import enumeration as _enumeration

    G = pube.random_book_graph(7, 0.5, seed=3)
    monkeypatch.setattr(_enumeration, "_PATIENCE", -100)
    listed = sorted(book.order for book in pube.all_upward_book_embeddings(G))
    assert listed == sorted(map(tuple, ref.all_orders(G)))


@pytest.mark.parametrize("seed", range(10))
def test_generators_keep_their_promise(seed):
    two_tree = pube.random_series_parallel_book_graph(30, seed=seed)
    assert nx.is_biconnected(two_tree.to_undirected())
    assert nx.approximation.treewidth_min_degree(two_tree.to_undirected())[0] == 2
    for G in two_tree, pube.random_book_graph(30, 0.7, 3, seed):
        assert len(G) == 30 and ref.is_valid(G.graph["order"], ref.triples(G))
    assert nx.utils.graphs_equal(two_tree, pube.random_series_parallel_book_graph(30, seed=seed))


@pytest.mark.parametrize(
    ("G", "message"),
    [
        (nx.path_graph(3), "1 is a cut vertex"),
        (nx.Graph([(0, 0)]), "self-loops"),
        (nx.Graph(), "bi"),
    ],
)
def test_spqr_tree_needs_a_block(G, message):
    with pytest.raises(pube.InvalidInput, match=message):
        pube.spqr_tree(G)


def test_many_roots_at_one_cut_vertex_share_their_work(monkeypatch):
    from networkx_pube._dp.cut_vertices import block_tree

    calls, demands = [], block_tree.demands
    monkeypatch.setattr(block_tree, "demands", lambda k, p: calls.append(len(p)) or demands(k, p))
    G = nx.DiGraph()
    for i in range(1, 503):
        G.add_edges_from([(-i, 0), (0, i)], page="L" if i <= 500 else "R")
        G.add_edge(-i, i, page="R")
    assert not pube.is_upward_book_embeddable(G, method="series-parallel")
    assert 0 < sum(calls) < 200


@pytest.mark.parametrize(("pages", "p"), [(3, 0.3), (6, 0.2)])
def test_many_given_pages_on_large_graphs(pages, p):
    assert pube.upward_book_embedding(pube.random_book_graph(1500, p, pages, 0)).method == "closure"


def test_many_free_pages_on_large_graphs():
    G = pube.random_book_graph(300, 0.4, 4, seed=0)
    assert pube.upward_book_embedding(G, None, pages=6).method == "annealing"
