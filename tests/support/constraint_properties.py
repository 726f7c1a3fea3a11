"""Properties of constraints and of proofs, as in `properties`."""

import tempfile
from itertools import product
from unittest.mock import patch

import networkx as nx

import networkx_pube as pube
from networkx_pube._deciding import constraints as deciding
from networkx_pube._deciding import other_embeddings
from networkx_pube._local_search import fewer_pages
from networkx_pube._methods import rivals
from networkx_pube._optimising import constrained_thickness

from . import definition as ref
from .search_properties import count


def holds(constraint, order, page):
    at = {v: i for i, v in enumerate(order)}
    match constraint:
        case pube.Before(u, v):
            return at[u] < at[v]
        case pube.First(v):
            return order[0] == v
        case pube.Last(v):
            return order[-1] == v
        case pube.Together(nodes):
            return any(set(order[i : i + len(nodes)]) == set(nodes) for i in at.values())
        case pube.OnPages(edge, pages):
            return page[edge] in pages
        case pube.SamePage(edges):
            return len({page[e] for e in edges}) == 1
        case pube.DifferentPages(edges):
            return len({page[e] for e in edges}) == len(edges)
        case pube.Not(inner):
            return not holds(inner, order, page)
    return any(holds(inner, order, page) for inner in constraint.constraints)


def random_constraint(random, G, labels, kinds=9, depth=0):
    nodes, edges = random.sample(list(G), 3), random.sample(list(G.edges), random.randint(2, 3))
    kind = random.randrange(kinds if depth < 2 else 7)
    inner = [random_constraint(random, G, labels, depth=depth + 1) for _ in range(2 * (kind > 6))]
    return [
        lambda: pube.Before(*nodes[:2]),
        lambda: pube.OnPages(edges[0], random.sample(labels, random.randint(1, len(labels) - 1))),
        lambda: pube.First(nodes[0]),
        lambda: pube.Last(nodes[0]),
        lambda: pube.Together(nodes[random.randrange(2) :]),
        lambda: pube.SamePage(edges),
        lambda: pube.DifferentPages(edges),
        lambda: pube.Not(inner[0]),
        lambda: pube.AnyOf(*inner),
    ][kind]()


def _case(random, kinds=9):
    """With trees, components, twins, isolated nodes and parallel edges, which shortcuts go for."""
    n, labels = random.randint(4, 6), list(random.choice(("LR", "LR", "abc")))
    pairs = [sorted(random.sample(range(n), 2)) for _ in range(random.randint(3, 9))]
    free = random.sample(range(len(pairs)), random.randint(0, 3))
    edges = ((u, v, None if i in free else random.choice(labels)) for i, (u, v) in enumerate(pairs))
    G = ref.digraph(edges, nx.MultiDiGraph)
    G.add_nodes_from(range(n))
    return (
        G,
        labels,
        [random_constraint(random, G, labels, kinds) for _ in range(random.randint(1, 3))],
    )


def _drawings(G, labels, constraints, order=None):
    options = [[page] if page else labels for _, _, page in ref.triples(G)]
    for spine in nx.all_topological_sorts(G):
        for pages in product(*options) if order in (None, spine) else ():
            if all(holds(c, spine, dict(zip(G.edges, pages))) for c in constraints):
                yield tuple(spine), [(*e[:2], page) for e, page in zip(G.edges, pages)]


def _orders(*case):
    return {order for order, edges in _drawings(*case) if ref.is_valid(order, edges)}


def _alone(G, edges):
    H = nx.MultiDiGraph(G.edge_subgraph(edges))
    H.add_nodes_from(G)
    return H


def constraints_against_exhaustion(random):
    G, labels, constraints = _case(random)
    order = sorted(G) if random.random() < 0.2 else None
    orders, options = (
        _orders(G, labels, constraints, order),
        {"pages": labels, "constraints": constraints},
    )
    for method in "sat", "auto":
        answer, found = pube.check_upward_book_embedding(
            G, "page", True, order=order, method=method, **options
        )
        assert answer == bool(orders), (ref.triples(G), constraints)
        if answer:
            ref.assert_embeds(found, G)
            assert all(holds(c, found.order, found.pages) for c in constraints)
    if order is None:
        listed = [book.order for book in pube.all_upward_book_embeddings(G, **options)]
        assert sorted(listed) == sorted(orders)
    if not answer:
        needed, H = found.constraints, _alone(G, found.edges)
        assert not _orders(H, labels, needed, order)
        assert all(
            _orders(H, labels, needed[:i] + needed[i + 1 :], order) for i in range(len(needed))
        )
        for edge in found.edges:
            if repr(edge) not in repr(needed):
                assert _orders(_alone(G, set(found.edges) - {edge}), labels, needed, order)
        with tempfile.TemporaryDirectory() as folder:
            rough = pube.check_upward_book_embedding(G, order=order, **options)[1]
            pube.write_proof(random.choice((found, rough)), folder)
            assert pube.verify_proof(folder)
    return answer


