"""GraphML. Edges are directed unless the file says otherwise, and entities are refused."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any
from xml.parsers import expat

from ..._base.errors import InvalidInput
from ..records import MAX_NESTING, MISSING, Data, Records, error_at, too_deep
from .xml import plain_xml

_TYPES: dict[str, Callable[[str], Any]] = {
    "int": int,
    "long": int,
    "float": float,
    "double": float,
    "boolean": lambda text: {"true": True, "1": True, "false": False, "0": False}[text.lower()],
}
# Where yEd, and yFiles for HTML, keep the text of a label.
_LABELS = ("NodeLabel", "EdgeLabel", "Label.Text")


def read(text: str, records: Records) -> None:
    _Reader(records).parse(plain_xml(text))


class _Reader:
    """Fills the records from the events of an XML parser."""

    def __init__(self, records: Records) -> None:
        self.records = records
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._characters
        self.parser.buffer_text = True
        # The open elements: the name, the XML attributes, and where its data goes.
        self.open: list[tuple[str, dict[str, str], Data]] = []
        self.keys: dict[str, dict[str, str]] = {}
        self.defaults: dict[str, Data] = {"node": {}, "edge": {}, "graph": {}}
        self.first_use: dict[str, int] = {}
        # The text of each open element within a value.
        self.texts: list[list[str]] = []
        self.has_graph = False

    def _error(self, message: str) -> InvalidInput:
        return error_at(self.parser.CurrentLineNumber, message)

    def parse(self, text: str) -> None:
        """Read the whole file, and check that each edge ends at declared nodes."""
        try:
            self.parser.Parse(text, True)  # noqa: FBT003  (This is all of it. expat has no keywords.)
        except expat.ExpatError as error:
            raise error_at(error.lineno, f"broken XML: {expat.ErrorString(error.code)}") from None
        if not self.has_graph:
            raise InvalidInput("there is no <graph> in it")
        for node, line in self.first_use.items():
            if node not in self.records.nodes:
                raise error_at(line, f"the edge ends at {node!r}, which is not a declared node")

    def _required(self, tag: str, attributes: dict[str, str], name: str) -> str:
        if name not in attributes:
            raise self._error(f"<{tag}> has no {name!r}")
        return attributes[name].strip()

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        """Handle an opening tag."""
        if len(self.open) >= MAX_NESTING:
            raise too_deep(self.parser.CurrentLineNumber)
        tag = tag.rpartition(":")[2]
        if not self.open and tag != "graphml":
            raise self._error(f"this is not GraphML: it begins with <{tag[:40]}>")
        data: Data = {}
        if self.texts or tag in ("data", "default"):
            self.texts.append([])
        elif tag == "key":
            self.keys[self._required(tag, attributes, "id")] = attributes
        elif tag == "graph" and len(self.open) == 1:
            if self.has_graph:
                raise self._error("a second <graph>; a file can hold one")
            self.has_graph, data = True, self.records.graph
            self.records.is_undirected_if_empty = attributes.get("edgedefault") == "undirected"
        elif tag == "node":
            if (node := self._required(tag, attributes, "id")) in self.records.nodes:
                raise self._error(f"the node {node!r} is declared twice")
            data = self.records.add_node(node, dict(self.defaults["node"]))
        elif tag == "edge":
            data = self._edge(attributes)
        elif tag == "hyperedge" or (tag != tag.lower() and tag.lower() in ("node", "edge")):
            raise self._error(f"<{tag}> cannot be read as a node or an edge")
        self.open.append((tag, attributes, data))

    def _edge(self, attributes: dict[str, str]) -> Data:
        """Add the edge of an opening tag, and return the dict for its data."""
        ends = [self._required("edge", attributes, name) for name in ("source", "target")]
        graph = next((of_graph for tag, of_graph, _ in reversed(self.open) if tag == "graph"), {})
        direction = attributes.get("directed", graph.get("edgedefault", "directed"))
        if direction.strip().lower() not in ("true", "1", "directed"):
            line = self.parser.CurrentLineNumber
            self.records.mark_edge_undirected(
                f"line {line}: the edge {tuple(ends)!r} is undirected"
            )
        for node in ends:
            self.first_use.setdefault(node, self.parser.CurrentLineNumber)
        standard = ("id", "source", "target", "directed", "sourceport", "targetport")
        data = self.defaults["edge"] | {k: v for k, v in attributes.items() if k not in standard}
        self.records.add_edge(ends[0], ends[1], data)
        return data

    def _characters(self, text: str) -> None:
        if self.texts:
            self.texts[-1].append(text)

    def _end(self, _: str) -> None:
        """Handle a closing tag, which may complete a value."""
        tag, attributes, _data = self.open.pop()
        if not self.texts:
            return
        text = "".join(self.texts.pop()).strip()
        owner_tag, owner, data = self.open[-1 - len(self.texts)]
        if self.texts:
            if label := text if tag in _LABELS else tag == "Label" and attributes.get("Text"):
                data.setdefault("label", label)
            if owner_tag == "edge" and tag == "LineStyle" and "color" in attributes:
                data.setdefault("color", attributes["color"])
        elif tag == "default":
            for kind, defaults in self.defaults.items():
                if owner.get("for", "all") in (kind, "all"):
                    defaults.update(self._parse_value(owner, text))
        else:
            name = self._required(tag, attributes, "key")
            data.update(self._parse_value(self.keys.get(name, {"id": name}), text))

    def _parse_value(self, key: dict[str, str], text: str) -> Data:
        """Return a value in the type of its key, as a dict with one item or none."""
        name, kind = key.get("attr.name", key.get("id", "")), key.get("attr.type", "string")
        try:
            return {name: _TYPES.get(kind, str)(text)} if text else {}
        except (ValueError, KeyError):
            if text.casefold() in MISSING:
                return {name: text}
            raise self._error(f"{name!r} should be of type {kind}, but is {text[:40]!r}") from None
