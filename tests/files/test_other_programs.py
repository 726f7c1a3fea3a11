"""Files as other programs write them are read right, or refused with the cause."""

import gzip
import io
import json
import subprocess
import sys

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import networkx_pube as pube

from ..support.definition import digraph, triples
from .test_formats import graphml, read


def shown(G):
    def label(v):
        return G.nodes[v].get("label", v)

    edges = (f"{label(u)}>{label(v)}" + ("" if p is None else f">{p}") for u, v, p in triples(G))
    return "|".join(sorted(edges))


def yed(node, edge=""):
    return (
        '<graphml xmlns:y="y"><key id="g"/><graph><node id="a"><data key="g">'
        f'{node}</data></node><node id="b"/><edge source="a" target="b"><data key="g">{edge}'
        "</data></edge></graph></graphml>"
    )


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("x.sif", "a pp b c\nb pd c\nalone", "a>b>pp|a>c>pp|b>c>pd"),
        ("x.sif", "a 1\tbinds\tb 2", "a 1>b 2>binds"),
        ("x.ncol", "a b 0.5\nb c", "a>b|b>c"),
        ("x.adjlist", "a b c\nb c\nc", "a>b|a>c|b>c"),
        ("x.adjlist", "a: b, c\nb: c", "a>b|a>c|b>c"),
        ("x.net", '*Vertices 3\n1 "a 1"\n2 b\n3 c\n*Arcslist\n1 2 3\n*Edges\n', "a 1>b|a 1>c"),
        ("", "*vertices 2\n1 x\n2 x\n*matrix\n0 1\n0 0", "x>x"),
        ("", "a -> b -> c; c -> d;\n", "a>b|b>c|c>d"),
        ("", "a->b;b-->c # why\n\nc → d", "a>b|b>c|c>d"),
        ("", "a -> b -> c L\na -> c R;", "a>b>L|a>c>R|b>c>L"),
        ("", "wash up -> dry off\ndry off -> put away", "dry off>put away|wash up>dry off"),
        ("", 'a -> "b; c"', "a>b; c"),
        ("", "a b\n#\nb c", "a>b|b>c"),
        ("", "a,->,b,L", "a>b>L"),
        ("", "1. a ---> b\n2) b ==> c\n# done", "a>b|b>c"),
        ("", "- a –> b\n- b ⇒ c", "a>b|b>c"),
        ("", "f(x) --> g(x)\ng(x) --> y", "f(x)>g(x)|g(x)>y"),
        ("", "[1, 2]\n[2, 3]", "1>2|2>3"),
        ("", "[('a', 'b c'), ('b c', 'd', 'L')]", "a>b c|b c>d>L"),
        ("", "a b +\nb c -", "a>b>+|b>c>-"),
        ("", "a b {'page': np.str_('L'), 'w': np.float64(nan), 'x': np.True_}", "a>b>L"),
        ("", "graph node {}\ngraph edge {}", "graph>edge|graph>node"),
        ("", "graph;cut;L\ncut;dry;R", "cut>dry>R|graph>cut>L"),
        ("", "a,b\nb,target\nsource,target\ntarget,c", "a>b|b>target|source>target|target>c"),
        ("", "from_id,from,to,to_id\n1,a,b,2", "a>b"),
        ("", "abc1234 def5678 aaa0000\ndef5678 aaa0000\naaa0000", "abc1234>aaa0000|abc1234>def5678|def5678>aaa0000"),
        ("x.sif", "a pp b\na pp b c\na pd b", "a>b>pd|a>b>pp|a>c>pp"),
        ("x.adjlist", "a 1\tb\tc 2\nb\tc 2", "a 1>b|a 1>c 2|b>c 2"),
        ("x.adjlist", "a 1,b,c 2\nb,c 2", "a 1>b|a 1>c 2|b>c 2"),
        ("x.adjlist", "a\tb c\nb\tc", "a>b|a>c|b>c"),
        ("", "graph TD;a-->b;b-- why -->c;c-.->d & e", "a>b|b>c|c>d|c>e"),
        ("", '---\ntitle: t\n---\nflowchart\n a(["x; y"]):::k ==>|no| b[[z]] <--> c\n style a fill:#f9f\n', "c>z|x; y>z|z>c"),
        ("", 'text\n```mermaid\ngraph LR\n a-1@{ shape: rect, label: "x" } e1@--> box --o o\n```', "box>o|x>box"),
        ("", "a[One] --> b{Two}\nb -- yes --> a\nb ~~~ c", "One>Two|Two>One"),
        ("", '[["a", "b"], ["b", "c", "L"], ["c", "d", {"page": "R"}]]', "a>b|b>c>L|c>d>R"),
        ("", '{"1": [2, 3], "2": [3], "edges": [1]}', "1>2|1>3|2>3|edges>1"),
        ("", '{"graph": {"nodes": {"a": {"label": "x"}, "b": {}}, "edges": [{"source": "a", "target": "b", "metadata": {"page": "L"}}]}}', "x>b>L"),
        ("", '[{"id": "a"}, {"id": "b", "parentIds": ["a"]}, {"id": "c", "parentIds": ["a", "b"]}]', "a>b|a>c|b>c"),
        ("", '{"metadata": {}, "nodes": {"m": {}}, "parent_map": {"m": ["s"], "s": []}}', "s>m"),
        ("", '{"nodes": [{"id": "1", "data": {"label": "x"}}, {"id": "2"}], "edges": [{"source": "1", "target": 2, "data": {"page": "R"}}]}', "x>2>R"),
        ("", '[{"from": 1, "to": 2, "arrows": "from"}, {"from": 3, "to": 4, "arrows": {"to": true, "from": {"enabled": true}}}]', "2>1|3>4|4>3"),
        ("", '<gexf><graph defaultedgetype="directed"><attributes class="node"><attribute id="0" type="short"/></attributes><nodes><node id="p"><spells><spell start="1"/></spells><nodes><node id="a"/></nodes><edges><edge source="a" target="p"/></edges></node></nodes><edges><edge source="p" target="a"/></edges></graph></gexf>', "a>p|p>a"),
        ("", 'digraph { charset="ISO-8859-15"; œ -> b }'.encode("iso8859-15"), "œ>b"),
        ("", graphml('<node id="ș"/><edge source="ș" target="a"/>', '<?xml version="1.0" encoding="ISO-8859-16"?>').encode("iso8859-16"), "ș>a"),
        ("", ",up,down\n0,a,b\n1,b,c", "a>b|b>c"),
        ("", '"from" "to"\n"1" "a" "b"\n"2" "b" "c"', "a>b|b>c"),
        ("", "source,target,type\na,b,Directed", "a>b"),
        ("", 'from,to\n"#1",a\n# a note, with a comma\na,b', "#1>a|a>b"),
        ("", "(0, 0) (0, (1, 2))\n(0, 0) (1, 1)", "(0, 0)>(0, (1, 2))|(0, 0)>(1, 1)"),
        ("", "(0, 0),(0, 1),{'page': 'L', 'w': 1}", "(0, 0)>(0, 1)>L"),
        ("", "(a) x,b (c)\nb (c),d", "(a) x>b (c)|b (c)>d"),
        ("", "0 1 0\n1 2 1\n2 3 0\n0 3 1", "0>1>0|0>3>1|1>2>1|2>3>0"),
        ("", '{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":1,"target":0}]}', "b>a"),
        ("", '{"nodes":[{"id":1},{"id":0}],"links":[{"source":1,"target":0}]}', "1>0"),
        ("", '{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":"b","target":"a"}]}', "b>a"),
        ("", '{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":1,"target":0}]}', "b>a"),
        ("", '{"nodes":[{"id":1,"label":"a"},{"id":2}],"edges":[{"from":2,"to":1}]}', "2>a"),
        ("", '[{"data":{"source":"a","target":"b","page":"L"}}]', "a>b>L"),
        ("", yed("<y:NodeLabel>x<y:LabelModel><y:M/></y:LabelModel></y:NodeLabel>"), "x>b"),
        ("", yed("<y:Label><y:Label.Text><![CDATA[x]]></y:Label.Text></y:Label>"), "x>b"),
        ("", yed('<y:Label Text="x"/>'), "x>b"),
        ("", graphml('<node id="c"><data key="name">x</data></node><edge source="c" target="a"/>'), "x>a"),
        ("", 'digraph { /* charset=latin1 */ label="charset=l1"\n# charset=l1\né -> b }', "é>b"),
    ],
)  # fmt: skip
def test_read_right(name, content, expected):
    assert shown(read(content, name)) == expected


