import ast
import json
import sys
from itertools import accumulate
from pathlib import Path

import networkx as nx
import pytest

import networkx_pube as pube
from networkx_pube._proofs import verifier

from ..support.definition import digraph, plane

K5 = nx.DiGraph(nx.complete_graph(5).edges)


def no(G, *arguments, **options):
    answer, found = pube.check_upward_book_embedding(G, *arguments, **options)
    assert not answer
    return found


@pytest.mark.parametrize(
    ("G", "options"),
    [
        (digraph("aaL"), {}),
        (digraph("abL baR"), {}),
        (nx.cycle_graph(60, nx.DiGraph), {"partition": None}),
        (digraph("abL"), {"order": "ba"}),
        (digraph("acL bdL"), {"order": "abcd"}),
        (digraph([*map(tuple, ["saR", "atR", "sbR"]), ("b", "t", None)]), {"pages": 1}),
        (nx.DiGraph(nx.complete_graph(7).edges), {"partition": None, "pages": 3}),
        (nx.relabel_nodes(K5, {0: (1, "x"), 1: frozenset()}), {"partition": None}),
    ],
)
def test_every_kind_of_no_has_a_proof(tmp_path, G, options):
    pube.write_proof(no(G, **options), tmp_path / "new" / "proof")
    assert pube.verify_proof(tmp_path / "new" / "proof") is True


def test_a_proof_is_of_the_minimal_obstruction(tmp_path, caplog):
    G = pube.random_book_graph(800, seed=0)
    G.add_edges_from([(0, "a"), (0, "b"), ("a", "t"), ("b", "t")], page="L")
    pube.write_proof(no(G), tmp_path)
    with caplog.at_level("INFO"):
        assert pube.verify_proof(tmp_path)
    assert "these 4 edges on 4 nodes" in caplog.text and "'a' -> 't' on 'L'" in caplog.text


def edit_graph(change):
    def edit(text):
        change(data := json.loads(text))
        return json.dumps(data)

    return "graph.json", edit


@pytest.mark.parametrize(
    ("name", "edit"),
    [
        edit_graph(lambda data: data["edges"].pop()),
        edit_graph(lambda data: data["pages"].append("x")),
        edit_graph(lambda data: data["edges"][0].__setitem__(slice(2), data["edges"][0][1::-1])),
        edit_graph(lambda data: data["edges"][0].__setitem__(0, -5)),
        edit_graph(lambda data: data.update(format=2)),
        edit_graph(lambda data: data.update(constraints=[[["Never", [], [], [], []]]], edges=[])),
        ("graph.json", lambda text: text[:-5]),
        ("formula.cnf", lambda text: text + "0\n"),
        ("formula.cnf", lambda text: text + "-1 0\n"),
        ("formula.cnf", lambda text: text + "999 0\n-999 0\n"),
        ("formula.cnf", lambda text: text + "1 0 -1 0\n"),
        ("formula.cnf", lambda text: text + "c below 1 1 0\n"),
        ("formula.cnf", lambda text: text.replace("c page 11 0 0", "c page 11 0 1")),
        ("formula.cnf", lambda text: text[: text.index("p cnf")]),
        ("proof.drat", lambda text: "0\n"),
        ("proof.drat", lambda text: ""),
        ("proof.drat", lambda text: "nonsense"),
    ],
)
def test_tampered_files_are_refused(tmp_path, name, edit):
    pube.write_proof(no(K5, None), tmp_path)
    (tmp_path / name).write_text(edit((tmp_path / name).read_text()))
    assert pube.verify_proof(tmp_path) is False


def test_a_proof_falls_with_its_order_or_constraints(tmp_path):
    G = digraph("acL bdL")
    for key, value, without in ("order", "abcd", None), ("constraints", [pube.First("c")], []):
        pube.write_proof(no(G, **{key: value}), tmp_path)
        data = json.loads((tmp_path / "graph.json").read_text())
        (tmp_path / "graph.json").write_text(json.dumps(data | {key: without}))
        assert not pube.verify_proof(tmp_path)


def test_what_cannot_be_covered_is_said_at_once(tmp_path):
    ring = plane({"s": "ab", "a": "st", "b": "st", "t": "ab"})
    with pytest.raises(pube.InvalidInput, match="planar embedding"):
        pube.write_proof(
            no(digraph("saL atL sbR btR"), embedding=ring, outer_face=("s", "a")), tmp_path
        )
    with pytest.raises(pube.InvalidInput, match="up to 300 nodes"):
        pube.write_proof(no(nx.cycle_graph(400, nx.DiGraph), None), tmp_path)
    assert not list(tmp_path.iterdir()) and not pube.verify_proof(tmp_path)


def test_the_verifier_stands_alone():
    tree = ast.parse(Path(verifier.__file__).read_text())
    imports = [node for node in ast.walk(tree) if isinstance(node, ast.Import | ast.ImportFrom)]
    modules = {getattr(node, "module", node.names[0].name).split(".")[0] for node in imports}
    assert modules - sys.stdlib_module_names == {"dratify"}


def test_a_deleted_clause_does_not_make_room_for_a_false_step(tmp_path):
    data = {"format": 1, "nodes": list("abc"), "pages": ["L"], "order": None, "constraints": []}
    (tmp_path / "graph.json").write_text(json.dumps(data | {"edges": [[0, 1, 0], [1, 2, 0]]}))
    (tmp_path / "formula.cnf").write_text(
        "c below 1 0 1\nc below 2 1 2\nc below 3 0 2\n1 0\n2 0\n-1 -2 3 0\n"
    )
    (tmp_path / "proof.drat").write_text("d -1 -2 3 0\n-3 0\n0\n")
    assert not pube.verify_proof(tmp_path)


