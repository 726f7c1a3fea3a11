"""Which format a file is in, from its name and its first lines. A table is the last resort."""

from __future__ import annotations

import re
from pathlib import PurePath

from .._base import nauty
from .._base.errors import InvalidInput
from .formats import matrix_market, mermaid_signs
from .formats.arrows import is_arrows
from .formats.pairs import is_pairs
from .records import error_at, line_at, warn_of_guess
from .tables.rows import read_rows

ALIASES = {
    "gv": "dot",
    "xml": "graphml",
    "cyjs": "json",
    "net": "pajek",
    "paj": "pajek",
    **nauty.FORMATS,
    "mmd": "mermaid",
}

# Enough to tell a format, without splitting all of a large file.
_LINES_LOOKED_AT = 5000
_PREAMBLE = re.compile(r"(?:\s+|(?:#|//|%)[^\n]*|/\*.*?\*/)*+", re.DOTALL)
_DOT = r'(strict\s+)?(di)?graph\b\s*("[^"]*"|[\w.]+)?\s*(\{(?![\'}])|//|/\*)'
_OPENINGS = {
    "gexf": r"(<[?!][^<]*+)*+<(\w+:)?gexf",
    "graphml": r"<[?!]|<(\w+:)?graphml",
    "json": r'(?!(\{\}|\[\])\s*+\S)[{\[]\s*["{}\[\]]',
    "gml": r'((?:creator|version|comment)\s+("[^"]*"|\S+)\s+)*graph\s*\[',
    "dot": rf"{_DOT}|(strict\s+)?(digraph\s*\w*|graph)\s*\{{\}}\s*\Z",
    "pajek": r"\*(vertices|network)\b",
}
_MERMAID = rf"(?s){mermaid_signs.PREAMBLE}(?!graph *(;|\n(?!.*(--|==|\.-)))){mermaid_signs.HEADING}"

_TO_ARROWS = "write its edges as lines 'tail -> head'"
_WITH_ORDER = "and give the order of the nodes with --order (order=)"
_BY_BIOPYTHON = "read a tree with Bio.Phylo, set its rooted to True, and call Bio.Phylo.to_networkx"
_BY_IGRAPH = "convert it to GraphML with igraph"
_BY_EXPORT = "export it as GraphML, or as a table of edges"
# A name, its file endings, how its text begins, and a way to convert it.
_FOREIGN = (
    ("a Mermaid diagram other than a flowchart", "", rf"{mermaid_signs.OTHER_DIAGRAM}(?!\Z)", _TO_ARROWS),
    ("CoNLL-U", "conllu conll", r"1(-\d+)?(\t[^\t\n]*){5}\t(\d+|_)(\t[^\t\n]*){3}\n(2|1|1\.1|2-\d+)\t", f"write one sentence's HEAD and ID columns as a table, {_WITH_ORDER}"),
    ("BPSEQ", "bpseq", r"([^\d\n][^\n]*\n){0,9}1[ \t]+[ACGUTN][ \t]+\d+\n2[ \t]+[ACGUTN][ \t]+\d+\n(\d+[ \t]+[ACGUTN][ \t]+\d+\n){3}", f"write each pair once as a line 'lower higher', {_WITH_ORDER}"),
    ("a tree as tree, uv, npm or cargo print it", "", r"([^\n]*\n){1,9}[│| ]*([├└]─|[|`+\\]--? [\w@])", _TO_ARROWS),
    ("DAGitty", "dagitty", r"(dag|pdag|mag|pag)\s*\{", _TO_ARROWS),
    ("PlantUML", "puml plantuml", r"@start\w+", _TO_ARROWS),
    ("D2", "d2", None, _TO_ARROWS),
    ("TGF", "tgf", None, "open it in yEd and save it as GraphML"),
    ("Newick", "nwk newick tre nhx", r"\([^;]*,[^;]*\)[^;()\s]*;\s*(\(|\Z)", _BY_BIOPYTHON),
    ("NEXUS", "nex nexus", r"#NEXUS", _BY_BIOPYTHON),
    ("DIMACS", "dimacs col gr", r"(c\b[^\n]*\n)*p +[a-z]+ +\d+ +\d+", "keep the lines of its arcs, and use --tail 2 --head 3 (tail=, head=)"),
    ("LEDA", "gw lgr leda", r"LEDA\.GRAPH", "load it with nx.read_leda"),
    ("LGL", "lgl", None, _BY_IGRAPH),
    ("UCINET DL", "dl", r"dl[\s,]+n\s*=", _BY_IGRAPH),
    ("GDF", "gdf", r"nodedef>", _BY_EXPORT),
    ("VNA", "vna", r"\*(node|tie) data", _BY_EXPORT),
    ("Tulip", "tlp", r"\(tlp ", _BY_EXPORT),
    ("XGMML", "xgmml", r"(<[?!][^<]*+)*+<graph\s[^>]*xgmml", _BY_EXPORT),
    ("draw.io", "drawio", r"(<[?!][^<]*+)*+<mx(file|GraphModel)", _BY_EXPORT),
    ("SVG or HTML", "svg html", r"(<[?!][^<]*+)*+<(svg|html)", "give the file that it was made from"),
    ("BIF or Hugin", "bif", r"(network\s+\S+|net)\s*\{", "read it with pgmpy and write its edges"),
    ("bnlearn's model string", "", r"\[[^\[\]\n\"{,]+\]\[", "write arcs() of it with write.csv"),
    ("OBO", "obo", r"format-version:", "convert it with nx.write_edgelist(obonet.read_obo(path), 'edges.txt', data=False)"),
    ("RDF", "ttl nt rdf owl", r"@prefix |<https?://\S+> <https?://", "convert it with rdflib"),
    ("YAML", "yaml yml", r"(---\n)?(nodes|edges):\s*\n\s*-", "convert it to node-link JSON"),
)  # fmt: skip