@pytest.mark.parametrize("named", [True, False])
@pytest.mark.parametrize(
    ("name", "write"),
    [
        ("x.gexf", nx.write_gexf),
        ("x.net", nx.write_pajek),
        ("x.cyjs", lambda G, stream: stream.write(json.dumps(nx.cytoscape_data(G)).encode())),
    ],
)
def test_what_networkx_writes(name, write, named):
    G = digraph("baL bcR bcL caR", nx.MultiDiGraph)
    write(G, stream := io.BytesIO())
    assert shown(read(stream.getvalue(), name * named)) == shown(G)


def test_networkx_adjacency_lists_need_no_name():
    nx.write_adjlist(nx.DiGraph([(1, 2), (1, 3), (2, 3)]), stream := io.BytesIO())
    assert shown(read(stream.getvalue())) == "1>2|1>3|2>3"


def test_yed_edges_keep_label_and_colour():
    G = read(yed("", '<y:E><y:LineStyle color="#FF0000"/><y:EdgeLabel>x</y:EdgeLabel></y:E>'))
    assert G.edges["a", "b"] == {"color": "#FF0000", "label": "x"}


@pytest.mark.parametrize(
    ("content", "word"),
    [
        ("a pp b\nb pp c\nc pp a", "SIF"),
        ("a b c\nb c d\nc d e", "adjacency list"),
        ("a: b\nb: c", "adjacency list"),
        ("0 1 1\n0 0 1\n0 0 0", "matrix"),
        (",x,y\nx,0,2\ny,0,0", "matrix"),
        ("Source,Target,Type\na,b,Undirected", "undirected"),
        ("% sym unweighted\n1 2", "undirected"),
        ("*Vertices 2\n*Arcs\n1 2\n*Edges\n2 1", "undirected"),
        ('<gexf><graph><nodes><node id="a"/></nodes><edges><edge source="a" target="a"/></edges></graph></gexf>', "undirected"),
        ("a -> b, c", "cannot read"),
        ("a -> b [label=x]", "cannot read"),
        ("a b;\nb c;", "semicolon|tail and a head"),
        ("Loading...\ndigraph { a -> b }", "line 2: DOT"),
        ("dag { a -> b }", "DAGitty"),
        ("@startuml\na -> b\n@enduml", "PlantUML"),
        ("%%MatrixMarket matrix coordinate\n2 2 1\n1 2 1", "Matrix Market"),
        ("1 a\n2 b\n#\n1 2", "TGF"),
        ("".join(f"{i} node\n" for i in range(999)) + "#\n1 2", "TGF"),
        ("(a,(b,c));", "Newick"),
        ("c x\np sp 2 1\na 1 2 3", "DIMACS"),
        ('{"id": "root", "children": [{"id": "a"}], "edges": []}', "ELK"),
        ("[a][b|a]", "bnlearn"),
        ("sequenceDiagram\n a->>b: hi", "Mermaid"),
        ("flowchart LR\n a --> b --- c", "line 2: .*undirected"),
        ("flowchart LR\n a -> b", "line 2: cannot read"),
        ("# id = 1\n1\tdogs\tdog\tN\t_\t_\t2\tx\t_\t_\n2\trun\trun\tV\t_\t_\t0\ty\t_\t_\n", "CoNLL-U"),
        ("Name: x\n1 C 6\n2 A 0\n3 A 0\n4 U 0\n5 A 0\n6 G 1\n", "BPSEQ"),
        ('{"nodes": [{"v": "a"}, {"v": "b"}], "edges": [{"v": "a", "w": "b"}]}', "dagre"),
        ("3 1 0 1\n3 2 0 1 1 2\n", "directg -T"),
        ('{"options": {"type": "undirected"}, "edges": [{"source": 1, "target": 2}]}', "undirected"),
        ("*Vertices 2\n*Matrix\n0 1", "line 2: the matrix has 1 row"),
        ("a b c\nb c\nc", "adjlist"),
        ("a,b\nb;c\nc,d", "line 2: an edge needs"),
        ("a," * 30_000, "columns"),
    ],
    ids=lambda value: repr(value[:20]),
)  # fmt: skip
def test_refused_with_the_cause(content, word):
    with pytest.raises(pube.InvalidInput, match=word):
        read(content)


