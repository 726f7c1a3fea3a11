"""The shapes that programs give a graph in JSON, each turned into node-link data."""

from __future__ import annotations

import logging
from typing import Any

from ..._base.errors import InvalidInput
from ..records import Data, Records
from ..tables.header import named_ends

logger = logging.getLogger(__name__)

_PARENT_KEYS = ("parentIds", "parentId", "parents")
_NODE_LINK_KEYS = {"nodes", "edges", "links"}
_TO_LINKS = "write its edges as 'links', each with a 'source' and a 'target'"


def _is_list_of(value: Any, kinds: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, kinds) for item in value)


def _first(items: Any) -> Data:
    """Return the first item of a list of objects, or an empty object."""
    return items[0] if isinstance(items, list) and items and isinstance(items[0], dict) else {}


def _require_room(records: Records, stars: list[tuple[Any, int]]) -> None:
    """Refuse too many edges before they are built. Each star is a node and its number of edges.

    The file spells the node once, but each edge pays for a name that is a list.
    """
    values = sum(len(str(node)) * size for node, size in stars if isinstance(node, list | dict))
    records.require_room(edges=sum(size for _, size in stars), values=values)


def as_node_link(document: Any, records: Records) -> Data:
    """Return the document with a list of "nodes", and one of "edges" or "links"."""
    if isinstance(document, list):
        return _from_list(document, records)
    if not isinstance(document, dict):
        return {}
    if _is_columns(document, records):
        return _from_columns(document, records)
    if _is_successors(document):
        return _from_successors(document, records)
    if _is_list_of(document.get("graphs"), dict):
        if len(document["graphs"]) != 1:
            raise InvalidInput(f"a file can hold one graph, and this has {len(document['graphs'])}")
        document = {"graph": document["graphs"][0]}
    if _NODE_LINK_KEYS.isdisjoint(document) and isinstance(document.get("graph"), dict):
        document = {"edges": [], **document["graph"]} if "nodes" in document["graph"] else document
    _refuse_others(document)
    if isinstance(document.get("parent_map"), dict):  # dbt's manifest
        parent_map = document["parent_map"]
        return _from_list(
            [{"id": v, "parents": parents} for v, parents in parent_map.items()], records
        )
    if "elements" in document:
        return {"directed": document.get("directed", True), **_from_cytoscape(document["elements"])}
    if "adjacency" in document:
        return _from_adjacency(document, records)
    if isinstance(nodes := document.get("nodes"), dict):
        named = [{**(data if isinstance(data, dict) else {}), "id": v} for v, data in nodes.items()]
        document = document | {"nodes": named}
    if document.keys().isdisjoint(("edges", "links")) and _parent_key(document.get("nodes")):
        return _from_list(document["nodes"], records)
    return dict(document)


def _refuse_others(document: Data) -> None:
    """Refuse the shapes that we know but cannot read, with a way to convert each."""
    for name, advice, is_it in (
        ("ELK JSON or a tree", _TO_LINKS, "children" in document),
        ("Graphviz's JSON", "give the DOT file that it was made from", "_subgraph_cnt" in document),
        (
            "dagre's JSON",
            _TO_LINKS,
            {"v", "w"} <= _first(document.get("edges")).keys() - {"source"},
        ),
        ("Kumu's JSON", _TO_LINKS, {"elements", "connections"} <= document.keys()),
        ("JSON Graph with hyperedges", _TO_LINKS, bool(document.get("hyperedges"))),
    ):
        if is_it and "source" not in _first(document.get("links")):
            raise InvalidInput(f"this is {name}, which cannot be read; {advice}")


def _is_columns(document: Data, records: Records) -> bool:
    """Whether each key heads a column of a table of edges, as pandas writes them.

    Lists of successors look the same, but they differ in length, or have the keys among them.
    """
    options = records.options
    has_chosen_ends = options.names_ends and {str(options.tail), str(options.head)} <= set(document)
    if not (has_chosen_ends or named_ends(list(document))):
        return False
    if not all(isinstance(value, list | dict) for value in document.values()):
        return False
    columns = [_cells(value) for value in document.values()]
    cells = (cell for column in columns for cell in column)
    is_table = len(set(map(len, columns))) == 1 and bool(columns[0])
    return is_table and not any(isinstance(cell, list | dict) or cell in document for cell in cells)


def _cells(column: list[Any] | Data) -> list[Any]:
    return column if isinstance(column, list) else list(column.values())


