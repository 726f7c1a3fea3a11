"""GEXF. NetworkX's reader loses nested edges, and fails on parts that do not bear on the graph."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from ..._base.errors import InvalidInput
from ..records import Data, Records, error_at
from .xml import plain_xml

_TYPES: dict[str, Callable[[str], Any]] = {
    **dict.fromkeys(("integer", "int", "long", "short", "byte", "biginteger"), int),
    **dict.fromkeys(("float", "double", "bigdecimal"), float),
    "boolean": lambda text: text.lower() in ("true", "1"),
}


def _parse_value(text: str, kind: str) -> Any:
    """Return a value in its declared type, or as text if it is not of that."""
    with suppress(ValueError):
        return _TYPES.get(kind, str)(text)
    return text


class _Attributes:
    """The attributes that are declared for nodes, or those for edges."""

    def __init__(self, root: Element, owner: str, page: str) -> None:
        self.page, self.defaults = page, Data()
        self.declared: dict[str, tuple[str, str]] = {}
        for item in root.iterfind(f".//{{*}}attributes[@class='{owner}']/{{*}}attribute"):
            key = item.get("id", "")
            title, kind = self.declared[key] = item.get("title", key), item.get("type", "")
            if default := item.findtext("{*}default"):
                self.defaults[title] = _parse_value(default, kind)

    def of(self, element: Element) -> Data:
        """Return the attributes of a node or an edge. Of one that changes in time, the last."""
        data: Data = {}
        for item in element.iterfind("{*}attvalues/{*}attvalue"):
            key = item.get("for", item.get("id", ""))
            title, kind = self.declared.get(key, (key, ""))
            value = _parse_value(item.get("value", ""), kind)
            if title.casefold() == self.page and str(data.get(title, value)) != str(value):
                raise InvalidInput(f"an edge has two pages, {data[title]!r} and {value!r}")
            data[title] = value
        data.pop("networkx_key", None)
        for name, kind in ("label", ""), ("pid", ""), ("kind", ""), ("weight", "float"):
            if name in element.attrib:
                data[name] = _parse_value(element.attrib[name], kind)
        return self.defaults | data


def read(text: str, records: Records) -> None:
    try:
        root = ElementTree.fromstring(plain_xml(text))
    except ElementTree.ParseError as error:
        raise error_at(error.position[0], "broken XML") from None
    graphs = root.findall("{*}graph")
    if len(graphs) != 1:
        raise InvalidInput(f"a file can hold one <graph>, and this has {len(graphs)}")
    records.is_undirected_if_empty = graphs[0].get("defaultedgetype") == "undirected"
    of_nodes = _Attributes(root, "node", "")
    for node in root.iterfind(".//{*}node"):
        if "id" not in node.attrib:
            raise InvalidInput("a <node> has no 'id'")
        records.add_node(node.get("id"), records.nodes.get(node.get("id"), {}) | of_nodes.of(node))
    of_edges = _Attributes(root, "edge", records.options.page_name)
    for edge in root.iterfind(".//{*}edge"):
        ends = edge.get("source"), edge.get("target")
        if not all(end in records.nodes for end in ends):
            raise InvalidInput(f"the edge {ends!r} ends at a node that is not declared")
        if edge.get("type", graphs[0].get("defaultedgetype", "")).lower() != "directed":
            records.mark_edge_undirected(f"the edge {ends!r} is undirected")
        records.add_edge(*ends, of_edges.of(edge))
