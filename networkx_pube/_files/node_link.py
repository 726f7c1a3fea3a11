"""JSON with lists of nodes and edges: NetworkX's node-link data, D3, vis and Cytoscape."""

from __future__ import annotations

import json
import re
from typing import Any

from .._base.dot_names import hashable
from .._base.errors import InvalidInput
from .records import MAX_NESTING, UNDIRECTED, Data, Records, broken, line_at, too_deep

_BRACKET = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[\[\]{}]', re.DOTALL)
_OTHERS = {
    "children": ("ELK JSON or a tree", "write its edges as 'links', each a source and a target"),
    "adjacency": ("adjacency data", "convert it with nx.adjacency_graph and nx.node_link_data"),
    "_subgraph_cnt": ("Graphviz's JSON", "give the DOT file that it was made from"),
}


def _object(pairs: list[tuple[str, Any]]) -> Data:
    data: Data = {}
    for key, value in pairs:
        if key in data:
            raise InvalidInput(f"an object has the key {key!r} twice")
        data[key] = value
    return data


def load(text: str) -> Any:
    depth = 0
    for match in _BRACKET.finditer(text):
        depth += (match[0] in "[{") - (match[0] in "]}")
        if depth > MAX_NESTING:
            raise too_deep(line_at(text, match.start()))
    try:
        return json.loads(text, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        raise broken(error.lineno, f"broken JSON: {error.msg}") from None
    except ValueError as error:
        raise InvalidInput(str(error)) from None


def _name(value: Any, where: str) -> Any:
    name = hashable(value)
    try:
        hash(name)
    except TypeError:
        name = None
    if name is None:
        raise InvalidInput(f"{where} must be a string, a number or a list of those")
    return name


def _from_cytoscape(elements: Any) -> Data:
    groups = elements if isinstance(elements, dict) else {"": elements}
    document: Data = {"nodes": [], "edges": []}
    for group, items in groups.items():
        for item in items if isinstance(items, list) else [None]:
            if not isinstance(item, dict) or not isinstance(data := item.get("data"), dict):
                raise InvalidInput("each of Cytoscape's elements is an object with 'data'")
            is_edge = item.get("group", group) == "edges" or "source" in data or "target" in data
            document["edges" if is_edge and group != "nodes" else "nodes"].append(data)
    return document


def _unwrapped(document: Any) -> Data:
    """In the form of node-link data."""
    if isinstance(document, list):
        is_cytoscape = document and isinstance(document[0], dict) and "data" in document[0]
        return _from_cytoscape(document) if is_cytoscape else {"edges": document}
    if not isinstance(document, dict):
        return {}
    for key, (name, advice) in _OTHERS.items():
        if key in document:
            raise InvalidInput(f"this is {name}, which cannot be read; {advice}")
    if "elements" in document:
        return {"directed": document.get("directed", True), **_from_cytoscape(document["elements"])}
    return document


def _identity(nodes: list[Data], ends: list[Any]) -> str | None:
    """The key by which edges name their nodes; None if they go by their places in the list."""
    for key in "id", "key", "name":
        if all(key in data for data in nodes):
            names = {_name(data[key], f"the {key} of a node") for data in nodes}
            by_place = all(type(end) is int for end in ends) and int not in map(type, names)
            return None if by_place and ends and names.isdisjoint(map(str, ends)) else key
    return "id" if any("id" in data for data in nodes) else None


def _ends(data: Any, where: str) -> list[Any]:
    if not isinstance(data, dict):
        raise InvalidInput(f"{where} is not an object")
    if data.get("directed") is False or data.get("undirected") is True:
        raise InvalidInput(f"{where} is undirected, and {UNDIRECTED}")
    ends = []
    for key in ("from", "to") if "source" not in data and "from" in data else ("source", "target"):
        end = data.pop(key, None)
        if isinstance(end, dict):  # D3 puts the nodes themselves there once it has run.
            end = end.get("id", end.get("name"))
        ends.append(_name(end, f"the {key} of {where}"))
    return ends


def read(text: str) -> Records:
    document = _unwrapped(load(text))
    lists = [key for key in ("edges", "links") if key in document]
    if len(lists) != 1 or not all(isinstance(document.get(k, []), list) for k in ("nodes", *lists)):
        raise InvalidInput("node-link JSON is an object with one list 'edges' or 'links'")
    if document.get("directed", True) not in (True, "true"):
        raise InvalidInput(f"'directed' is not true, and {UNDIRECTED}")
    records = Records(text)
    if isinstance(document.get("graph"), dict):
        records.graph = document["graph"]
    nodes = [item if isinstance(item, dict) else {"id": item} for item in document.get("nodes", ())]
    edges = document[lists[0]]
    ends = [_ends(data, f"{lists[0]}[{i}]") for i, data in enumerate(edges)]
    key = _identity(nodes, [end for pair in ends for end in pair])
    for i, data in enumerate(nodes):
        node = i if key is None else _name(data.pop(key, i), f"the {key} of nodes[{i}]")
        if node in records.nodes:
            raise InvalidInput(f"nodes[{i}]: the node {node!r} is declared twice")
        if "id" in data and "name" not in data:
            data.setdefault("label", data.pop("id"))
        records.add_node(node, data)
    for i, (pair, data) in enumerate(zip(ends, edges)):
        for end in pair:
            if records.nodes and end not in records.nodes:
                raise InvalidInput(f"{lists[0]}[{i}] ends at {end!r}, which is not a declared node")
        if isinstance(data.get("attributes"), dict):
            data |= data.pop("attributes")
        records.add_edge(pair[0], pair[1], {key: hashable(value) for key, value in data.items()})
    return records
