"""Reads DOT as Graphviz does, without any Graphviz program.

The parser keeps a stack of the open subgraphs, in place of recursion.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import pairwise, product

from ..._base.dot_names import FORMAT, FORMAT_WITH_DECORATIONS, decode
from ..._base.errors import InvalidInput
from ..records import (
    MAX_EDGES,
    MAX_NESTING,
    Data,
    Records,
    error_at,
    line_at,
    too_deep,
    too_many_edges,
)
from .dot_tokens import Token, tokens

_IDS = ("name", "quoted", "html")


@dataclass
class _Scope:
    """The graph or a subgraph. A named subgraph can be opened again, and remembers all this."""

    own: dict[str, Data] = field(default_factory=lambda: {"node": {}, "edge": {}})
    defaults: dict[str, Data] = field(default_factory=lambda: {"node": {}, "edge": {}})
    nodes: dict[str, None] = field(default_factory=dict)
    subgraphs: dict[str, _Scope] = field(default_factory=dict)
    # The ends of the statement that is being read in it.
    operands: list[list[str] | _Scope] = field(default_factory=list)


def read(text: str, records: Records) -> None:
    _Parser(text, records).parse()
    if "pube_format" in records.graph:
        _restore(records)
    else:
        _label_by_ids(records)


def _label_by_ids(records: Records) -> None:
    """Give a label to each node whose id has escapes.

    To Graphviz an id that is shown is a label, with escapes. To us a name is only text.
    """
    for name, data in records.nodes.items():
        if re.search(r"\\[nlr\\]|&#?\w+;", name):
            parts = re.split(r"(\\.)", data.get("label", "\\N"))
            data["label"] = "".join(name if part == "\\N" else part for part in parts)


class _Parser:
    """Reads the tokens of one graph into the records."""

    def __init__(self, text: str, records: Records) -> None:
        self.text, self.tokens = text, tokens(text)
        self.token = next(self.tokens)
        self.records = records
        self.stack = [_Scope()]
        self.is_strict = False
        self.link = "->"
        self.named_edges: dict[tuple[str, str, str], Data] = {}

    def _take(self, *kinds: str) -> Token | None:
        """Return the next token and move on, if it is of one of these kinds; else None."""
        if self.token.kind not in kinds:
            return None
        token, self.token = self.token, next(self.tokens)
        return token

    def _error(self, message: str) -> InvalidInput:
        return error_at(line_at(self.text, self.token.offset), message)

    def _expect(self, what: str, *kinds: str) -> Token:
        """Take a token of one of these kinds. `what` names it in the error."""
        if (token := self._take(*kinds)) is None:
            instead = (
                "the end of the file" if self.token.kind == "end" else repr(self.token.text[:40])
            )
            raise self._error(f"expected {what}, found {instead}")
        return token

    def _id(self) -> str:
        """Read an id. Quoted strings with "+" between them make one."""
        token = self._expect("a name", *_IDS)
        parts = [token.text]
        while token.kind != "name" and self._take("+"):
            parts.append(self._expect("a quoted string", "quoted", "html").text)
        return "".join(parts)

    def parse(self) -> None:
        """Read the whole file."""
        self.is_strict = bool(self._take("strict"))
        if self.token.kind == "graph":
            line = line_at(self.text, self.token.offset)
            self.records.mark_undirected(
                f"line {line}: this is an undirected 'graph', not a 'digraph'"
            )
            self.link = "--"
        self._expect("'digraph' or 'graph'", "digraph", "graph")
        if self.token.kind in _IDS:
            self._id()
        self._expect("'{'", "{")
        while self.stack:
            self._statement()
        while self._take(";"):
            pass
        self._expect("the end of the file, which can hold one graph", "end")

    def _statement(self) -> None:
        """Read on until a statement ends, or a subgraph begins or ends."""
        scope = self.stack[-1]
        if not scope.operands:
            if self._take(";"):
                return
            if self._take("}"):
                self.stack.pop()
                if self.stack:
                    self.records.store(len(scope.nodes))
                    self.stack[-1].nodes |= scope.nodes
                    self.stack[-1].operands.append(scope)
                return
            if keyword := self._take("graph", "node", "edge"):
                if self.token.kind != "[":
                    self._expect("'['")
                self._set_defaults(keyword.kind, self._attributes())
                return
        elif self.token.kind in ("--", "->") and self.token.kind != self.link:
            raise self._error(
                f"{self.token.kind!r} in a graph whose edges are written {self.link!r}"
            )
        elif not self._take(self.link):
            self._finish(scope, self._attributes())
            return
        if self.token.kind in ("subgraph", "{"):
            self._open(scope)
            return
        name = self._id()
        if not scope.operands and self._take("="):
            self._set_defaults("graph", {name: self._value(name)})
            return
        names = [self._node(scope, name)]
        while self._take(","):
            names.append(self._node(scope, self._id()))
        scope.operands.append(names)

    def _open(self, parent: _Scope) -> None:
        """Begin a subgraph, which inherits the defaults of its parent."""
        scope = _Scope()
        if self._take("subgraph") and self.token.kind in _IDS:
            scope = parent.subgraphs.setdefault(self._id(), scope)
        if len(self.stack) > MAX_NESTING:
            raise too_deep(line_at(self.text, self.token.offset))
        self._expect("'{'", "{")
        scope.defaults = {
            kind: parent.defaults[kind] | its_defaults for kind, its_defaults in scope.own.items()
        }
        self.records.store(sum(map(len, scope.defaults.values())))
        self.stack.append(scope)

    def _node(self, scope: _Scope, name: str) -> str:
        """Read the rest of a node's id, and declare the node if it is new."""
        for _ in ("port", "compass point"):
            if self._take(":"):
                self._id()
        if name not in self.records.nodes:
            self.records.add_node(name, dict(scope.defaults["node"]))
        scope.nodes[name] = None
        return name

    def _value(self, name: str) -> str:
        """Read the value of an attribute. An HTML label becomes plain text."""
        is_html, value = self.token.kind == "html", self._id()
        if is_html and name.endswith("label"):
            rows = re.split(r"(?i)<br[^>]*>|</tr>", value)
            rows = [
                " ".join(re.sub(r"<[^>]*>", "", row.replace("</", " </")).split()) for row in rows
            ]
            return "\\n".join(row.replace("\\", "\\\\") for row in rows if row)
        return value

    def _attributes(self) -> Data:
        """Read any number of lists in square brackets."""
        attributes = {}
        while self._take("["):
            while not self._take("]"):
                name = self._id()
                self._expect("'='", "=")
                attributes[name] = self._value(name)
                self._take(",", ";")
        return attributes

    def _set_defaults(self, kind: str, attributes: Data) -> None:
        """Keep the attributes of a "graph", "node" or "edge" statement."""
        scope = self.stack[-1]
        if kind != "graph":
            attributes.pop("key", None)
            scope.own[kind] |= attributes
            scope.defaults[kind] |= attributes
        elif len(self.stack) == 1:
            self.records.graph |= attributes

    def _finish(self, scope: _Scope, attributes: Data) -> None:
        """End a statement: give its node the attributes, or add its edges."""
        operands, scope.operands = scope.operands, []
        if len(operands) == 1:
            for name in operands[0] if isinstance(operands[0], list) else ():
                self.records.store(len(attributes))
                self.records.nodes[name] |= attributes
            return
        key = "" if self.is_strict else attributes.pop("key", None)
        ends = [
            operand if isinstance(operand, list) else list(operand.nodes) for operand in operands
        ]
        if len(self.records.edges) + sum(len(a) * len(b) for a, b in pairwise(ends)) > MAX_EDGES:
            raise too_many_edges()
        for u, v in (edge for pair in pairwise(ends) for edge in product(*pair)):
            if key is not None and self.link == "--" and (v, u, key) in self.named_edges:
                u, v = v, u
            if key is not None and (u, v, key) in self.named_edges:
                self.records.store(len(attributes) + 1)
                self.named_edges[u, v, key] |= attributes
                continue
            self.records.add_edge(u, v, data := scope.defaults["edge"] | attributes)
            if key is not None:
                self.named_edges[u, v, key] = data