def _from_columns(document: Data, records: Records) -> Data:
    """Convert a table that is stored column by column."""
    keys, columns = list(document), [_cells(value) for value in document.values()]
    records.require_room(edges=len(columns[0]))
    if len({tuple(column) for column in document.values() if isinstance(column, dict)}) > 1:
        raise InvalidInput("these columns of a table do not have the same rows")
    if not records.options.names_ends and (ends := named_ends(keys)):
        logger.warning(
            "%r and %r were taken for the columns of a table; if they are nodes with their "
            "successors, add a list for one of those",
            *(keys[end] for end in ends),
        )
        keys[ends[0]], keys[ends[1]] = "source", "target"
    return {"edges": [dict(zip(keys, row)) for row in zip(*columns)]}


def _is_successors(document: Data) -> bool:
    """Whether each key is a node, with a list of its successors or a dict of their edges."""
    values = list(document.values())
    if all(_is_list_of(value, str | int | float) for value in values):
        has_links = document.get("edges") == [] or document.get("links") == []
        return bool(document) and not (has_links and document.keys() <= _NODE_LINK_KEYS)
    return all(
        isinstance(value, dict)
        and all(v in document and type(data) is dict for v, data in value.items())
        for value in values
    )


def _from_successors(document: Data, records: Records) -> Data:
    """Convert lists of successors. Keys are always text, so 1 in a list is the key "1"."""
    _require_room(records, [(tail, len(heads)) for tail, heads in document.items()])
    edges = []
    for tail, heads in document.items():
        for head in heads:
            data = heads[head] if isinstance(heads, dict) else {}
            is_keyed = data and all(
                key.isdigit() and isinstance(value, dict) for key, value in data.items()
            )
            for attributes in data.values() if is_keyed else [data]:
                edges.append(attributes | {"source": tail, "target": str(head)})
    return {
        "nodes": list(dict.fromkeys([*document, *(e["target"] for e in edges)])),
        "edges": edges,
    }


def _parent_key(items: Any) -> str | None:
    """Return the key under which each item lists its parents, if the items are such nodes."""
    if not _is_list_of(items, dict) or any("source" in item or "from" in item for item in items):
        return None
    return next((key for key in _PARENT_KEYS if any(key in item for item in items)), None)


def _from_list(items: list[Any], records: Records) -> Data:
    """Convert a list: of nodes with their parents, of Cytoscape's elements, or of edges."""
    if key := _parent_key(items):
        stars = []
        for node in items:
            parents = node.pop(key, None)
            parents = parents if isinstance(parents, list) else [parents]
            stars.append((node.get("id", node.get("name")), parents))
        _require_room(records, [(node, len(parents)) for node, parents in stars])
        edges = [
            {"source": parent, "target": node}
            for node, parents in stars
            for parent in parents
            if parent not in (None, "")
        ]
        return {"nodes": items, "edges": edges}
    if "data" in _first(items) and _first(items).keys().isdisjoint(("source", "from")):
        return _from_cytoscape(items)
    return {"edges": items}


def _from_cytoscape(elements: Any) -> Data:
    """Convert Cytoscape's elements, in one list or in one for nodes and one for edges."""
    groups = elements if isinstance(elements, dict) else {"": elements}
    document: Data = {"nodes": [], "edges": []}
    for group, items in groups.items():
        for item in items if isinstance(items, list) else [None]:
            if not isinstance(item, dict) or not isinstance(data := item.get("data"), dict):
                raise InvalidInput("each of Cytoscape's elements is an object with 'data'")
            kind = item.get("group", group)
            if kind not in ("nodes", "edges"):
                kind = "edges" if "source" in data and "target" in data else "nodes"
            document[kind].append(data)
    return document


def _from_adjacency(document: Data, records: Records) -> Data:
    """Convert ``nx.adjacency_data``, which lists an undirected edge at both its ends."""
    nodes, lists = document.get("nodes"), document["adjacency"]
    if not (
        _is_list_of(nodes, dict) and _is_list_of(lists, list) and len(nodes or ()) == len(lists)
    ):
        raise InvalidInput("adjacency data has one list in 'adjacency' for each of its 'nodes'")
    _require_room(
        records, [(v.get("id"), len(heads)) for v, heads in zip(document["nodes"], lists)]
    )
    edges, done = [], set()
    for node, heads in zip(document["nodes"], lists):
        for data in heads:
            if not isinstance(data, dict):
                raise InvalidInput("each item in 'adjacency' is an object with an 'id'")
            if document.get("directed", True) or repr(data.get("id")) not in done:
                head = data.pop("id", None)
                edges.append(data | {"source": node.get("id"), "target": head})
        done.add(repr(node.get("id")))
    return {"directed": document.get("directed", True), "nodes": nodes, "edges": edges}
