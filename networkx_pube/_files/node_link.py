"""Node-link JSON, as NetworkX and D3 write it."""

from __future__ import annotations

import json
import re
from typing import Any

from .._base.dot_names import hashable
from .._base.errors import InvalidInput
from .records import MAX_NESTING, UNDIRECTED, Data, Records, broken, line_at, too_deep

_BRACKET = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[\[\]{}]', re.DOTALL)


def _object(pairs: list[tuple[str, Any]]) -> Data:
    data: Data = {}
    for key, value in pairs:
        if key in data:
            raise InvalidInput(f"an object has the key {key!r} twice")
        data[key] = value
    return data


def _load(text: str) -> Any:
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


def read(text: str) -> Records:
    document = _load(text)
    lists = [key for key in ("edges", "links") if isinstance(document, dict) and key in document]
    if len(lists) != 1 or not all(isinstance(document.get(k, []), list) for k in ("nodes", *lists)):
        raise InvalidInput("node-link JSON is an object with one list 'edges' or 'links'")
    if document.get("directed", True) not in (True, "true"):
        raise InvalidInput(f"'directed' is not true, and {UNDIRECTED}")
    records = Records()
    if isinstance(document.get("graph"), dict):
        records.graph = document["graph"]
    for i, item in enumerate(document.get("nodes", ())):
        data = item if isinstance(item, dict) else {"id": item}
        node = _name(data.pop("id", i), f"the id of nodes[{i}]")
        if node in records.nodes:
            raise InvalidInput(f"nodes[{i}]: the node {node!r} is declared twice")
        records.nodes[node] = data
    for i, data in enumerate(document[lists[0]]):
        where = f"{lists[0]}[{i}]"
        if not isinstance(data, dict):
            raise InvalidInput(f"{where} is not an object")
        ends = [_name(data.pop(key, None), f"the {key} of {where}") for key in ("source", "target")]
        for end in ends:
            if records.nodes and end not in records.nodes:
                raise InvalidInput(f"{where} ends at {end!r}, which is not a declared node")
        records.add_edge(ends[0], ends[1], {key: hashable(value) for key, value in data.items()})
    return records
