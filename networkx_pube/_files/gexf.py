"""GEXF, through NetworkX's reader."""

from __future__ import annotations

import io
import re
from xml.etree import ElementTree

import networkx as nx

from .._base.errors import InvalidInput
from .records import UNDIRECTED, Data, Records, broken
from .xml import plain_xml

_BOOKKEEPING = ("id", "networkx_key", "viz", "spells", "slices", "parents")


def _own(data: Data) -> Data:
    return {k: v for k, v in data.items() if v is not None and k not in _BOOKKEEPING}


def _prepared(text: str) -> bytes:
    """In the one namespace that NetworkX knows for sure, and with every edge directed."""
    try:
        root = ElementTree.fromstring(plain_xml(text))
    except ElementTree.ParseError as error:
        raise broken(error.position[0], "broken XML") from None
    for element in root.iter():
        element.tag = re.sub(r"^(\{.*\})?", "{http://www.gexf.net/1.2draft}", element.tag)
    graphs = root.findall("{*}graph")
    if len(graphs) != 1 or len(root.findall(".//{*}edges")) > 1:
        raise InvalidInput("a file can hold one <graph>, with one list of <edges>")
    declared = {node.get("id") for node in root.iterfind(".//{*}node")}
    for edge in root.iterfind(".//{*}edge"):
        ends = edge.get("source"), edge.get("target")
        if edge.get("type", graphs[0].get("defaultedgetype")) != "directed":
            raise InvalidInput(f"the edge {ends!r} is undirected, and {UNDIRECTED}")
        if not declared.issuperset(ends):
            raise InvalidInput(f"the edge {ends!r} ends at a node that is not declared")
        edge.attrib.pop("id", None)  # NetworkX merges parallel edges whose ids are the same.
    graphs[0].set("defaultedgetype", "directed")
    return bytes(ElementTree.tostring(root))


def read(text: str) -> Records:
    try:
        G = nx.read_gexf(io.BytesIO(_prepared(text)))
    except InvalidInput:
        raise
    except (nx.NetworkXError, ValueError, TypeError, KeyError, RecursionError) as error:
        raise InvalidInput(f"broken GEXF: {error}") from None
    records = Records(text)
    for node, data in G.nodes(data=True):
        records.add_node(node, _own(G.graph.get("node_default", {}) | data))
    for u, v, data in G.edges(data=True):
        records.add_edge(u, v, _own(G.graph.get("edge_default", {}) | data))
    return records
