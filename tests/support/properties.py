"""Each function checks one random case, and returns the answer it had. CI runs a few hundred of
each; ``python -m tests.long_run`` runs as many as you like.
"""

from itertools import combinations, product
from unittest.mock import patch

import networkx as nx

import networkx_pube as pube
from networkx_pube._dp.descriptors.feasible import Tables
from networkx_pube._dp.rigid import skeleton as rigid
from networkx_pube._dp.rigid.counted_model import CountedModel
from networkx_pube._dp.rigid.routed_model import RoutedModel

from . import (
    array_properties,
    bound_properties,
    constraint_properties,
    forgery_properties,
    group_properties,
    hanging_parts,
    kind_properties,
    picture_properties,
    planar_properties,
    relaxation_properties,
    round_trip_properties,
    search_properties,
)
from . import definition as ref
from . import random_graphs as graphs


def agree(G, expected, **options):
    answer, found = pube.check_upward_book_embedding(G, **options)
    assert answer == expected, (ref.triples(G), options)
    if answer:
        ref.assert_embeds(found, G)
    return found


def methods_against_exhaustion(random):
    G = graphs.tiny(random, random.choice(("LR", "LR", "L", "abc")))
    expected = ref.by_exhaustion(G)
    for method in ("auto", *pube.methods()):
        try:
            agree(G, expected, method=method)
        except pube.MethodNotApplicable:
            assert method not in ("auto", "sat")
    return expected


def series_parallel_against_sat(random):
    G = random.choice(graphs.PARTIAL_TWO_TREES)(random)
    expected = ref.by_textbook_sat(G)
    agree(G, expected, method="series-parallel")
    return expected


def general_against_sat(random):
    G = random.choice(graphs.GENERAL)(random)
    expected = pube.is_upward_book_embeddable(G, method="sat")
    found = agree(G, expected, method="spqr")
    if not expected and len(found.edges) < len(G.edges):
        assert not pube.is_upward_book_embeddable(G.edge_subgraph(found.edges), method="sat")
    return expected


def routed_against_sat(random):
    G = random.choice(graphs.RIGID)(random)
    expected = pube.is_upward_book_embeddable(G, method="sat")
    with patch.object(rigid, "WIDEST_CHILD", -1):
        agree(G, expected, method="spqr")
    return expected


def routed_against_counted(random):
    """The two models of a rigid node give the same feasible set, not just the same answer."""
    G = random.choice([*graphs.RIGID, graphs.switches, graphs.switches])(random)
    if random.random() < 0.2:
        _with_free_pages(random, G)
    plans = rigid.Skeleton.plans

    def only(model):
        return patch.object(rigid, "_models", lambda *_: [model])

    def compared(skeleton, poles):
        with only(CountedModel):
            counted = plans(skeleton, poles)
        routed, tables = plans(skeleton, poles), Tables()
        assert tables.of_pairs(counted) is tables.of_pairs(routed)
        return routed

    with only(CountedModel):
        expected = pube.is_upward_book_embeddable(G)
    with only(RoutedModel), patch.object(rigid.Skeleton, "plans", compared):
        agree(G, expected)
    return expected


def cut_vertices_against_sat(random):
    G = hanging_parts.crowded(random, 600)
    expected = pube.is_upward_book_embeddable(G, method="sat")
    agree(G, expected, method="series-parallel")
    return expected


def outer_faces_against_sat(random):
    G = hanging_parts.besieged(random, 600)
    expected = pube.is_upward_book_embeddable(G, method="sat")
    agree(G, expected, method="series-parallel")
    return expected


def sat_against_textbook(random):
    if random.random() < 0.5:
        G = graphs.planted(random)
    else:
        G = pube.random_book_graph(random.randint(8, 16), 0.5, 3, random)
        G.edges[random.choice(list(G.edges))]["page"] = 0
    expected = ref.by_textbook_sat(G)
    agree(G, expected, method="sat")
    return expected


def one_page_against_sat(random):
    G = ref.digraph((u, v, "L") for u, v in pube.random_book_graph(20, 0.7, 1, random).edges)
    G.add_edge(*random.sample(range(20), 2), page="L")
    expected = ref.by_textbook_sat(G)
    agree(G, expected, method="one-page")
    return expected


