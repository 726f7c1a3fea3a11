"""Seeded instances near the border between yes and no. Each takes a ``random.Random``."""

from itertools import count

import networkx as nx

import networkx_pube as pube

from .definition import digraph, triples


def disturbed(G, random, most=3):
    """Move a few edges to the other page, or turn them around."""
    edges = triples(G)
    for i in random.sample(range(len(edges)), min(len(edges), random.randint(0, most))):
        u, v, page = edges[i]
        edges[i] = (v, u, page) if random.random() < 0.2 else (u, v, "L" if page == "R" else "R")
    random.shuffle(edges)
    return digraph(edges, type(G))


def oriented(graph, random, labels="LR"):
    rank = {v: random.random() for v in graph}
    lean = random.choice((0, 0, 0.7, 0.9))
    G = digraph(
        (
            *sorted(edge, key=rank.get),
            labels[0] if random.random() < lean else random.choice(labels),
        )
        for edge in graph.edges
    )
    G.add_nodes_from(graph)
    return G


def tiny(random, labels="LR", most=7):
    n = random.randint(2, most)
    return oriented(nx.gnm_random_graph(n, random.randint(n - 2, n + 4), random), random, labels)


def planted(random):
    n = random.randint(8, 26)
    return disturbed(pube.random_book_graph(n, random.uniform(0.3, 0.8), seed=random), random)


def series_parallel(random):
    G = pube.random_series_parallel_book_graph(random.randint(7, 22), random.random(), random)
    if random.random() < 0.35:
        stray = random.uniform(0, 0.3)
        G = digraph((u, v, p if random.random() < stray else "L") for u, v, p in triples(G))
    return disturbed(G, random, 2)


def almost_one_page(random):
    """An outerplanar block with a few ears on the other page."""
    n = random.randint(4, 14)
    G = pube.random_book_graph(n, 1, 1, random)
    order = G.graph["order"]
    outer = {*nx.utils.pairwise(order), (order[0], order[-1])}
    G.remove_edges_from([e for e in G.edges if e not in outer and random.random() < 0.5])
    for new in range(n, n + random.randint(1, 4)):
        u, v = random.choice(list(G.edges))
        for edge in random.choice(
            ([(u, new), (new, v)], [(u, new), (v, new)], [(new, u), (new, v)])
        ):
            G.add_edge(*edge, page=random.choice("LLR"))
    return disturbed(G, random, 2)


def bundle(random):
    """Many paths between two poles."""
    fresh, edges = count(2), []
    lean = random.choice(("L", "LR", "LLLR"))
    for _ in range(random.randint(3, 7)):
        path = [0, *(next(fresh) for _ in range(random.randint(1, 3))), 1]
        for i, (u, v) in enumerate(nx.utils.pairwise(path)):
            at_pole = i == 0 or v == 1
            turned = random.random() < (0.1 if at_pole else 0.5)
            edges.append(
                (*((v, u) if turned else (u, v)), random.choice(lean if at_pole else "LR"))
            )
    return digraph(edges + [(0, 1, random.choice("LR"))] * random.randint(0, 1))


def _embeddable_piece(random):
    while True:
        n = random.randint(3, 6)
        if random.random() < 0.6:
            G = pube.random_series_parallel_book_graph(n, random.random(), random)
        else:
            G = pube.random_book_graph(n, 0.8, random.choice((1, 2, 2)), random)
        if G.edges:
            return disturbed(G, random, 1) if random.random() < 0.1 else G


def glued(random):
    """Small blocks that share cut vertices, often the same one."""
    G, hub = _embeddable_piece(random), random.random()
    anchor = 0
    for _ in range(random.randint(1, 5)):
        piece, offset = _embeddable_piece(random), max(G) + 1
        anchor = anchor if random.random() < hub else random.choice(list(G))
        name = {v: v + offset for v in piece} | {random.choice(list(piece)): anchor}
        G.add_edges_from((name[u], name[v], d) for u, v, d in piece.edges(data=True))
    return G


def grown(random):
    """Cycles hung on for as long as an embedding is left, and often one more."""
    G = _embeddable_piece(random)
    anchor = 0
    for _ in range(random.randint(3, 9)):
        anchor = anchor if random.random() < 0.6 else random.choice(list(G))
        ring = [anchor, *range(max(G) + 1, max(G) + random.randint(3, 5))]
        H = nx.compose(G, oriented(nx.cycle_graph(ring), random, random.choice(("LR", "RL"))))
        if len(H) > 26 or (random.random() < 0.15):
            return H
        if pube.is_upward_book_embeddable(H):
            G = H
    return G


def rigid(random):
    """Small triconnected graphs with their edges replaced by paths and by further such graphs."""
    G = pube.random_book_graph(random.randint(4, 7), 1, seed=random)
    for _ in range(random.randint(1, 4)):
        u, v, page = random.choice(triples(G))
        piece, offset = _embeddable_piece(random), max(G) + 1
        a, b = random.choice(list(piece.edges))
        name = {x: x + offset for x in piece} | {a: u, b: v}
        G.add_edges_from((name[x], name[y], d) for x, y, d in piece.edges(data=True))
        G.edges[u, v]["page"] = page
        if random.random() < 0.7:
            G.remove_edge(u, v)
    return G


