import io
import json
import pickle

import networkx as nx
import numpy as np
import pytest

import networkx_pube as pube

from ..support.definition import digraph
from ..support.search_properties import count

TWINS = [name for name in pube.__all__ if "upward_book" in name and name != "draw_upward_book"]


@pytest.mark.parametrize("name", TWINS)
def test_each_twin_names_the_other(name):
    twin = name.replace("upward_", "")
    with pytest.raises(nx.NetworkXNotImplemented, match=f"call {twin} instead"):
        getattr(pube, name)(nx.path_graph(2))
    with pytest.raises(nx.NetworkXNotImplemented, match=f"call {name} instead"):
        getattr(pube, twin)(nx.path_graph(2, nx.DiGraph))


@pytest.mark.parametrize(
    ("G", "stacks", "queues"),
    [
        (nx.empty_graph(3), 0, 0),
        (nx.balanced_tree(3, 6), 1, 1),
        (nx.cycle_graph(9), 1, 1),
        (nx.grid_2d_graph(15, 15), 2, 1),
        (nx.complete_bipartite_graph(2, 200), 2, 1),
        (nx.complete_graph(9), 5, 4),
        (nx.petersen_graph(), 3, 2),
        (nx.MultiGraph([(0, 0), (0, 1), (1, 0)]), 1, 1),
    ],
)
def test_known_numbers(G, stacks, queues):
    assert (pube.book_thickness(G), pube.book_thickness(G, kind="queue")) == (stacks, queues)
    assert pube.is_outerplanar(G) == (stacks <= 1)


def test_outerplanarity_is_planarity_with_a_node_joined_to_all():
    for G in nx.graph_atlas_g():
        assert pube.is_outerplanar(G) == nx.is_planar(nx.Graph([*G.edges, *((-1, v) for v in G)]))


def test_an_edge_is_found_either_way_round():
    G = nx.MultiGraph([("a", "b"), ("b", "c"), ("b", "c"), ("c", "c")])
    partition = {("b", "a"): "R", ("c", "b", 0): "L", ("b", "c", 1): None, ("c", "c"): None}
    book = pube.book_embedding(G, partition, constraints=[pube.OnPages(("c", "b", 1), "R")])
    for found in book, pickle.loads(pickle.dumps(book)):
        assert list(found.pages) == list(G.edges) and not found.directed
        assert found.pages["b", "a", 0] == found.pages.get(("c", "b", 1)) == "R"
        assert ("c", "b", 0) in found.pages and ("a", "c", 0) not in found.pages
    with pytest.raises(pube.InvalidInput, match="two pages"):
        pube.book_embedding(nx.path_graph(2), {(0, 1): "L", (1, 0): "R"})
    with pytest.raises(pube.InvalidInput, match="loop"):
        pube.book_embedding(G, None, constraints=[pube.OnPages(("c", "c"), "R")])


def test_crossings_and_planar_embeddings_of_both_kinds():
    G = digraph("caL bdL aaL", nx.Graph)
    assert list(pube.book_crossings(G, "page", "abcd")) == [(("c", "a"), ("b", "d"))]
    embedding = pube.book_embedding(nx.octahedral_graph(), None).planar_embedding()
    embedding.check_structure()
    assert embedding.number_of_edges() == 24


def test_a_large_planar_graph_by_structure():
    G = nx.Graph(pube.random_book_graph(300, 0.7, seed=1))
    assert pube.book_embedding(G, None).method == "hamiltonian"


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiDiGraph])
def test_circular_layout_stands_in_for_that_of_networkx(kind):
    G = kind(nx.karate_club_graph())
    ours, theirs = pube.circular_layout(G, 2, (1, 1, 5), 3), nx.circular_layout(G, 2, (1, 1, 5), 3)
    assert list(ours) == list(G) and "pos" not in G.nodes[0]
    assert sorted(map(tuple, ours.values())) == sorted(map(tuple, theirs.values()))
    order = sorted(G, key=lambda v: np.arctan2(*(ours[v][:2] - 1)))
    assert count(order, [(*edge, 0) for edge in nx.Graph(G).edges]) == 95