def matchings_against_sat(random):
    n = 2 * random.randint(2, 8)
    ring = [(i, (i + 1) % n)[:: random.choice((1, -1))] for i in range(n)]
    G = ref.digraph((u, v, "LR"[i % 2]) for i, (u, v) in enumerate(ring))
    expected = ref.by_textbook_sat(G)
    agree(G, expected, method="matchings")
    return expected


def _with_free_pages(random, G, most=5):
    for edge in random.sample(list(G.edges), min(len(G.edges), random.randint(1, most))):
        G.edges[edge]["page"] = None
    return G


def free_pages_against_exhaustion(random):
    labels = random.choice(("LR", "abc"))
    G = _with_free_pages(random, graphs.tiny(random, labels, most=6), most=4)
    orders = {tuple(o) for H in ref.completions(G, labels) for o in ref.all_orders(H)}
    agree(G, bool(orders), pages=list(labels))
    listed = [book.order for book in pube.all_upward_book_embeddings(G, pages=list(labels))]
    assert len(listed) == len(orders) and set(listed) == orders
    return bool(orders)


def free_pages_against_sat(random):
    make = random.choice([*graphs.GENERAL, graphs.bundle, graphs.planar, graphs.planar, _crowded])
    G = nx.DiGraph(make(random))
    share = random.choice((0.1, 0.3, 0.6, 1))
    for _, _, data in G.edges(data=True):
        if random.random() < share:
            data["page"] = None
    expected = pube.is_upward_book_embeddable(G, method="sat")
    with patch.object(rigid, "WIDEST_CHILD", random.choice((-1, rigid.WIDEST_CHILD))):
        agree(G, expected, method="spqr")
    return expected


def _crowded(random):
    return random.choice((hanging_parts.crowded, hanging_parts.besieged))(random, 600)


def enumeration_against_exhaustion(random):
    G = graphs.tiny(random, random.choice(("LR", "L", "abc")), most=6)
    listed = sorted(book.order for book in pube.all_upward_book_embeddings(G))
    assert listed == sorted(map(tuple, ref.all_orders(G)))
    return bool(listed)


def fixed_order_against_exhaustion(random):
    labels = random.choice(("LR", "LR", "abc"))
    n = random.randint(5, 10)
    pairs = random.sample(list(combinations(range(n), 2)), random.randint(4, 10))
    G = ref.digraph((u, v, random.choice(labels)) for u, v in pairs)
    G = _with_free_pages(random, G, 10 if labels == "LR" else 5)
    order = sorted(G)
    expected = any(ref.is_valid(order, ref.triples(H)) for H in ref.completions(G, labels))
    for method in "auto", "sat":
        found = agree(G, expected, order=order, pages=list(labels), method=method)
        assert not expected or list(found.order) == order
    return expected


def thickness_against_exhaustion(random):
    n = random.randint(4, 7)
    G = graphs.oriented(nx.gnp_random_graph(n, random.uniform(0.4, 1), random), random)

    def colourable(order, pages):
        at = {v: i for i, v in enumerate(order)}
        conflicts = nx.Graph((e, f) for e, f in combinations(G.edges, 2) if ref.cross(at, e, f))
        partial = [{}]
        for edge in nx.dfs_preorder_nodes(conflicts):
            partial = [
                colours | {edge: c}
                for colours, c in product(partial, range(pages))
                if all(colours.get(f) != c for f in conflicts[edge])
            ]
        return bool(partial)

    found = pube.upward_book_thickness(G)
    if found > 1:
        assert not any(colourable(order, found - 1) for order in nx.all_topological_sorts(G))
    book = pube.minimum_upward_book_embedding(G)
    assert ref.is_valid(book.order, [(*edge, page) for edge, page in book.pages.items()])
    assert len(set(book.pages.values())) == found
    return found <= 2


