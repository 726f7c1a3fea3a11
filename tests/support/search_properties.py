"""Properties of the searches for few crossings and few pages, as in `properties`."""

from itertools import combinations, permutations, product
from unittest.mock import patch

import networkx as nx

import networkx_pube as pube
from networkx_pube._optimising import crossing_bound, crossings

from . import definition as ref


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
    # The annealer and the bounds that large graphs get, on the same case.
    with (
        patch.multiple(crossings, _TINY=0, _SMALL=0, _STEPS_AN_EDGE=40_000),
        patch.object(crossing_bound, "_PIECE_NODES", random.randint(4, 6)),
    ):
        rough = pube.upward_book_drawing(G, pages=labels, order=order)
    assert_drawn(rough, G)
    assert rough.lower_bound <= expected, ref.triples(G)
    return expected == 0


def bounds_against_annealing(random):
    """Too large for exhaustion. A drawing below the bound raises, so this is the whole test."""
    n = random.randint(9, 16)
    G = nx.DiGraph(nx.gnm_random_graph(n, random.randint(n + 3, 3 * n), random).edges)
    found = pube.upward_book_drawing(G, pages=random.randint(2, 3), effort=0.2)
    assert_drawn(found, G)
    with patch.multiple(crossings, _TINY=0, _SMALL=0):
        other = pube.upward_book_drawing(G, pages=len(found.page_labels), effort=0.05, seed=1)
    assert max(found.lower_bound, other.lower_bound) <= min(found.crossings, other.crossings)
    return found.crossings == 0


ALL = [crossings_against_exhaustion, bounds_against_annealing]
