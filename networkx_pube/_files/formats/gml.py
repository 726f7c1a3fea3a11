"""GML. Nodes are named by their labels if those tell them apart, and else by their ids."""

from __future__ import annotations

import html
import re
from typing import Any, NamedTuple

from ..._base.errors import InvalidInput
from ..records import MAX_NESTING, Data, Records, error_at, too_deep

_TOKEN = re.compile(r'#[^\n]*|"[^"]*"|[\[\]"\n]|[^\s\[\]"]+')


class _Item(NamedTuple):
    """A key with its value, which is a number, a string or a list of items."""

    key: str
    value: Any
    line: int


def _value(token: str, line: int) -> Any:
    """Return the number or the string that a token spells."""
    if token == '"':
        raise error_at(line, "a string that never ends")
    if token[0] == '"':
        return re.sub(r"&#?\w{1,10};", lambda match: html.unescape(match[0]), token[1:-1])
    for number in int, float:
        try:
            return number(token)
        except ValueError:
            continue
    return token


def _parse(text: str) -> list[_Item]:
    """Return the items at the top of the file."""
    stack: list[list[_Item]] = [[]]
    key, line = None, 1
    for match in _TOKEN.finditer(text):
        token = match[0]
        line += token.count("\n")
        if token[0] in "#\n":
            continue
        if key is None and token == "]" and len(stack) > 1:
            stack.pop()
        elif key is None and token.isidentifier():
            key = token
        elif key is None or token == "]":
            expected = "a key" if key is None else f"a value for {key!r}"
            raise error_at(line, f"expected {expected}, found {token[:40]!r}")
        else:
            stack[-1].append(_Item(key, [] if token == "[" else _value(token, line), line))
            if token == "[":
                stack.append(stack[-1][-1].value)
            if len(stack) > MAX_NESTING:
                raise too_deep(line)
            key = None
    if key is not None or len(stack) > 1:
        raise error_at(line, "the file ends in the middle of a list")
    return stack[0]


def _fields(item: _Item, *required: str) -> Data:
    """Return the plain values in an item's list by their keys, which must have the `required`."""
    data: Data = {}
    for key, value, line in item.value if isinstance(item.value, list) else ():
        if not isinstance(value, list):
            if key in data and key.lower() in (*required, "page"):
                raise error_at(line, f"this {item.key} has {key!r} twice")
            data[key] = value
    for key in required:
        if key not in data:
            raise error_at(item.line, f"this {item.key} has no {key!r}")
    return data


def read(text: str, records: Records) -> None:
    graphs = [
        item
        for item in _parse(text)
        if item.key.lower() == "graph" and isinstance(item.value, list)
    ]
    if len(graphs) != 1:
        raise InvalidInput(f"a file can hold one 'graph [ ... ]', and this has {len(graphs)}")
    records.graph = _fields(graphs[0])
    records.graph.pop("multigraph", None)
    if records.graph.pop("directed", 0) != 1:
        records.mark_undirected(
            f"line {graphs[0].line}: the graph lacks 'directed 1', so is undirected"
        )
    for item in graphs[0].value:
        if item.key.lower() == "node":
            data = _fields(item, "id")
            if data["id"] in records.nodes:
                raise error_at(item.line, f"the node {data['id']!r} is declared twice")
            records.add_node(data.pop("id"), data)
    for item in graphs[0].value:
        if item.key.lower() == "edge":
            data = _fields(item, "source", "target")
            for end in data["source"], data["target"]:
                if end not in records.nodes:
                    raise error_at(
                        item.line, f"the edge ends at {end!r}, which is not a declared node"
                    )
            records.add_edge(data.pop("source"), data.pop("target"), data)
    records.name_by_labels()