def plane_case(random, G):
    """A planar rotation system, and a random choice of outer faces and of faces to lie in."""
    drawings = [ref.Drawing(order, G) for order in ref.all_orders(G)]
    while True:
        rotation = {v: random.sample(w := list(nx.all_neighbors(G, v)), len(w)) for v in G}
        if drawings and random.random() < 0.6:
            rotation = random.choice(drawings).rotation
        try:
            (embedding := ref.plane(rotation)).check_structure()
            break
        except nx.NetworkXException:
            continue
    placements, earlier = [], []
    for component in nx.weakly_connected_components(G):
        half_edges = sorted(embedding.edges(component))
        outer = random.choice(half_edges) if half_edges and random.random() < 0.6 else None
        inside = random.choice(earlier) if earlier and random.random() < 0.7 else None
        placements.append(pube.Placement(min(component), outer, inside))
        earlier += half_edges
    return embedding, placements


def _respects(drawing, embedding, placements):
    return drawing.has_rotation(embedding) and all(
        (p.outer_face is None or drawing.is_outer(p.outer_face))
        and (p.inside is None or drawing.lies_in(p.node, p.inside))
        for p in placements
    )


def small_planar(random):
    while True:
        G = graphs.tiny(random, most=6)
        if len(G) < 6 and random.random() < 0.5:
            G = nx.disjoint_union(G, graphs.tiny(random, most=max(2, 6 - len(G))))
        if nx.is_planar(G):
            return G


def flow_against_exhaustion(random):
    G = small_planar(random)
    embedding, placements = plane_case(random, G)
    options = {"embedding": embedding, "outer_face": placements}
    if is_free := random.random() < 0.25:
        _with_free_pages(random, G, 3)
    drawings = (ref.Drawing(o, H) for H in ref.completions(G, "LR") for o in ref.all_orders(H))
    expected = any(_respects(drawing, embedding, placements) for drawing in drawings)
    for method in ("auto",) if is_free else ("flow", "sat"):
        found = agree(G, expected, method=method, **options)
        if expected:
            nx.set_edge_attributes(H := G.copy(), dict(found.pages), "page")
            assert _respects(ref.Drawing(found.order, H), embedding, placements)
    return expected


def flow_against_sat(random):
    G = pube.random_book_graph(random.randint(8, 30), random.uniform(0.3, 0.7), seed=random)
    embedding = ref.plane(ref.drawn_rotation(G.graph["order"], ref.triples(G)))
    G = graphs.disturbed(G, random, 2)
    embedding.remove_nodes_from([v for v in list(embedding) if v not in G])
    outer = random.choice([None, random.choice(list(embedding.edges) or [None])])
    expected = pube.is_upward_book_embeddable(
        G, embedding=embedding, outer_face=outer, method="sat"
    )
    agree(G, expected, embedding=embedding, outer_face=outer, method="flow")
    return expected


def angles_against_exhaustion(random):
    G = small_planar(random)
    embedding, placements = plane_case(random, G)
    switches = [v for v in G if G.degree(v) and 0 in (G.in_degree(v), G.out_degree(v))]
    large = {(v, random.choice(list(embedding[v]))) for v in switches}
    drawings = [ref.Drawing(order, G) for order in ref.all_orders(G)]
    similar = [drawing for drawing in drawings if drawing.has_rotation(embedding)]
    if similar and random.random() < 0.5:
        large = random.choice(similar).large_angles
    for i, p in enumerate(placements):
        own = nx.node_connected_component(G.to_undirected(), p.node)
        if angles := sorted(angle for angle in large if angle[0] in own):
            placements[i] = pube.Placement(p.node, random.choice(angles), p.inside)
    expected = any(d.large_angles == large and _respects(d, embedding, placements) for d in similar)
    upward = pube.UpwardEmbedding(G, embedding, placements, large)
    assert upward.is_good() == expected, ref.triples(G)
    if expected:
        book = upward.book_embedding()
        drawing = ref.Drawing(book.order, G)
        assert drawing.large_angles == large and _respects(drawing, embedding, placements)
        again = book.upward_embedding()
        assert again.is_good() and set(again.large_angles) == large
    return expected


