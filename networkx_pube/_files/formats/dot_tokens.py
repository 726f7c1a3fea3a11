"""The tokens of the DOT language."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..records import error_at, line_at

_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_TOKEN = re.compile(
    r"""(?:[ \t\n\f\v]+|//[^\n]*|\#[^\n]*|/\*.*?\*/)*+
    (?: (?P<mark>->|--|[{}\[\];,:=+])
      | (?P<name>[A-Za-z_\x80-\U0010ffff][0-9A-Za-z_\x80-\U0010ffff]*
          |-?(?:\.[0-9]+|[0-9]+(?:\.[0-9]*)?))
      | "(?P<quoted>(?:[^"\\]++|\\.)*+)"
      | (?P<html><)
      | (?P<end>\Z)
      | (?P<other>.)
    )""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_BRACKET = re.compile("[<>]")


class Token(NamedTuple):
    """`kind` is a keyword, a mark, "name", "quoted", "html" or "end"."""

    kind: str
    text: str
    offset: int


def tokens(text: str) -> Iterator[Token]:
    """Yield the tokens of a text without its comments, and then "end" again and again."""
    at = 0
    while match := _TOKEN.match(text, at):
        kind = match.lastgroup or ""
        value, start, at = match[kind], match.start(kind), match.end()
        if kind == "other":
            what = {'"': "a string that never ends", "/": "a comment that never ends"}
            raise error_at(line_at(text, start), what.get(value, f"{value!r} has no place in DOT"))
        if kind == "html":
            at = _end_of_html(text, start)
            value = text[start + 1 : at - 1]
        elif kind == "quoted":
            value = _ESCAPE.sub(lambda m: {'"': '"', "\n": ""}.get(m[1], m[0]), value)
        elif kind == "mark" or value.lower() in _KEYWORDS:
            kind = value.lower()
        yield Token(kind, value, start)


def _end_of_html(text: str, start: int) -> int:
    """Return the offset after the ">" that closes the "<" at `start`."""
    depth = 0
    for bracket in _BRACKET.finditer(text, start):
        depth += 1 if bracket[0] == "<" else -1
        if not depth:
            return bracket.end()
    raise error_at(line_at(text, start), "an HTML string that never ends")