def test_options_settle_the_doubts():
    assert shown(read("4 2\n1 2\n2 3", header=True)) == "1>2|2>3"
    assert shown(read("4 2\n1 2\n2 3", header=False)) == "1>2|2>3|4>2"
    assert shown(read("a b 0.5", no_pages=True)) == "a>b"
    assert shown(read("a b 0.5", page="3")) == "a>b>0.5"
    assert shown(read("a b c\nb c a", format="edgelist")) == "a>b>c|b>c>a"
    assert shown(read("Unnamed: 0,x,y\n0,a,b", header=True)) == "a>b"


@pytest.mark.parametrize("value", ["NA", "#N/A", "NaN", "nan", "NULL", "None", "<NA>", "\\N"])
def test_missing_values_in_files_are_free(value, caplog):
    assert shown(read(f"from,to,page\na,b,L\nb,c,{value}")) == "a>b>L|b>c"
    assert "missing value" in caplog.text


def test_our_own_page_called_na_stays():
    assert shown(read(pube.to_dot(pube.upward_book_embedding(digraph([(0, 1, "NA")]))))) == "0>1>NA"


@pytest.mark.parametrize("value", [pd.NA, pd.NaT, np.float32("nan"), np.datetime64("NaT", "s")])
def test_missing_values_in_a_graph_are_an_error(value):
    G = digraph([(0, 1, "L"), (1, 2, value)])
    for partition in "page", {(0, 1): "L", (1, 2): value}:
        with pytest.raises(pube.InvalidInput, match=r"\(1, 2\) has no page"):
            pube.is_upward_book_embeddable(G, partition)


