from itertools import count, islice
from random import Random

import pytest

from networkx_pube._sat import choices, order_model
from networkx_pube._sat.choices import Formula

from ..support import properties
from ..support.definition import by_exhaustion

CASES = {
    "large_routes_against_sat": 120,
    "decompositions_against_networkx": 300,
    "more_effort_is_never_worse": 18,
    "every_edge_can_be_followed": 60,
    "constraint_routes_against_sat": 150,
    "kinds_against_exhaustion": 150,
    "kinds_against_textbook": 100,
    "undirected_against_sat": 150,
    "hamiltonian_against_sat": 60,
    "packing_against_exhaustion": 60,
    "packing_against_sat": 60,
    "forced_pairs_against_sat": 120,
    "curve_search_against_sat": 60,
    "curves_are_counted_rightly": 90,
    "planar_graphs_fit_five_pages": 150,
    "page_numbers_against_sat": 60,
    "undirected_crossings_against_exhaustion": 60,
    "pieces_against_the_whole": 80,
    "forged_proofs_are_refused": 120,
    "closure_against_sat": 150,
    "closure_learning_against_sat": 100,
    "rivals_against_sat": 100,
    "thickness_against_sat": 40,
    "constrained_thickness_against_exhaustion": 60,
    "crossings_against_exhaustion": 100,
    "bounds_against_annealing": 12,
    "groups_against_exhaustion": 90,
    "together_against_exhaustion": 90,
    "groups_stay_whole_at_every_level": 48,
    "closure_with_groups_against_sat": 150,
    "general_against_sat": 1200,
    "series_parallel_against_sat": 1200,
    "routed_against_sat": 100,
    "routed_against_counted": 150,
    "outer_faces_against_sat": 60,
    "free_pages_against_sat": 150,
}
# The first case of these takes 20 s, to collect the blocks that all cases are made of.
ONLY_AT_LENGTH = {"cut_vertices_against_sat", "outer_faces_against_sat", "large_routes_against_sat"}


def seeds(name):
    """Those for every run, and the others."""
    cases = CASES.get(name, 250)
    quick = 0 if name in ONLY_AT_LENGTH else cases // 8
    return range(quick), range(quick, 3 * cases // 4)


@pytest.mark.parametrize("name", [name for name in properties.ALL if seeds(name)[0]])
def test_property(name):
    """Each case asserts the property itself, and returns whether it was a yes."""
    assert {properties.ALL[name](Random(seed)) for seed in seeds(name)[0]} <= {True, False}


@pytest.mark.long
@pytest.mark.parametrize("name", properties.ALL)
def test_property_at_length(name):
    assert {properties.ALL[name](Random(seed)) for seed in seeds(name)[1]} == {True, False}


@pytest.mark.parametrize(
    ("nodes", "step"), [(3, 1), (4, 1), pytest.param(5, 7, marks=pytest.mark.long)]
)
def test_small_partial_two_trees(nodes, step):
    for G in islice(properties.small_partial_two_trees(nodes), 0, None, step):
        properties.agree(G, by_exhaustion(G), method="series-parallel")


def test_the_two_models_of_a_rigid_node_take_turns(monkeypatch):
    solve, calls = Formula.solve, count()
    monkeypatch.setattr(Formula, "solve", lambda f, until: None if next(calls) % 3 else solve(f))
    assert {properties.general_against_sat(Random(seed)) for seed in range(200)} == {True, False}


def test_clauses_that_are_not_kept_still_count(monkeypatch):
    monkeypatch.setattr(choices, "MOST_KEPT", 5)
    assert {properties.routed_against_counted(Random(seed)) for seed in range(40)} == {True, False}


@pytest.mark.parametrize(("reachability", "triples"), [(0, 0), (1000, 0), (1000, 200)])
@pytest.mark.parametrize(
    "name",
    ["sat_against_textbook", "free_pages_against_exhaustion", "fixed_order_against_exhaustion"],
)
def test_lazy_sat(monkeypatch, name, reachability, triples):
    monkeypatch.setattr(order_model, "EAGER_TRIPLES", triples)
    monkeypatch.setattr(order_model, "_LAZY_ROUNDS", 3)
    monkeypatch.setattr(order_model, "EAGER_EDGE_PAIRS", 0)
    monkeypatch.setattr(order_model, "MOST_NODES_FOR_REACHABILITY", reachability)
    assert {properties.ALL[name](Random(seed)) for seed in range(120)} == {True, False}
