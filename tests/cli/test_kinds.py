"""Undirected graphs and queues, through the command."""

import json
import subprocess
from pathlib import Path

import networkx as nx
import pytest

from networkx_pube._cli.main import main

from .test_command import COMMAND, files  # noqa: F401


@pytest.mark.parametrize(
    ("line", "status", "text"),
    [
        ("check k5.gml", 1, "read 5 nodes and 10 edges, taken as undirected"),
        ("check k5.gml --explain", 1, "0 -- 1"),
        ("check k5.gml --directed", 2, "--undirected"),
        ("check no --undirected", 0, "taken as undirected"),
        ("thickness k5.gml --kind queue", 0, "queue number 2"),
        ("check no --queues L", 0, "stacks: R; queues: L"),
        ("check plain --queues 1 --pages 0", 0, "solved with 1 free pages"),
        ("check no --queues 1 --pages 0", 2, "leave room for 1"),
        ("draw k5.gml --allow-crossings --align circular -o x.svg", 0, "1 crossing (optimal"),
        ("draw k5.gml --queues 1 -o x.svg", 1, "drew the obstruction"),
        ("draw k5.gml --pages min --kind queue -o x.tex", 0, "drew it"),
    ],
)
def test_lines(line, status, text, capfd):
    nx.write_gml(nx.complete_graph(5), "k5.gml")
    assert main(line.split()) == status
    assert text in "".join(capfd.readouterr())


@pytest.mark.parametrize(
    "line",
    ["check yes --pages 0", "draw yes --queues 1 --allow-crossings", "draw yes --kind queue"],
)
def test_flags_that_conflict(line):
    with pytest.raises(SystemExit, match="2"):
        main(line.split())


@pytest.mark.parametrize(("kind", "fewer"), [("stack", 2), ("queue", 1)])
def test_a_proof_of_the_thickness(kind, fewer, capfd):
    nx.write_gml(nx.complete_graph(5), "k5.gml")
    assert main(["thickness", "k5.gml", "--kind", kind, "--proof", "p"]) == 0
    assert main(["verify", "p", "--graph", "k5.gml"]) == 0
    assert f"no book embedding on the {fewer} page(s)" in capfd.readouterr().out
    Path("edge").write_text("a b\n")
    assert main(["thickness", "edge", "--proof", "q"]) == 0 and not Path("q").exists()


@pytest.mark.parametrize(
    ("name", "write"), [("graph6", nx.to_graph6_bytes), ("sparse6", nx.to_sparse6_bytes)]
)
def test_streams(name, write):
    lines = b"".join(write(nx.complete_graph(n), header=False) for n in (3, 4, 70, 6))
    command = [*COMMAND, "thickness", "-", "--kind", "queue", "--json"]
    rows = list(
        map(
            json.loads,
            subprocess.run(command, input=lines, capture_output=True).stdout.splitlines(),
        )
    )
    assert [row["thickness"] for row in rows] == [1, 2, 35, 3] and rows[0][name].encode() in lines
