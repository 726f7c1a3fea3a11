"""Some thousand generated files, each with the graph that it means.

``<release>/read_rightly.json`` records which of them that release read rightly, and every later
release must read those too. To record a release, run this file with that release installed:

    python tests/released/corpus.py > tests/released/<release>/read_rightly.json

The records go by a file's number, so the first files must never change: add new kinds of file
only at the end. For the same reason no library writes them.
"""

import hashlib
import io
import json
import logging
from html import escape
from itertools import combinations, pairwise
from random import Random
from typing import NamedTuple

SIZE = 10_000

NAMES = [
    [str(i) for i in range(9)],
    [str(i) for i in range(1, 10)],
    ["3", "4", "10", "20", "7", "100", "2024", "1999", "55"],
    ["a", "b", "c", "u", "v", "x", "y", "L", "R"],
    ["X1", "X2", "X3", "V1", "V2", "n1", "n2", "Y", "Z"],
    ["wash", "dry", "fold", "iron", "cut", "glue", "paint", "sand", "mix"],
    ["source", "target", "from", "to", "start", "end", "parent", "child", "id", "name", "weight"],
    [
        "graph",
        "flowchart",
        "digraph",
        "node",
        "edge",
        "subgraph",
        "end",
        "class",
        "style",
        "LR",
        "TD",
        "dag",
    ],
    ["Cu", "Cu(I)", "Cu(II)", "Fe", "Fe(II)", "Fe(III)", "CuO", "f(x)", "g(x)"],
    ["v", "v[0]", "v[1]", "v[2]", "w[0]", "w[1]", "m[0][1]", "i", "j"],
    ["{}", "{a}", "{b}", "{c}", "{ab}", "{ac}", "{bc}", "{abc}", "top"],
    ["=", "+", "-", "*", "x", "y", ":", "1", "2"],
    ["1-1", "1-2", "1-3", "2-1", "2-2", "2-3", "3-1", "3-2", "3-3"],
    ["1.0", "1.1", "1.2", "2.0", "2.1", "3.0", "0.5", "0.9", "10.0"],
    [
        "2024-01-01",
        "2024-01-02",
        "2024-02-01",
        "2024-03-05",
        "2025-01-01",
        "2025-06-30",
        "9:30",
        "10:15",
    ],
    ["NA", "None", "nil", "null", "EU", "US", "missing", "nan", "x"],
    ["R&D", "a.b", "a/b", "c++", "c#", ":core", "o", "x", "it's", "Köln"],
    ["abc1234", "def5678", "aaa0000", "0123abc", "beef000", "cafe111", "1234567", "fade999"],
    ["main()", "parse()", "run()", "lex()", "init()", "exit()", "emit()", "walk()"],
    ["1. Plan", "2. Build", "3. Ship", "4. Test", "5. Fix", "6. Tell", "7. Rest", "8. Stop"],
    [
        "cut wood",
        "New York",
        "step 1",
        "step 2",
        "go to",
        "Wet grass",
        "x (y)",
        "Rain",
        "a, then b",
    ],
]
PAGES = [None, None, None, "LR", "LR", "01", "123", ["red", "blue"], "+-"]
ENDINGS = [""] * 4 + [
    ".txt",
    ".txt",
    ".csv",
    ".edges",
    ".dat",
    ".gr",
    ".col",
    ".dl",
    ".d2",
    ".tre",
    ".mtx",
    ".yml",
    ".md",
]


class File(NamedTuple):
    name: str
    text: str
    options: dict
    # Each is (tail, head, page), with None for a free page.
    edges: list


def _random_edges(random, may_have_pages=True):
    """A DAG, a path or a cycle, in the order of its edges or shuffled, and perhaps backward."""
    pool, size = random.choice(NAMES), random.randint(3, 7)
    names = pool[:size] if random.random() < 0.3 else random.sample(pool, size)
    names = names[:: random.choice((1, 1, -1))]
    pairs = list(combinations(names, 2))
    some = sorted(random.sample(range(len(pairs)), random.randint(2, min(len(pairs), 2 * size))))
    path = list(pairwise(names))
    pairs = random.choice([[pairs[i] for i in some]] * 3 + [path, [*path, (names[-1], names[0])]])
    if random.random() < 0.5:
        pairs = random.sample(pairs, len(pairs))
    pages = random.choice(PAGES) if may_have_pages else None
    return [(u, v, pages and random.choice(pages)) for u, v in pairs]


