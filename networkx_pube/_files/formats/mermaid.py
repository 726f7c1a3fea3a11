"""Mermaid flowcharts. Shapes, styles and subgraphs do not bear on the graph."""

from __future__ import annotations

import html
import re
from itertools import product

from ..._base.errors import InvalidInput
from ..records import Data, Records, error_at, line_at, warn_of_guess
from .mermaid_signs import FENCED, FRONT_MATTER, HEADING, OTHER_DIAGRAM, PREAMBLE

_SPACE = re.compile(r"[\s;]*+")
_OTHER_STATEMENT = re.compile(
    rf"{HEADING}|end *(?=[;\n]|\Z)|accDescr *\{{[^}}]*\}}|acc(?:Title|Descr) *:[^\n]*"
    r"|(?:direction|classDef|class|style|linkStyle|click)[ \t]+(?![-=~&<])(?:\"[^\"]*\"|[^;\n])*"
    r"|subgraph\b *(?P<group>[\w-]*)(?:\"[^\"]*\"|[^;\n])*"
)
_SHAPES = (
    r"((( ))) | ([ ]) | [[ ]] | [( )] | (( )) | {{ }} | [/ /] | [/ \] | [\ \] | [\ /] | "
    r"(- -) | [ ] | ( ) | { } | > ]"
)
_SHAPE = "|".join(
    rf'{re.escape(shape.split()[0])}( *"[^"]*" *|[^\[\](){{}}"]*?){re.escape(shape.split()[1])}'
    for shape in _SHAPES.split(" | ")
)
# A "-" or "=" that begins a link ends an id, and so does an "&" that has a space after it.
_ID = r"(?:[\w!#$'*+,./?\\`]++|%(?!%)|:(?!::)|[-=](?![-=.>])|(?<=\S)&(?=\S))++"
_CLASS = r"(?::::[\w-]+?(?=--|[^\w-]|\Z))?"
_NODE = re.compile(
    rf"[ \t]*+({_ID})(?: ?(?:{_SHAPE}))?{_CLASS}"
    rf'(?:@\{{((?:"[^"]*"|[^}}"])*+)\}}{_CLASS})?[ \t]*'
)
# One key with its value in "@{ ... }", which is YAML. On a single line, a comma ends a plain value.
_FIELD = r"""["']?\b(\w++)["']? *+: *+(?:"((?:[^"\\]|\\.)*+)"|'((?:[^']|'')*+)'|{plain})"""
_FIELD_IN_A_LINE = re.compile(_FIELD.replace("{plain}", "([^,]*+)"))
_FIELD_ON_ITS_LINE = re.compile(
    r"(?m)^( *+)" + _FIELD.replace("{plain}", r"(?:[|>][-+]?\n)?(.*+(?:\n\1 .*+)*+)")
)
# The text in the middle of a link ends at the first run of strokes that can close it.
_CLOSING = r"(?<!-)--+(?=[->ox])-?|(?<!=)==+(?=[=>ox])=?|(?<!\.)\.++-"
_LINK = re.compile(
    rf"""\s*+(?:(?P<id>\w++(?:-\w++)*+)@)?(?P<back>[<ox])?
    (?: (?:--+(?=[->ox])-?|==+(?=[=>ox])=?|-\.++-|(?P<hidden>~~~+))
      | (?:--|==|-\.)(?P<inline>\ *+"[^"]*+"\ *+|(?s:.*?))(?:{_CLOSING}) )
    (?P<tip>[>ox])?(?:\ *+\|(?P<text>"[^"]*"|[^|]*)\|)?\s*""",
    re.VERBOSE,
)
_BOTH_WAYS = ("<", ">"), ("o", "o"), ("x", "x")
_TAG = re.compile(
    r"""</?[a-z][a-z0-9]*+(?:\s++[\w-]++=(?:'[^'<]*+'|"[^"<]*+"|[^\s<>]++))*+\s*+/?>"""
)


def _label(text: str) -> str:
    """Return Mermaid's text as a label, which like all labels has Graphviz's escapes."""
    text = re.sub(r"#(\w+);", lambda m: f"&#{m[1]};" if m[1].isdigit() else f"&{m[1]};", text)
    lines = re.split(r"(?i)<br */?>|\n|\\n", text.strip().strip('"').strip("`"))
    plain = (html.unescape(_TAG.sub("", line)).strip() for line in lines)
    return "\\n".join(line.replace("\\", "\\\\") for line in plain)


def _label_among(fields: str) -> str:
    """Return the text of the label in what stands between "@{" and "}", or else ""."""
    for match in (_FIELD_ON_ITS_LINE if "\n" in fields else _FIELD_IN_A_LINE).finditer(fields):
        key, double, single, plain = match.groups("")[-4:]
        if key == "label":
            return double.replace('\\"', "#quot;") or single.replace("''", "'") or plain
    return ""


