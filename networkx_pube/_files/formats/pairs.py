"""Edges as Python prints them: ``(1, 2)`` a line, or ``[(1, 2), (2, 3, {'page': 'L'})]``."""

from __future__ import annotations

import re

from ..._base.errors import InvalidInput
from ..names import normalise, warn_of_names
from ..python_text import printed_dict
from ..records import Data, Records, error_at, line_at, warn_of_guess

_QUOTED = r"""'[^'\n]*+'|"[^"\n]*+\""""
_NAME = rf"""\s*+({_QUOTED}|[^\s,()\[\]{{}}'"][^\n,()\[\]{{}}]*+|\([^\n()]*+\))\s*+"""
# A dict, which may have others inside it, but no deeper.
_DICT = rf"""\s*+(\{{(?:{_QUOTED}|[^{{}}'"]|\{{[^{{}}]*+\}})*+\}})\s*+"""
_PAIR = re.compile(rf"(?!\[\s*+\()[(\[]{_NAME},{_NAME}(?:,(?:{_NAME}|{_DICT}))?[)\]]")
# One a line, or with commas between them and brackets around: "(0, 1) (1, 1)" is one edge.
_LINES = re.compile(rf"(?:\s*+{_PAIR.pattern}[ \t,;]*+(?:\n|\Z))++\s*")
_LIST_OPENING = r"\s*+(?:\w*Edge\w*View\()?[\[{]\s*+(?=\()"
_LIST = re.compile(rf"{_LIST_OPENING}(?:\s*+(?=\(){_PAIR.pattern}\s*+,?)++\s*+[\]}}]\)?\s*")


def is_pairs(text: str) -> bool:
    """Whether the text is such edges. A list of tuples that are something else is refused."""
    if _LINES.fullmatch(text) or _LIST.fullmatch(text):
        return True
    if re.match(rf"{_LIST_OPENING}[^\n]*,", text) and re.search(r"\)\s*[\]}]\)?\s*\Z", text[-50:]):
        raise InvalidInput(
            "this is a list as Python prints it, but not of (tail, head) with perhaps a page or a "
            "dict; save the graph with nx.write_edgelist"
        )
    return False


def read(text: str, records: Records) -> None:
    first_page, text = None, normalise(text)
    opening = re.match(_LIST_OPENING, text)
    for match in _PAIR.finditer(text, opening.end() if opening else 0):
        tail, head, page, attributes = match.groups()
        data: Data | None = {"page": _unquoted(page)} if page else {}
        if attributes:
            data = printed_dict(attributes)
        if data is None:
            message = f"cannot read {attributes[:40]!r} as a Python dict of attributes"
            raise error_at(line_at(text, match.start()), message)
        records.add_edge(_unquoted(tail), _unquoted(head), data)
        if page and first_page is None:
            first_page, records.page_source = line_at(text, match.start()), "the third items"
    if first_page and not (records.options.no_pages or records.options.page):
        warn_of_guess(
            first_page, "the third item was taken for a page", "else use --no-pages (no_pages=)"
        )
    warn_of_names(records)


def _unquoted(name: str) -> str:
    return name[1:-1] if name[0] in "'\"" else name.strip()