def _nodes(edges):
    return list(dict.fromkeys(end for edge in edges for end in edge[:2]))


def _line(cells, delimiter):
    return delimiter.join(f'"{cell}"' if delimiter in cell else cell for cell in cells)


def _lines(rows, delimiter=" "):
    return "".join(_line([x for x in row if x is not None], delimiter) + "\n" for row in rows)


def bare_table(random):
    edges, delimiter = _random_edges(random), random.choice("  ,,\t;")
    options = random.choice([{}, {}, {}, {"format": "edgelist"}, {"header": False}])
    remark = random.choice(["", "", "", "# my graph\n", "% made by hand in May\n"])
    return File("g" + random.choice(ENDINGS), remark + _lines(edges, delimiter), options, edges)


def table_with_header(random):
    edges, delimiter = _random_edges(random), random.choice(" ,,,\t;")
    ends = ["source target", "from to", "parent child", "src dst", "u v", "start end", "von nach"]
    names = [*random.choice(ends).split(), *["page"] * (edges[0][2] is not None)]
    rows = [list(edge[: len(names)]) for edge in edges]
    options = random.choice([{}, {}, {}, {"header": True}])
    extras = {"kind": "xy", "note": ["first", "second", "third"], "weight": "123", "id": "789"}
    for extra in random.sample(sorted(extras), random.choice((0, 0, 1, 2))):
        place = random.choice((0, len(names)))
        names.insert(place, extra)
        for row in rows:
            row.insert(place, random.choice(extras[extra]))
    if random.random() < 0.2:
        names, rows = names[::-1], [row[::-1] for row in rows]
    mark = "" if options else random.choice(["", "", "", "# ", "#"])
    return File("g.csv", mark + _lines([names, *rows], delimiter), options, edges)


def table_with_count(random):
    edges = _random_edges(random, may_have_pages=False)
    first = random.choice((0, 1))
    number = {node: str(i) for i, node in enumerate(_nodes(edges), first)}
    edges = [(*sorted((number[u], number[v])), None) for u, v, _ in edges]
    text = f"{len(number)} {len(edges)}\n{_lines(edges)}"
    return File("g.txt", text, random.choice([{}, {"header": True}]), edges)


def networkx_edge_list(random):
    edges = _random_edges(random)
    rows = (f"{u} {v} {dict(page=page) if page else {}}\n" for u, v, page in edges)  # noqa: C408
    return File("g.edgelist", "".join(rows), {}, edges)


def arrows(random):
    edges, arrow = _random_edges(random), random.choice([" -> ", " -> ", " --> ", " --> ", " => "])
    marks = random.choice(["", "", "", "", "- ", "{}. "])
    lines = (
        f"{marks.format(i)}{u}{arrow}{v}{f' {page}' if page else ''}\n"
        for i, (u, v, page) in enumerate(edges, 1)
    )
    return File(random.choice(["", "g.txt"]), "".join(lines), {}, edges)


def adjacency_list(random):
    edges = _random_edges(random, may_have_pages=False)
    colon, between, end = random.choice(
        [(" ", " ", "")] * 3
        + [(": ", " ", ""), (": ", ", ", ""), (" ", " ", ";"), (",", ",", ""), ("\t", "\t", "")]
    )
    lines = []
    for node in _nodes(edges):
        heads = between.join(v for u, v, _ in edges if u == node)
        lines.append(f"{node}{colon if heads else colon.strip(',')}{heads}".rstrip() + f"{end}\n")
    return File("g.adjlist", "".join(lines), {}, edges)


