import gzip
import io
import json
import subprocess

import networkx as nx
import pytest

import networkx_pube as pube

from ..support.definition import digraph, triples

EDGES = [("a", "é", "L"), ("a", "c", "R"), ("é", "c", "L")]
CSV = "source,target,page\na,é,L\né,c,L\na,c,R\n"


def read(content, name="", **options):
    stream = io.BytesIO(content if isinstance(content, bytes) else content.encode())
    stream.name = name
    return pube.read_graph(stream, **options)


@pytest.mark.parametrize(
    "content",
    [
        CSV,
        *(CSV.encode(e) for e in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        gzip.compress(CSV.encode(), mtime=0),
        *(CSV.replace(",", d) for d in (";", "\t", "|", " ", " , ")),
        *(CSV.replace("\n", end) for end in ("\r\n", "\r", "\n\n", ",,\n", "\n,,\n", "\n# note\n")),
        CSV.replace("source,target,page", "FROM,To, Page"),
        CSV.partition("\n")[2],
        CSV.replace("é", "e\u0301", 1),
        "sep=;\n" + CSV.replace(",", ";"),
        "My graph, first draft\n\n" + CSV,
        CSV + CSV.partition("\n")[0],
        'page,target,source\nL,"é",a\nL,c,é\n"R",c,a',
        "# target source page\né a L\nc é L  # note\nc\ta R",
        "a -> é L\né -> c L\na -> c R",
        "a é {'page': 'L'}\né c {'page': 'L', 'w': 1}\na c {'page': 'R'}",
        'digraph { charset=latin1; edge [page=L]; a:p:n -> é -> c; a -> c [page="R"] }'.encode(
            "l1"
        ),
    ],
)
def test_files_as_people_save_them(content):
    assert sorted(triples(read(content))) == sorted(EDGES)


@pytest.mark.parametrize(
    "write",
    [
        nx.write_graphml_xml,
        nx.write_gml,
        nx.write_edgelist,
        lambda G, stream: stream.write(json.dumps(nx.node_link_data(G, edges="edges")).encode()),
    ],
)
@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_what_networkx_writes(write, kind):
    G = digraph([*EDGES, ("a", "c", "x")], kind)
    write(G, stream := io.BytesIO())
    H = read(stream.getvalue())
    assert type(H) is kind and sorted(triples(H)) == sorted(triples(G))


def test_names_that_look_alike_are_pointed_out(caplog):
    assert len(read("a,Bern\nBERN,a")) == 3
    assert "'BERN' and 'Bern' look alike" in caplog.text


def graphml(body, head=""):
    return f'{head}<graphml>\n<graph><node id="a"/><node id="b"/>\n{body}</graph></graphml>'


def test_graphml_without_a_default_direction_keeps_its_directions():
    head = '<!DOCTYPE graphml SYSTEM "graphml.dtd">'
    G = read(graphml('<edge source="b" target="a"/>', head))
    assert list(G.edges(data=True)) == [("b", "a", {})]


def test_pages_from_another_column_and_free_ones():
    G = read("from,to,Color\na,b,red\nb,c,\n", page="color")
    assert triples(G) == [("a", "b", "red"), ("b", "c", None)]
    assert triples(read("page,von,nach\nL,a,b", header=True)) == [("a", "b", "L")]
    assert triples(read("a b 3 L\n", page="4")) == [("a", "b", "L")]


@pytest.mark.parametrize(
    "content", ["source,target,L\nsource,a,R\na,target,R", "u v\nv w\nu w", "a b\nc d\nd e"]
)
def test_an_edge_is_not_taken_for_a_header(content):
    assert len(read(content).edges) == 3


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no edges"),
        ("a,b,L\nc\nb,c,R", "line 2: an edge needs a tail and a head"),
        ("a,b,L\nb,c\n", "line 2: 2 cells"),
        ("source,target\na,b,L", "line 2: 3 cells"),
        ("a,b,L\nsource,target,page\nb,c,L", "line 1: this looks like an edge"),
        ('a,b,L\n"b,c,L\nc,d,L', "line 2: a quoted cell"),
        ("a <- b", "line 1: cannot take the direction"),
        ("a,b;c\nd,e;f", "split every line"),
        ("a b 1 L", "line 1: 4 columns and no header"),
        ("a,b\nб,вгд".encode("cp1251"), "line 2: not valid UTF-8"),
        (b"PK\x03\x04", "spreadsheet"),
        ("graph { a -- b }", "line 1: .*undirected"),
        ("digraph {\na -- b }", "line 2: '--'"),
        ("digraph {\na -> }", "line 2: expected a name"),
        ('digraph {\n"a }', "line 2: a string that never ends"),
        ("digraph { a } digraph { b }", "one graph"),
        ("digraph { pube_format=3 }", "later release"),
        ("digraph {" + "{" * 300, "nested more than"),
        (graphml('<edge source="a" target="x"/>'), "line 3: .*'x', which is not a declared"),
        (graphml('<edge source="a" target="b" directed="false"/>'), "line 3: .*undirected"),
        (graphml("<hyperedge/>"), "line 3: <hyperedge>"),
        (graphml("<edge"), "line 3: broken XML"),
        (graphml("", '<!DOCTYPE g [<!ENTITY x "y">]>'), "entities"),
        (graphml('<node id="&x;"/>', '<!DOCTYPE g SYSTEM "g.dtd">'), "line 3: XML entities"),
        (graphml("<x>" * 300), "nested more than"),
        ("graph [ node [ id 0 ] ]", "lacks 'directed 1'"),
        ("graph [ directed 1\nedge [ source 0 ] ]", "line 2: this edge has no 'target'"),
        ("graph [" + " a [" * 300, "nested more than"),
        ('{"directed": false, "links": []}', "'directed' is not true"),
        ('{"edges": [],\n"edges": []}', "twice"),
        ('{"edges": [\n{]}', "line 2: broken JSON"),
        ('{"edges": [{"source": 1}]}', r"target of edges\[0\]"),
        ("[" * 100_000, "nested more than"),
    ],
    ids=lambda value: repr(value[:30]),
)
def test_broken_and_ambiguous_files_are_refused(content, message):
    with pytest.raises(pube.InvalidInput, match=message):
        read(content)


