import os
import pickle
import subprocess
import sys
from itertools import permutations
from random import Random

import networkx as nx
import pytest

import networkx_pube as pube
from networkx_pube._local_search import annealing

from ..api.test_process import python
from ..benchmarks.search import local_dag
from ..support.constraint_properties import holds
from ..support.definition import digraph, is_valid
from ..support.search_properties import assert_drawn


def tangled(n, m, seed=0):
    return nx.DiGraph(nx.gnm_random_graph(n, m, seed).edges)


@pytest.mark.parametrize("n", [5, 8, 11, 14])
def test_complete_dags_reach_the_known_optimum(n):
    """Ábrego, Aichholzer, Fernández-Merchant, Ramos and Salazar, arXiv 1206.5669."""
    known = (n // 2) * ((n - 1) // 2) * ((n - 2) // 2) * ((n - 3) // 2) // 4
    assert (
        pube.upward_book_drawing(nx.DiGraph(nx.complete_graph(n).edges), effort=0.3).crossings
        == known
    )


def test_a_seed_gives_one_result_on_any_number_of_threads(monkeypatch):
    G = tangled(80, 160)
    found = pube.upward_book_drawing(G, effort=0.1, seed=3)
    assert_drawn(found, G)
    monkeypatch.setattr(annealing, "_THREADS", 1)
    assert (
        pube.upward_book_drawing(G, effort=0.1, seed=3)
        == found
        == pickle.loads(pickle.dumps(found))
    )
    assert pube.upward_book_drawing(G, effort=0.1, seed=4) != found


@pytest.mark.parametrize("timeout", [0, 0.3])
def test_a_timeout_still_gives_a_drawing(timeout):
    G = nx.gnm_random_graph(100, 300, 0, directed=True)
    assert_drawn(pube.upward_book_drawing(G, timeout=timeout), G)


def test_no_more_pages_than_needed():
    def used(G, pages):
        found = pube.upward_book_drawing(G, None, pages=pages, effort=0.3)
        assert found.crossings == 0 and len(found.page_labels) == pages
        return len(set(found.pages.values()))

    assert used(pube.random_book_graph(40, 0.9, 1, seed=0), 3) == 1
    assert used(pube.random_book_graph(40, 0.9, 2, seed=0), 3) == 2
    assert used(pube.random_book_graph(100, 0.7, 3, seed=0), 9) == 3


def test_a_given_order_needs_no_search_to_rule_out_one_page(caplog):
    G, order = local_dag(2000, 0)
    with caplog.at_level("INFO", "networkx_pube"):
        assert_drawn(pube.upward_book_drawing(G, order=order, effort=0.01), G)
    assert "fixed-order:" in caplog.text and "sat:" not in caplog.text


@pytest.mark.parametrize("is_reversed", [False, True])
def test_a_long_graph_is_not_folded(is_reversed):
    G, order = local_dag(10_000, 1)
    made = pube.upward_book_drawing(G, order=order, effort=0.02).crossings
    found = pube.upward_book_drawing(G.reverse() if is_reversed else G, effort=0.02)
    assert found.crossings < 1.1 * made


def test_one_page_with_given_and_free_edges_is_still_one_page():
    found = pube.upward_book_drawing(
        digraph([(0, 1, "L"), (1, 3, None), (0, 2, "L"), (2, 3, None)])
    )
    assert found.crossings == 0 and set(found.pages.values()) == {"L", "R"}


@pytest.mark.parametrize("seed", range(5))
def test_no_node_can_move_to_shorten_the_arcs(seed):
    found = pube.upward_book_drawing(pube.random_book_graph(18, 0.35, seed=seed))
    edges = [(*edge, page) for edge, page in found.pages.items()]

    def length(order):
        return sum(order.index(v) - order.index(u) for u, v, _ in edges)

    for i, j in permutations(range(18), 2):
        order = list(found.order)
        order.insert(j, order.pop(i))
        assert length(order) >= length(found.order) or not is_valid(order, edges)


def test_cycles_get_few_backward_edges():
    G = nx.path_graph(30, nx.DiGraph)
    G.add_edges_from([(v, v + 2) for v in range(28)] + [(29, 0), (20, 9), (4, 4)])
    assert set(pube.upward_book_drawing(G).backward) == {(29, 0), (20, 9), (4, 4)}


def test_layouts_and_bad_arguments():
    G = nx.DiGraph(nx.complete_graph(5).edges)
    assert list(pube.upward_book_layout(G, allow_crossings=True)) == list(G)
    assert pube.upward_book_drawing(nx.DiGraph()).optimal
    for name, value in ("effort", 0), ("seed", 0.5), ("timeout", -1):
        with pytest.raises(pube.InvalidInput, match=name):
            pube.upward_book_drawing(G, **{name: value})


def test_small_work_does_not_import_numba():
    code = """
        import sys, networkx as nx, networkx_pube as pube
        pube.to_svg(pube.read_graph("networkx_pube/examples/bread.csv"))
        K = nx.DiGraph(nx.complete_graph(6).edges)
        pube.to_svg(pube.check_upward_book_embedding(K, None)[1])
        for pages in 2, 3:
            for partition in "page", None:
                G = pube.random_book_graph(25, pages=pages, seed=0)
                pube.upward_book_embedding(G, partition, pages=pages)
        print("numba" in sys.modules)
    """
    assert python(code) == "False"


def test_it_works_with_nowhere_to_cache(tmp_path):
    code = "from networkx_pube._base.kernels import kernel; "
    code += "print(kernel(eval('lambda x: x + 1'))(1))"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, env=os.environ)
    assert done.stdout.strip() == b"2"