def test_pages_that_differ_by_quotes():
    G = digraph([(0, 1, '"L"'), (1, 2, "L")])
    with pytest.raises(pube.InvalidInput, match="only by quotes"):
        pube.is_upward_book_embeddable(G)
    assert pube.is_upward_book_embeddable(G, pages=["L", '"L"'])


def test_short_reads_lose_nothing():
    class Trickle(io.BytesIO):
        def read(self, _):
            return super().read(4)

    assert shown(pube.read_graph(Trickle(b"a b\nb c\nc d\n"))) == "a>b|b>c|c>d"


@pytest.mark.skipif(sys.platform != "linux", reason="the cap is read from /proc")
def test_memory_follows_the_file(tmp_path):
    many, defaults = " ".join(map(str, range(200))), ",".join(f"k{i}=1" for i in range(200))
    files = {
        "small": b"a b\n",
        "defaults": f"digraph {{ edge [{defaults}] {{{many}}} -> {{{many}}} }}".encode(),
        "commas": gzip.compress(b"," * 10 * 2**20),
        "vertices": b"*Vertices 900000000",
    }
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    code = """if True:
        import resource, sys
        from networkx_pube import InvalidInput, read_graph
        size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (size + 120 * 2**20,) * 2)
        for name in sys.argv[1:]:
            try:
                print(len(read_graph(name)))
            except InvalidInput as error:
                print(str(error).split()[-1])
    """
    done = subprocess.run([sys.executable, "-c", code, *files], capture_output=True, cwd=tmp_path)
    assert done.stdout.split() == [b"2", b"size", b"it", b"size"], done.stderr
