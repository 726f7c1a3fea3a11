"""Properties of the helpers that refute a part or a relaxation, as in `properties`.

Each helper runs alone here, since in ``"auto"`` SAT is quicker than it on small graphs.
"""

from itertools import combinations
from unittest.mock import patch

import networkx as nx

import networkx_pube as pube
from networkx_pube._base.deadline import Deadline
from networkx_pube._deciding import relaxations
from networkx_pube._deciding.decide import decide, decide_with_parallel_edges
from networkx_pube._decomposition.orders import directed_cycle
from networkx_pube._input.problem import Problem
from networkx_pube._methods import rivals
from networkx_pube._numbered.instance import Layout, Refutation
from networkx_pube._optimising.constrained_thickness import ConstrainedThickness

from . import definition as ref
from .constraint_properties import random_constraint
from .kind_properties import Kind


def _graph(random, kind, n, m, free):
    """A multigraph, with this share of its edges `free`."""
    labels, pairs = kind.stacks + kind.queues, random.choices(list(combinations(range(n), 2)), k=m)
    edges = [(u, v, None if random.random() < free else random.choice(labels)) for u, v in pairs]
    G = kind.graph(edges, is_multi=True)
    G.add_nodes_from(range(n))
    return G


def _instance(G, kind, constraints):
    return Problem(G, "page", Deadline(), constraints=constraints, **kind.options).instance


def _fits(instance):
    return isinstance(decide(instance, "sat", Deadline()).result, Layout)


def shrunk_groups_against_sat(random):
    """Return whether the graph with its groups shrunk still fits."""
    kind, n = Kind(random.random() < 0.4, random.choice(("L", "LR")), ""), random.randint(5, 9)
    G = _graph(random, kind, n, random.randint(n, n * len(kind.stacks) + 3), random.random())
    groups = [random.sample(range(n), random.randint(2, 3)) for _ in range(random.randint(1, 2))]
    instance = _instance(G, kind, list(map(pube.Together, groups)))
    shrunk = relaxations.with_groups_shrunk(instance)
    has_cycle = shrunk.directed and directed_cycle(shrunk)
    if has_cycle or isinstance(decide_with_parallel_edges(shrunk, Deadline()), Refutation):
        assert not _fits(instance), (kind, ref.triples(G), groups)
        return False
    return True


def constrained_parts_against_sat(random):
    """Return whether no part around a constraint was refuted."""
    kind = Kind(random.random() < 0.6, *random.choice((("LR", ""), ("L", "p"), ("", "pq"))))
    n = random.randint(6, 10)
    G = _graph(random, kind, n, random.randint(n, 2 * n), random.random())
    wishes = [random_constraint(random, G, list(kind.stacks + kind.queues)) for _ in range(3)]
    instance = _instance(G, kind, wishes[: random.randint(1, 3)])
    with patch.multiple(relaxations, _LEAST_NODES=random.randint(2, 4), _MOST_SHARE=0.9):
        is_refuted = relaxations.refuted_part(instance, Deadline()) is not None
    assert not is_refuted or not _fits(instance), (kind, ref.triples(G), wishes)
    return not is_refuted


def some_stacks_against_sat(random):
    """Return whether the given edges of no stack, or of no two in a digraph, were refuted."""
    kind = Kind(random.random() < 0.6, *random.choice((("abc", ""), ("ab", "p"), ("a", "p"))))
    n = random.randint(5, 8)
    G = _graph(random, kind, n, random.randint(2 * n, 4 * n), random.choice((0, 0.2)))
    instance = _instance(G, kind, [pube.Before(0, n - 1)] * random.randrange(2))
    refute = rivals._refuted_on_two_pages if kind.directed else rivals._refuted_on_one_page
    if (refutation := refute(instance, Deadline())) is not None:
        assert not _fits(instance.subgraph(refutation.edges)[0]), (kind, ref.triples(G))
    return refutation is None


def any_number_of_pages_against_sat(random):
    """Constraints that no number of pages can meet, against SAT with a page for every edge."""
    are_queues, n = random.random() < 0.3, random.randint(4, 6)
    G = nx.gnm_random_graph(n, random.randint(3, 8), random)
    G = nx.DiGraph(G.edges) if random.random() < 0.6 else G
    labels = ["x", "y", *range(len(G.edges))]
    wishes = [random_constraint(random, G, labels[:2]) for _ in range(random.randint(1, 4))]
    pages = {"pages": [], "queues": labels} if are_queues else {"pages": labels}
    instance = Problem(G, None, Deadline(), constraints=wishes, **pages).instance
    result = ConstrainedThickness(instance, names=2)._on_any_number(Deadline())
    assert isinstance(result, Layout) == _fits(instance), (list(G.edges), wishes)
    return isinstance(result, Layout)


ALL = [
    shrunk_groups_against_sat,
    constrained_parts_against_sat,
    some_stacks_against_sat,
    any_number_of_pages_against_sat,
]
