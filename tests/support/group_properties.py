"""Properties of drawings with groups, as in `properties`."""

from itertools import pairwise, permutations
from unittest.mock import patch

import networkx as nx
import pytest

import networkx_pube as pube
from networkx_pube._closure import search as closure_search
from networkx_pube._local_search import multilevel
from networkx_pube._numbered.group_tree import GroupTree
from networkx_pube._optimising import crossing_bound, piece_search

from . import definition as ref
from .search_properties import backward_count, count, fewest


def are_stretches(order, groups):
    places = ([order.index(v) for v in group] for group in groups)
    return all(max(x) - min(x) == len(x) - 1 for x in places if x)


def _small(random):
    n, labels = random.randint(4, 6), random.choice(("L", "L", "LR"))
    pairs = random.choices(list(permutations(range(n), 2)), k=random.randint(n, 11))
    pairs = pairs if random.random() < 0.3 else [sorted(pair) for pair in pairs]
    G = nx.empty_graph(n, random.choice((nx.MultiGraph, nx.MultiDiGraph)))
    G.add_edges_from((u, v, {"page": random.choice([None, *labels])}) for u, v in pairs)
    return G, list(labels)


def _both_ways(G, random, **options):
    """The drawing that a small graph gets, and one by the means that large graphs get."""
    draw = pube.upward_book_drawing if G.is_directed() else pube.book_drawing
    exact = draw(G, **options)
    with (
        patch.object(piece_search, "_STEPS_AN_EDGE", 40_000),
        patch.object(multilevel, "_COARSE_ENOUGH", random.choice((3, 100))),
        patch.multiple(crossing_bound, TINY=0, _SMALL=0, _PIECE_NODES=random.randint(4, 6)),
    ):
        return exact, draw(G, **options)


def _assert_between_bounds(G, labels, found, groups, orders):
    edges = [(*e[:2], page) for e, page in found.pages.items()]
    assert are_stretches(found.order, groups) and found.crossings == count(found.order, edges)
    if G.is_directed():
        orders = [x for x in orders if backward_count(G, x) <= len(found.backward)]
    least = fewest(G, orders, labels)
    assert found.lower_bound <= least <= found.crossings, (ref.triples(G), groups)


def groups_against_exhaustion(random):
    G, labels = _small(random)
    label_of = {v: random.choice((0, 1, 2, None)) for v in G}
    groups = [[v for v in G if label_of[v] == label] for label in range(3)]
    orders = [order for order in permutations(G) if are_stretches(order, groups)]
    exact, rough = _both_ways(G, random, pages=labels, groups=label_of)
    for found in exact, rough:
        _assert_between_bounds(G, labels, found, groups, orders)
    assert exact.optimal
    if G.is_directed():
        assert bool(exact.backward) == all(backward_count(G, order) for order in orders)
    return not exact.crossings


def together_against_exhaustion(random):
    """The sets may overlap. They are refused just if an edge on no cycle would have to turn."""
    G, labels = _small(random)
    groups = [random.sample(list(G), random.randint(2, 4)) for _ in range(random.randint(1, 4))]
    orders = [order for order in permutations(G) if are_stretches(order, groups)]
    rising = [(u, v) for u, v in G.edges() if G.is_directed() and not nx.has_path(G, v, u)]
    options = {"pages": labels, "constraints": list(map(pube.Together, groups))}
    if not any(all(x.index(u) < x.index(v) for u, v in rising) for x in orders):
        with pytest.raises(pube.InvalidInput, match="contradict"):
            _both_ways(G, random, **options)
        return False
    for found in _both_ways(G, random, **options):
        _assert_between_bounds(G, labels, found, groups, orders)
        assert not {edge[:2] for edge in found.backward}.intersection(rising)
    return True


def groups_stay_whole_at_every_level(random):
    """Too large for exhaustion. The groups are stretches of a hidden order, and may overlap."""
    n = random.randint(20, 70)
    G = nx.gnm_random_graph(n, random.randint(n, 2 * n), random)
    if is_directed := random.random() < 0.5:
        G = nx.compose(nx.empty_graph(n, nx.DiGraph), nx.DiGraph(G.edges))
    groups = [range(*sorted(random.sample(range(n), 2))) for _ in range(random.randint(1, 6))]
    options = {"pages": random.randint(1, 3), "constraints": list(map(pube.Together, groups))}
    with patch.object(multilevel, "_COARSE_ENOUGH", 10):
        draw = pube.upward_book_drawing if is_directed else pube.book_drawing
        found = draw(G, effort=0.02, **options)
    edges = [(*e, page) for e, page in found.pages.items()]
    assert are_stretches(found.order, groups) and not found.backward
    assert found.lower_bound <= found.crossings == count(found.order, edges)
    return not found.crossings


def group_tree_against_exhaustion(random):
    n = random.randint(3, 7)
    hidden = random.sample(range(n), n)
    spans = (sorted(random.sample(range(n + 1), 2)) for _ in range(random.randint(1, 7)))
    groups = [hidden[start:end] for start, end in spans]
    groups += [random.sample(hidden, random.randint(2, 3)) for _ in range(random.randint(0, 2))]
    orders = {order for order in permutations(range(n)) if are_stretches(order, groups)}
    tree = GroupTree(n, groups)
    assert tree.is_possible == bool(orders), groups
    for order in random.sample(sorted(orders), min(5, len(orders))):
        items = nx.empty_graph(tree.item_count, nx.DiGraph)
        items.add_edges_from(tree.lift(pairwise(order)))
        assert tuple(tree.flatten(list(nx.topological_sort(items)))) == order, groups
    for _ in range(5 * bool(orders)):
        items = random.sample(range(tree.item_count), tree.item_count)
        assert tuple(tree.flatten(items)) in orders, groups
    return bool(orders)


def closure_with_groups_against_sat(random):
    """Many groups, which share stacks if they share no node. The kernel stops after every edge."""
    n, labels = random.randint(5, 14), random.choice(("a", "ab", "abc"))
    G = nx.empty_graph(n, nx.DiGraph)
    for _ in range(random.randint(2, n + 2)):
        G.add_edge(*sorted(random.sample(range(n), 2)), page=random.choice(labels))
    nodes, size = random.sample(range(n), n), random.randint(2, 3)
    groups = [nodes[i : i + size] for i in range(0, random.randint(1, n), size)]
    groups += [random.sample(nodes, random.randint(1, 4)) for _ in range(random.randint(0, 2))]
    options = {"constraints": list(map(pube.Together, groups)), "pages": list(labels)}
    options |= random.choice([{}, {}, {"pages": list(labels[1:]), "queues": ["a"]}])
    with patch.object(closure_search, "_SLICE", random.choice((1, 50, 10**6))):
        answer = pube.is_upward_book_embeddable(G, method="closure", **options)
    assert answer == pube.is_upward_book_embeddable(G, method="sat", **options), (G.edges, groups)
    return answer


ALL = [
    groups_against_exhaustion,
    together_against_exhaustion,
    groups_stay_whole_at_every_level,
    group_tree_against_exhaustion,
    closure_with_groups_against_sat,
]
