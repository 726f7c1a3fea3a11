"""Lines such as ``a -> b L``, or ``a -> b -> c; c -> d``."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from itertools import islice, pairwise

from .records import Records, broken, numbered_lines
from .rows import COMMENT, is_usual_page

ARROW = r"-{1,2}>|={1,2}>|[→⟶]"
_TOKEN = re.compile(rf'"[^"]*"|{ARROW}|;|(?<!\S)(?:\#|//)(?!\S).*|(?:(?!{ARROW})[^\s;])+')
_SYNTAX = re.compile(r'^<?[-=]+$|<[-=]|←|[\[\]{}|"]|^,|[,:]$')

# The words before, between and after the arrows.
_Statement = list[list[str]]


def _statements(text: str) -> Iterator[tuple[int, _Statement]]:
    for line, content in numbered_lines(text):
        if COMMENT.match(content):
            if re.match(rf"[#%/]++[^\s]+\s*({ARROW})", content):
                raise broken(
                    line, "this may be a comment or an edge; quote the name, or write '# '"
                )
            continue
        parts: _Statement = [[]]
        for token in (*_TOKEN.findall(content), ";"):
            if token == ";":
                if parts != [[]]:
                    yield line, parts
                parts = [[]]
            elif re.fullmatch(ARROW, token):
                parts.append([])
            elif not re.match(r"(#|//)(?!\S)", token):
                parts[-1].append(token)


def is_arrows(text: str) -> bool:
    """Whether each statement has an arrow, or is one name. An arrow in a cell makes a table."""
    start = text[:100_000]
    if not re.search(ARROW, start) or re.search(rf"[,;|] *({ARROW}) *[,;|]", start):
        return False
    found = [parts for _, parts in islice(_statements(start), 200)]
    return any(len(parts) > 1 for parts in found) and all(
        len(parts) > 1 or re.fullmatch(r'"[^"]*"|[^,| ]+', " ".join(parts[0])) for parts in found
    )


def _name(words: list[str], line: int) -> str:
    if not words:
        raise broken(line, "an arrow needs a name at each end")
    for word in words:
        is_quoted = len(word) > 1 and word[0] == word[-1] == '"'
        if not is_quoted and (_SYNTAX.search(word) or "," in re.sub(r"\(.*\)", "", word)):
            raise broken(
                line,
                f"cannot read {word[:40]!r} as a name; quote it, write one 'tail -> head' a line, "
                "or make it DOT with 'digraph { ... }' around it",
            )
    return " ".join(word.strip('"') for word in words)


def _ends_in_pages(chains: list[tuple[int, _Statement]]) -> bool:
    """Whether the last word of each statement is its page, and not the end of a name."""
    inner = {tuple(words) for _, parts in chains for words in parts[:-1]}
    lasts = [(line, parts[-1]) for line, parts in chains if len(parts[-1]) > 1]
    unknown = [(line, words) for line, words in lasts if tuple(words) not in inner]
    if not unknown:
        return False
    has_spaces = any(len(words) > 1 for words in inner)
    if len(unknown) == len(chains) and (
        all(is_usual_page(words[-1]) for _, words in lasts)
        or (not has_spaces and all(len(words) == 2 for _, words in lasts))
    ):
        return True
    for line, words in unknown:
        if not has_spaces or tuple(words[:-1]) in inner or is_usual_page(words[-1]):
            raise broken(
                line,
                f"{words[-1][:40]!r} may be a page or the end of a name; give every edge a page, "
                "or quote the name",
            )
    return False


def read(text: str) -> Records:
    records, chains = Records(text), []
    records.page_source = "the word after each edge"
    for line, parts in _statements(unicodedata.normalize("NFC", text)):
        records.store(len(parts))
        if len(parts) > 1:
            chains.append((line, parts))
        elif len(parts[0]) > 1:
            raise broken(line, "there is no arrow here")
        else:
            records.nodes[_name(parts[0], line)] = {}
    has_pages = _ends_in_pages(chains)
    for line, parts in chains:
        data = {"page": _name([parts[-1].pop()], line)} if has_pages else {}
        for tail, head in pairwise(_name(words, line) for words in parts):
            records.add_edge(tail, head, dict(data))
    return records