def sif_or_ncol(random):
    edges = _random_edges(random, may_have_pages=False)
    if random.random() < 0.5:
        weights = random.choice([[None], "123"])
        return File(
            "g.ncol", _lines((u, v, random.choice(weights)) for u, v, _ in edges), {}, edges
        )
    edges = [(u, v, random.choice(["pp", "pd", "binds"])) for u, v, _ in edges]
    header = [("source", "interaction", "target")] * (random.random() < 0.2)
    return File("g.sif", _lines([*header, *((u, p, v) for u, v, p in edges)], "\t"), {}, edges)


def node_link(random):
    edges = _random_edges(random)
    tail, head = random.choice([("source", "target")] * 2 + [("from", "to")])
    extras = [{}, {}, {"metadata": {"page": 12}}, {"data": {"source": "survey", "page": 3}}]
    extra = random.choice([*extras, {"data": {"directed": False}}, {"weight": 2}])
    links = [
        {tail: u, head: v, **({"page": page} if page else {}), **extra} for u, v, page in edges
    ]
    document = {
        "nodes": [{"id": v} for v in _nodes(edges)],
        random.choice(["links", "edges"]): links,
    }
    return File("g.json", json.dumps(random.choice([{}, {"directed": True}]) | document), {}, edges)


def other_json(random):
    edges = _random_edges(random)
    nodes, own = _nodes(edges), [{"page": page} if page else {} for *_, page in edges]
    ends = [{"source": u, "target": v} for u, v, _ in edges]
    shapes = [
        [[u, v, data] for (u, v, _), data in zip(edges, own)],
        {"elements": {"edges": [{"data": a | b} for a, b in zip(ends, own)]}},
        {"attrs": None, "links": [a | {"data": b} for a, b in zip(ends, own)]},
        {
            "graph": {
                "nodes": {v: {} for v in nodes},
                "edges": [a | {"metadata": b} for a, b in zip(ends, own)],
            }
        },
    ]
    if not any(own):
        shapes += [{node: [v for u, v, _ in edges if u == node] for node in nodes}] * 3
        shapes.append([{"id": x, "parentIds": [u for u, v, _ in edges if v == x]} for x in nodes])
    return File("g.json", json.dumps(random.choice(shapes)), {}, edges)


def mermaid(random):
    edges = _random_edges(random, may_have_pages=False)
    ids = dict(
        zip(_nodes(edges), random.choice(["ABCDEFG", ["x", "o", "n1", "a.b", "c-d", "e_f", "G"]]))
    )
    opening, closing = random.choice(["[]", "[]", "()", "{}", ('["', '"]'), ("((", "))")])
    heading = random.choice(["flowchart TD\n", "graph LR\n", "graph TD;", ""])
    seen, lines = set(), []
    for u, v, _ in edges:
        ends = [ids[x] if x in seen else f"{ids[x]}{opening}{x}{closing}" for x in (u, v)]
        seen |= {u, v}
        lines.append(random.choice([" --> "] * 3 + [" -->|then| ", " -- so --> "]).join(ends))
    # Without a heading, such short labels are no different from the indices and arguments of names.
    heading = heading or ("" if all(len(x) > 3 and x[0].isalpha() for x in ids) else "graph LR\n")
    return File(random.choice(["", "g.mmd"]), heading + "\n".join(lines), {}, edges)


