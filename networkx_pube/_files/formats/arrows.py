"""Lines such as ``a -> b L``, or ``a -> b -> c; c -> d``."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice, pairwise

from ..._input.page_labels import side_of
from ..names import normalise, outside_brackets, warn_of_names
from ..records import Records, error_at, numbered_lines, warn_of_guess
from ..tables.rows import ARROW, COMMENT

_TOKEN = re.compile(rf'"[^"]*"|{ARROW}|;|(?<!\S)(?:\#|//)(?!\S).*|(?:(?!{ARROW})[^\s;])+')
_SYNTAX = re.compile(r'^<?[-=]+$|<[-=]|<$|←|[\[\]{}|"]|^,|[,:]$')
# A name of one word may be a sign, or have brackets as v[0] has, but not attributes as in DOT.
_PART_OF_A_NAME = re.compile(r"\[[^\[\]=]*+\]|\{[^{}=]*+\}|^[-=:]$")
_NUMBER_MARK = r"\(?\d+[.):]"
_LIST_MARK = re.compile(rf"(?:{_NUMBER_MARK}|[-*+•])\s+(?!\s|{ARROW})")

# The words before, between and after the arrows.
_Statement = list[list[str]]


def _statements(text: str, *, drops_marks: bool) -> Iterator[tuple[int, _Statement]]:
    """Yield each statement with its line. `drops_marks` is for a numbered or bulleted list."""
    for line, content in numbered_lines(text):
        if COMMENT.match(content):
            continue
        if drops_marks and (mark := _LIST_MARK.match(content)):
            content = content[mark.end() :]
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
    statements = [parts for _, parts in islice(_statements(start, drops_marks=True), 200)]
    return any(len(parts) > 1 for parts in statements) and all(
        len(parts) > 1 or re.fullmatch(r'"[^"]*"|[^,| ]+', " ".join(parts[0]))
        for parts in statements
    )


def _name(words: list[str], line: int) -> str:
    """Return the name that these words make. What looks like syntax is an error."""
    if not words:
        raise error_at(line, "an arrow needs a name at each end")
    for word in words:
        is_quoted = len(word) > 1 and word[0] == word[-1] == '"'
        bare = _PART_OF_A_NAME.sub("_", word) if len(words) == 1 else word
        if not is_quoted and (_SYNTAX.search(bare) or "," in outside_brackets(word)):
            raise error_at(
                line,
                f"cannot read {word[:40]!r} as a name; quote it, write one 'tail -> head' a line, "
                "or make it DOT with 'digraph { ... }' around it",
            )
    return " ".join(word.strip('"') for word in words)


def _paged_lines(chains: list[tuple[int, _Statement]], is_asked: bool) -> set[int]:
    """Return the statements, by number, whose last word is a page and not part of a name."""
    inner = {tuple(words) for _, parts in chains for words in parts[:-1]}
    lasts = {i: parts[-1] for i, (_, parts) in enumerate(chains) if len(parts[-1]) > 1}
    unknown = {i: words for i, words in lasts.items() if tuple(words) not in inner}
    sides = {i for i, words in unknown.items() if side_of(words[-1]) is not None}
    has_phrases = any(len(words) > 1 for words in inner)
    is_everywhere = len(unknown) == len(chains)
    if not unknown or (is_everywhere and (is_asked or len(sides) == len(chains))):
        return set(unknown)
    are_usual = all(
        i in sides or not words[-1].strip("+-0123456789") for i, words in unknown.items()
    )
    are_single = not has_phrases and all(len(words) == 2 for words in unknown.values())
    paged = set(unknown) if is_everywhere and (are_usual or are_single) else sides
    lines = [chains[i][0] for i in sorted(paged)]
    warn_of_guess(lines, "the last word was taken for a page", "if it ends a name, quote the name")
    doubtful = [i for i, words in unknown.items() if not has_phrases or tuple(words[:-1]) in inner]
    lines = [chains[i][0] for i in doubtful if i not in paged]
    warn_of_guess(lines, "the last word was taken to end a name", "for pages, give every edge one")
    return paged


def _has_list_marks(text: str) -> bool:
    """Whether a "1." or a "-" that begins a line is the mark of a list, and not part of a name.

    Where that is in doubt, a warning says how it was taken.
    """
    lines = [
        (line, content) for line, content in numbered_lines(text) if not COMMENT.match(content)
    ]
    marks = {
        line: match[0].strip() for line, content in lines if (match := _LIST_MARK.match(content))
    }
    if not marks:
        return False
    marked_names, other_names = set[tuple[str, ...]](), set[tuple[str, ...]]()
    for line, parts in _statements(text, drops_marks=True):
        if any(len(words) > 1 and re.fullmatch(_NUMBER_MARK, words[0]) for words in parts[1:]):
            # Names begin with numbers, so a list would have two at the start of this line.
            return bool(_LIST_MARK.match(" ".join(parts[0])))
        (marked_names if line in marks else other_names).add(tuple(parts[0]))
        other_names.update(name for words in parts[1:] for name in (tuple(words), (*words[:-1],)))
    numbers = [mark for mark in marks.values() if re.search(r"\d", mark)]
    is_whole_list = len(marks) == len(lines) and len(set(numbers)) == len(numbers)
    if is_whole_list:
        return True
    if marked_names.isdisjoint(other_names):
        warn_of_guess(marks, "a number or a mark was kept in a name", "in a list, mark each line")
        return False
    warn_of_guess(marks, "the mark of a list was dropped", "if it begins a name, quote the name")
    return True


def read(text: str, records: Records) -> None:
    chains, text = [], normalise(text)
    records.page_source = "the word after each edge"
    for line, parts in _statements(text, drops_marks=_has_list_marks(text)):
        records.store(len(parts))
        if len(parts) > 1:
            chains.append((line, parts))
        elif len(parts[0]) > 1:
            raise error_at(line, "there is no arrow here; begin a remark with '# '")
        else:
            records.nodes[_name(parts[0], line)] = {}
    skipped = (
        line
        for line, content in numbered_lines(text)
        if re.match(rf"[#%/]++\S+\s*({ARROW})", content)
    )
    warn_of_guess(skipped, "skipped as a comment", "for an edge, quote its first name")
    paged = _paged_lines(chains, records.options.page is not None)
    for i, (line, parts) in enumerate(chains):
        data = {}
        if i in paged:
            word = parts[-1].pop()
            data["page"] = word if word == "-" else _name([word], line)
        for tail, head in pairwise(_name(words, line) for words in parts):
            records.add_edge(tail, head, dict(data))
    warn_of_names(records)
