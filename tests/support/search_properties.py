"""Properties of the searches for few crossings and few pages, as in `properties`."""

from itertools import combinations, pairwise, permutations, product
from unittest.mock import patch

import networkx as nx

import networkx_pube as pube
from networkx_pube._deciding import decide
from networkx_pube._local_search import multilevel
from networkx_pube._optimising import (
    crossing_bound,
    hard_subgraphs,
    packing_bound,
    page_bound,
    piece_search,
    thickness,
)

from . import definition as ref
from . import random_graphs as graphs


def count(order, edges):
    at = {v: i for i, v in enumerate(order)}
    return sum(e[2] == f[2] and ref.cross(at, e, f) for e, f in combinations(edges, 2))


def assert_drawn(found, G):
    at = {v: i for i, v in enumerate(found.order)}
    assert len(found.order) == len(G) and set(at) == set(G) and set(found.pages) == set(G.edges)
    assert all(G.edges[e].get("page") in (None, page) for e, page in found.pages.items())
    assert set(found.backward) == {e for e in G.edges if at[e[0]] >= at[e[1]]}
    edges = [(*e[:2], page) for e, page in found.pages.items()]
    assert found.lower_bound <= found.crossings == count(found.order, edges)


def fewest(G, orders, labels):
    best, edges = len(G.edges) ** 2, ref.triples(G)
    for order in orders:
        at = {v: i for i, v in enumerate(order)}
        pairs = [
            (i, j) for (i, e), (j, f) in combinations(enumerate(edges), 2) if ref.cross(at, e, f)
        ]
        involved = sorted({i for pair in pairs for i in pair})
        for choice in product(*([edges[i][2]] if edges[i][2] else labels for i in involved)):
            page = dict(zip(involved, choice))
            best = min(best, sum(page[i] == page[j] for i, j in pairs))
    return best


def backward_count(G, order):
    return sum(order.index(u) >= order.index(v) for u, v, *_ in G.edges)


def _crowded(random):
    n, labels = random.randint(4, 7), random.choice(("L", "LR", "LR", "abc"))
    pairs = random.choices(list(permutations(range(n), 2)), k=random.randint(n, 16))
    pairs = pairs if random.random() < 0.2 else [sorted(pair) for pair in pairs]
    free = random.sample(
        range(len(pairs)), min(len(pairs), random.randint(0, 12 - 2 * len(labels)))
    )
    edges = ((u, v, None if i in free else random.choice(labels)) for i, (u, v) in enumerate(pairs))
    return ref.digraph(edges, nx.MultiDiGraph), list(labels)


def crossings_against_exhaustion(random):
    G, labels = _crowded(random)
    order = random.sample(list(G), len(G)) if random.random() < 0.25 else None
    found = pube.upward_book_drawing(G, pages=labels, order=order)
    assert_drawn(found, G)
    turned = nx.DiGraph(e[1::-1] if e in found.backward else e[:2] for e in G.edges)
    assert bool(found.backward) <= bool(order or not nx.is_directed_acyclic_graph(G))
    expected = fewest(G, [order] if order else nx.all_topological_sorts(turned), labels)
    assert found.optimal and found.crossings == expected, ref.triples(G)
    if found.backward and not order and len(G) <= 6:
        # No order with as few backward edges does better.
        orders = (x for x in permutations(G) if backward_count(G, x) <= len(found.backward))
        assert fewest(G, orders, labels) == expected, ref.triples(G)
    # The annealer and the bounds that large graphs get, on the same case.
    with (
        patch.object(piece_search, "_STEPS_AN_EDGE", 40_000),
        patch.object(multilevel, "_COARSE_ENOUGH", random.choice((3, 100))),
        patch.multiple(crossing_bound, TINY=0, _SMALL=0, _PIECE_NODES=random.randint(4, 6)),
    ):
        rough = pube.upward_book_drawing(G, pages=labels, order=order)
    assert_drawn(rough, G)
    assert rough.lower_bound <= expected, ref.triples(G)
    return expected == 0