def test_circular_layout_at_its_edges():
    G = nx.path_graph(1)
    assert pube.circular_layout(nx.Graph()) == {} and len(pube.circular_layout("abc")) == 3
    assert list(pube.circular_layout(G, store_pos_as="at")[0]) == list(G.nodes[0]["at"]) == [0, 0]
    with pytest.raises(pube.InvalidInput, match="center"):
        pube.circular_layout(G, center=(1, 2, 3))
    positions = pube.book_layout(nx.cycle_graph(4), None, "circular", 3, (1, 0))
    assert np.allclose(list(positions.values()), [(4, 0), (1, 3), (-2, 0), (1, -3)])


def test_other_packages_get_only_the_kinds_that_they_ask_for():
    plain = pube.Method("x", "all", lambda _: True, lambda *_: None)
    undirected = pube.Instance(2, [0], [1], [0], 1, directed=False)
    queued = pube.Instance(2, [0], [1], [0], 1, queues=(0,))
    assert not plain.accepts(undirected) and not plain.accepts(queued)
    asking = pube.Method("x", "all", lambda _: True, lambda *_: None, undirected=True)
    assert asking.accepts(undirected) and not asking.accepts(queued)
    with pytest.raises(pube.MethodNotApplicable, match="without undirected edges"):
        pube.book_embedding(nx.cycle_graph(4), None, method="spqr")


def _text(write, G):
    write(G, stream := io.BytesIO())
    return stream.getvalue().decode()


@pytest.mark.parametrize(
    "write",
    [
        *(nx.write_graphml_xml, nx.write_gexf, nx.write_gml, nx.write_pajek),
        *(nx.write_graph6, nx.write_sparse6),
        lambda G, stream: stream.write(pube.to_dot(G).encode()),
        lambda G, stream: stream.write(pube.to_pydot(G).to_string().encode()),
        lambda G, stream: stream.write(json.dumps(nx.node_link_data(G)).encode()),
        lambda G, stream: stream.write(json.dumps(nx.adjacency_data(G)).encode()),
        lambda G, stream: stream.write(json.dumps(nx.cytoscape_data(G)).encode()),
    ],
)
def test_files_that_say_they_are_undirected(write):
    G = nx.wheel_graph(6)
    text = _text(write, G)
    for directed in None, False:
        H = pube.read_graph(io.StringIO(text), directed=directed)
        assert type(H) is nx.Graph and nx.utils.edges_equal(nx.relabel_nodes(H, int).edges, G.edges)
    with pytest.raises(pube.InvalidInput, match="directed=False"):
        pube.read_graph(io.StringIO(text))


@pytest.mark.parametrize(
    ("text", "directed", "kind", "edges"),
    [
        ("a b\nb a\nb c", None, nx.DiGraph, 3),
        ("a b\nb a\nb c", False, nx.Graph, 2),
        ("a b L\nb a R", False, nx.MultiGraph, 2),
        ("# Undirected graph: x\n1 2\n2 1", None, nx.Graph, 1),
        ("Source,Target,Type\na,b,Undirected", None, nx.Graph, 1),
        ("graph { a -- b -- c; b -- a }", None, nx.MultiGraph, 3),
        ("strict graph { a -- b -- c; b -- a }", None, nx.Graph, 2),
        ("graph LR\n a --- b --> c", False, nx.Graph, 2),
    ],
)
def test_directions_follow_the_file_or_the_option(text, directed, kind, edges):
    G = pube.read_graph(io.StringIO(text), directed=directed)
    assert (type(G), len(G.edges)) == (kind, edges)


def test_a_file_with_both_kinds_of_edge_must_be_told():
    with pytest.raises(pube.InvalidInput, match="other edges are directed"):
        pube.read_graph(io.StringIO("graph LR\n a --- b --> c"), directed=None)
