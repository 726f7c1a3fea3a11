"""JSON with lists of nodes and edges: NetworkX, D3, vis, Cytoscape, graphology, React Flow."""

from __future__ import annotations

import logging
from collections.abc import Container
from typing import Any

from ..._base.dot_names import hashable
from ..._base.errors import InvalidInput
from ..._input.page_labels import side_of
from ..records import Data, Records
from .json_shapes import as_node_link
from .json_text import load

logger = logging.getLogger(__name__)

# Where programs keep what is the user's own.
_NESTS = ("attributes", "data", "metadata")
_KEYS_OF_ENDS = ("source", "target", "from", "to", "arrows", "directed", "undirected")


def _name(value: Any, where: str) -> Any:
    """Return a JSON value as the name of a node. `where` says in the error where it is."""
    name = hashable(value)
    try:
        hash(name)
    except TypeError:
        name = None
    if name is None:
        raise InvalidInput(f"{where} must be a string, a number or a list of those")
    return name


def _identity(nodes: list[Data], ends: list[Any]) -> str | None:
    """Return the key by which edges name their nodes; None if they go by places in the list."""
    for key in "id", "key", "name":
        if all(key in data for data in nodes):
            names = {_name(data[key], f"the {key} of a node") for data in nodes}
            by_place = all(type(end) is int for end in ends) and int not in map(type, names)
            return None if by_place and ends and names.isdisjoint(map(str, ends)) else key
    return "id" if any("id" in data for data in nodes) else None


def _flatten(item: Data, nests: Container[str] = _NESTS, *, keeps_ends: bool = False) -> Data:
    """Return the item with the attributes in these `nests` at the top, below its own.

    With `keeps_ends`, no nested key can change where an edge runs.
    """
    for nest in _NESTS:
        if nest in nests and isinstance(nested := item.get(nest), dict):
            kept_out = _KEYS_OF_ENDS if keeps_ends and nest != "attributes" else ()
            item = {key: value for key, value in nested.items() if key not in kept_out} | item
    if isinstance(item.get("attributes"), dict):
        del item["attributes"]
    return item


def _nests_for_attributes(document: Any) -> list[str]:
    """Return the keys under which the program that wrote this keeps the user's attributes.

    In a file of any other program, such a key is just one attribute that has parts.
    """
    nests = ["attributes"]
    if not isinstance(document, dict):
        return nests
    nodes = document.get("nodes")
    has_positions = isinstance(nodes, list) and any(
        isinstance(node, dict) and "position" in node for node in nodes
    )
    if "attrs" in document or "viewport" in document or has_positions:  # rustworkx, React Flow
        nests.append("data")
    if document.keys().isdisjoint(("edges", "links")):  # JSON Graph has them inside "graph".
        nests.append("metadata")
    return nests


def _edge(item: Any, where: str) -> Data:
    """Return an edge as an object. It may be a list: tail, head, and a page or an object."""
    if isinstance(item, dict):
        return item
    if not isinstance(item, list) or len(item) not in (2, 3):
        raise InvalidInput(f"{where} is neither an object nor a pair")
    data = {} if len(item) == 2 else item[2]
    return (data if isinstance(data, dict) else {"page": data}) | {
        "source": item[0],
        "target": item[1],
    }


def _flat_edges(edges: list[Data], own_nests: list[str], records: Records) -> list[Data]:
    """Return the edges with their nested attributes at the top, where that is what they are.

    A "page" in any other nest may be that of a book, so it stays there unless it is "L" or "R",
    or the user has asked for it.
    """
    options, nests = records.options, set(own_nests)
    end_keys = {str(options.tail)} if options.names_ends else {"source", "from"}
    for nest in _NESTS:
        nested = [edge[nest] for edge in edges if isinstance(edge.get(nest), dict)]
        pages = [page for data in nested for key, page in data.items() if key.casefold() == "page"]
        holds_the_ends = any(nest in edge and end_keys.isdisjoint(edge) for edge in edges)
        if holds_the_ends or options.page or all(side_of(page) is not None for page in pages):
            nests.add(nest)
        elif nest not in nests and not options.no_pages:
            logger.warning(
                "the 'page' inside %r was not taken for the page of its edge; for that use "
                "--page page (page='page')",
                nest,
            )
    return [_flatten(edge, nests, keeps_ends=not end_keys.isdisjoint(edge)) for edge in edges]


def _ends(data: Data, where: str, records: Records) -> list[Any]:
    """Take the tail and the head out of an edge's object, and return them."""
    is_from_to = "from" in data and not {"source", "target"} <= data.keys()
    keys = ("from", "to") if is_from_to else ("source", "target")
    if records.options.names_ends:
        keys = str(records.options.tail), str(records.options.head)
    ends = []
    for key in keys:
        if key not in data:
            raise InvalidInput(
                f"the {key} of {where} is missing; name the keys of its ends with --tail and "
                "--head (tail=, head=)"
            )
        end = data.pop(key)
        if isinstance(end, dict):  # D3 puts the nodes themselves there once it has run.
            end = end.get("id", end.get("name"))
        ends.append(_name(end, f"the {key} of {where}"))
    return ends