def test_two_nodes_of_one_name_do_not_pass_for_one(tmp_path, caplog):
    pube.write_proof(no(digraph("saL atL sbL btL")), tmp_path)
    graph = tmp_path / "graph.json"
    graph.write_text(graph.read_text().replace('"b"', '"a"'))
    with caplog.at_level("INFO"):
        assert pube.verify_proof(tmp_path) and "'a' (number " in caplog.text
    assert not pube.verify_proof(tmp_path, digraph("saL atL saL atL", nx.MultiDiGraph))


def test_a_proof_can_be_held_against_a_graph(tmp_path, caplog):
    G = digraph("saL atL sbL btL txR")
    pube.write_proof(no(G), tmp_path)
    assert pube.verify_proof(tmp_path, G) and pube.verify_proof(tmp_path, G, lambda *_: "left")
    assert not caplog.text
    for other in "saL atL sbL", "saL atL sbL btR", "asL atL sbL btL", "saL atL scL ctL":
        assert not pube.verify_proof(tmp_path, digraph(other))
    assert not pube.verify_proof(tmp_path, G, None)
    assert "lacks 'b' -> 't' on the page 'L'" in caplog.text


def test_a_proof_on_free_pages_covers_only_so_many(tmp_path, caplog):
    pube.write_proof(no(K5, None), tmp_path)
    assert pube.verify_proof(tmp_path, nx.relabel_nodes(K5, str))
    assert pube.verify_proof(tmp_path, K5, lambda u, v, _: u % 2)
    assert not pube.verify_proof(tmp_path, K5, lambda u, v, _: u % 3)
    G = nx.DiGraph(["sa", "at", "sb", "bt"])
    pube.write_proof(no(G, None, pages=1), tmp_path)
    assert pube.verify_proof(tmp_path, G) and "holds only on 1 page(s)" in caplog.text
    assert not pube.verify_proof(tmp_path, digraph("saL atL sbR btR"))


def test_a_constraint_that_counts_all_nodes_needs_them_all(tmp_path):
    G = digraph("abL")
    pube.write_proof(no(G, constraints=[pube.Not(pube.First("a"))]), tmp_path)
    assert pube.verify_proof(tmp_path, G)
    G.add_node("x")
    assert not pube.verify_proof(tmp_path, G)


@pytest.mark.parametrize("pages", [["R"], 1])
def test_a_proof_on_the_right_page_alone(tmp_path, pages):
    G = digraph([*map(tuple, ["saR", "atR", "sbR"]), ("b", "t", None)])
    pube.write_proof(no(G, pages=pages), tmp_path)
    assert pube.verify_proof(tmp_path, G) and pube.verify_proof(tmp_path, G, None)
    assert json.loads((tmp_path / "graph.json").read_text())["pages"] == ["R"]


@pytest.mark.parametrize("options", [{"queues": 1}, {"pages": ["x"], "queues": ["y"]}])
def test_the_pages_of_a_list_go_by_their_places(tmp_path, options):
    G, parts = (
        nx.DiGraph(["ab", "bc", "cd", "ad"]),
        [[], list(map(tuple, ["ab", "bc", "cd", "ad"]))],
    )
    pube.write_proof(no(G, parts, **options), tmp_path)
    assert pube.verify_proof(tmp_path, G, parts) and pube.verify_proof(tmp_path, G, iter(parts))
    assert pube.is_upward_book_embeddable(G, parts[::-1], **options)
    assert not pube.verify_proof(tmp_path, G, parts[::-1])


def test_a_page_that_only_loops_have_is_a_page(tmp_path):
    G = nx.complete_graph(5)
    pube.write_proof(pube.check_book_embedding(G, None)[1], tmp_path)
    nx.set_edge_attributes(G, None, "page")
    G.add_edges_from((v, v, {"page": page}) for v, page in enumerate("LRx"))
    assert pube.is_book_embeddable(G) and not pube.verify_proof(tmp_path, G)


def test_a_proof_has_only_the_steps_that_it_needs_and_keeps_few(tmp_path):
    """A checker's time goes with the steps times the clauses that are kept meanwhile."""
    pube.write_proof(
        pube.check_book_embedding(nx.complete_bipartite_graph(3, 3), None)[1], tmp_path
    )
    lines = (tmp_path / "proof.drat").read_text().splitlines()
    kept = list(accumulate(-1 if line.startswith("d") else 1 for line in lines))
    steps = sum(not line.startswith("d") for line in lines)
    assert max(kept) < steps / 3 and pube.verify_proof(tmp_path)


def test_steps_may_run_over_lines_and_share_them(tmp_path):
    pube.write_proof(no(K5, None), tmp_path)
    proof = tmp_path / "proof.drat"
    for text in [proof.read_text().replace(*change) for change in ((" ", "\n"), ("\n", " "))]:
        proof.write_text(f"c a comment that ends in 0\n{text}")
        assert pube.verify_proof(tmp_path)


def test_an_empty_page_of_a_proof_takes_no_place_from_one_with_edges(tmp_path):
    G = nx.DiGraph(["sa", "at", "sb", "bt"])
    partition = [list(G.edges)]
    pube.write_proof(pube.check_upward_book_embedding(G, partition, pages=["R", "A"])[1], tmp_path)
    assert pube.verify_proof(tmp_path, G, partition)
