"""Large instances. Each takes a rough number of nodes and a ``random.Random``.

Those with ``G.graph["order"]`` are embeddable in that order.
"""

from collections import defaultdict
from itertools import count, pairwise

import networkx as nx

import networkx_pube as pube

from ..support.definition import digraph, triples
from ..support.random_graphs import oriented


def _in_order(edges):
    G = digraph(edges)
    G.graph["order"] = sorted(G)
    return G


def shuffled(G, random):
    H = digraph(random.sample(triples(G), len(G.edges)))
    if "order" in G.graph:
        H.graph["order"] = [v for v in G.graph["order"] if v in H]
    return H


def sparse(n, random):
    return pube.random_book_graph(n, 0.45, seed=random)


def dense(n, random):
    return pube.random_book_graph(n, 0.85, seed=random)


def triangulation(n, random):
    return pube.random_book_graph(n, 1, seed=random)


def long_path(n, random):
    return _in_order((v, v + 1, random.choice("LR")) for v in range(n - 1))


def huge_face(n, random):
    """A cycle on which nearly every node is a switch."""
    half = n // 2
    rungs = [(v, 2 * half - 1 - v, "L") for v in range(half)]
    return _in_order([*rungs, *((v, 2 * half - v, "L") for v in range(1, half)), (0, half, "R")])


def high_degree(n, random):
    """One P-node with n children."""
    middle = range(1, n - 1)
    return _in_order([*((0, v, "L") for v in middle), *((v, n - 1, "R") for v in middle)])


def deep_nesting(n, random):
    """An SPQ-tree of depth n."""
    path = [(v, v + 1, random.choice("LR")) for v in range(n - 1)]
    return _in_order([*path, *((v, n - 1 - v, "L") for v in range(n // 2 - 1))])


def nested_rigid(n, random):
    """Copies of K4, each in an edge of the one before."""
    edges = [(0, n - 1, "L")]
    for a in range(n // 2 - 2):
        b = n - 1 - a
        edges += [(a, a + 1, "L"), (b - 1, b, "L"), (a + 1, b - 1, "L")]
        edges += [(a, b - 1, "L"), (a + 1, b, "R")]
    return _in_order(edges)


def series_parallel(n, random):
    return pube.random_series_parallel_book_graph(n, seed=random)


def _zigzags(pairs, length, random):
    fresh, G = count(1 + max(map(max, pairs))), nx.DiGraph()
    for u, v in pairs:
        path = [u, *(next(fresh) for _ in range(2 * random.randint(0, length))), v]
        G.add_edges_from(edge[:: -1 if i % 2 else 1] for i, edge in enumerate(pairwise(path)))
    return nx.convert_node_labels_to_integers(pube.upward_planarity_reduction(G))


def zigzag(n, random):
    """A partial 2-tree of long paths that can spiral."""
    return _zigzags(list(series_parallel(25, random).edges), n // 80, random)


def zigzag_bundle(n, random):
    return _zigzags([(0, 1)] * int(n**0.5 / 2), int(n**0.5), random)


def rigid_zigzag(n, random):
    """The same paths on a graph with rigid parts."""
    return _zigzags(list(dense(25, random).edges), n // 110, random)


def spoiled(G, random):
    """A "no": two paths on one page that cannot both lie under an edge."""
    u, v, page = random.choice(triples(G))
    H, x = G.copy(), max(G) + 1
    H.graph.clear()
    H.add_edges_from([(u, x), (x, v), (u, x + 1), (x + 1, v)], page=page)
    return H


def series_parallel_no(n, random):
    return spoiled(series_parallel(n, random), random)


def sparse_no(n, random):
    return spoiled(sparse(n, random), random)


def nudged(n, random):
    """A dense graph with edges moved to the other page until it is a "no"."""
    G = dense(n, random)
    G.graph.clear()
    while pube.is_upward_book_embeddable(G):
        data = G.edges[random.choice(list(G.edges))]
        data["page"] = "L" if data["page"] == "R" else "R"
    return G


def grid(n, random):
    """Rows laid on the spine back and forth, so that the columns' edges nest."""
    side = int(n**0.5)

    def at(node):
        return node[0] * side + (side - 1 - node[1] if node[0] % 2 else node[1])

    return _in_order(
        (*sorted((at(u), at(v))), random.choice("LR") if u[0] == v[0] else "LR"[u[0] % 2])
        for u, v in nx.grid_2d_graph(side, side).edges
    )


def tree_of_blocks(n, random):
    """Small blocks, each set right after a random node."""
    place, edges = {0: ()}, []
    while len(place) < n:
        block = pube.random_series_parallel_book_graph(random.randint(3, 7), seed=random)
        anchor, first = random.randrange(len(place)), len(place)
        name = dict(zip(block.graph["order"], [anchor, *range(first, first + len(block))]))
        place |= {first + i: (*place[anchor], -first, i) for i in range(len(block) - 1)}
        edges += ((name[u], name[v], page) for u, v, page in triples(block))
    G = digraph(edges)
    G.graph["order"] = sorted(G, key=place.get)
    return G


def claims_no(n, random):
    """A large block with triangles that each claim a chain, and one more than there is room for."""
    G = pube.random_book_graph(n, 0.7, seed=random)
    G = nx.relabel_nodes(G, {v: i for i, v in enumerate(G.graph.pop("order"))})
    above, below, fresh, used = defaultdict(list), defaultdict(list), count(n), set()
    for u, v, page in triples(G):
        above[u, page].append(v)
        below[v, page].append(u)

    def hang(v, page):
        a, b = next(fresh), next(fresh)
        G.add_edges_from([(a, v), (v, b), (a, b)], page=page)

    for (v, page), heads in above.items():
        w = max(heads)
        is_outermost = (v, page) not in below and (w, page) not in above
        if is_outermost and min(below[w, page]) == v and used.isdisjoint((v, w)):
            used |= {v, w}
            hang(v, page)
    while pube.is_upward_book_embeddable(G):
        hang(*random.choice([key for key in above if key in below]))
    return G


def _reduced(G):
    return nx.convert_node_labels_to_integers(pube.upward_planarity_reduction(G))


def upward_sparse(n, random):
    """Upward planarity of a sparse graph, through the reduction."""
    return _reduced(pube.random_book_graph(2 * n // 5, 0.45, seed=random))


def upward_switches(n, random):
    """The same for a holey grid in which every node is a source or a sink."""
    side = int((n / 2.5) ** 0.5)
    edges = [e for e in nx.grid_2d_graph(side, side).edges if random.random() < 0.8]
    return _reduced(nx.DiGraph(e if sum(e[0]) % 2 else e[::-1] for e in edges))


def upward_ladder(n, random):
    """The same for a ring of switches: a rigid part with two huge faces."""
    ring = nx.circular_ladder_graph(n // 10 * 2)
    is_source = nx.bipartite.color(ring)
    G = nx.DiGraph(e if is_source[e[0]] else e[::-1] for e in ring.edges)
    u, v = random.choice(list(G.edges))
    nx.add_path(G, [u, len(ring), v])
    return _reduced(G)


def upward_random(n, random):
    """The same for a very sparse planar graph with random directions."""
    return _reduced(oriented(pube.random_book_graph(n // 2, 0.33, seed=random), random))