def upward(random):
    n = random.randint(4, 8)
    graph = pube.random_book_graph(n, 0.85, seed=random).to_undirected()
    return pube.upward_planarity_reduction(oriented(graph, random))


def _zigzagged(G, random, longest, count):
    """Some edges replaced by paths of switches. Where their pages alternate, they must spiral."""
    for u, v, page in random.sample(triples(G), min(count, len(G.edges))):
        inner = range(max(G) + 1, max(G) + 1 + 2 * random.randint(1, longest))
        H, spirals = G.copy(), random.random() < 0.7
        H.remove_edge(u, v)
        for i, edge in enumerate(nx.utils.pairwise([u, *inner, v])):
            turned = "RL"[page == "R"] if i % 2 and spirals else page
            H.add_edge(*edge[:: -1 if i % 2 else 1], page=turned)
        if pube.is_upward_book_embeddable(H):
            G = H
        elif random.random() < 0.2:
            return H
    return G


def _nested(random, n, p):
    G = pube.random_book_graph(n, p, seed=random)
    for _ in range(random.randint(0, 2) if G.edges else 0):
        (u, v), a, b = random.choice(list(G.edges)), max(G) + 1, max(G) + 2
        G.remove_edge(u, v)
        G.add_edges_from([(u, a), (u, b), (a, b), (a, v), (b, v)])
    return G


def wound(random):
    """Rigid parts, one inside another, whose windings decide."""
    G = _nested(random, random.randint(4, 5), 1)
    G = nx.convert_node_labels_to_integers(pube.upward_planarity_reduction(G))
    return _zigzagged(G, random, 2, 5)


def lopsided(random):
    """A rigid part that is moved toward one page for as long as that leaves an embedding."""
    G = _nested(random, random.randint(4, 5), 1)
    H = nx.DiGraph()
    for middle, (u, v) in enumerate(G.edges, max(G) + 1):
        H.add_edges_from([(u, middle), (v, middle)] if random.random() < 0.7 else [(u, v)])
    H = nx.convert_node_labels_to_integers(pube.upward_planarity_reduction(H))
    for middle in random.sample([v for v in H if H.degree(v) == 2], len(G.edges)):
        if H.in_degree(middle) == 1 and not H.has_edge(*(ends := (*H.pred[middle], *H[middle]))):
            trial = H.copy()
            trial.remove_node(middle)
            trial.add_edge(*ends, page=random.choice("LLLR"))
            if pube.is_upward_book_embeddable(trial):
                H = trial
            elif random.random() < 0.1:
                return trial
    return H


def wound_blocks(random):
    """Such parts on cut vertices, so that they have openings and meet claims."""
    G = random.choice((wound, lopsided))(random)
    for _ in range(random.randint(1, 4)):
        piece = wound(random) if random.random() < 0.3 else oriented(nx.cycle_graph(3), random)
        anchor, offset = random.choice([v for v in G if G.degree(v) > 2] or list(G)), max(G) + 1
        joint = random.choice([v for v in piece if v < 4])
        G = nx.compose(G, nx.relabel_nodes(piece, {v: v + offset for v in piece} | {joint: anchor}))
    return G


def switches(random):
    """Larger, with many large angles to share out. The order model is too slow for these."""
    G = _nested(random, random.randint(6, 16), random.uniform(0.5, 0.9))
    H, turned = nx.DiGraph(), random.random()
    for middle, (u, v) in enumerate(G.edges, max(G) + 1):
        H.add_edges_from([(u, middle), (v, middle)] if random.random() < turned else [(u, v)])
    H = nx.convert_node_labels_to_integers(pube.upward_planarity_reduction(H))
    return _zigzagged(H, random, 3, 4)


def planar(random):
    """Stacked triangles, of which some need three pages however those are chosen."""
    G, faces = nx.DiGraph([(0, 1), (1, 2), (0, 2)]), [(0, 1, 2)]
    height, keep = {0: 0, 1: 0.5, 2: 1}, random.uniform(0.6, 1)
    for new in range(3, random.randint(6, 16)):
        face = faces.pop(random.randrange(len(faces)))
        levels = [height[v] for v in face]
        height[new] = random.uniform(min(levels), max(levels))
        G.add_edges_from(sorted((v, new), key=height.get) for v in face)
        faces += ((*pair, new) for pair in nx.utils.pairwise(face, cyclic=True))
    return digraph((u, v, random.choice("LR")) for u, v in G.edges if random.random() < keep)


def doubled(random):
    """Some edges on both pages."""
    G = nx.MultiDiGraph(pube.random_book_graph(random.randint(4, 12), 0.5, seed=random))
    for u, v, page in triples(G):
        if random.random() < 0.25:
            G.add_edge(u, v, page="L" if page == "R" else "R")
    return G


PARTIAL_TWO_TREES = [series_parallel, series_parallel, almost_one_page, bundle]
GENERAL = [planted, planted, glued, grown, rigid, upward, doubled]
RIGID = [planted, rigid, upward, wound, lopsided, wound_blocks]
