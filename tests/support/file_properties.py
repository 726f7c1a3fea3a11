"""Random graphs, saved by real writers and read back."""

import csv
import io
import json
import logging
from contextlib import contextmanager
from itertools import combinations
from logging.handlers import BufferingHandler

import networkx as nx
import pandas as pd

import networkx_pube as pube

RIGHT, SAID, SILENT = "right", "wrong or refused, with a message", "wrong in silence"

WORDS = "wash dry fold iron cut glue paint sand mix bake rest cool graph node edge count total"
HEADER_WORDS = "source target from to start end parent child head tail u v id name page weight"
PHRASES = [
    "cut wood",
    "New York",
    "step 1",
    "step 2",
    "go to",
    "a, then b",
    "it's",
    "Köln",
    "x (y)",
]
POOLS = {
    "from 0": list(range(12)),
    "from 1": list(range(1, 13)),
    "large": list(range(1000, 90_000, 977)),
    "letters": list("abcdefghLRstuvxy"),
    "numbered": [f"{x}{i}" for x in "XVn" for i in range(1, 5)],
    "words": WORDS.split(),
    "header words": [*HEADER_WORDS.split(), *WORDS.split()[:8]],
    "phrases": [*PHRASES, *WORDS.split()[:5]],
    "mixed": [*range(5), *HEADER_WORDS.split()[:6], *PHRASES[:3], "a", "b"],
}
PAGES = [None, None, "LR", "LR", (0, 1), (1, 2, 3), ("red", "blue"), "+-"]


def random_graph(random):
    names = random.sample(POOLS[random.choice(list(POOLS))], n := random.randint(4, 10))
    pairs = random.sample(
        list(combinations(names, 2)), random.randint(n - 1, min(2 * n, n * (n - 1) // 2))
    )
    G, pages = nx.DiGraph(pairs), random.choice(PAGES)
    for i, edge in enumerate(G.edges if pages else ()):
        G.edges[edge]["page"] = pages[i] if i < len(pages) else random.choice(pages)
    return G


def _rows(G, random):
    rows = [[u, v, *data.values()] for u, v, data in G.edges(data=True)]
    return random.sample(rows, len(rows))


def _header(G, random):
    ends = random.choice(["source target", "from to", "Source Target", "src dst", "parent child"])
    return [*ends.split(), *(["page"] if nx.get_edge_attributes(G, "page") else [])]


def by_csv(G, random):
    stream, delimiter = io.StringIO(), random.choice(",,;\t ")
    quoting = random.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC])
    header = [_header(G, random)] if random.random() < 0.5 else []
    csv.writer(stream, delimiter=delimiter, quoting=quoting).writerows([*header, *_rows(G, random)])
    return stream.getvalue(), ""


def by_pandas(G, random):
    frame = pd.DataFrame(_rows(G, random), columns=_header(G, random))
    index, header = random.choice([(True, True), (False, True), (False, False)])
    return frame.to_csv(index=index, header=header, sep=random.choice(",\t")), "g.csv"


def by_networkx_as_text(G, random):
    stream, has_pages = io.BytesIO(), bool(nx.get_edge_attributes(G, "page"))
    delimiter = "\t" if any(" " in str(v) for v in G) else random.choice(" ,\t")
    if not has_pages and random.random() < 0.5:
        nx.write_adjlist(G, stream, delimiter=delimiter)
    else:
        data = random.choice([True, ["page"] if has_pages else False])
        nx.write_edgelist(G, stream, delimiter=delimiter, data=data)
    return stream.getvalue().decode(), ""


def by_networkx_as_markup(G, random):
    stream, H = io.BytesIO(), nx.relabel_nodes(G, str)
    random.choice([nx.write_graphml_xml, nx.write_gexf, nx.write_gml])(H, stream)
    return stream.getvalue().decode(), ""


def by_json(G, random):
    shapes = [nx.node_link_data, nx.adjacency_data, nx.cytoscape_data, nx.to_dict_of_dicts]
    shapes.append(lambda G: _rows(G, random))
    if not nx.get_edge_attributes(G, "page"):
        shapes.append(nx.to_dict_of_lists)
    return json.dumps(random.choice(shapes)(G), indent=random.choice([None, 1])), "g.json"


WRITERS = [
    by_csv,
    by_csv,
    by_pandas,
    by_pandas,
    by_networkx_as_text,
    by_networkx_as_markup,
    by_json,
]


@contextmanager
def warnings():
    handler, logger = BufferingHandler(1000), logging.getLogger("networkx_pube")
    handler.setLevel(logging.WARNING)
    logger.addHandler(handler)
    try:
        yield handler.buffer
    finally:
        logger.removeHandler(handler)


def _edges(G):
    return sorted((str(u), str(v), str(page)) for u, v, page in G.edges(data="page"))


def round_trip(random):
    """How it went, and the text of the file."""
    G = random_graph(random)
    text, name = random.choice(WRITERS)(G, random)
    stream = io.BytesIO(text.encode())
    stream.name = name
    with warnings() as said:
        try:
            H = pube.read_graph(stream)
        except pube.InvalidInput:
            return SAID, text
        if _edges(H) == _edges(G) and len(H) == len(G):
            return RIGHT, text
        return (SAID if said else SILENT), text
