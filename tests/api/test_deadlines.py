"""No solving function works for long without a look at its deadline, with or without threads."""

import inspect
import json
import os
import subprocess
import sys
import threading
from functools import partial
from unittest.mock import patch

import networkx as nx
import pytest

import networkx_pube as pube

from ..support import kernel_calls
from ..support.definition import assert_embeds
from ..support.stretches import calls, graphs, stretches
from ..test_docs import ROOT

# Lines of Python for each node and edge: a few passes over the graph. A drawing and the thickness
# must have something to return, so they get a first result before their first look.
BETWEEN_LOOKS, BEFORE_AND_AFTER = 150, 250
# The same within one call of a kernel. Compiled, such a line takes a hundredth of the time.
IN_A_KERNEL = 1500
GRAPHS = graphs(600)
QUICK = [("random", "queues"), ("random", "queue number")]


@pytest.fixture(scope="module", autouse=True)
def kernels_are_loaded():
    """Loading them is many lines, but in a thread that the deadline does not wait for."""
    pube.upward_book_drawing(nx.DiGraph(GRAPHS["random"].edges), effort=0.001)
    pube.is_upward_book_embeddable(pube.random_book_graph(200, 0.5, 3, seed=0))
    pube.is_book_embeddable(GRAPHS["grid"], None)


def cases():
    for directed in False, True:
        for i, name in enumerate(calls(GRAPHS["random"], directed)):
            for j, shape in enumerate(GRAPHS):
                if (shape, name) in QUICK:
                    yield shape, name, directed
                elif (i + j) % 2 == directed:  # Each shape with each call, directed or not.
                    yield pytest.param(shape, name, directed, marks=pytest.mark.long)


@pytest.mark.parametrize(("shape", "name", "directed"), list(cases()))
def test_the_longest_stretch_between_two_looks(shape, name, directed):
    H = GRAPHS[shape]
    call, size = calls(H, directed)[name], len(H) + H.size()
    if "groups" in name or "pairs" in name or name == "communities":
        size += 2400  # The groups are input too, with up to so many members and rules.
    if name.startswith("upward planar"):
        size += 2 * H.size()  # Each edge is halved by a node.
    first, longest, last = stretches(call, 1.5 if (shape, name) in QUICK else 0.6)
    # These look while they break the cycles, and so make their first result between two looks.
    is_cyclic = name in ("cyclic drawing", "pairs on one page", "communities")
    most = BEFORE_AND_AFTER if is_cyclic else BETWEEN_LOOKS
    assert longest.lines <= most * size, longest
    assert max(first, last).lines <= BEFORE_AND_AFTER * size, (first, last)


@pytest.mark.long
def test_the_search_for_a_closed_curve_from_start_to_end():
    H = GRAPHS["grid"]
    call = partial(pube.book_embedding, H, None, method="hamiltonian")
    longest = max(stretches(lambda timeout: call(timeout=timeout), 600))
    assert longest.lines <= BETWEEN_LOOKS * (len(H) + H.size()), longest


@pytest.mark.long
@pytest.mark.parametrize("name", kernel_calls.CALLS)
def test_the_longest_call_of_a_kernel(name):
    command = [sys.executable, "-W", "ignore", "-m", kernel_calls.__name__, name]
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    done = subprocess.run(command, env=environment, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    lines_an_item = json.loads(done.stdout)
    assert kernel_calls.CALLS[name].kernel in lines_an_item
    assert max(lines_an_item.values()) <= IN_A_KERNEL, lines_an_item


@pytest.mark.long
def test_the_search_for_a_first_kuratowski_subgraph_has_a_limit():
    """In a long Möbius ladder they are all huge, and finding one would take 1,500 tests."""
    G = nx.circulant_graph(600, [1, 300])
    with patch("networkx.check_planarity", wraps=nx.check_planarity) as test:
        assert pube.book_drawing(G, effort=1.01).lower_bound == 1
    assert sum(call.args[0].size() for call in test.call_args_list) < 100 * G.size()


def test_writing_and_verifying_a_proof_look_at_the_deadline(tmp_path):
    _, no = pube.check_book_embedding(nx.complete_bipartite_graph(3, 3), None)
    write = partial(pube.write_proof, no, tmp_path)
    write()
    for call in write, partial(pube.verify_proof, tmp_path):
        call()  # Imports are many lines too.
        assert max(stretches(lambda timeout, call=call: call(timeout=timeout), 600)).lines < 100_000
        with pytest.raises(pube.Undecided):
            call(timeout=0)


def test_every_function_with_a_timeout_is_measured(monkeypatch):
    called = {"write_proof", "verify_proof"}
    with_timeout = {
        name
        for name in pube.__all__
        if not isinstance(value := getattr(pube, name), type)
        and "timeout" in inspect.signature(value).parameters
    }
    for name in with_timeout:
        monkeypatch.setattr(pube, name, lambda *_, name=name, **__: called.add(name))
    for directed in False, True:
        for call in calls(nx.path_graph(5), directed).values():
            call(0)
    assert called == with_timeout


class TestWithoutThreads:
    @pytest.fixture
    def no_threads(self, monkeypatch):
        def refuse(_):
            raise RuntimeError("can't start new thread")

        return partial(monkeypatch.setattr, threading.Thread, "start", refuse)

    def test_a_drawing_is_the_same(self, no_threads):
        draw = partial(pube.book_drawing, nx.gnm_random_graph(60, 150, 0), effort=0.02)
        expected = draw()
        no_threads()
        assert draw() == expected

    def test_a_rival_can_still_win(self, no_threads):
        no_threads()
        G = nx.DiGraph(pube.random_book_graph(300, 0.5, seed=0).edges)
        assert_embeds(book := pube.upward_book_embedding(G, None, pages=3), G)
        assert book.method == "spqr"
        assert not pube.is_book_embeddable(nx.complete_graph(70), None, pages=20)
        assert pube.book_thickness(nx.complete_bipartite_graph(5, 5)) == 4

    def test_a_timeout_still_holds(self, no_threads):
        no_threads()
        with pytest.raises(pube.Undecided):
            pube.book_thickness(GRAPHS["random"], timeout=0.5)
        assert pube.book_drawing(GRAPHS["random"], effort=1e6, timeout=0.5).crossings
