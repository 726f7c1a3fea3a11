"""The passes that only large graphs get, on small ones: against NetworkX and against SAT."""

from contextlib import ExitStack, contextmanager
from itertools import chain, combinations
from unittest.mock import patch

import networkx as nx

import networkx_pube as pube
from networkx_pube._base import kernels
from networkx_pube._base.packed import packed
from networkx_pube._decomposition import planarity
from networkx_pube._decomposition.blocks import blocks
from networkx_pube._decomposition.core import Core
from networkx_pube._decomposition.left_right import LeftRight
from networkx_pube._decomposition.reductions import is_partial_two_tree
from networkx_pube._dp.rigid import tabled_model
from networkx_pube._plane.spine import has_crossing

from . import definition as ref
from . import hanging_parts
from . import random_graphs as graphs
from .planar_properties import random_planar


@contextmanager
def as_if_large():
    """Every kernel is compiled, and every graph gets our planarity test and propagation."""
    with ExitStack() as stack:
        for module, name in (
            (kernels, "SMALL"),
            (kernels, "WORTH_LOADING"),
            (kernels, "WORTH_COMPILING"),
            (planarity, "MOST_NODES_FOR_NETWORKX"),
            (tabled_model, "LEAST_WEIGHT"),
        ):
            stack.enter_context(patch.object(module, name, 0))
        stack.enter_context(patch.object(kernels, "is_loading", lambda: False))
        stack.enter_context(patch.object(kernels.Kernel, "_has_compiled_a_pass", True))
        yield


def _near_planar(random):
    """Some planar components, thinned, with a few more edges, and numbered at random."""
    parts = [random_planar(random, random.randint(4, 40)) for _ in range(random.choice((1, 1, 3)))]
    G = nx.disjoint_union_all(parts)
    edges = random.sample(list(G.edges), round(G.size() * random.uniform(0.5, 1)))
    edges += [random.sample(range(len(G)), 2) for _ in range(random.randint(0, 3))]
    name = random.sample(range(len(G)), len(G))
    H = nx.empty_graph(len(G))
    H.add_edges_from((name[u], name[v]) for u, v in edges)
    return H, [random.sample(edge, 2) for edge in random.sample(list(H.edges), H.size())]


def planarity_against_networkx(random):
    G, edges = _near_planar(random)
    test = LeftRight(len(G), packed(chain(*edges)), pube.Deadline())
    assert test.is_planar == nx.is_planar(G), edges
    tails, heads = [u for u, _ in edges], [v for _, v in edges]
    instance = pube.Instance(len(G), tails, heads, [0] * len(edges), 1)
    assert planarity.is_planar(instance, pube.Deadline()) == test.is_planar
    if test.is_planar:
        plane = test.plane()
        embedding = ref.plane({v: [plane.origin[d ^ 1] for d in plane.around(v)] for v in G})
        embedding.check_structure()
        assert set(map(frozenset, embedding.edges)) == set(map(frozenset, edges))
    return test.is_planar


def decompositions_against_networkx(random):
    G, edges = _near_planar(random)
    edges += random.sample(edges, min(len(edges), random.randint(0, 3)))
    tails, heads = [u for u, _ in edges], [v for _, v in edges]
    instance = pube.Instance(len(G), tails, heads, [0] * len(edges), 1)

    def node_sets(parts):
        return sorted(sorted({v for e in part for v in edges[e]}) for part in parts)

    found = blocks(instance, pube.Deadline())
    assert sorted(chain(*found)) == list(range(len(edges)))
    assert node_sets(found) == sorted(map(sorted, nx.biconnected_components(G)))
    core = Core(instance, pube.Deadline())
    components = sorted(map(sorted, nx.connected_components(nx.k_core(G, 2))))
    assert node_sets(core.components) == components
    assert sorted(core.whole_order(components)) == list(range(len(G)))
    is_narrow = nx.approximation.treewidth_min_degree(G)[0] <= 2
    assert is_partial_two_tree(instance) == is_narrow
    return is_narrow


def crossing_test_against_all_pairs(random):
    n = random.randint(2, 9)
    edges = [random.choices(range(n), k=2) for _ in range(random.randint(0, 10))]
    at, pages = random.sample(range(n), n), [random.randrange(3) for _ in edges]
    spans = [(*sorted((at[u], at[v])), page) for (u, v), page in zip(edges, pages)]
    expected = any(
        p == q and a < c < b < d for (a, b, p), (c, d, q) in combinations(sorted(spans), 2)
    )
    assert has_crossing(at, [u for u, _ in edges], [v for _, v in edges], pages) == expected
    return expected


def _with_hanging_parts(random):
    """A rigid graph with parts that make claims at its vertices."""
    G = nx.DiGraph(random.choice(graphs.RIGID)(random))
    G = nx.convert_node_labels_to_integers(G, first_label=1000)
    return hanging_parts.with_some_parts(G, random, 600)


def large_routes_against_sat(random):
    make = random.choice([*graphs.GENERAL, *graphs.RIGID, graphs.planar, _with_hanging_parts])
    G = nx.DiGraph(make(random))
    share = random.choice((0, 0, 0, 0.1, 0.4, 1))
    for _, _, data in G.edges(data=True):
        if random.random() < share:
            data["page"] = None
    expected = pube.is_upward_book_embeddable(G, method="sat")
    with as_if_large():
        answer, found = pube.check_upward_book_embedding(G, method="spqr")
    assert answer == expected, ref.triples(G)
    if answer:
        ref.assert_embeds(found, G)
    elif len(found.edges) < len(G.edges):
        assert not pube.is_upward_book_embeddable(G.edge_subgraph(found.edges), method="sat")
    return expected


ALL = (
    planarity_against_networkx,
    decompositions_against_networkx,
    crossing_test_against_all_pairs,
    large_routes_against_sat,
)