def markup(random):
    edges = _random_edges(random)
    nodes, form = _nodes(edges), random.choice(["dot", "graphml", "gml", "net"])
    number = {node: i for i, node in enumerate(nodes, 1)}
    start, node, middle, edge, page, end = {
        "dot": ("digraph {\n", "", "", '"{u}" -> "{v}" {page}\n', '[page="{}"]', "}"),
        "graphml": (
            '<graphml><key id="p" attr.name="page"/><graph edgedefault="directed">\n',
            '<node id="{v}"/>\n',
            "",
            '<edge source="{u}" target="{v}">{page}</edge>\n',
            '<data key="p">{}</data>',
            "</graph></graphml>",
        ),
        "gml": (
            "graph [ directed 1\n",
            'node [ id {j} label "{v}" ]\n',
            "",
            "edge [ source {i} target {j} {page} ]\n",
            'page "{}"',
            "]",
        ),
        "net": (f"*Vertices {len(nodes)}\n", '{j} "{v}"\n', "*Arcs\n", "{i} {j} 1 {page}\n", "page {}", ""),
    }[form]  # fmt: skip
    safe = escape if form == "graphml" else str
    node_lines = (node.format(v=safe(v), j=number[v]) for v in nodes)
    edge_lines = (
        edge.format(
            u=safe(u), v=safe(v), i=number[u], j=number[v], page=page.format(p) if p else ""
        )
        for u, v, p in edges
    )
    text = "".join([start, *node_lines, middle, *edge_lines, end])
    return File(random.choice(["", f"g.{form}"]), text, {}, edges)


WRITERS = [
    *[bare_table] * 6,
    *[table_with_header] * 4,
    *[arrows] * 3,
    table_with_count,
    networkx_edge_list,
    adjacency_list,
    sif_or_ncol,
    node_link,
    other_json,
    mermaid,
    markup,
]


def frame_of_numbers(random):
    """Versions or other numbers as names, beside further numbers: nearly a matrix."""
    names = random.sample(random.choice([NAMES[1], NAMES[2], NAMES[13], NAMES[13]]), 5)
    edges = [
        (u, v, None) for u, v in random.sample(list(combinations(names, 2)), random.randint(3, 5))
    ]
    further = random.choice([["weight"], ["weight", "days"], ["cost", "weight"], []])
    header = [*random.choice(["old new", "before after", "source target"]).split(), *further]
    rows = [
        [u, v, *random.choices(["0.5", "2.0", "1.25", "3.0"], k=len(further))] for u, v, _ in edges
    ]
    if random.random() < 0.6:
        header, rows = ["", *header], [[str(i), *row] for i, row in enumerate(rows)]
    return File("g.csv", _lines([header, *rows], ","), random.choice([{}, {"header": True}]), edges)


def mermaid_of_numbers(random):
    """A flowchart without its heading, whose labels are numbers or letters."""
    edges = _random_edges(random, may_have_pages=False)
    label = dict(zip(_nodes(edges), random.choice(["1234567", "pqrstuv", "7654321"])))
    ids = dict(zip(_nodes(edges), "ABCDEFG"))
    opening, closing = random.choice(
        [("((", "))"), ("((", "))"), ("([", "])"), ("(((", ")))"), "[]", "{}"]
    )
    repeats, seen, lines = len(opening) > 1 and random.random() < 0.3, set(), []
    for u, v, _ in edges:
        ends = [ids[x] if x in seen else f"{ids[x]}{opening}{label[x]}{closing}" for x in (u, v)]
        seen |= set() if repeats else {u, v}
        lines.append(" --> ".join(ends))
    if all(line.count(opening) == 2 for line in lines) and len(opening) == 1:
        lines.insert(0, "graph LR")  # With no bare id, these would be indices.
    edges = [(label[u], label[v], None) for u, v, _ in edges]
    return File(random.choice(["", "g.txt"]), "\n".join(lines), {}, edges)


def table_with_named_ends(random):
    """A formula's tree, in which a minus is a node, or tasks, where it stands for none."""
    if random.random() < 0.5:
        names = random.sample(["-", random.choice("+*/="), *random.sample("abcxy12", 3)], 5)
        edges = [(random.choice(names[:i]), names[i], None) for i in range(1, 5)]
        rows = [edge[:2] for edge in edges]
    else:
        names = random.sample(NAMES[5], 5)
        edges = [(random.choice(names[:i]), names[i], None) for i in range(1, 5)]
        rows = [(random.choice(["-", ""]), names[0]), *(edge[:2] for edge in edges)]
    text = random.choice(["", "", "#"]) + _lines([("over", "under"), *rows], random.choice(",;\t"))
    return File("g.csv", text, {"tail": "over", "head": "under"}, edges)


