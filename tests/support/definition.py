"""Answers straight from the definition. Nothing here uses the package."""

from itertools import combinations, permutations, product

import networkx as nx
from pysat.solvers import Glucose4


def digraph(edges, kind=nx.DiGraph):
    """From (tail, head, page) triples, or from a string such as "abL bcR"."""
    G = kind()
    for u, v, page in edges.split() if isinstance(edges, str) else edges:
        G.add_edge(u, v, page=page)
    return G


def triples(G):
    return list(G.edges(data="page"))


def cross(at, e, f):
    (a, b), (c, d) = sorted((sorted((at[e[0]], at[e[1]])), sorted((at[f[0]], at[f[1]]))))
    return a < c < b < d


def is_valid(order, edges):
    at = {v: i for i, v in enumerate(order)}
    return all(at[u] < at[v] for u, v, _ in edges) and not any(
        e[2] == f[2] and cross(at, e, f) for e, f in combinations(edges, 2)
    )


def assert_embeds(book, G):
    assert len(book.order) == len(G) and set(book.order) == set(G)
    assert set(book.pages) == set(G.edges)
    assert all(G.edges[e].get("page") in (None, page) for e, page in book.pages.items())
    assert is_valid(book.order, [(e[0], e[1], page) for e, page in book.pages.items()])


def all_orders(G):
    if not nx.is_directed_acyclic_graph(G):
        return iter(())
    edges = triples(G)
    return (order for order in nx.all_topological_sorts(G) if is_valid(order, edges))


def by_exhaustion(G):
    return next(all_orders(G), None) is not None


def completions(G, labels):
    """Every way to give the free edges a page."""
    edges = triples(G)
    for choice in product(*(labels if page is None else [page] for _, _, page in edges)):
        H = digraph([(u, v, page) for (u, v, _), page in zip(edges, choice)], type(G))
        H.add_nodes_from(G)
        yield H


def by_textbook_sat(G, engine=Glucose4):
    """All triples transitive, by default on another solver than the package's."""
    pairs = {pair: i for i, pair in enumerate(combinations(G, 2), 1)}
    below = pairs | {(b, a): -i for (a, b), i in pairs.items()}
    edges = triples(G)
    with engine() as solver:
        for a, b, c in combinations(G, 3):
            solver.add_clause([below[a, b], below[b, c], below[c, a]])
            solver.add_clause([below[b, a], below[c, b], below[a, c]])
        for u, v, _ in edges:
            solver.add_clause([below[u, v]])
        for (a, b, p), (c, d, q) in permutations(edges, 2):
            if p == q and len({a, b, c, d}) == 4:
                solver.add_clause([below[c, a], below[b, c], below[d, b]])
        return solver.solve()


def is_colourable(graph, colours):
    variable = {pair: i for i, pair in enumerate(product(graph, range(colours)), 1)}
    with Glucose4() as solver:
        for v in graph:
            solver.add_clause([variable[v, c] for c in range(colours)])
        for (u, v), c in product(graph.edges, range(colours)):
            solver.add_clause([-variable[u, c], -variable[v, c]])
        return solver.solve()


def drawn_rotation(order, edges):
    """Clockwise neighbours, starting in the west."""
    at = {v: i for i, v in enumerate(order)}
    quadrants = {v: ([], [], [], []) for v in order}
    for u, v, page in sorted(edges, key=lambda e: at[e[1]] - at[e[0]]):
        if page == "L":
            quadrants[u][0].insert(0, v)
            quadrants[v][3].append(u)
        else:
            quadrants[u][1].append(v)
            quadrants[v][2].insert(0, u)
    return {v: [w for quadrant in four for w in quadrant] for v, four in quadrants.items()}


def plane(rotation):
    embedding = nx.PlanarEmbedding()
    embedding.add_nodes_from(rotation)
    embedding.set_data(rotation)
    return embedding


def face(embedding, half_edge):
    half_edges = set()
    embedding.traverse_face(*half_edge, mark_half_edges=half_edges)
    return frozenset(half_edges)


class Drawing:
    """The topology of an order's drawing, by looking at which arcs pass over which points."""

    def __init__(self, order, G):
        self.G, self.at = G, {v: i for i, v in enumerate(order)}
        self.rotation = drawn_rotation(order, triples(G))
        self.embedding = plane(self.rotation)
        switches = [v for v in G if G.degree(v) and 0 in (G.in_degree(v), G.out_degree(v))]
        self.large_angles = {(v, self.rotation[v][-1]) for v in switches}

    def has_rotation(self, embedding):
        return all(
            self.embedding[u][v]["cw"] == data["cw"] for u, v, data in embedding.edges(data=True)
        )

    def face_around(self, height, node):
        """The face of the node's component that holds the spine's point at this height."""
        at, component = self.at, nx.node_connected_component(self.embedding.to_undirected(), node)
        over = [
            (u, v)
            for u, v, page in triples(self.G)
            if page == "L" and u in component and at[u] < height < at[v]
        ]
        if over:
            return face(self.embedding, min(over, key=lambda e: at[e[1]] - at[e[0]]))
        bottom = min(component, key=at.get)
        return face(self.embedding, (bottom, self.rotation[bottom][-1]))

    def is_outer(self, half_edge):
        return half_edge in self.face_around(-1, half_edge[0])

    def lies_in(self, node, half_edge):
        return half_edge in self.face_around(self.at[node], half_edge[0])
