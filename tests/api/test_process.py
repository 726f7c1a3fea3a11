"""The backend, other packages' methods, timeouts and Ctrl-C."""

import os
import signal
import subprocess
import sys
import textwrap

import networkx as nx
import pytest

import networkx_pube as pube
from networkx_pube._sat import solver

from ..support.definition import assert_embeds, digraph

HARD = "nx.DiGraph(nx.gnp_random_graph(45, 0.5, seed=1).edges)"


def python(code, **environment):
    command = [sys.executable, "-W", "error", "-c", textwrap.dedent(code)]
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | environment)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.strip()


@pytest.mark.parametrize("imports", ["networkx, networkx_pube", "networkx_pube, networkx"])
def test_backend_in_both_import_orders(imports):
    code = f"""
        import {imports}
        G = networkx.DiGraph()
        G.add_edges_from(["sa", "at", "sb", "bt"], page="L")
        print(networkx_pube.is_upward_book_embeddable(G, backend="pube"))
        G.edges["s", "b"]["page"] = G.edges["b", "t"]["page"] = "R"
        print(networkx_pube.is_upward_book_embeddable(G, backend="pube"))
        networkx.config.backend_priority = ["pube"]
        print(networkx_pube.upward_book_thickness(G), networkx.shortest_path_length(G, "s", "t"))
        print(G.__networkx_cache__)
    """
    assert python(code).split() == ["False", "True", "2", "2", "{}"]


def test_importing_networkx_stays_light():
    code = (
        "import networkx, sys; print(*sorted(m for m in sys.modules if m.startswith('networkx_p')))"
    )
    assert python(code) == "networkx_pube networkx_pube._backend_info"


def test_defaults_come_from_the_config():
    G = digraph("abL bcL acR")
    with nx.config.backends.pube(method="sat"):
        assert pube.upward_book_embedding(G).method == "sat"
    with nx.config.backends.pube(timeout=0):
        assert pube.is_upward_book_embeddable(G, timeout=60)
        with pytest.raises(pube.Undecided):
            pube.is_upward_book_embeddable(G)


def test_results_do_not_depend_on_hashing():
    code = """
        import networkx as nx, networkx_pube as pube
        G = nx.relabel_nodes(pube.random_book_graph(90, 0.7, seed=1), str)
        view = G.subgraph(list(G)[:40])
        for H, partition in (G, "page"), (view, "page"), (view, None):
            print(pube.to_dot(pube.upward_book_embedding(H, partition)))
        print(pube.check_upward_book_embedding(G, None, True, pages=1)[1].edges)
        print(pube.upward_planarity_reduction(view).edges)
        ring = nx.relabel_nodes(nx.complete_graph(30), str).subgraph("01234")
        print(pube.spqr_tree(ring).nodes[0]["skeleton"].edges)
    """
    assert python(code, PYTHONHASHSEED="1") == python(code, PYTHONHASHSEED="2")


def test_methods_of_other_packages_are_found_and_verified(tmp_path):
    (tmp_path / "extra.py").write_text(
        "import networkx_pube as pube\n"
        "as_is = pube.Method('as-is', 'all', lambda instance: True,\n"
        "    lambda instance, deadline: pube.Solution(range(instance.node_count)))\n"
    )
    (tmp_path / "extra-1.dist-info").mkdir()
    (tmp_path / "extra-1.dist-info" / "entry_points.txt").write_text(
        "[networkx_pube.methods]\nas-is = extra:as_is\nbroken = extra:missing\n"
    )
    code = """
        import networkx as nx, networkx_pube as pube, pytest
        with pytest.warns(RuntimeWarning, match="broken"):
            book = pube.upward_book_embedding(nx.DiGraph(["ab"]), lambda *_: 0, method="as-is")
        print(book.method)
        with pytest.raises(pube.InvalidResult, match="points down"):
            pube.upward_book_layout(nx.DiGraph(["ab", "ca"]), lambda *_: 0, method="as-is")
    """
    assert python(code, PYTHONPATH=str(tmp_path)) == "as-is"


@pytest.mark.parametrize("timeout", [0, 0.3])
def test_running_out_of_time_leaves_bounds(timeout):
    G = eval(HARD)
    with pytest.raises(pube.Undecided) as caught:
        pube.upward_book_thickness(G, timeout=timeout)
    error = caught.value
    assert 1 <= error.lower < error.upper == len(set(error.best.pages.values()))
    assert_embeds(error.best, G)


@pytest.mark.parametrize(("partition", "method"), [("page", "sat"), (None, "spqr")])
def test_the_sat_models_have_a_size_limit(monkeypatch, partition, method):
    monkeypatch.setattr(solver, "MAX_CLAUSES", 100)
    G = pube.random_book_graph(40, seed=1)
    with pytest.raises(pube.Undecided, match="limit of 100 clauses"):
        pube.is_upward_book_embeddable(G, partition, method=method)


def test_ctrl_c_works_every_time():
    code = f"""
        import logging, networkx as nx, networkx_pube as pube
        import sys
        logging.basicConfig(level="INFO", stream=sys.stdout, format="%(message)s")
        for _ in range(2):
            try:
                pube.upward_book_thickness({HARD})
            except KeyboardInterrupt:
                print("interrupted", flush=True)
    """
    command = [sys.executable, "-c", textwrap.dedent(code)]
    sent = interrupts = 0
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        for line in process.stdout:
            if "crossings so far" in line and sent == interrupts:
                sent += 1
                process.send_signal(signal.SIGINT)
            interrupts += line == "interrupted\n"
    assert (interrupts, process.returncode) == (2, 0)


def test_a_deadline_can_watch_a_block_of_other_code():
    with pube.Deadline(60).watching(10**9):
        pass
    with pytest.raises(pube.Undecided), pube.Deadline(0).watching(1):
        pass


def test_odd_paths_and_broken_entry_points_do_not_stop_a_solve(tmp_path):
    (tmp_path / "bad-1.dist-info").mkdir()
    (tmp_path / "bad-1.dist-info" / "entry_points.txt").write_text("[a]\nx = y\n[a]\nx = z\n")
    code = f"""
        import logging, pathlib, sys, networkx_pube as pube
        logging.disable()
        sys.path += [pathlib.Path("."), {str(tmp_path)!r}]
        print(pube.minimum_upward_book_embedding(pube.random_book_graph(9), backend="pube") and 1)
        print(pube.is_upward_book_embeddable(pube.random_book_graph(9, 1)))
    """
    assert python(code).split() == ["1", "True"]


def test_networkx_may_take_one_of_our_names():
    code = """
        import networkx as nx
        nx._dispatchable(name="is_outerplanar")(lambda G: None)
        import networkx_pube as pube
        print(pube.is_outerplanar(nx.cycle_graph(4), backend="pube"))
    """
    assert python(code) == "True"
