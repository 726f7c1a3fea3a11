"""Constraints, proofs, streams of graphs and bounds, through the command."""

import gzip
import json
import re
import signal
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import networkx_pube as pube
from networkx_pube._cli.main import main

from ..test_docs import ROOT
from .test_command import COMMAND, files  # noqa: F401

# Each call of the command starts a worker process, which takes a second or two.
pytestmark = pytest.mark.long


def digraph6(G):
    n = len(G)
    size = f"{n:06b}" if n < 63 else "1" * 6 + f"{n:018b}"
    bits = size + "".join("01"[G.has_edge(u, v)] for u in range(n) for v in range(n))
    return "&" + "".join(chr(63 + int(x.ljust(6, "0"), 2)) for x in re.findall(".{1,6}", bits))


def complete(n):
    return digraph6(nx.DiGraph(nx.complete_graph(n).edges))


@pytest.mark.parametrize(
    ("constraints", "line", "status", "text"),
    [
        ([{"Before": ["b", "a"]}], "check yes", 0, "order: s b a t"),
        (
            [{"Not": {"AnyOf": [{"First": "s"}, {"Last": "s"}]}}],
            "check yes --explain",
            1,
            "First(v='s')",
        ),
        (
            [{"DifferentPages": [["s", "a"], ["a", "t"], ["s", "b"]]}],
            "thickness plain",
            0,
            "thickness 3",
        ),
        ([{"OnPages": [["s", "a"], ["R"]]}], "check plain --json", 0, '["s", "a", "R"]'),
        ([{"Together": ["s", "b"]}], "draw yes -o a.svg --json", 0, '["s", "b", "a", "t"]'),
        ([{"First": "x"}], "check yes", 2, "'x', which is not a node"),
        ([{"Before": "ab"}], "check yes", 2, "c.json: {'Before': 'ab'} is not a constraint"),
        ({}, "check yes", 2, "must be a JSON list"),
    ],
)
def test_constraints(capsys, constraints, line, status, text):
    Path("c.json").write_text(json.dumps(constraints))
    assert main([*line.split(), "--constraints", "c.json"]) == status
    assert text in "".join(capsys.readouterr())


def test_a_proof_and_its_verdict(capsys):
    assert main(["check", "no", "--proof", "p"]) == 1 and main(["verify", "p"]) == 0
    assert "p: proved: these 4 edges" in capsys.readouterr().out
    Path("p/formula.cnf").write_text("0\n")
    assert (main(["verify", "p"]), main(["verify", "nowhere"])) == (1, 2)


def test_digraph6_as_nauty_defines_it(tmp_path):
    (tmp_path / "g").write_text(">>digraph6<<&DI?AO?\n")
    assert sorted(pube.read_graph(tmp_path / "g").edges) == [(0, 2), (0, 4), (3, 1), (3, 4)]
    G = nx.gnp_random_graph(70, 0.1, 0, directed=True)
    (tmp_path / "g").write_text(digraph6(G))
    assert nx.utils.graphs_equal(pube.read_graph(tmp_path / "g"), G)


def test_a_result_a_line_in_order(capsys):
    lines = [complete(3 + i % 3) for i in range(200)]
    Path("g.d6.gz").write_bytes(gzip.compress("\n".join([*lines, "&D"]).encode()))
    assert main(["check", "g.d6.gz", "-j", "2"]) == 2
    out, err = capsys.readouterr()
    found = [line.split()[:3] for line in out.splitlines()]
    assert found == [
        [f"g.d6.gz:{i + 1}:", x, "no:" if i % 3 == 2 else "yes"] for i, x in enumerate(lines)
    ]
    assert "g.d6.gz:201: '&D' is not a graph" in err


def test_a_pipe_is_answered_before_it_ends():
    line, pipe = [*COMMAND, "thickness", "-", "--json"], subprocess.PIPE
    with subprocess.Popen(line, stdin=pipe, stdout=pipe, text=True) as process:
        for n in 4, 5:
            print(complete(n), file=process.stdin, flush=True)
            assert json.loads(process.stdout.readline())["thickness"] == n - 2
    assert process.returncode == 0


def test_ctrl_c_prints_the_bounds():
    pty = pytest.importorskip("pty")
    terminal, end = pty.openpty()
    with (
        subprocess.Popen(
            [*COMMAND, "thickness", "hard"], stdout=subprocess.PIPE, stderr=end
        ) as process,
        open(terminal, "rb", 0) as screen,
        open(end, "rb", 0),
    ):
        while b"thickness " not in screen.read(1000):
            pass
        process.send_signal(signal.SIGINT)
        assert re.search(
            rb"hard: undecided: interrupted; the thickness is from \d+ to \d+",
            process.stdout.read(),
        )
    assert process.returncode == 130


@pytest.mark.heavy
def test_the_recipe_for_dask():
    Path("a.d6").write_text("".join(f"{complete(3 + i % 4)}\n" for i in range(40)))
    recipe = ROOT / "docs" / "guides" / "screen_with_dask.py"
    done = subprocess.run([sys.executable, recipe, "a.d6"], capture_output=True, text=True)
    assert done.stdout.splitlines() == ["1 page(s): 10", "2 page(s): 10", "3 page(s): 20"], (
        done.stderr
    )


def test_a_proof_against_a_graph(capfd):
    assert main(["check", "no", "--proof", "p"]) == 1
    assert [main(["verify", "p", "--graph", x]) for x in ("no", "yes", "bad", "none")] == [
        0,
        1,
        2,
        2,
    ]
    assert "about another graph" in capfd.readouterr().out


def test_a_prescribed_order_and_named_columns(capfd):
    Path("pairs").write_text("to;from\n3;1\n4;2\n")
    Path("order").write_text("1\n2\n\n# the second half\n3\n4\n")
    assert main(["thickness", "pairs"]) == main(["thickness", "pairs", "--order", "order"]) == 0
    assert re.findall(r"thickness (\d)", capfd.readouterr().out) == ["1", "2"]
    assert main(["check", "pairs", "--order", "order", "--pages", "1"]) == 1
    assert main(["draw", "pairs", "--order", "order", "-o", "x.svg"]) == 0
    turned = ["check", "pairs", "--order", "order", "--tail", "to", "--head", "from"]
    assert (main(turned), main([*turned, "--reverse"])) == (1, 0)
    assert main(["check", "yes", "--order", "order"]) == 2
    assert "order: line 1: '1' is not a node" in capfd.readouterr().err


def test_the_picture_of_a_no_heeds_the_constraints_or_says_which_not(capfd):
    for first, second in "ab", "ba":
        rules = [{"Before": [first, second]}, {"Not": {"First": "x\x1b"}}]
        Path("c.json").write_text(json.dumps(rules))
        assert main(["draw", "no", "--constraints", "c.json", "-o", "x.dot"]) == 1
        places = re.findall(r'pos="[^",]*,([^"!]*).*pube_name="\\"(.)', Path("x.dot").read_text())
        height = {name: float(y) for y, name in places}
        assert height[first] < height[second]
        assert "does not heed the constraint(s) Not(" in capfd.readouterr().err


def test_verifying_may_run_out_of_time(capfd):
    assert main(["check", "no", "--proof", "p"]) == 1
    assert main(["verify", "p", "--timeout", "0"]) == 3
    assert "p: undecided" in capfd.readouterr().out