def _arrows(data: Data) -> set[str]:
    """Return at which of "from" and "to" an edge of vis has an arrow."""
    arrows = data.get("arrows")
    if isinstance(arrows, dict):
        shown = {
            k: setting.get("enabled", True) if isinstance(setting, dict) else setting
            for k, setting in arrows.items()
        }
        return {end for end in ("from", "to") if shown.get(end)}
    return {end for end in ("from", "to") if isinstance(arrows, str) and end in arrows.lower()}


def _is_undirected(document: Data) -> bool:
    options = document["options"] if isinstance(document.get("options"), dict) else {}
    is_denied = document.get("directed", options.get("directed", True)) not in (True, "true")
    return is_denied or options.get("type") == "undirected"


def read(text: str, records: Records) -> None:
    document = load(text)
    own_nests, document = _nests_for_attributes(document), as_node_link(document, records)
    lists = [key for key in ("edges", "links") if key in document]
    if len(lists) != 1 or not all(isinstance(document.get(k, []), list) for k in ("nodes", *lists)):
        raise InvalidInput(
            "a graph in JSON is a list of edges, an object with one list 'edges' or 'links', or an "
            "object with a list of successors for each node"
        )
    if _is_undirected(document):
        records.mark_undirected("'directed' is not true, so the graph is undirected")
    if isinstance(document.get("graph"), dict):
        records.graph = document["graph"]
    items = document[lists[0]]
    records.require_room(nodes=len(document.get("nodes", ())), edges=len(items))
    nodes = [item if isinstance(item, dict) else {"id": item} for item in document.get("nodes", ())]
    edges = [_edge(item, f"{lists[0]}[{i}]") for i, item in enumerate(items)]
    edges = _flat_edges(edges, own_nests, records)
    ends = [_ends(data, f"{lists[0]}[{i}]", records) for i, data in enumerate(edges)]
    _add_nodes(nodes, [end for pair in ends for end in pair], records)
    by_text = {str(node): node for node in records.nodes}
    for i, (pair, data) in enumerate(zip(ends, edges)):
        if records.nodes:
            pair = [end if end in records.nodes else by_text.get(str(end), end) for end in pair]
            for end in pair:
                if end not in records.nodes:
                    raise InvalidInput(
                        f"{lists[0]}[{i}] ends at {end!r}, which is not a declared node"
                    )
        if data.get("directed") is False or data.get("undirected") is True:
            records.mark_edge_undirected(f"{lists[0]}[{i}] is undirected")
        arrows, attributes = _arrows(data), {key: hashable(value) for key, value in data.items()}
        if arrows != {"from"}:
            records.add_edge(pair[0], pair[1], attributes)
        if "from" in arrows:
            records.add_edge(pair[1], pair[0], dict(attributes))
    _warn_of_guesses(items, records)


def _add_nodes(nodes: list[Data], ends: list[Any], records: Records) -> None:
    """Declare the nodes, under the names that the `ends` of the edges use."""
    if _go_by_nested_ids(nodes, ends):
        nodes = [
            _nest(node) if "id" in _nest(node) and "id" not in node else node for node in nodes
        ]
    key = _identity(nodes, ends)
    for i, data in enumerate(nodes):
        node = i if key is None else _name(data.pop(key, i), f"the {key} of nodes[{i}]")
        if node in records.nodes:
            raise InvalidInput(f"nodes[{i}]: the node {node!r} is declared twice")
        if "id" in data and "name" not in data:
            data.setdefault("label", data.pop("id"))
        records.add_node(node, _flatten(data))


def _go_by_nested_ids(nodes: list[Data], ends: list[Any]) -> bool:
    """Whether edges name a node by the id inside its "data", as Cytoscape's do.

    Beside a name or a key that serves the edges, such an id is just the user's attribute.
    """
    key = next((key for key in ("key", "name") if all(key in node for node in nodes)), None)
    if key is None or not any("id" in _nest(node) and "id" not in node for node in nodes):
        return True
    ids = [str(_nest(node).get("id")) for node in nodes]
    places = [str(i) for i in range(len(nodes))]
    if not set(map(str, ends)) <= set(ids):
        return False
    if ids == places or not all(type(end) is int and 0 <= end < len(nodes) for end in ends):
        return True
    logger.warning(
        "the ends of the edges were not taken for the ids inside 'data', but for each node's %s or "
        "position in the list; for those ids, move them out of 'data'",
        key,
    )
    return False


def _nest(item: Data) -> Data:
    return item["data"] if isinstance(item.get("data"), dict) else {}


def _warn_of_guesses(items: list[Any], records: Records) -> None:
    """Warn if the third item of an edge was taken for a page, and is no side."""
    thirds = [
        item[2]
        for item in items
        if isinstance(item, list) and item[2:] and not isinstance(item[2], dict)
    ]
    is_asked = records.options.no_pages or records.options.page
    if not is_asked and any(third is not None and side_of(third) is None for third in thirds):
        logger.warning(
            "the third item of each edge was taken for its page; if it is a weight or a label use "
            "--no-pages (no_pages=True)"
        )
