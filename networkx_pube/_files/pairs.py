"""Edges as Python prints them: ``(1, 2)`` a line, or ``[('a', 'b'), ('b', 'c')]``."""

from __future__ import annotations

import re

from .names import normalised, warn_of_names
from .records import Records, likely, line_at

_NAME = r"""\s*+('[^'\n]*+'|"[^"\n]*+"|[^\s,()\[\]{}'"][^\n,()\[\]{}]*+)\s*+"""
_PAIR = re.compile(rf"[(\[]{_NAME},{_NAME}(?:,{_NAME})?[)\]]")
# One a line, or with commas between them and brackets around: "(0, 1) (1, 1)" is one edge.
_LINES = re.compile(rf"(?:\s*+{_PAIR.pattern}[ \t,;]*+(?:\n|\Z))++\s*")
_LIST = re.compile(rf"\s*[\[{{](?:\s*+(?=\(){_PAIR.pattern}\s*+,?)++\s*[\]}}]\s*")


def is_pairs(text: str) -> bool:
    return bool(_LINES.fullmatch(text) or _LIST.fullmatch(text))


def read(text: str, records: Records) -> None:
    first_page, text = None, normalised(text)
    for match in _PAIR.finditer(text):
        tail, head, *page = (_unquoted(name) for name in match.groups() if name)
        records.add_edge(tail, head, dict(zip(["page"], page)))
        if page and first_page is None:
            first_page = line_at(text, match.start())
    records.page_source = "the third items"
    if first_page and not (records.options.no_pages or records.options.page):
        likely(first_page, "the third item was taken for a page", "else use --no-pages (no_pages=)")
    warn_of_names(records)


def _unquoted(name: str) -> str:
    return name[1:-1] if name[0] in "'\"" else name.strip()
