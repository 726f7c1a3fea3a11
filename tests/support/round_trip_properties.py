"""What a function returns is valid input: its pages fed back, and its proof against its graph."""

import tempfile
from itertools import combinations

import networkx as nx

import networkx_pube as pube

from .file_properties import warnings

LABELS = ["L", "R", "right", "x", "A", "Q1", "Q2", "Q7", 0, 1, 5, ("a", 1)]


def _question(random):
    """A small graph, some of its pages, and options under which it is a valid question."""
    while True:
        directed, is_multi = random.random() < 0.6, random.random() < 0.25
        G = [[nx.Graph, nx.MultiGraph], [nx.DiGraph, nx.MultiDiGraph]][directed][is_multi]()
        pairs = list(combinations(range(random.randint(2, 6)), 2))
        G.add_edges_from(random.choices(pairs, k=random.randint(0, 14)))
        G.add_edges_from((0, 0) for _ in range(random.choice((0, 0, 2)) * (not directed)))
        labels = random.sample(LABELS, random.choice((0, 0, 1, 1, 2, 3)))
        choices = [*labels, *[None] * random.choice((1, 3) if not labels else (0, 1, 3))]
        pages = {edge: random.choice(choices) for edge in G.edges}
        options = {}
        for name, least in ("pages", 0), ("queues", 1):
            named = random.sample([*labels, *random.sample(LABELS, 2)], random.randint(1, 2))
            options[name] = random.choice([None, None, random.randint(least, 3), named])
        try:
            _twin(G, "all_book_embeddings")(G, pages, **options)  # It solves nothing yet.
        except pube.InvalidInput:
            continue
        return G, pages, options


def _twin(G, name):
    return getattr(pube, name.replace("book", "upward_book") if G.is_directed() else name)


def _check(G, partition, **options):
    return _twin(G, "check_book_embedding")(G, partition, **options)


def _by_page(pages):
    parts = {}
    for edge, label in pages.items():
        parts.setdefault(label, []).append(edge)
    return parts


def _assert_comes_back(G, book, options):
    for partition in book.pages, _by_page(book.pages):
        for order in {}, {"order": book.order}:
            answer, again = _check(G, partition, **(options | order))
            assert answer and again.pages == book.pages, (book.pages, options)
            used = set(book.pages.values())
            assert used.intersection(again.queues) == used.intersection(book.queues)


def answers_come_back(random):
    G, pages, options = _question(random)
    answer, book = _check(G, pages, **options)
    if answer:
        _assert_comes_back(G, book, options)
        _assert_comes_back(G, next(_twin(G, "all_book_embeddings")(G, pages, **options)), options)
    if options["queues"] is None:
        draw = _twin(G, "book_drawing")
        drawing = draw(G, pages, pages=options["pages"], effort=0.01)
        again = draw(G, drawing.pages, pages=options["pages"], order=drawing.order)
        assert (again.pages, again.crossings) == (drawing.pages, drawing.crossings)
    kind = random.choice(("stack", "queue"))
    least = _twin(G, "minimum_book_embedding")(G, kind=kind)
    if fewest := len(set(least.pages.values())):
        _assert_comes_back(G, least, {"pages" if kind == "stack" else "queues": fewest})
    return answer


def answers_come_back_in_their_embedding(random):
    """There the sides matter, so a page must not change sides on the way back."""
    G = nx.DiGraph(pube.random_book_graph(random.randint(4, 8), 0.9, seed=random).edges)
    is_planar, embedding = nx.check_planarity(G)
    label = random.choice(LABELS)
    pages = {edge: random.choice((label, None, None)) for edge in G.edges}
    answer, book = pube.check_upward_book_embedding(G, pages, embedding=embedding)
    assert is_planar and (not answer or _check(G, book.pages, embedding=embedding)[0])
    return answer


def proofs_are_about_their_own_graphs(random):
    G, pages, options = _question(random)
    partition = random.choice([pages, _by_page(pages)])
    if None not in pages.values() and random.random() < 0.5:
        partition = list(_by_page(pages).values())
    try:
        answer, found = _check(G, partition, **options)
    except pube.InvalidInput:  # The options may have no room for so many collections.
        assert isinstance(partition, list)
        return True
    if not answer:
        with tempfile.TemporaryDirectory() as folder, warnings() as said:
            pube.write_proof(found, folder)
            assert pube.verify_proof(folder, G, partition), said[-1].getMessage()
    return answer


ALL = [answers_come_back, answers_come_back_in_their_embedding, proofs_are_about_their_own_graphs]
