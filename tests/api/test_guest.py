"""The process is the caller's: its forks, threads, collector, folder and disk."""

import gc
import os
import subprocess
import sys
from pathlib import Path

import pytest

from networkx_pube._base.collector import collecting_seldom

from .test_process import python

TANGLED = "nx.DiGraph(nx.gnm_random_graph(60, 150, 0).edges)"
# It needs the smallest kernel alone, so that compiling it again costs the tests little.
LONG_PATH = """
    import networkx as nx, networkx_pube as pube
    def search(**options):
        return pube.upward_book_drawing(nx.path_graph(500, nx.DiGraph), **options).crossings
"""


@pytest.mark.parametrize(
    "command", [[Path(sys.executable).with_name("pube")], [sys.executable, "-m", "networkx_pube"]]
)
def test_nothing_is_imported_from_the_current_folder(tmp_path, command):
    for name in "signal", "pickle", "typing", "networkx", "random":
        (tmp_path / f"{name}.py").write_text("raise SystemExit('imported')")
    (tmp_path / "g.txt").write_text("a b\n")
    done = subprocess.run([*command, "check", "g.txt"], cwd=tmp_path, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")


@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork")
def test_a_child_forked_while_the_kernels_load():
    code = f"""
        import logging, os, signal, warnings, networkx as nx, networkx_pube as pube
        from networkx_pube._local_search import annealing
        logging.disable()
        warnings.simplefilter("ignore", DeprecationWarning)
        try:
            annealing.load_once(annealing._load, pube.Deadline(0))
        except pube.Undecided:
            print("cut", flush=True)
        if not os.fork():
            signal.alarm(60)
            os._exit(pube.upward_book_drawing({TANGLED}, effort=0.02).crossings == 0)
        print(os.wait()[1])
    """
    assert python(code).split() == ["cut", "0"]


def test_a_search_in_a_thread_that_outlives_the_main_one():
    code = f"""
        import threading, networkx as nx, networkx_pube as pube
        def search():
            threading.main_thread().join()
            print(pube.upward_book_drawing({TANGLED}, effort=0.02).crossings > 0)
            print(pube.is_upward_book_embeddable(pube.random_book_graph(200, 0.5, 3, seed=0)))
        threading.Thread(target=search).start()
    """
    assert python(code).split() == ["True", "True"]


@pytest.mark.parametrize("sizes", [(1000, 2000), (2000, 1000)])
def test_overlapping_calls_give_the_collector_its_threshold_back(sizes):
    usual, (one, other) = gc.get_threshold(), map(collecting_seldom, sizes)
    one.__enter__(), other.__enter__()
    one.__exit__(None, None, None)
    assert gc.get_threshold()[0] > usual[0]
    other.__exit__(None, None, None)
    assert gc.get_threshold() == usual


def test_a_threshold_that_the_program_sets_meanwhile_stays():
    usual = gc.get_threshold()
    try:
        with collecting_seldom(1000):
            gc.set_threshold(1234)
        assert gc.get_threshold()[0] == 1234
    finally:
        gc.set_threshold(*usual)


@pytest.mark.long
def test_a_damaged_cache_costs_one_compilation(tmp_path):
    def compiles():
        code = f"""{LONG_PATH}
    from networkx_pube._base.compiling import _loaders
    print(search(), any(loader.is_compiling for loader in _loaders.values()))"""
        return python(code, NUMBA_CACHE_DIR=str(tmp_path))

    assert compiles() == "0 True"
    for pattern, size in ("*.nbi", 0), ("*.nbc", 100):
        for path in tmp_path.rglob(pattern):
            os.truncate(path, size)
        assert compiles() == "0 True"
    assert compiles() == "0 False"


@pytest.mark.skipif(sys.platform == "win32", reason="it has no such limit")
def test_a_full_disk_under_the_cache(tmp_path):
    code = f"""{LONG_PATH}
    import resource
    resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))
    print(search())"""
    assert python(code, NUMBA_CACHE_DIR=str(tmp_path), PYTHONDONTWRITEBYTECODE="1") == "0"


def test_a_timeout_that_went_on_compiling_is_said(tmp_path):
    code = f"""{LONG_PATH}
    import logging, sys, numba
    numba.njit(lambda: 0)()
    logging.basicConfig(stream=sys.stdout)
    search(timeout=0.4)"""
    assert "compiling the search took" in python(code, NUMBA_CACHE_DIR=str(tmp_path))