def _restore(records: Records) -> None:
    """Put back the user's names and attributes, in a file of our own."""
    if (version := records.graph["pube_format"]) not in (FORMAT, FORMAT_WITH_DECORATIONS):
        raise InvalidInput(f"written in format {version!r} by a later release of networkx-pube")
    records.is_ours = True
    try:
        ends = {node for edge in records.edges for node in edge[:2]}
        nodes = {v: d for v, d in records.nodes.items() if "pube_decoration" not in d or v in ends}
        records.nodes = nodes
        names = {v: decode(d["pube_name"]) if "pube_name" in d else v for v, d in nodes.items()}
        if all("pube_key" in data for _, _, data in records.edges):
            records.keys = [decode(data["pube_key"]) for _, _, data in records.edges]
            if len({(*e[:2], k) for e, k in zip(records.edges, records.keys)}) < len(records.edges):
                records.keys = None
        for data in (records.graph, *nodes.values(), *(data for _, _, data in records.edges)):
            users = dict(decode(data.get("pube_own", "{}")))
            if "page" in data or "pube_page" in data:
                users["page"] = data["page"] if "page" in data else decode(data["pube_page"])
            data.clear()
            data |= users
        # Objects are written as their text, which two of them may share.
        if len(set(names.values())) == len(names):
            records.rename(names)
    except (ValueError, TypeError, RecursionError):
        raise InvalidInput("one of its pube_ attributes is damaged") from None