def constraint_routes_against_sat(random):
    """Cases, other embeddings, the closure and peeling get the first turn, and SAT next to none."""
    n, labels = random.randint(6, 14), list(random.choice(("LR", "LR", "abc")))
    directed, share = random.random() < 0.7, random.choice((0, 0, 0.5, 1))
    pairs = nx.gnm_random_graph(n, random.randint(n // 2 + 1, n + 4), random).edges
    edges = ((u, v, None if random.random() < share else random.choice(labels)) for u, v in pairs)
    G = ref.digraph(edges, nx.DiGraph if directed else nx.Graph)
    G.add_nodes_from(range(n))
    constraints = [random_constraint(random, G, labels) for _ in range(random.randint(1, 3))]
    queues = labels[-1:] if random.random() < 0.2 else []
    options = {
        "pages": labels[: len(labels) - len(queues)],
        "queues": queues,
        "constraints": constraints,
    }
    check = pube.check_upward_book_embedding if directed else pube.check_book_embedding
    expected = check(G, method="sat", **options)[0]

    trial_work = random.choice((0, 10_000))

    def others_first(deadline, searches, head_start):
        found = searches[1].run(deadline)
        return searches[0].run(deadline) if found is None else found

    with (
        patch.multiple(deciding, in_turns=others_first, trial_work=lambda _: trial_work),
        patch.multiple(other_embeddings, _ATTEMPTS=1, _REPAIR_EVERY=1),
        patch.multiple(
            fewer_pages, _REPAIRING_STEPS_AN_EDGE=3000, FIRST_STEPS_AN_EDGE=3000, _DOUBLINGS=1
        ),
        patch.object(rivals, "_SAT_FIRST_GIVEN", 0),
    ):
        answer, found = check(G, **options)
    assert answer == expected, (ref.triples(G), directed, options)
    assert not answer or all(holds(x, found.order, found.pages) for x in constraints)
    return answer


def constrained_drawings_against_exhaustion(random):
    G, labels, constraints = _case(random, kinds=4)
    counts = [count(*drawing) for drawing in _drawings(G, labels, constraints)]
    try:
        found = pube.upward_book_drawing(G, pages=labels, constraints=constraints)
    except pube.InvalidInput:
        assert not counts
        return False
    assert all(holds(c, found.order, found.pages) for c in constraints)
    assert found.optimal and found.crossings == min(counts)
    return True


def constrained_thickness_against_exhaustion(random):
    G = ref.digraph((*sorted(random.sample(range(5), 2)), None) for _ in range(4))
    G.add_edges_from([(0, 2), (1, 3), (0, 3)][: random.randint(2, 3)], page=None)
    if not 3 <= len(G.edges) <= 5:
        return False
    constraints = [random_constraint(random, G, ["R", "x"]) for _ in range(random.randint(1, 2))]
    drawings = _drawings(G, ["R", "x", 1, 2, 3], constraints)
    counts = [
        len({page for *_, page in edges}) for order, edges in drawings if ref.is_valid(order, edges)
    ]
    try:
        with patch.object(constrained_thickness, "_TURN", random.choice((3, 10_000))):
            book = pube.minimum_upward_book_embedding(G, constraints=constraints)
    except pube.NotEmbeddable:
        assert not counts, (list(G.edges), constraints)
        return False
    ref.assert_embeds(book, G)
    assert all(holds(c, book.order, book.pages) for c in constraints)
    used = len(set(book.pages.values()))
    assert used == min(counts) if used <= 3 else used <= min(counts, default=used)
    return True


ALL = [
    constraints_against_exhaustion,
    constraint_routes_against_sat,
    constrained_drawings_against_exhaustion,
    constrained_thickness_against_exhaustion,
]
