"""Which format a file is in, from its name and its first lines. A table is the last resort."""

from __future__ import annotations

import re
from pathlib import PurePath

from .._base import digraph6
from .._base.errors import InvalidInput
from .arrows import is_arrows
from .records import broken, line_at

ALIASES = {
    "gv": "dot",
    "xml": "graphml",
    "cyjs": "json",
    "net": "pajek",
    "paj": "pajek",
    "d6": "digraph6",
}

_PREAMBLE = re.compile(r"(?:\s+|(?:#|//|%)[^\n]*|/\*.*?\*/)*+", re.DOTALL)
_DOT = r'(strict\s+)?(di)?graph\b\s*("[^"]*"|[\w.]+)?\s*(\{|//|/\*)'
_OPENINGS = {
    "gexf": r"(<[?!][^<]*+)*+<(\w+:)?gexf",
    "graphml": r"<[?!]|<(\w+:)?graphml",
    "json": r'[{\[]\s*["{}\[\]]',
    "gml": r'((?:creator|version|comment)\s+("[^"]*"|\S+)\s+)*graph\s*\[',
    "dot": _DOT,
    "pajek": r"\*(vertices|network)\b",
}

_TO_ARROWS = "write its edges as lines 'tail -> head'"
_BY_IGRAPH = "convert it to GraphML with igraph"
_BY_EXPORT = "export it as GraphML, or as a table of edges"
# A name, its file endings, how its text begins, and a way to convert it.
_FOREIGN = (
    ("Mermaid", "mmd mermaid", r"(```mermaid|---\n.*?\n---\n)?\s*((flowchart|graph)( +(T[DB]|BT|LR|RL))? *;?\n|(flowchart|graph) +(T[DB]|BT|LR|RL) *;|(state|class|sequence|er)Diagram)", _TO_ARROWS),
    ("DAGitty", "dagitty", r"(dag|pdag|mag|pag)\s*\{", "rename 'dag' to 'digraph' and drop the marks in brackets"),
    ("PlantUML", "puml plantuml", r"@start\w+", _TO_ARROWS),
    ("D2", "d2", None, _TO_ARROWS),
    ("Matrix Market", "mtx", r"%%MatrixMarket", "convert it with scipy.io.mmread and nx.from_scipy_sparse_array"),
    ("TGF", "tgf", None, "open it in yEd and save it as GraphML"),
    ("Newick", "nwk newick tre nhx", r"\([^;]*,[^;]*\)[^;()\s]*;\s*(\(|\Z)", "convert it with Bio.Phylo.to_networkx"),
    ("NEXUS", "nex nexus", r"#NEXUS", "convert it with Bio.Phylo.to_networkx"),
    ("DIMACS", "dimacs col gr", r"(c\b[^\n]*\n)*p +[a-z]+ +\d+ +\d+", "keep the lines of its arcs, without their first letter"),
    ("graph6 or sparse6, which are undirected", "g6 s6", r">>(graph|sparse)6<<", "orient it with nauty's directg"),
    ("LEDA", "gw lgr leda", r"LEDA\.GRAPH", "convert it with nx.read_leda and nx.write_graphml"),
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
    ("OBO", "obo", r"format-version:", "convert it with obonet and nx.write_graphml"),
    ("RDF", "ttl nt rdf owl", r"@prefix |<https?://\S+> <https?://", "convert it with rdflib"),
    ("YAML", "yaml yml", r"(---\n)?(nodes|edges):\s*\n\s*-", "convert it to node-link JSON"),
)  # fmt: skip


def _refuse_foreign(suffix: str, starts: tuple[str, str]) -> None:
    for name, suffixes, opening, advice in _FOREIGN:
        if suffix in suffixes.split() or (
            opening and any(re.match(opening, start, re.I | re.DOTALL) for start in starts)
        ):
            raise InvalidInput(f"this is {name}, which cannot be read; {advice}")


def _is_tgf(text: str) -> bool:
    """Lines that each declare a node, a bare "#", and edges between those nodes."""
    above, mark, below = text.partition("\n#\n")
    if not mark or len(above) > 10_000_000:
        return False
    ids = [line.split()[0] for line in above.splitlines() if line.strip()]
    ends = {end for line in below[:100_000].splitlines()[:100] for end in line.split()[:2]}
    return bool(ends) and len(set(ids)) == len(ids) and ends.issubset(ids)


def recognised(text: str, name: str, readable: set[str]) -> str:
    """One of the `readable` formats, or "edgelist"."""
    suffix = PurePath(name.lower().removesuffix(".gz")).suffix[1:]
    preamble = _PREAMBLE.match(text)
    at = preamble.end() if preamble else 0
    start = text[at : at + 4000]
    if suffix not in ("xml", "net") and (format := ALIASES.get(suffix, suffix)) in readable:
        return format
    if digraph6.parts(text.partition("\n")[0]):
        return "digraph6"
    _refuse_foreign("tgf" if _is_tgf(text) else suffix, (text[:4000].lstrip(), start))
    for format, opening in _OPENINGS.items():
        if re.match(opening, start, re.IGNORECASE):
            return format
    if suffix == "xml":
        return "graphml"
    if late := re.search(rf"(?im)^[ \t]*{_DOT}", text[:100_000]):
        raise broken(line_at(text, late.start()), "DOT begins here; remove the text above it")
    if re.match(r"#.*\n# GMT ", text):
        return "adjlist"
    return "arrows" if is_arrows(text) else "edgelist"
