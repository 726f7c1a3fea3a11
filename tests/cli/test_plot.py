import json
from pathlib import Path
from xml.etree import ElementTree

import pytest

from networkx_pube._cli.main import main

K5 = "source,target,weight\n" + "".join(f"{u},{v},{u + v}\n" for v in range(5) for u in range(v))


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("k5.csv").write_text(K5)
    Path("cycle.txt").write_text("a b\nb c\nc a\n")
    Path("nodes.csv").write_text("id,team\n0,odd one\n4,odd one\n1,rest\n2,rest\n3,rest\n")


def plot(words, capfd):
    assert main(["plot", *words.split(), "-o", "a.svg", "--json"]) == 0
    return json.loads(capfd.readouterr().out)


def test_any_graph_is_drawn(capfd):
    assert plot("k5.csv", capfd)["crossings"] == 1
    assert plot("k5.csv --undirected", capfd)["crossings"] == 5
    assert len(plot("cycle.txt", capfd)["backward"]) == 1


@pytest.mark.parametrize(
    ("flags", "has_boxes", "is_upright"),
    [
        ("", True, True),
        ("--size 6x2", True, False),
        ("--look dots", False, False),
        ("--align horizontal", False, False),
        ("--undirected", False, False),
    ],
)
def test_a_digraph_gets_upright_boxes(flags, has_boxes, is_upright, capfd):
    Path("path.txt").write_text("".join(f"step{i} step{i + 1}\n" for i in range(9)))
    plot(f"path.txt {flags}", capfd)
    root = ElementTree.parse("a.svg").getroot()
    width, height = map(float, root.get("viewBox").split()[2:])
    assert (root.find("{*}g/{*}rect") is not None, height > width) == (has_boxes, is_upright)


def test_a_table_of_nodes_groups_and_a_size(capfd):
    styles = "--groups team --width weight --node-size degree --edge-color gray --size 4x2.5"
    order = plot(f"k5.csv --undirected --nodes nodes.csv {styles}", capfd)["order"]
    root = ElementTree.parse("a.svg").getroot()
    assert (
        abs(order.index("0") - order.index("4")) == 1 and root.get("viewBox") == "0 0 288.00 180.00"
    )
    assert {"odd one", "weight 7", "degree 4"} <= {x.text for x in root.iterfind(".//{*}text")}


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--groups team -o a.svg", "no node has the attribute 'team'"),
        ("--width wieght -o a.svg", "'wieght'"),
        ("--nodes cycle.txt -o a.svg", "cycle.txt: "),
        ("--nodes nodes.csv -o nodes.csv --format svg", "overwrite the table of nodes"),
    ],
)
def test_bad_input(words, message, capfd):
    assert main(["plot", "k5.csv", *words.split()]) == 2
    assert message in capfd.readouterr().err and not Path("a.svg").exists()


def test_a_no_of_draw_names_plot(capfd):
    assert main(["draw", "k5.csv", "-o", "a.svg"]) == 1
    assert "pube plot" in capfd.readouterr().out


def test_the_flags_for_orders_places_and_styles(capfd):
    Path("years.csv").write_text("id,year\na,2020\nb,1990\nc,2001\n")
    for flag in "--order", "--pos":
        assert plot(f"cycle.txt --nodes years.csv {flag} year", capfd)["order"] == ["b", "c", "a"]
    assert ">2000<" in Path("a.svg").read_text()
    circle = "--align circular --groups team --group-labels --bundle 0.8 --start-angle 90"
    styles = "--edge-labels weight --no-legend --font-family serif --node-shape s --no-arrows"
    plot(f"k5.csv --nodes nodes.csv {circle} {styles} --edge-color source", capfd)
    assert all(word in Path("a.svg").read_text() for word in (">odd one<", ">7<", "Times"))
    assert main(["plot", "cycle.txt", "--order", "nothing.txt", "-o", "a.svg"]) == 2
    assert "no such file" in capfd.readouterr().err
