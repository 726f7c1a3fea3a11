from itertools import combinations
from random import Random

import networkx as nx
import pytest

import networkx_pube as pube

from ..support import definition as ref
from ..support import properties
from ..support.definition import digraph, plane

DIAMOND = digraph("saL atL sbR btR")
RING = plane({"s": "ab", "a": "st", "b": "st", "t": "ab"})


def refusal(G, embedding, outer_face=None):
    answer, found = pube.check_upward_book_embedding(G, embedding=embedding, outer_face=outer_face)
    assert not answer
    return found.reason, str(found)


def test_a_no_names_the_vertex():
    star = plane({"v": "abcd", **dict.fromkeys("abcd", "v")})
    reason, sentence = refusal(digraph("vaL vbR vcL vdR"), star)
    assert reason == "not-4-modal" and "'v'" in sentence


def test_a_no_names_the_impossible_face_and_its_path():
    G = digraph("saR atR sbR btR xsL tyL")
    embedding = plane({"s": "abx", "a": "st", "b": "st", "t": "bay", "x": "s", "y": "t"})
    reason, sentence = refusal(G, embedding)
    assert reason == "impossible-face" and "its path 's', 'a', 't'" in sentence


def test_a_no_names_the_face_that_lacks_large_angles():
    reason, sentence = refusal(DIAMOND, RING, ("s", "a"))
    assert reason == "angles" and "the face" in sentence


def test_nothing_fits_in_a_face_on_one_page():
    G = digraph("abL bcL acL xyR")
    embedding = plane({"a": "cb", "b": "ac", "c": "ab", "x": "y", "y": "x"})
    assert pube.is_upward_book_embeddable(G, embedding=embedding)
    inside = [pube.Placement("x", inside=("a", "c"))]
    assert refusal(G, embedding, inside)[0] == "impossible-face"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"embedding": nx.Graph()}, "must be an nx.PlanarEmbedding"),
        ({"embedding": plane({"s": "a", "a": "s"})}, "lacks the half-edge"),
        ({"embedding": plane({"s": "t", "t": "s"})}, "no such edge"),
        ({"embedding": plane({"x": ""})}, "has the node 'x'"),
        ({"outer_face": ("s", "t")}, r"\('s', 't'\) is not a half-edge"),
        ({"outer_face": 3}, "3 is not a half-edge"),
        ({"outer_face": [("s", "a"), ("a", "s")]}, "twice"),
        ({"outer_face": pube.Placement("s", inside=("a", "t"))}, "inside itself"),
        ({"pages": 3}, "room for two pages"),
        ({"order": "sabt"}, "conflict"),
        ({"method": "spqr"}, "does not apply"),
    ],
)
def test_bad_embeddings_are_named(options, message):
    with pytest.raises(pube.InvalidInput, match=message):
        pube.is_upward_book_embeddable(DIAMOND, **{"embedding": RING, **options})


def test_a_rotation_on_the_torus_is_refused():
    G = digraph((u, v, "L") for u, v in combinations(range(4), 2))
    with pytest.raises(pube.InvalidInput, match="not planar"):
        pube.is_upward_book_embeddable(G, embedding=plane({v: sorted(set(G) - {v}) for v in G}))


def test_opposite_edges_are_a_no_with_an_embedding_too():
    G, embedding = digraph("abL baL"), plane({"a": "b", "b": "a"})
    assert refusal(G, embedding)[0] == "cycle"
    assert not pube.is_upward_planar(G, embedding)
    with pytest.raises(pube.InvalidInput, match="cycle"):
        pube.UpwardEmbedding(G, embedding, ("a", "b"), [])


def test_violations_name_their_place():
    upward = pube.UpwardEmbedding(DIAMOND, RING, ("s", "b"), [("s", "b"), ("a", "t")])
    found = {(v.condition, v.vertex) for v in upward.consistency_violations()}
    assert found == {("C1", "a"), ("C2", "t"), ("C3", None)}
    with pytest.raises(pube.NotEmbeddable):
        upward.book_embedding()
    flat = pube.UpwardEmbedding(
        digraph("saR atR sbR btR"), RING, ("s", "b"), [("s", "b"), ("t", "a")]
    )
    assert flat.is_upward_consistent() and flat.is_four_modal()
    assert [v.path for v in flat.impossible_faces()] == [("s", "a", "t")]


@pytest.mark.parametrize("seed", range(20))
def test_a_book_gives_its_own_good_embedding(seed):
    G = pube.random_book_graph(40, 0.35, seed=seed)
    upward = pube.upward_book_embedding(G, order=G.graph["order"]).upward_embedding()
    upward.embedding.check_structure()
    assert upward.is_good()
    again = pube.upward_book_embedding(G, embedding=upward.embedding, outer_face=upward.outer_face)
    assert ref.Drawing(again.order, G).has_rotation(upward.embedding)


def test_obstructions_respect_the_embedding():
    refused = 0
    for seed in range(150):
        random = Random(seed)
        G = properties.small_planar(random)
        embedding, _ = properties.plane_case(random, G)
        answer, found = pube.check_upward_book_embedding(G, "page", True, embedding=embedding)
        if answer:
            continue
        refused += 1
        for edges in found.edges, *combinations(found.edges, len(found.edges) - 1):
            H = G.edge_subgraph(edges)
            rotation = {
                v: [w for w in embedding.neighbors_cw_order(v) if {(v, w), (w, v)} & set(edges)]
                for v in H
            }
            fits = any(ref.Drawing(o, H).has_rotation(plane(rotation)) for o in ref.all_orders(H))
            assert fits == (edges != found.edges)
    assert refused > 10
