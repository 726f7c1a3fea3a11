"""Mermaid flowcharts. Shapes, styles and subgraphs do not bear on the graph."""

from __future__ import annotations

import html
import re
from itertools import product

from .._base.errors import InvalidInput
from .records import Data, Records, broken, likely, line_at

HEADING = r"(?:flowchart(?:-elk)?|graph)(?: +(?:T[DB]|BT|LR|RL|[<>^v]))? *(?=[;\n]|\Z)"
_FENCED = re.compile(r"(?ms)^ *(?:```|~~~) *mermaid *\n(.*?)^ *(?:```|~~~)")
_GAP = re.compile(r"(?:[\s;]+|%%\{.*?\}%%|%%[^\n]*)*+", re.DOTALL)
_FRONT_MATTER = re.compile(r"\s*---\n.*?\n---\n", re.DOTALL)
_OTHER_STATEMENT = re.compile(
    rf"{HEADING}|end *(?=[;\n]|\Z)|accDescr *\{{[^}}]*\}}|acc(?:Title|Descr) *:[^\n]*"
    r"|(?:direction|classDef|class|style|linkStyle|click) +(?![-=~&<])(?:\"[^\"]*\"|[^;\n])*"
    r"|subgraph\b *(?P<group>[\w-]*)(?:\"[^\"]*\"|[^;\n])*"
)
_SHAPES = (
    r"((( ))) | ([ ]) | [[ ]] | [( )] | (( )) | {{ }} | [/ /] | [/ \] | [\ \] | [\ /] | "
    r"[ ] | ( ) | { } | > ]"
)
_SHAPE = "|".join(
    rf'{re.escape(shape.split()[0])}( *"[^"]*" *|[^\[\](){{}}"]*?){re.escape(shape.split()[1])}'
    for shape in _SHAPES.split(" | ")
)
_NODE = re.compile(
    rf"[ \t]*(\w++(?:[-.:/]\w++)*+)"
    rf'(?: ?(?:{_SHAPE})|@\{{((?:"[^"]*"|[^}}"])*+)\}})?(?::::[\w-]+?(?=--|[^\w-]|\Z))?[ \t]*'
)
_LINK = re.compile(
    r"""\s*(?:(?P<id>\w+)@)?(?P<back>[<ox])?
    (?: (?:--+(?=[->ox])-?|==+(?=[=>ox])=?|-\.+-|(?P<hidden>~~~+))
      | (?:--|==|-\.)(?P<inline>"[^"]*"|[^\n]*?)(?:--+(?=[->ox])-?|==+(?=[=>ox])=?|\.+-) )
    (?P<tip>[>ox])?(?:\ *\|(?P<text>"[^"]*"|[^|]*)\|)?\s*""",
    re.VERBOSE,
)


def is_body(text: str) -> bool:
    """For a flowchart without its heading: ``A[Wash] --> B``, or ``A(Wash)`` beside ``A``."""
    start = text[:100_000]
    if _FENCED.search(start):
        return True
    if not re.search(r"(?:--|==|\.-)>", start):
        return False
    rounded = set(re.findall(r"\b(\w++)\(", start))
    is_shaped = re.search(r"(?m)(?:^|[>&|]) *\w++(?:\[|\{)|> *\|", start)
    return bool(is_shaped) or not rounded.isdisjoint(
        re.findall(r"(?m)(?:^|>) *(\w++)(?!\()", start)
    )


def _label(text: str) -> str:
    """With Graphviz's escapes, as all labels."""
    text = re.sub(r"#(\w+);", lambda m: f"&#{m[1]};" if m[1].isdigit() else f"&{m[1]};", text)
    lines = re.split(r"(?i)<br */?>|\n|\\n", text.strip().strip('"').strip("`"))
    plain = (html.unescape(re.sub(r"</?[a-z]+>", "", line)).strip() for line in lines)
    return "\\n".join(line.replace("\\", "\\\\") for line in plain)


def read(text: str, records: Records) -> None:
    at, blocks = 0, list(_FENCED.finditer(text))
    if len(blocks) > 1:
        raise broken(line_at(text, blocks[1].start()), "a second diagram; a file can hold one")
    for block in blocks:
        if text[: block.start()].strip() or text[block.end() :].strip():
            line = line_at(text, block.start())
            likely(line, "only the diagram that begins here was read", "put other edges inside it")
        at, text = block.start(1), text[: block.end(1)]
    if not text[at:].strip():
        raise InvalidInput("there are no edges in it")
    _Parser(text, at, records).parse()


class _Parser:
    def __init__(self, text: str, at: int, records: Records) -> None:
        self.text, self.at, self.records = text, at, records
        self.edge_ids: set[str] = set()
        # Counted as it goes, since a message for each edge would count the lines each time.
        self._line, self._counted = 1, 0

    @property
    def line(self) -> int:
        self._line += self.text.count("\n", self._counted, self.at)
        self._counted = self.at
        return self._line

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.at):
            self.at = match.end()
        return match

    def _error(self) -> Exception:
        rest = self.text[self.at : self.at + 40].partition("\n")[0]
        return broken(self.line, f"cannot read {rest!r} as part of a Mermaid flowchart")

    def parse(self) -> None:
        groups = {}
        self._take(_FRONT_MATTER)
        while self._take(_GAP) and self.at < len(self.text):
            if other := self._take(_OTHER_STATEMENT):
                groups[other["group"]] = self.line
            else:
                self._chain()
        lines = (line for group, line in groups.items() if group in self.records.nodes)
        likely(lines, "this subgraph has edges, and was read as a node", "link its nodes instead")

    def _chain(self) -> None:
        tails = self._nodes()
        while link := self._take(_LINK):
            heads = self._nodes()
            self.edge_ids.add(link["id"])
            if link["hidden"]:
                likely(self.line, "an invisible link was left out", "for an edge write '-->'")
            else:
                for tail, head in product(tails, heads):
                    self._edge(tail, head, link)
            tails = heads
        if not self.text.startswith((";", "\n", "%%"), self.at) and self.at < len(self.text):
            raise self._error()

    def _edge(self, tail: str, head: str, link: re.Match[str]) -> None:
        text = link["text"] or link["inline"]
        data: Data = {"label": _label(text)} if text else {}
        if not link["tip"]:
            self.records.undirected_edge(f"line {self.line}: a link without an arrow is undirected")
        self.records.add_edge(tail, head, data)
        if link["back"] and link["tip"]:
            self.records.add_edge(head, tail, dict(data))

    def _nodes(self) -> list[str]:
        names = []
        while True:
            if (match := self._take(_NODE)) is None:
                raise self._error()
            name, *shapes, fields = match.groups()
            names.append(name)
            if name not in self.records.nodes and not (fields and name in self.edge_ids):
                self.records.add_node(name, {})
            shapes += re.findall(r'\blabel: *("[^"]*"|[^,]*)', fields or "")
            for text in shapes:
                if text and name in self.records.nodes:
                    self.records.nodes[name]["label"] = _label(text)
            if not self.text.startswith("&", self.at):
                return names
            self.at += 1