def obstructions_are_minimal(random):
    G = random.choice([graphs.planted, graphs.glued, graphs.rigid, graphs.doubled])(random)
    answer, found = pube.check_upward_book_embedding(G, counterexample=True)
    if not answer:
        edges = [(e[0], e[1], G.edges[e]["page"]) for e in found.edges]
        assert not ref.by_textbook_sat(ref.digraph(edges, nx.MultiDiGraph))
        for rest in combinations(edges, len(edges) - 1):
            assert ref.by_textbook_sat(ref.digraph(rest, nx.MultiDiGraph))
    return answer


def spqr_tree_meets_its_definition(random):
    n = random.randint(3, 16)
    G = nx.MultiGraph(nx.cycle_graph(3))
    while len(G) < n or random.random() < 0.5:
        u, v = (
            random.choice(list(G.edges()))[:2]
            if random.random() < 0.5
            else random.sample(list(G), 2)
        )
        if G.has_edge(u, v) and random.random() < 0.3:
            G.remove_edge(u, v)
            nx.add_path(G, [u, len(G), v])
        else:
            nx.add_path(G, [u, *range(len(G), len(G) + random.choice((0, 0, 1, 2))), v])
    G = nx.MultiGraph(random.sample(list(G.edges()), len(G.edges)))
    tree = pube.spqr_tree(G)
    assert nx.is_tree(tree)
    real = []
    for i, data in tree.nodes(data=True):
        skeleton, kind = data["skeleton"], data["kind"]
        if kind == "P":
            assert len(skeleton) == 2 and len(skeleton.edges) >= 3
        else:
            simple = nx.Graph(skeleton)
            assert len(simple.edges) == len(skeleton.edges) and nx.is_connected(simple)
            if kind == "S":
                assert {degree for _, degree in simple.degree} == {2}
            else:
                assert len(simple) > 3
                assert all(nx.is_biconnected(simple.subgraph(set(simple) - {v})) for v in simple)
        virtual = {d["virtual"]: {u, v} for u, v, d in skeleton.edges(data=True) if not d["edge"]}
        assert virtual == {j: set(tree.edges[i, j]["poles"]) for j in tree[i]}
        assert kind == "R" or all(tree.nodes[j]["kind"] != kind for j in tree[i])
        for u, v, edge in skeleton.edges(data="edge"):
            if edge:
                assert {u, v} == set(edge[:2])
                real.append(edge)
    assert sorted(real) == sorted(G.edges)
    for v in G:
        holders = [i for i in tree if v in tree.nodes[i]["skeleton"]]
        links = [edge for edge in tree.subgraph(holders).edges if v in tree.edges[edge]["poles"]]
        assert len(links) == len(holders) - 1
    return len(tree) > 1


ALL = {
    function.__name__: function
    for function in (
        methods_against_exhaustion,
        series_parallel_against_sat,
        general_against_sat,
        routed_against_sat,
        routed_against_counted,
        cut_vertices_against_sat,
        outer_faces_against_sat,
        sat_against_textbook,
        one_page_against_sat,
        matchings_against_sat,
        free_pages_against_exhaustion,
        free_pages_against_sat,
        enumeration_against_exhaustion,
        fixed_order_against_exhaustion,
        thickness_against_exhaustion,
        flow_against_exhaustion,
        flow_against_sat,
        angles_against_exhaustion,
        obstructions_are_minimal,
        spqr_tree_meets_its_definition,
        *array_properties.ALL,
        *search_properties.ALL,
        *group_properties.ALL,
        *picture_properties.ALL,
        *constraint_properties.ALL,
        *forgery_properties.ALL,
        *kind_properties.ALL,
        *bound_properties.ALL,
        *planar_properties.ALL,
        *relaxation_properties.ALL,
        *round_trip_properties.ALL,
    )
}


def small_partial_two_trees(nodes):
    """Every acyclic orientation and partition of every biconnected partial 2-tree of this size."""
    for graph in nx.graph_atlas_g():
        if len(graph) == nodes and nx.is_biconnected(graph):
            if nx.approximation.treewidth_min_degree(graph)[0] > 2:
                continue
            for arcs in product(*((edge, edge[::-1]) for edge in graph.edges)):
                if nx.is_directed_acyclic_graph(nx.DiGraph(arcs)):
                    for pages in product("LR", repeat=len(arcs)):
                        yield ref.digraph((u, v, page) for (u, v), page in zip(arcs, pages))