def test_a_constraint_is_no_mere_weight():
    G = nx.DiGraph()
    G.add_nodes_from("yacbx")
    G.add_edges_from(["ac", "cb", "ba"])
    pairs = "xy", "ya", "cx", "yb"
    order = pube.upward_book_drawing(G, constraints=[pube.Before(*x) for x in pairs]).order
    assert all(order.index(u) < order.index(v) for u, v in pairs)
    with pytest.raises(pube.InvalidInput, match="contradict each other"):
        pube.upward_book_drawing(G, constraints=[pube.Before(*x) for x in (*pairs, "bc")])


def test_a_cyclic_graph_meets_any_constraints_that_some_order_meets():
    for random in map(Random, range(300)):
        G = nx.gnm_random_graph(7, random.randint(2, 9), random, directed=True)
        nx.add_cycle(G, random.sample(range(7), 3))
        hidden = random.sample(range(7), 7)
        pairs = [sorted(random.sample(hidden, 2), key=hidden.index) for _ in range(6)]
        ends = random.sample([pube.First(hidden[0]), pube.Last(hidden[-1])], random.randint(0, 2))
        wishes = [*(pube.Before(*pair) for pair in pairs), *ends]
        found = pube.upward_book_drawing(G, constraints=wishes)
        assert_drawn(found, G)
        assert all(holds(wish, found.order, found.pages) for wish in wishes)


def commit_graph(merges, seed):
    """A main line with branches of a few commits, and now and then a point that all pass."""
    random, G, line = Random(seed), nx.DiGraph(), [0]
    for _ in range(merges):
        fork, tip = random.choice(line[-4:]), len(G) + 1
        branch = list(range(tip + 1, tip + 1 + random.randint(1, 4)))
        G.add_edge(line[-1], tip)
        nx.add_path(G, [fork, *branch, tip])
        line = [tip] if random.random() < 0.2 else [*line, tip]
    return G


def test_bounds_add_up_over_blocks():
    G = nx.DiGraph((5 * i + u, 5 * i + v) for i in range(40) for u, v in nx.complete_graph(6).edges)
    found = pube.upward_book_drawing(G)
    assert (found.crossings, found.optimal) == (40 * 3, True)


def test_a_history_has_fewer_crossings_than_in_the_order_of_its_commits():
    G = commit_graph(400, 0)
    found = pube.upward_book_drawing(G, effort=0.2)
    assert_drawn(found, G)
    assert (
        3 * found.crossings
        < pube.upward_book_drawing(G, order=list(nx.topological_sort(G))).crossings
    )


@pytest.mark.parametrize(("graph", "pages"), [(nx.cycle_graph(20), 1), (nx.grid_2d_graph(5, 5), 2)])
@pytest.mark.parametrize("one_way", [0, 2])
def test_edges_both_ways_leave_the_order_free(graph, pages, one_way):
    arcs = Random(0).sample(list(graph.to_directed().edges), 2 * len(graph.edges) - one_way)
    found = pube.upward_book_drawing(G := nx.DiGraph(arcs), pages=pages)
    assert_drawn(found, G)
    assert found.crossings == 0 and len(found.backward) == len(graph.edges) - one_way
