"""Properties of the search for a closed curve, and of the constructions, as in `properties`."""

from itertools import combinations
from unittest.mock import patch

import networkx as nx

from networkx_pube._base.deadline import Deadline
from networkx_pube._constructions.levels import by_levels
from networkx_pube._constructions.stacked import three_tree_layout, two_tree_layout
from networkx_pube._decomposition.planarity import plane_graph
from networkx_pube._decomposition.reductions import is_partial_two_tree
from networkx_pube._hamiltonian import small_parts
from networkx_pube._hamiltonian.faces import faces_of
from networkx_pube._hamiltonian.search import CurveSearch
from networkx_pube._hamiltonian.spine import curves_along
from networkx_pube._methods import hamiltonian
from networkx_pube._methods.nearest_miss import nearest_miss
from networkx_pube._numbered.instance import FREE, Instance

from . import definition as ref
from .kind_properties import Kind, barely_planar

TWO_STACKS = Kind(False, "LR", "")


def three_tree(random, n):
    """A planar 3-tree, and its faces."""
    G, faces = nx.cycle_graph(3), [(0, 1, 2), (0, 1, 2)]
    for v in range(3, n):
        face = faces.pop(random.randrange(len(faces)))
        G.add_edges_from((v, u) for u in face)
        faces += ((*pair, v) for pair in combinations(face, 2))
    return G, faces


