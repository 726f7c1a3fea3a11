"""A user's script with type annotations. .ci/run holds it to pyright and mypy; a test runs it."""

import io
from collections.abc import Hashable
from typing import assert_type

import networkx as nx

import networkx_pube as pube


def order_in(text: str) -> tuple[Hashable, ...]:
    G = pube.read_graph(io.StringIO(text))
    book = pube.upward_book_embedding(G, constraints=[pube.First("s")], backend="pube")
    assert_type(book, pube.BookEmbedding)
    drawing = pube.upward_book_drawing(G, start=book, backend="pube")
    pube.write_drawing(drawing, io.BytesIO(), format="svg", look="dots", size=(4, 2), width=2)
    positions, _ = pube.book_geometry(drawing, groups=[["s", "a"]], align="circular")
    assert positions["s"].shape == (2,)
    return drawing.order


def reason_against(G: "nx.Graph[int]") -> str:
    is_embeddable, answer = pube.check_book_embedding(G, None, counterexample=True, timeout=60)
    if isinstance(answer, pube.Obstruction):
        assert not is_embeddable
        return f"{answer.reason}, with {answer.drawing().crossings} crossing"
    return pube.to_svg(answer, align="circular")


def fewest_pages(text: str) -> int | None:
    G = pube.read_graph(io.StringIO(text), directed=False)
    try:
        return assert_type(pube.book_thickness(G, kind="queue", backend="pube"), int)
    except pube.Undecided as error:
        return error.upper
    except pube.NotEmbeddable as error:
        raise ValueError(error.obstruction.edges) from error


def main() -> None:
    assert order_in("s a L\na t L\ns t R\n") == ("s", "a", "t")
    assert reason_against(nx.complete_graph(5)) == "nonplanar, with 1 crossing"
    assert fewest_pages("a b\nb c\n") == 1