def pieces_against_the_whole(random):
    """Blocks glued at random nodes: what is drawn and proved apart must hold for the whole."""
    G = nx.DiGraph()
    for _ in range(random.randint(2, 4)):
        n = random.randint(2, 5)
        names = [random.choice([*G] or [0]), *range(len(G) + 1, len(G) + n)]
        block = nx.gnm_random_graph(n, random.randint(n - 1, 2 * n), random)
        names = random.sample(names, n)
        G.add_edges_from(
            (names[u], names[v], {"page": random.choice("LLLR")}) for u, v in block.edges
        )
    found = pube.upward_book_drawing(G)
    assert_drawn(found, G)
    # A constraint keeps the graph in one piece, and this one asks for nothing new.
    whole = pube.upward_book_drawing(G, constraints=[pube.Before(*next(iter(G.edges)))])
    assert found.lower_bound <= whole.crossings and whole.lower_bound <= found.crossings
    return found.crossings == 0


def bounds_against_annealing(random):
    """Too large for exhaustion. A drawing below the bound raises, so this is the whole test."""
    n = random.randint(9, 16)
    G = nx.DiGraph(nx.gnm_random_graph(n, random.randint(n + 3, 3 * n), random).edges)
    found = pube.upward_book_drawing(G, pages=random.randint(2, 3), effort=0.2)
    assert_drawn(found, G)
    with patch.multiple(crossing_bound, TINY=0, _SMALL=0):
        other = pube.upward_book_drawing(G, pages=len(found.page_labels), effort=0.05, seed=1)
    assert max(found.lower_bound, other.lower_bound) <= min(found.crossings, other.crossings)
    return found.crossings == 0


def _near_miss(random):
    """On 3 to 5 pages: edges are moved or added, and the step that makes it a "no" may stay."""
    k, n = random.randint(3, 5), random.randint(8, 22)
    G = pube.random_book_graph(n, random.uniform(0.15, 0.7), k, random)
    order = G.graph["order"]
    for _ in range(random.randint(0, 2)):
        piece, anchor = (
            pube.random_book_graph(random.randint(3, 6), 0.8, k, random),
            random.choice(order),
        )
        names = {v: v + len(G) + 100 * len(G.edges) for v in piece} | {0: anchor}
        G.update(nx.relabel_nodes(piece, names).edges(data=True))
    stop = random.random() < 0.5
    for _ in range(random.randint(1, 12)):
        H = G.copy()
        u, v = sorted(random.sample(order, 2), key=order.index)
        u, v = random.choice(list(G.edges)) if G.edges and random.random() < 0.6 else (u, v)
        H.add_edge(u, v, page=random.randrange(k))
        if pube.is_upward_book_embeddable(H, method="closure"):
            G = H
        elif stop:
            return H
    return G


def closure_against_sat(random):
    G = _near_miss(random)
    expected = pube.is_upward_book_embeddable(G, method="sat")
    answer, found = pube.check_upward_book_embedding(G, method="closure")
    assert answer == expected, ref.triples(G)
    if not answer:
        assert not pube.is_upward_book_embeddable(G.edge_subgraph(found.edges), method="sat")
    return expected


def closure_learning_against_sat(random):
    """Few pairs are settled in these, so the answer rests on conflicts and what is learned."""
    n, labels = random.randint(10, 30), "abcde"[: random.randint(3, 5)]
    graph = nx.bipartite.gnmk_random_graph(
        n // 2, n // 2, int(n * (0.7 + random.uniform(0.1, 0.3) * len(labels))), random
    )
    G = ref.digraph((*sorted(edge), random.choice(labels)) for edge in graph.edges)
    expected = pube.is_upward_book_embeddable(G, method="sat")
    assert pube.is_upward_book_embeddable(G, method="closure") == expected, ref.triples(G)
    return expected


def rivals_against_sat(random):
    """With turns so short that any rival may win."""
    G, pages = (
        (_near_miss(random), 5)
        if random.random() < 0.5
        else (nx.DiGraph(random.choice(graphs.GENERAL)(random)), random.choice((2, 3)))
    )
    share = random.choice((0, 0, 0.1, 0.5))
    for _, _, data in G.edges(data=True):
        data["page"] = None if random.random() < share else data["page"]
    expected = pube.is_upward_book_embeddable(G, pages=pages, method="sat")
    line_up = decide.line_up

    def hasty(first, instance, **options):
        return [
            x._replace(work=random.choice((30, 200, 1000)))
            for x in line_up(first, instance, **options)[0]
        ], 0

    with patch.object(decide, "line_up", hasty):
        answer, found = pube.check_upward_book_embedding(G, pages=pages)
    assert answer == expected, ref.triples(G)
    if not answer and len(found.edges) < len(G.edges):
        part = G.edge_subgraph(found.edges)
        labels = found._sketch.page_labels
        assert not pube.is_upward_book_embeddable(part, pages=labels, method="sat")
    return expected


