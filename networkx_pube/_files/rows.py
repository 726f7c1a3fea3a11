"""Splits a CSV, TSV or plain edge list into rows of cells, whatever separates them."""

from __future__ import annotations

import re
from functools import cache
from typing import NamedTuple

from .._base.errors import InvalidInput
from .records import MAX_EDGES, broken, too_many_edges

SPACE = " "
_DELIMITERS = ("\t", ";", ",", "|", SPACE)
_PADDING = " \t\xa0\u200b\u3000"
_COMMENT = re.compile(r"[ \t]*(#|%|//)")
_SAMPLE = 200


class Row(NamedTuple):
    """Empty cells at the end are left out, but count in `width`."""

    line: int
    cells: list[str]
    width: int
    is_comment: bool = False


@cache
def _cell_pattern(delimiter: str) -> re.Pattern[str]:
    quoted = r'"(?P<quoted>(?:[^"]++|"")*+)"'
    if delimiter == SPACE:
        # A dict, as nx.write_edgelist has it, is one cell; a "#" between spaces starts a comment.
        end = r"(?:[^\S\n]*(?:[^\S\n]\#(?!\S)[^\n]*)?(?P<end>\n|\Z)|[^\S\n]++)"
        return re.compile(rf'[^\S\n]*+(?:{quoted}|(?P<plain>\{{[^\n]*\}}|(?!")\S*+)){end}')
    pad = f"[{_PADDING.replace(delimiter, '')}]*+"
    mark = re.escape(delimiter)
    return re.compile(
        rf'{pad}(?:{quoted}{pad}|(?P<plain>(?!")[^{mark}\n]*+))(?:{mark}|(?P<end>\n|\Z))'
    )


def split(text: str, delimiter: str, most: int | None = None) -> list[Row]:
    pattern, rows = _cell_pattern(delimiter), list[Row]()
    at, line = 0, 1
    while at < len(text) and len(rows) != most:
        start = at
        if is_comment := bool(_COMMENT.match(text, at)):
            at = text.find("\n", at) + 1 or len(text)
            cells = text[start:at].split(None if delimiter == SPACE else delimiter)
        else:
            cells = []
            while match := pattern.match(text, at):
                at = match.end()
                cells.append(match["plain"] or (match["quoted"] or "").replace('""', '"'))
                if match["end"] is not None:
                    break
            else:
                raise broken(
                    line, "a quoted cell is not closed, or has text after its closing quote"
                )
        cells = [cell.strip(_PADDING + "\n") for cell in cells]
        width = len(cells)
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(line, cells, width, is_comment))
        if len(rows) > 2 * MAX_EDGES:
            raise too_many_edges()
        line += text.count("\n", start, at)
    return rows


def read_rows(text: str, delimiter: str | None) -> list[Row]:
    if declared := re.match(r'"?sep=(.)"?[^\w\n]*(?=\n)', text):  # Excel's first line
        delimiter, text = delimiter or declared[1], text[declared.end() :]
    if delimiter is not None and (len(delimiter) != 1 or delimiter in '"\n'):
        raise InvalidInput(f"the delimiter must be one character, not {delimiter!r}")
    return split(text, delimiter or _detect(text))


def _detect(text: str) -> str:
    """The delimiter that splits the most rows. Spaces come last, since names may have them."""
    if re.search(r"^\S+ \S+ \{.*\}$", text[:10_000], re.MULTILINE):  # nx.write_edgelist
        return SPACE
    shares = {}
    for delimiter in _DELIMITERS:
        try:
            rows = [row for row in split(text, delimiter, _SAMPLE) if not row.is_comment]
        except InvalidInput:
            continue
        shares[delimiter] = sum(len(row.cells) > 1 for row in rows) / max(len(rows), 1)
    if not shares:
        return next((d for d in _DELIMITERS if d in text), SPACE)
    best = max((d for d in shares if d != SPACE), key=shares.__getitem__, default=SPACE)
    if shares[best] == 1 and (
        rivals := [d for d in ";," if d != best != "\t" and shares.get(d) == 1]
    ):
        raise InvalidInput(
            f"both {best!r} and {rivals[0]!r} split every line; name one (--delimiter, delimiter=)"
        )
    # Spaces and tabs may be mixed; any other delimiter is believed on less evidence.
    enough = shares.get(SPACE, 0) - 0.2 if best == "\t" else 0.3
    return best if shares[best] >= enough and shares[best] else SPACE
