import json
import os
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import networkx_pube as pube
from networkx_pube._cli.main import main

COMMAND = [sys.executable, "-m", "networkx_pube"]


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("yes").write_text("s a L\na t L\ns b R\nb t R\n")
    Path("no").write_text("s a L\na t L\ns b L\nb t L\nt x\x1b R\n")
    Path("plain").write_text("s a\na t\ns b\nb t\n")
    Path("labelled").write_text("digraph { 0 [label=wash]; 1 [label=dry]; 0 -> 1 -> 0 }")
    Path("bad").write_text("s a L\nt\n")
    nx.write_edgelist(nx.gnp_random_graph(45, 0.5, seed=1), "hard", data=False)


@pytest.mark.parametrize(
    ("line", "status", "text"),
    [
        ("check yes", 0, "yes: yes"),
        ("check no --explain", 1, "b -> t  (L)"),
        ("check plain", 0, "solved with 2 free pages"),
        ("check plain --pages 1", 1, "plain: no"),
        ("check yes", 0, "read 4 nodes and 4 edges, with pages from column 3: L (2), R (2)"),
        ("check no --no-pages", 0, "solved with 2 free pages"),
        ("check labelled --explain", 1, "cycle through 'dry', 'wash'"),
        ("check labelled --explain", 1, "wash -> dry"),
        ("check yes no", 1, "no: no"),
        ("check bad yes", 2, "bad: line 2"),
        ("check missing", 2, "missing: No such file"),
        ("check .", 2, "Is a directory"),
        ("check yes --page colour", 2, "no edge has its page in 'colour'"),
        ("check yes --method flow", 2, "does not apply"),
        ("check no yes --timeout 0", 3, "undecided"),
        ("thickness plain", 0, "thickness 2"),
        ("thickness hard --timeout 0.2", 3, "the thickness is from"),
        ("draw yes -o out.svg", 0, "drew it in out.svg"),
        ("draw no -o out.png", 1, "drew the obstruction"),
        ("draw no -o out.tex --obstruction-only", 1, "drew the obstruction"),
        ("draw no -o out.html --allow-crossings", 0, "1 crossing (optimal; lower bound 1)"),
        ("draw no -o out.svg --allow-crossings --json", 0, '"crossings": 1, "lower_bound": 1'),
        ("draw no -o out.svg --pages min --panels", 0, "thickness 2"),
        ("draw no -o out.svg --effort 0", 2, "effort must be"),
        ("thickness no -o out.svg", 0, "drew it"),
        ("draw yes -o out.doc", 2, "the formats are"),
        ("draw yes -o nowhere/out.svg", 2, "nowhere/out.svg: No such file"),
        ("draw yes -o yes --format dot", 2, "would overwrite"),
    ],
)
def test_status_and_message(capsys, line, status, text):
    assert main(line.split()) == status
    out, err = capsys.readouterr()
    assert text in (err if status == 2 else out)


def test_control_characters_never_reach_the_terminal(capsys):
    Path("a\x1bb").write_text("a \x1b[2J L\n")
    assert main(["check", "a\x1bb"]) == 0
    assert "\x1b" not in capsys.readouterr().out


def test_jobs_json_and_standard_input():
    line = [*COMMAND, "check", "yes", "bad", "-", "no", "--json", "--jobs", "2"]
    done = subprocess.run(line, input="digraph { a -> b }", capture_output=True, text=True)
    reports = list(map(json.loads, done.stdout.splitlines()))
    assert done.returncode == 2 and done.stderr.count("\n") == 1
    assert [report["embeddable"] for report in reports] == [True, None, True, False]
    assert (reports[2]["order"], reports[2]["pages"]) == (["a", "b"], [["a", "b", "L"]])


def test_version(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert pube.__version__ in capsys.readouterr().out


@pytest.mark.long
def test_progress_shows_on_a_terminal_only():
    pty = pytest.importorskip("pty")
    line = [*COMMAND, "thickness", "hard", "--timeout", "2"]
    assert subprocess.run(line, capture_output=True).stderr == b""
    terminal, end = pty.openpty()
    subprocess.run(line, stdout=subprocess.DEVNULL, stderr=end)
    assert b"\x1b[K" in os.read(terminal, 10_000)
    os.close(terminal)
    os.close(end)