def thickness_against_sat(random):
    n = random.randint(8, 18)
    G = nx.DiGraph(nx.gnm_random_graph(n, random.randint(n, 4 * n), random).edges)
    expected = next(
        k for k in range(1, n) if pube.is_upward_book_embeddable(G, None, pages=k, method="sat")
    )
    with patch.object(thickness, "_TURN", random.choice((20, 200, 10_000))):
        assert pube.upward_book_thickness(G) == expected, list(G.edges)
    H = nx.convert_node_labels_to_integers(G)
    instance = pube.Instance(len(H), *zip(*H.edges), [-1] * len(H.edges), expected)
    assert page_bound.by_twists(instance, pube.Deadline()) <= expected
    assert page_bound.by_density(instance, pube.Deadline()) <= expected
    with patch.object(hard_subgraphs, "_MOST_START_NODES", random.randint(5, n)):
        assert not hard_subgraphs.HardSubgraphs(instance, pube.Deadline()).refute(expected, 0)
    return expected <= 2


def ordered_thickness_against_colouring(random):
    n = random.randint(4, 10)
    G = nx.DiGraph(nx.gnm_random_graph(n, random.randint(1, 2 * n), random).edges)
    at = {v: v for v in G}
    conflicts = nx.Graph(pair for pair in combinations(G.edges, 2) if ref.cross(at, *pair))
    expected = next(k for k in range(1, n) if ref.is_colourable(conflicts, k))
    book = pube.minimum_upward_book_embedding(G, order=sorted(G))
    ref.assert_embeds(book, G)
    assert book.order == tuple(sorted(G)) and len(set(book.pages.values())) == expected
    return expected <= 2


def upward_planarity_against_the_reduction(random):
    n = random.randint(5, 16)
    G = graphs.oriented(
        pube.random_book_graph(n, random.uniform(0.3, 0.9), seed=random).to_undirected(), random
    )
    G = nx.DiGraph(G.edges)
    expected = pube.is_upward_book_embeddable(pube.upward_planarity_reduction(G), method="spqr")
    assert pube.is_upward_planar(G) == expected, list(G.edges)
    try:
        pube.upward_planar_layout(G)
    except pube.NotEmbeddable as error:
        part = pube.upward_planarity_reduction(G.edge_subgraph(error.obstruction.edges))
        assert not expected and not pube.is_upward_book_embeddable(part)
    return expected


def more_effort_is_never_worse(random):
    """With so little work in a round that chance would often make a longer search end worse."""
    n = random.randint(12, 40)
    G = nx.gnm_random_graph(n, random.randint(n, 5 * n // 2), random, directed=True)
    G = random.choice((G, nx.Graph(G), nx.DiGraph(map(sorted, G.edges))))
    draw = pube.upward_book_drawing if G.is_directed() else pube.book_drawing
    options = {"pages": random.randint(1, 3), "seed": random.randrange(100)}
    if random.random() < 0.2:
        options["groups"] = {v: v % 3 for v in G}
    with (
        patch.object(piece_search, "_STEPS_AN_EDGE", 500),
        patch.object(piece_search, "_DECIDING_WORK", 300),
        patch.object(crossing_bound, "_PROVING_WORK", 300),
        patch.object(crossing_bound, "_PARTS_WORK", 100),
        patch.object(packing_bound, "_STEPS_A_LINK", 3000),
    ):
        efforts = 1, *sorted(random.sample(range(2, 9), 2))
        found = [draw(G, effort=effort, **options) for effort in efforts]
    for less, more in pairwise(found):
        assert less.lower_bound <= more.lower_bound <= more.crossings <= less.crossings
    return found[-1].crossings < found[0].crossings


ALL = [
    more_effort_is_never_worse,
    crossings_against_exhaustion,
    pieces_against_the_whole,
    bounds_against_annealing,
    closure_against_sat,
    closure_learning_against_sat,
    rivals_against_sat,
    thickness_against_sat,
    ordered_thickness_against_colouring,
    upward_planarity_against_the_reduction,
]
