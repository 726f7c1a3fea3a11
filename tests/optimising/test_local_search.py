from dataclasses import replace
from random import Random

import networkx as nx
import numpy as np
import pytest

import networkx_pube as pube
from networkx_pube._local_search.annealing import Annealer, Budget
from networkx_pube._local_search.coarsening import Coarsening
from networkx_pube._local_search.starts import start_orders
from networkx_pube._local_search.weighted import weighted_graph
from networkx_pube._numbered.conflicts import conflicts


def random_instance(random, n, m):
    k, edges = random.randint(1, 4), list(nx.gnm_random_graph(n, m, random).edges)
    edges += [(v, v + 1) for v in range(n - 1) if random.random() < 0.2]
    edges += [(0, v) for v in set(range(1, n)).difference(*edges)] + [(0, 1)]
    pages = [random.randrange(k) if random.random() < 0.1 else -1 for _ in edges]
    return pube.Instance(n, *zip(*edges), pages, k, directed=random.random() < 0.5)


def cost(graph, order, pages):
    at, queues = np.argsort(order), np.flatnonzero(graph.is_queue).tolist()
    pairs = conflicts(at, graph.tails, graph.heads, pages.tolist(), queues)
    return sum(graph.weights[e] * graph.weights[f] for e, f in pairs)


def leaning(graph, order):
    """Zero for an order that has as many backward edges as the one that the edges are listed in."""
    at = np.argsort(order)
    return graph.leans.astype(int) @ (at[graph.tails] > at[graph.heads])


@pytest.mark.parametrize("seed", range(40))
def test_the_annealer_keeps_count(seed):
    """With weights, queues, and edges that must, may or need not point up."""
    random = Random(seed)
    instance = random_instance(random, 40, 90)
    queues = [page for page in range(instance.page_count) if seed % 2 and random.random() < 0.6]
    loose = random.sample(range(90), 50) if instance.directed and seed % 3 == 0 else []
    graph = weighted_graph(replace(instance, queues=queues), loose, loose[:10])
    graph = replace(
        graph, weights=np.array(random.choices([1, 1, 2, 5], k=graph.edge_count), np.int32)
    )
    annealer = Annealer(graph, seed, pube.Deadline())
    for run in annealer.round(annealer.starts(2), Budget(1e6)):
        assert cost(graph, run.order, run.pages) == run.crossings
        assert leaning(graph, run.order) == 0 and sorted(run.order) == list(range(40))
        assert not graph.barred[np.arange(graph.edge_count), run.pages].any()


@pytest.mark.parametrize("how", ["chains", "poles", "neighbours"])
def test_any_coarse_drawing_lifts_to_a_drawing(how):
    for random in map(Random, range(150)):
        graph = weighted_graph(random_instance(random, 25, random.randint(22, 40)))
        level = Coarsening(graph, how, pube.Deadline())
        coarse = nx.DiGraph(level.coarse.arcs().tolist())
        coarse.add_nodes_from(range(level.coarse.node_count))
        order = list(nx.lexicographical_topological_sort(coarse, lambda _, r=random: r.random()))
        order, pages = level.lift(np.array(order), np.argmin(level.coarse.barred, axis=1))
        assert sorted(order) == list(range(25)) and leaning(graph, order) == 0
        assert not graph.barred[np.arange(graph.edge_count), pages].any()


def test_chains_twins_and_parts_between_two_poles_shrink():
    G = nx.DiGraph(nx.complete_graph(5).edges)
    for u, v in list(G.edges):
        nx.add_path(G, [u, *range(len(G), len(G) + 4), v])
        G.add_edges_from(edge for x in (len(G), len(G) + 1) for edge in ((u, x), (v, x)))
    graph = weighted_graph(pube.Instance(len(G), *zip(*G.edges), [-1] * len(G.edges), 2))
    assert Coarsening(graph, "chains", pube.Deadline()).coarse.node_count == 5 + 10 * 3
    assert Coarsening(graph, "poles", pube.Deadline()).coarse.weights.tolist() == [4] * 10


@pytest.mark.parametrize("directed", [True, False])
def test_no_start_of_a_long_graph_is_folded(directed):
    G = nx.convert_node_labels_to_integers(nx.grid_2d_graph(1500, 3))
    name = Random(0).sample(range(len(G)), len(G))
    tails, heads = ([name[edge[end]] for edge in G.edges] for end in (0, 1))
    graph = weighted_graph(
        pube.Instance(len(G), tails, heads, [-1] * len(tails), 2, directed=directed)
    )
    for order in start_orders(graph, 8, np.random.default_rng(0), pube.Deadline()):
        spans = abs(np.argsort(order)[tails] - np.argsort(order)[heads])
        assert np.minimum(spans, len(G) - spans).mean() < 6