def table_of_nodes(random):
    """Edges between ids, and a table that gives each id its name."""
    edges = _random_edges(random, may_have_pages=False)
    nodes, first = _nodes(edges), random.choice((0, 1))
    prefix = random.choice(["", "", "n"])
    id_of = {node: f"{prefix}{i}" for i, node in enumerate(nodes, first)}
    nodes = random.choice([nodes, random.sample(nodes, len(nodes))])
    header = [random.choice(["id", "Id", "node", ""]), random.choice(["name", "Name", "label"])]
    rows = [[id_of[node], f"the {node}"] for node in nodes]
    if random.random() < 0.4:
        header, rows = [*header, "size"], [[*row, str(random.randint(1, 4))] for row in rows]
    if header[0] and random.random() < 0.4:
        header, rows = ["", *header], [[str(i), *row] for i, row in enumerate(rows, first)]
    text = _lines([("source", "target"), *((id_of[u], id_of[v]) for u, v, _ in edges)], ",")
    options = {"nodes": _lines([header, *rows], random.choice(",,;\t"))}
    return File("g.csv", text, options, [(f"the {u}", f"the {v}", None) for u, v, _ in edges])


def matrix_market(random):
    edges = _random_edges(random, may_have_pages=False)
    number = {node: i for i, node in enumerate(_nodes(edges), 1)}
    pairs, n = [(number[u], number[v]) for u, v, _ in edges], len(number)
    field, value = random.choice(
        [("real", "1.5e0"), ("integer", "-2"), ("complex", "0 1"), ("pattern", "")]
    )
    lines = [f"{n} {n} {len(pairs)}", *(f"{u} {v} {value}" for u, v in pairs)]
    if is_array := field != "pattern" and random.random() < 0.4:
        zero, places = "0 0" if field == "complex" else "0", range(1, n + 1)
        lines = [f"{n} {n}", *(value if (u, v) in pairs else zero for v in places for u in places)]
    banner = f"%%MatrixMarket matrix {'array' if is_array else 'coordinate'} {field} general"
    text = "\n".join([banner, *random.choice([[], ["% a remark"]]), *lines])
    return File(random.choice(["", "g.mtx"]), text, {}, [(str(u), str(v), None) for u, v in pairs])


# From file 8000 on.
LATER_WRITERS = [
    frame_of_numbers,
    mermaid_of_numbers,
    table_with_named_ends,
    table_of_nodes,
    matrix_market,
]


def file(number):
    writers = WRITERS if number < 8000 else LATER_WRITERS
    return writers[number % len(writers)](Random(number))


def digest(size):
    """Of the first files, to notice if they ever change."""
    return hashlib.sha256(repr([file(number) for number in range(size)]).encode()).hexdigest()


def reading(file):
    """The edges that the installed release reads, with nodes by their labels, or its error."""
    import networkx_pube as pube

    stream = io.BytesIO(file.text.encode())
    stream.name = file.name
    options = {key: io.StringIO(x) if key == "nodes" else x for key, x in file.options.items()}
    try:
        G = pube.read_graph(stream, **options)
    except (pube.InvalidInput, TypeError) as error:  # An older release lacks some options.
        return str(error)
    name = {node: str(G.nodes[node].get("label", node)) for node in G}
    edges = [(name[u], name[v], page) for u, v, page in G.edges(data="page")]
    return sorted(edges, key=repr) + [name[node] for node in G if not G.degree(node)]


def is_read_rightly(file):
    return reading(file) == sorted(file.edges, key=repr)


def numbers_in(record):
    """The files that a release read rightly."""
    bits = int("".join(record["read_rightly"]), 16)
    return [number for number in range(record["files"]) if bits >> number & 1]


if __name__ == "__main__":
    logging.disable()
    bits = f"{sum(is_read_rightly(file(number)) << number for number in range(SIZE)):x}"
    lines = [bits[i : i + 80] for i in range(0, len(bits), 80)]
    print(json.dumps({"files": SIZE, "sha256": digest(SIZE), "read_rightly": lines}, indent=1))
