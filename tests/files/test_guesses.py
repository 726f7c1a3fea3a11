"""A guess that drops or merges something needs evidence from the whole file."""

import re

import networkx as nx
import numpy as np
import pytest

import networkx_pube as pube

from .test_formats import read
from .test_other_programs import shown

ANY_KIND = {"directed": None}


@pytest.mark.parametrize(
    ("name", "content", "options", "expected", "warning"),
    [
        # Counts.
        ("", "4 3\n3 2\n2 1\n1 4", {}, "1>4|2>1|3>2|4>3", "line 1: read as an edge"),
        ("", "3 2 L\n3 9 L\n2 9 L", {}, "2>9>L|3>2>L|3>9>L", ""),
        ("", "3 2 1\n3 9 1\n2 9 1", {}, "2>9>1|3>2>1|3>9>1", "line 1: read as an edge"),
        ("", "9 2\n0 1 L\n1 2 R", {}, "0>1>L|1>2>R", "line 1: skipped as a count"),
        # Headers.
        ("", "ann bob nan\nbob cy 0.5\ncy di inf", {}, "ann>bob|bob>cy|cy>di", "weights"),
        ("", "from to red\nfrom x blue\nto x blue", {}, "from>to>red|from>x>blue|to>x>blue", "an edge"),
        ("", "#one\ttwo\tscore\np1\tp2\t0.5\np2\tp3\t1", {"header": True}, "p1>p2|p2>p3", "column"),
        ("", "# a remark\nx y\nx z", {"header": True}, "x>z", ""),
        ("", "# target source\nend start\nx start", {}, "start>end|start>x", ""),
        ("", "| one | two |\n|:-:|---|\n| a | b |", {}, "a>b", "line 2: skipped as a line of dashes"),
        ("", " one | two\n-----+----\n a | b\n b | c\n c | d", {}, "a>b|b>c|c>d", "line of dashes"),
        ("", "a b\n--- ---\n--- c", {}, "--->---|--->c|a>b", "for an edge"),
        ("x.ncol", "start end 2\na b 1", {}, "a>b|start>end", ""),
        ("x.sif", "node1\trelation\tnode2\na\tpp\tb", {}, "a>b>pp", "taken for a header"),
        ("", "source,target,r\na,b,-0.9\nb,c,1", {}, "a>b|b>c", ""),
        ("", "from,to,Left\na,b,yes\nb,c,no", {}, "a>b|b>c", ""),
        ("", "x,y,r,p\na,b,0.5,1\nb,c,0.1,0", {}, "a>b|b>c", "taken for the header"),
        ("", "source target R\ntarget c L", {}, "source>target>R|target>c>L", "for an edge"),
        ("", "#job,days,needs\nb,2,a\nc,1,b", {"tail": "needs", "head": "job"}, "a>b|b>c", ""),
        # Columns.
        ("", "up,down\nx,y\nx,-", {"tail": "up", "head": "down"}, "x>-|x>y", "read as a node"),
        ("", ",a,b,w\n0,1.1,2.0,3\n1,2.0,2.5,1\n2,1.1,3.5,1\n3,0.5,2.0,7", {}, "0.5>2.0|1.1>2.0|1.1>3.5|2.0>2.5", "column"),
        ("", "id,name,parent\n1,a,\n2,b,1\n3,c,2", {"header": True}, "1>2|2>3", "'parent' to 'id'"),
        ("", "from,to,parent,child\n1990,1999,a,b", {}, "a>b", "'parent' to 'child'"),
        ("", "from,to,parent,child\n1,2,a,b", {}, "1>2", "'from' to 'to'"),
        ("", "job,then,from,to\na,b,9:00,9:30\nb,c,9:40,9:50", {}, "a>b|b>c", "'job' to 'then'"),
        ("", "x,y,start,end\np,q,1-1,1-2", {}, "1-1>1-2", "'start' to 'end'"),
        ("", "job,needs\na,—\nb,a", {"tail": "needs", "head": "job"}, "a>b", "line 2: a dash"),
        ("", "from,to\nnone,a\na,b", {}, "a>b|none>a", "'none' may be a missing value"),
        # Names that look like syntax.
        ("", "{}\t{1}\tL\n{1}\t{2}\tR", {}, "{1}>{2}>R|{}>{1}>L", ""),
        ("", "from,to\n[,x\nx,]", {}, "[>x|x>]", "stray bracket"),
        ("", "x,:\n:,=", {}, ":>=|x>:", ""),
        ("", "graph LR\nLR x", {}, "LR>x|graph>LR", ""),
        ("x.col", "a,b\nb,c", {}, "a>b|b>c", "not as DIMACS"),
        ("", "a b -\nb c -", {}, "a>b>-|b>c>-", "'-' was taken for a page"),
        ("", "a b L\nb c -", {}, "a>b>L|b>c", "missing value"),
        ("", "1. a -> 2. b\n2. b -> 3. c", {}, "1. a>2. b|2. b>3. c", ""),
        ("", "1. a -> x\n1. a -> y", {}, "1. a>x|1. a>y", "kept in a name"),
        ("", "a -- b\nb -- c", ANY_KIND, "a>b|b>c", ""),
        ("", "[(1, 2, {'page': 'L', 'w': {}}), (2, 3, {})]", {}, "1>2>L|2>3", ""),
        ("", "OutEdgeView([((0, 0), (0, 1))])", {}, "(0, 0)>(0, 1)", ""),
        # Adjacency lists.
        ("x.adjlist", "'a': ['b', 'c d'],\n'b': []", {}, "a>b|a>c d", ""),
        ("x.adjlist", "f(x,y),g(),h()\ng(),h()", {}, "f(x,y)>g()|f(x,y)>h()|g()>h()", ""),
        ("x.adjlist", "a b c,\nb c,", {}, "a>b|a>c|b>c", ""),
        ("x.adjlist", "N=2\n1: 2 0\n2: 0", {}, "1>2", "the 0 that ends every list was skipped"),
        ("x.adjlist", "a b 0\nb 0", {}, "a>0|a>b|b>0", "every list ends in 0"),
        ("x.adjlist", "a b\nb\n\na c", {}, "a>b|a>c", "line 4: 'a' has a list on line 1"),
        ("x.adjlist", "a b, c\nb d, e", {}, "a>b|a>c|b>d|b>e", "spaces were taken to separate"),
        ("x.adjlist", "New York, b\nNew Ulm, b", {}, "New Ulm>b|New York>b", "for one name"),
        # Mermaid, and what only looks like it.
        ("", "Fe --> Fe(II)\nFe(II) --> x", {}, "Fe(II)>x|Fe>Fe(II)", "part of the names"),
        ("", "x(early) --> y\ny --> x(late)\nz --> x", {}, "x(early)>y|y>x(late)|z>x", "part of"),
        ("", "m[1] --> n[1]\nn[1] --> m[2]", {}, "m[1]>n[1]|n[1]>m[2]", "part of the names"),
        ("", "a(Soak) --> b\nb --> a", {}, "Soak>b|b>Soak", "taken for a Mermaid flowchart"),
        ("", "graph TD\n a x--> b <--> c o--o d", {}, "a>b|b>c|c>b|c>d|d>c", ""),
        ("", "graph TD\n Q&A --> c++ & :x/y? & a.b", {}, "Q&A>:x/y?|Q&A>a.b|Q&A>c++", ""),
        ("", 'graph TD\n a["<b class=\'x\'>A</b> < B"] --> b', {}, "A < B>b", ""),
        ("", 'graph TD\n%%{ init:\n a --> x }%%\n a@{\nlabel: "A"\n} -- "p\nq" --> b', {}, "A>b", ""),
        ("", "graph TD\n a -- p\nq --> b", {}, "a>b", "runs over several lines"),
        ("", "```mermaid\npie title x\n```\n```mermaid\ngraph\na-->b\n```", {}, "a>b", "only the diagram"),
        ("", '```mermaid\ngraph\na-->b\n```\n```mermaid\nnewKind\n"x": 1\n```', {}, "a>b", "only the diagram"),
        ("", "a((1)) --> b([2])", {}, "1>2", "taken for a Mermaid flowchart"),
        ("", '---\ntitle: t\n--- \n%% c\n%%{ init:\n{"a": 1} }%%\ngraph\tTD\na,b e-1@--> c%d', {}, "a,b>c%d", ""),
        ("", "graph TD\n a[x]:::k@{ label: 'it''s, so' } --> b(-y-)@{ shape: rect }", {}, "it's, so>y", ""),
        ("", 'graph TD\n a@{\n img: "label: i"\n label: x, y\n} --> b@{ "label": "\\"z\\"" }', {}, 'x, y>"z"', ""),
        # JSON and others.
        ("", '{"nodes": [{"name": "a", "data": {"id": 1}}, {"name": "b", "data": {"id": 0}}], "links": [[0, 1]]}', {}, "a>b", "position"),
        ("", '{"nodes": [{"name": "a", "data": {"id": 7}}, {"name": "b", "data": {"id": 8}}], "links": [["b", "a"]]}', {}, "b>a", ""),
        ("", '{"nodes": [{"name": "a", "data": {"id": 7}}, {"name": "b", "data": {"id": 8}}], "links": [[8, 7]]}', {}, "8>7", ""),
        ("", "from,to,w\na,b,1\nb,a,9\nb,c,2\nc,b,2", {"directed": False}, "a>b|a>b|b>c", "1 pair.* differ in a weight"),
        ("", '{"from": [1, 2], "to": [2, 3], "page": ["L", "R"]}', {}, "1>2>L|2>3>R", "columns"),
        ("", '{"source": {"0": "a"}, "target": {"0": "b"}}', {}, "a>b", "columns"),
        ("", '{"source": ["target"], "target": ["x"]}', {}, "source>target|target>x", ""),
        ("", '[{"from": 1, "to": 2, "data": {"source": "x", "target": "y"}}]', {}, "1>2", ""),
        ("", '{"links": [{"source": 1, "target": 2, "data": {"page": 7}}]}', {}, "1>2", "inside 'data'"),
        ("", '[{"source": 1, "target": 2, "metadata": {"page": 7}}]', {"page": "page"}, "1>2>7", ""),
        ("", "*Vertices 2\n*Arcs\n1 2\n*Vector x\n*Vertices 2\n0.5\n1", {}, "1>2", "line 4: this section"),
        ("", "*Vertices 2\n*Matrix\n0 1\n1 0", {}, "1>2|2>1", "symmetric.*--undirected"),
        ("", "graph { a -- b [w=1]; b -- a [w=2] }", ANY_KIND, "a>b|a>b", ""),
        ("", "graph { a -- b; b -- a }", ANY_KIND, "a>b", "listed from both its ends"),
    ],
    ids=lambda value: repr(value)[:30],
)  # fmt: skip
def test_how_it_is_read(name, content, options, expected, warning, caplog):
    assert shown(read(content, name, **options)) == expected
    assert re.search(warning, caplog.text) if warning else not caplog.text


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("x.mmd", "%% a remark\nmindmap\n  a --> b", "other than a flowchart"),
        ("x.lgl", "# a\nb 1\nc 2", "LGL"),
        ("", "a = b\nb = c", "direction"),
        ("", "a -- b", "undirected"),
        ("", "[(1, 2, 0, {}), (2, 3, 0, {})]", "Python"),
        ("", ":Cdv\n;Cd\n", "incremental sparse6"),
        ("", "p,q,r\n1,0.5,0.2\n0.5,1,0.1\n0.2,0.1,1", "matrix.*create_using=nx.Graph"),
        ("", "town,a,b,c\na,,1,2\nb,5,,3\nc (old),2,7,", "matrix"),
        ("", ",V1,V2,V3,V4\n1,0,1,1,0\n2,0,0,1,0\n3,0,0,0,1\n4,0,0,0,0", "matrix.*nx.DiGraph"),
        ("", "who,p,q,r\nx,1,0.5,0.2\ny,0.5,1,0.1\nz,0.2,0.1,1", "matrix.*nx.Graph"),
        ("", '{"elements": [{"label": "a"}], "connections": []}', "Kumu"),
        ("", "top\n├── a\n│   └── b\n└── c", "a tree as"),
        ("", "top@1.0\n+-- a@1.1\n`-- b@2", "a tree as"),
        ("", "chrX\t10\t20\tchrX\t50\t60", "BEDPE"),
        ("", "SUID,interaction,name\n7,pd,a (pd) b", "Cytoscape"),
        ("", "0 1 1\n1 0 0\n1 0 0", "matrix.*create_using=nx.Graph"),
        ("", "0 1 1\n0 0 1\n0 0 0", "matrix.*create_using=nx.DiGraph"),
    ],
    ids=lambda value: repr(value)[-30:],
)
def test_what_is_refused(name, content, message):
    with pytest.raises(pube.InvalidInput, match=message):
        read(content, name)


@pytest.mark.parametrize("n", [1, 2, 3, 4, 8, 16, 17, 70])
def test_sparse6_as_networkx_writes_it(n):
    for seed in range(30):
        G = nx.empty_graph(n, nx.MultiGraph)
        G.add_edges_from(np.random.default_rng(seed).integers(n, size=(seed % 7, 2)).tolist())
        data = nx.to_sparse6_bytes(G)
        expected = nx.from_sparse6_bytes(data.strip())
        assert sorted(read(data, "x.s6", directed=None).edges()) == sorted(expected.edges())