def _is_plain_table(text: str) -> bool:
    """Whether the lines at the start are all edges of two names, or all have a third cell.

    A "#" alone or with one word is no comment here: TGF and LGL are built on those.
    """
    start = text[: text.rfind("\n", 0, 100_000) if len(text) > 100_000 else None]
    try:
        rows = read_rows(start.replace(" -> ", " "), None)[0]
    except InvalidInput:
        return False
    edges = [row.cells for row in rows if not row.is_comment]
    if re.search(r"(?m)^# *+\S*+$", start) or any(cells[0][1:].endswith(":") for cells in edges):
        return False
    return {len(cells) for cells in edges} in ({2}, {3})


def _refuse_foreign(suffix: str, text: str, start: str) -> None:
    """Refuse a format that we cannot read. A file's ending alone does not outweigh plain edges."""
    for name, suffixes, opening, advice in _FOREIGN:
        starts = text[:4000].lstrip(), start
        begins_so = opening and any(re.match(opening, head, re.I | re.DOTALL) for head in starts)
        has_the_ending = suffix in suffixes.split()
        if begins_so or (has_the_ending and not _is_plain_table(text)):
            raise InvalidInput(f"this is {name}, which cannot be read; {advice}")
        if has_the_ending:
            warn_of_guess(
                1, f"read as a list of edges, and not as {name}", f"if it is that, {advice}"
            )


def _is_tgf(text: str) -> bool:
    """Whether there are lines that declare nodes, a bare "#", and edges between those nodes."""
    above, mark, below = text.partition("\n#\n")
    if not mark or len(above) > 10_000_000:
        return False
    rows = [line.split() for line in above.splitlines() if line.strip()]
    ids, labels = (
        [row[0] for row in rows],
        {row[1] for row in rows if row[1:2] != row[:1] and row[1:]},
    )
    ends = {end for line in below[:100_000].splitlines()[:100] for end in line.split()[:2]}
    return (
        bool(ends) and len(set(ids)) == len(ids) and ends.issubset(ids) and labels.isdisjoint(ids)
    )


def _is_directg(rows: list[list[str]]) -> bool:
    """Whether each line has the numbers of nodes and of edges, and then the ends of each edge."""
    return any(len(row) > 4 for row in rows) and all(
        all(re.fullmatch(r"[0-9]{1,9}", word) for word in row)
        and row[1:2] == [str(len(row) // 2 - 1)]
        for row in rows
    )


def _is_history(rows: list[list[str]]) -> bool:
    """Whether each line is a commit and its parents, as ``git rev-list --parents`` prints."""
    words = [word for row in rows for word in row]
    are_hashes = all(re.fullmatch(r"[0-9a-f]{7,64}", word) for word in words)
    return are_hashes and not all(map(str.isdigit, words)) and any(len(row) != 2 for row in rows)


def recognise_format(text: str, name: str, readable: set[str]) -> str:
    """Return one of the `readable` formats, or "pairs" or "edgelist"."""
    suffix = PurePath(name.lower().removesuffix(".gz")).suffix[1:]
    preamble = _PREAMBLE.match(text)
    at = preamble.end() if preamble else 0
    start = text[at : at + 4000]
    if matrix_market.BANNER.match(text):
        return "mtx"
    if suffix not in ("xml", "net", "mtx") and (format := ALIASES.get(suffix, suffix)) in readable:
        return format
    if nauty.begins_with_graphs(text + "\n"):
        return "digraph6"
    _refuse_foreign("tgf" if _is_tgf(text) else suffix, text, start)
    if is_pairs(text):
        return "pairs"
    for format, opening in _OPENINGS.items():
        if re.match(opening, start, re.IGNORECASE):
            return format
    # Nodes may be called "graph" and "LR", so the heading alone does not outweigh plain edges.
    has_heading = any(re.match(_MERMAID, head, re.IGNORECASE) for head in (text[:8000], start))
    if has_heading and (re.search(r"--|==|\.-|-\.|->|[\[({]", text) or not _is_plain_table(text)):
        return "mermaid"
    if suffix == "xml":
        return "graphml"
    if late := re.search(rf"(?im)^[ \t]*{_DOT}", text[:100_000]):
        raise error_at(line_at(text, late.start()), "DOT begins here; remove the text above it")
    rows = [
        line.split() for line in text[:1_000_000].splitlines()[:_LINES_LOOKED_AT] if line.strip()
    ]
    if _is_directg(rows):
        raise InvalidInput("this is the output of directg -T, which cannot be read; leave out -T")
    if re.match(r"#.*\n# GMT ", text) or _is_history(rows):
        return "adjlist"
    if suffix not in ("csv", "tsv") and mermaid_signs.is_flowchart_without_heading(text):
        return "mermaid"
    return "arrows" if is_arrows(text) else "edgelist"
