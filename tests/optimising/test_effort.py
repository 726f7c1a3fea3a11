"""More work never gives less, and the first second gives something."""

from itertools import pairwise
from random import Random

import networkx as nx
import pytest

import networkx_pube as pube
from networkx_pube._local_search import annealing, multilevel
from networkx_pube._local_search.weighted import weighted_graph
from networkx_pube._optimising import thickness
from networkx_pube._optimising.effort import Effort

from ..api.test_process import python


def rounds(effort):
    found = Effort(pube.Deadline(), scale=effort).rounds()
    return [(r.number, r.drawing.scale, r.proving and r.proving.scale) for r in found]


def test_the_rounds_of_a_whole_effort_begin_every_higher_one():
    for effort in range(1, 70):
        fewer, more = rounds(effort), rounds(effort + 1)
        assert more[: len(fewer)] == fewer == rounds(effort + 0.5)[: len(fewer)]
        assert 2 * effort / 3 <= sum(length for _, length, _ in fewer) <= effort


@pytest.mark.parametrize("effort", [0.25, 1.5, 7.25])
def test_any_other_effort_is_used_up(effort):
    assert sum(length for _, length, _ in rounds(effort)) == effort


def test_communities_are_not_torn_by_coarsening():
    G = nx.planted_partition_graph(12, 40, 0.15, 0.001, seed=0)
    instance = pube.Instance(len(G), *zip(*G.edges), [-1] * G.size(), 1, directed=False)
    levels = multilevel._levels(weighted_graph(instance), pube.Deadline())
    coarse = levels[-1].coarse
    order = Random(0).sample(range(coarse.node_count), coarse.node_count)
    pages = coarse.weights * 0
    for level in reversed(levels):
        order, pages = level.lift(order, pages)
    # Each coarse node comes back as one stretch, which should lie within one community.
    changes = sum(u // 40 != v // 40 for u, v in pairwise(order.tolist()))
    assert coarse.node_count < 100 and changes < coarse.node_count + 10


def test_the_annealer_runs_uncompiled_with_the_same_result():
    G = nx.DiGraph(map(sorted, nx.gnm_random_graph(25, 60, 0).edges))
    graph = weighted_graph(pube.Instance(len(G), *zip(*G.edges), [-1] * G.size(), 2))
    results = []
    for is_compiled in False, True:
        annealer = annealing.Annealer(
            graph, seed=0, deadline=pube.Deadline(), is_compiled=is_compiled
        )
        (run,) = annealer.round(annealer.starts(1), annealing.Budget(steps=50_000))
        results.append((run.crossings, run.order.tolist(), run.pages.tolist()))
    assert results[0] == results[1]


def test_a_timeout_anneals_before_anything_is_compiled(tmp_path):
    code = """
        import logging, os, networkx as nx, networkx_pube as pube
        from networkx_pube._base import compiler, compiling
        from networkx_pube._local_search import annealing
        logging.disable()
        def search(annealer, *_, is_compiled, **__):
            print(is_compiled, compiling._loaders[annealing._load].done.is_set(), flush=True)
            os._exit(0)
        annealing.Annealer.__init__ = search
        pube.book_drawing(nx.gnm_random_graph(60, 150, 0), timeout=300)
    """
    assert python(code, NUMBA_CACHE_DIR=str(tmp_path)) == "False False"


def test_the_upper_bound_on_queues_falls_before_sat_begins(monkeypatch):
    class Stop(Exception):
        pass

    def stop(search, i, *_):
        raise Stop(search._pages[i])

    G = nx.DiGraph(map(sorted, nx.gnm_random_graph(90, 130, 0).edges))
    monkeypatch.setattr(thickness.Thickness, "_narrow", stop)
    pages = []
    for limit in G.size(), 0:
        monkeypatch.setattr(thickness, "_SMALL_ON_QUEUES", limit)
        with pytest.raises(Stop) as stopped:
            pube.upward_book_thickness(G, kind="queue")
        pages.append(stopped.value.args[0])
    assert pages[1] <= 4 < pages[0]