def random_planar(random, n):
    """A triangulation, shuffled by flips, with some edges dropped and some parts on others."""
    G, faces = three_tree(random, n)
    for _ in range(random.choice((0, n, 4 * n)) if n > 4 else 0):
        u, v = random.choice(list(G.edges))
        beside = [face for face in faces if u in face and v in face]
        x, y = (sum(face) - u - v for face in beside)
        if not G.has_edge(x, y):
            G.remove_edge(u, v)
            G.add_edge(x, y)
            faces = [face for face in faces if face not in beside] + [(x, y, u), (x, y, v)]
    dropped = random.choice((0, 0.1, 0.3))
    G.remove_edges_from([edge for edge in G.edges if random.random() < dropped])
    for _ in range(random.choice((0, 0, n // 2))):
        u, v = random.choice(list(G.edges))
        for _ in range(random.randint(1, 3)):
            x, y = len(G), len(G) + 1
            G.add_edges_from([(u, x), (x, v), (u, y), (y, v), (x, y)][: random.choice((2, 5))])
    return G


def largest_block(G, random, pages=2):
    """As an instance, with its nodes in a random order."""
    nodes = sorted(max(nx.biconnected_components(G), key=len))
    number = dict(zip(nodes, random.sample(range(len(nodes)), len(nodes))))
    edges = [sorted((number[u], number[v])) for u, v in G.edges if u in number and v in number]
    tails, heads = zip(*edges)
    return Instance(len(nodes), tails, heads, [FREE] * len(edges), pages, directed=False)


def assert_embeds(block, layout, most_pages):
    assert sorted(layout.order) == list(range(block.node_count))
    assert set(layout.pages) <= set(range(most_pages))
    assert TWO_STACKS.is_valid(
        layout.order, list(zip(block.tails, block.heads, map(str, layout.pages)))
    )


def curve_search_against_sat(random):
    """The search goes first, and small parts are mostly what refutes."""
    G = barely_planar(random)
    for _ in range(random.randint(0, 2)):  # More around it, for a part to leave out.
        u, v = random.choice(list(G.edges))
        nx.add_path(G, [u, *range(len(G), len(G) + random.randint(1, 2)), v])
    expected = TWO_STACKS.check(G, None, method="sat")[0]
    with (
        patch.multiple(hamiltonian, SAT_FIRST=0, _HEAD_START_A_NODE=2000),
        patch.object(small_parts, "_LEAST_NODES", random.randint(6, 14)),
    ):
        answer, found = TWO_STACKS.check(G, None, method="hamiltonian")
    assert answer == expected, list(G.edges)
    if not answer and len(found.edges) < len(G.edges):
        assert not TWO_STACKS.check(G.edge_subgraph(found.edges), None, method="sat")[0]
    return expected


def curves_are_counted_rightly(random):
    """Whenever the search stops, its curves are as many as it says, and cross nothing."""
    block = largest_block(random_planar(random, random.randint(5, 40)), random)
    n, edges = block.node_count, block.adjacent_pairs
    if n < 3:
        return True
    faces = faces_of(n, edges, Deadline())
    search = CurveSearch(n, edges, faces, Deadline(), seed=random.randrange(100))
    for steps in 1, 100, 3000:
        search.run(steps, Deadline())
        curves = curves_along(faces, search.strands(), Deadline())
        assert len(curves) == search.curve_count
        assert sorted(v for curve in curves for v in curve) == list(range(n))
        spines = (pair for curve in curves for pair in zip(curve, [*curve[1:], curve[0]]))
        assert nx.is_planar(nx.Graph([*edges, *spines]))
    layout = nearest_miss(block, Deadline())
    assert sorted(layout.order) == list(range(n)) and set(layout.pages) <= {0, 1}
    return search.curve_count == 1


def planar_graphs_fit_five_pages(random):
    """Return whether the fifth was needed, or the graph is a partial 2-tree."""
    block = largest_block(random_planar(random, random.randint(4, 60)), random)
    if block.node_count < 3:
        return True
    plane = plane_graph(block.node_count, block.origin, Deadline())
    layout = by_levels(block, plane, Deadline())
    assert_embeds(block, layout, most_pages=5)
    return layout.page_count == 5 or is_partial_two_tree(block)


def stacked_graphs_fit_their_pages(random):
    """Partial 2-trees fit two, and planar 3-trees three. A 3-tree that is not planar is refused."""
    n = random.randint(3, 30)
    G = nx.cycle_graph(3)
    for v in range(3, n):
        edge = random.choice(list(G.edges))
        G.add_edges_from((v, u) for u in edge)
        if random.random() < 0.3:
            G.remove_edge(*edge)
    block = largest_block(G, random)
    assert_embeds(block, two_tree_layout(block, Deadline()), most_pages=2)
    G, _ = three_tree(random, n)
    triangle = random.choice([nodes for nodes in nx.enumerate_all_cliques(G) if len(nodes) == 3])
    G.add_edges_from((n, v) for v in triangle)
    block = largest_block(G, random)
    layout = three_tree_layout(block, Deadline())
    assert (layout is not None) == nx.is_planar(G) and two_tree_layout(block, Deadline()) is None
    if layout is not None:
        assert_embeds(block, layout, most_pages=3)
    return layout is not None


def one_queue_against_sat(random):
    """Sparse graphs, of which many are not planar, so that no count of edges refutes them."""
    n, kind = random.randint(6, 10), Kind(False, "", "p")
    G = nx.gnm_random_graph(n, random.randint(n, 2 * n - 3), random)
    if random.random() < 0.3:
        G = nx.random_regular_graph(3, n + n % 2, random)
    expected = kind.check(G, None, method="sat")[0]
    assert kind.check(G, None)[0] == expected, list(G.edges)
    assert nx.is_planar(G) or not expected, list(G.edges)
    return expected


def two_colouring_against_sat(random):
    """A prescribed order on two stacks, with some pages given."""
    n, directed = random.randint(4, 14), random.random() < 0.5
    kind = Kind(directed, "LR", "")
    pairs = nx.gnm_random_graph(n, random.randint(n // 2, 3 * n // 2 + 2), random).edges
    given = random.choice((0, 0.1, 0.3))
    G = kind.graph(
        (u, v, random.choice("LR") if random.random() < given else None) for u, v in pairs
    )
    order = sorted(G)
    expected = kind.check(G, method="sat", order=order)[0]
    assert kind.check(G, method="fixed-order", order=order)[0] == expected, ref.triples(G)
    if not given:
        crossings = (pair for pair in combinations(pairs, 2) if ref.cross(range(n), *pair))
        assert nx.is_bipartite(nx.Graph(crossings)) == expected
    return expected


ALL = [
    curve_search_against_sat,
    curves_are_counted_rightly,
    planar_graphs_fit_five_pages,
    stacked_graphs_fit_their_pages,
    one_queue_against_sat,
    two_colouring_against_sat,
]