def read(text: str, records: Records) -> None:
    """Read the text, or the one flowchart among the fenced blocks of a Markdown file."""
    start, end, blocks = 0, len(text), list(FENCED.finditer(text))
    flowcharts = [block for block in blocks if re.match(PREAMBLE + HEADING, block[1])] or [
        block for block in blocks if not re.match(OTHER_DIAGRAM, block[1])
    ]
    if len(flowcharts) > 1:
        line = line_at(text, flowcharts[1].start())
        raise error_at(line, "a second diagram that is a flowchart; a file can hold one")
    for block in (flowcharts or blocks)[:1]:
        if text[: block.start()].strip() or text[block.end() :].strip():
            line = line_at(text, block.start())
            warn_of_guess(
                line, "only the diagram that begins here was read", "put other edges inside it"
            )
        start, end = block.span(1)
    if not text[start:end].strip():
        raise InvalidInput("there are no edges in it")
    if re.match(OTHER_DIAGRAM, text[start:end]):
        raise InvalidInput(
            "this is a Mermaid diagram other than a flowchart, which cannot be read; write its "
            "edges as lines 'tail -> head'"
        )
    _Parser(text[:end], start, records).parse()


class _Parser:
    """Reads the statements of one flowchart, from the offset `at` on."""

    def __init__(self, text: str, at: int, records: Records) -> None:
        self.text, self.at, self.records = text, at, records
        self.edge_ids: set[str] = set()
        # Counted as it goes, since a message for each edge would count the lines each time.
        self._line, self._counted = 1, 0
        self._last_end_of_directive = text.rfind("}%%")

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
        return error_at(self.line, f"cannot read {rest!r} as part of a Mermaid flowchart")

    def _skip_to_a_statement(self) -> bool:
        """Pass over space, comments and directives. Return whether any text is left."""
        text = self.text
        while self._take(_SPACE) and text.startswith("%%", self.at):
            if text.startswith("%%{", self.at) and self.at < self._last_end_of_directive:
                self.at = text.index("}%%", self.at) + 3
            else:
                self.at = text.find("\n", self.at) + 1 or len(text)
        return self.at < len(text)

    def parse(self) -> None:
        """Read the whole flowchart."""
        groups = {}
        self._take(re.compile(FRONT_MATTER))
        while self._skip_to_a_statement():
            if other := self._take(_OTHER_STATEMENT):
                groups[other["group"]] = self.line
            else:
                self._chain()
        lines = (line for group, line in groups.items() if group in self.records.nodes)
        warn_of_guess(
            lines, "this subgraph has edges, and was read as a node", "link its nodes instead"
        )

    def _chain(self) -> None:
        """Read a statement of nodes and links, such as ``a & b --> c --> d``."""
        tails = self._nodes()
        while link := self._take(_LINK):
            heads = self._nodes()
            self.edge_ids.add(link["id"])
            if link["hidden"]:
                warn_of_guess(
                    self.line, "an invisible link was left out", "for an edge write '-->'"
                )
            else:
                self._add_edges(tails, heads, link)
            tails = heads
        if not self.text.startswith((";", "\n", "%%"), self.at) and self.at < len(self.text):
            raise self._error()

    def _add_edges(self, tails: list[str], heads: list[str], link: re.Match[str]) -> None:
        """Add an edge from each tail to each head."""
        self.records.require_room(edges=len(tails) * len(heads))
        text, line = link["text"] or link["inline"], self.line
        data: Data = {"label": _label(text)} if text else {}
        if "\n" in (link["inline"] or "") and not link["inline"].lstrip().startswith('"'):
            how = "the text of a link runs over several lines"
            warn_of_guess(line, how, "if that was a link of its own, write '---' or '-->'")
        for tail, head in product(tails, heads):
            if not link["tip"]:
                self.records.mark_edge_undirected(
                    f"line {line}: a link without an arrow is undirected"
                )
            self.records.add_edge(tail, head, dict(data))
            if (link["back"], link["tip"]) in _BOTH_WAYS:
                self.records.add_edge(head, tail, dict(data))

    def _nodes(self) -> list[str]:
        """Read one node, or several with "&" between them, and return their names."""
        names = []
        while True:
            if (match := self._take(_NODE)) is None:
                raise self._error()
            name, *shapes, fields = match.groups()
            names.append(name)
            if name not in self.records.nodes and not (fields and name in self.edge_ids):
                self.records.add_node(name, {})
            for text in (*shapes, _label_among(fields or "")):
                if text and name in self.records.nodes:
                    self.records.nodes[name]["label"] = _label(text)
            if not self.text.startswith("&", self.at):
                return names
            self.at += 1