def test_a_product_of_subgraphs_is_refused_before_it_is_built():
    many = " ".join(map(str, range(2000)))
    with pytest.raises(pube.InvalidInput, match="more than 2,000,000 edges"):
        read(f"digraph {{ {{{many}}} -> {{{many}}} }}")


@pytest.mark.parametrize(
    "body",
    [
        "a -> {b c} -> subgraph s {d; e -> f} -> g [page=R]",
        "edge [page=L]; a -> b; { edge [page=R]; b -> c; {c -> d} } d -> e",
        "subgraph s { edge [page=R]; a } edge [page=L]; subgraph s { b -> c } x -> subgraph s {}",
        "a, b -> c, d; a:p -> b:q:ne [page=L][page=R]",
        '"a" + "b" -> ab; "x\\"y" -> "l\\\nm"; <h> -> h; -1.5 -> .5; "node" -> NODE_; "\\\\" -> z',
        "a -> b [key=k, page=L]; a -> b [key=k, page=R]; a -> b; a -> a",
        "/* c -> d */ a -> b // e -> f\n# 1 line\nEDGE [page=R] SubGraph { g -> h }",
    ],
)
@pytest.mark.parametrize("start", ["digraph", "strict digraph G"])
def test_dot_means_what_graphviz_says(start, body):
    source = f"{start} {{ {body}\n}}"
    done = subprocess.run(
        ["dot", "-Tdot_json"], input=source.encode(), capture_output=True, check=True
    )
    theirs = json.loads(done.stdout)
    names = {o["_gvid"]: o["name"] for o in theirs["objects"][theirs["_subgraph_cnt"] :]}
    edges = [(names[e["tail"]], names[e["head"]], e.get("page", "")) for e in theirs["edges"]]
    G = read(source)
    assert set(G) == set(names.values())
    assert sorted((u, v, page or "") for u, v, page in triples(G)) == sorted(edges)


def test_format_1_of_our_dot_stays_readable():
    source = r"""digraph { graph [pube_format=1]
        n0 [pube_name="[1,\"a%5C%5C\"]" pube_own="{\"color\":\"red\"}" pos="0,0"]
        n1 [pube_name=2]
        n0 -> n1 [pube_page=7 pube_key=3 color=blue] }"""
    G = read(source)
    assert dict(G.nodes(data=True)) == {(1, "a\\"): {"color": "red"}, 2: {}}
    assert list(G.edges(keys=True, data=True)) == [((1, "a\\"), 2, 3, {"page": 7})]
