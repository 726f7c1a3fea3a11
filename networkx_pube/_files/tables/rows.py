"""Splits a CSV, TSV or plain edge list into rows of cells, whatever separates them."""

from __future__ import annotations

import re
from functools import cache
from typing import NamedTuple

from ..._base.errors import InvalidInput
from ..records import MAX_EDGES, MAX_VALUES, MISSING, error_at, too_many_edges, warn_of_guess

SPACE = " "
_DELIMITERS = ("\t", ";", ",", "|", SPACE)
_PADDING = " \t\xa0\u200b\u3000"
COMMENT = re.compile(r"[ \t]*(#|%|//)")
# The ways in which people write an arrow. It is never a name.
ARROW = r"(?<![-–—])[-–—]++>+|(?<!=)=++>+|-\.+->|[→⟶⇒⟹↦➔➜➝➞➡⇨]"
_NOT_PLAIN = re.compile(r'["({#]')
NUMBER = re.compile(r"[-+]?(\d++[.,]?\d*+|\.\d++)([eE][-+]?\d++)?")
# A number with a decimal comma, and perhaps with points or spaces between its thousands.
_WITH_COMMA = re.compile(r"[-+]?(\d{1,3}([. \xa0\u202f]\d{3})++|\d++)(,\d++)?([eE][-+]?\d++)?")
_TO_POINT = str.maketrans(",", ".", ". \xa0\u202f")
# The rows by which a delimiter is told, and the limit on the cells of one row.
_SAMPLE, _MOST_COLUMNS = 200, 20_000
# A tuple, up to three deep, or a dict at the end of a line, as nx.write_edgelist has them.
TUPLE = r"\((?:[^()\n]++|\((?:[^()\n]++|\([^()\n]*+\))*+\))*+\)"
_LITERAL = rf"{TUPLE}|\{{\}}|\{{'[^\n]*(?<=\}})"


class Row(NamedTuple):
    """The cells of one line. Empty ones at the end are left out, but count in `width`."""

    line: int
    cells: list[str]
    width: int
    is_comment: bool = False
    # The columns whose cells stood in quotes.
    quoted: tuple[int, ...] = ()

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def with_cell(self, column: int, text: str) -> Row:
        return self._replace(cells=[*self.cells[:column], text, *self.cells[column + 1 :]])


def column(rows: list[Row], *columns: int) -> set[str]:
    """Return the values in these columns, without the empty one."""
    return {row.cell(i) for row in rows for i in columns} - {""}


def with_decimal_points(rows: list[Row], names: dict[int, str], delimiter: str) -> list[Row]:
    """Return the rows with "1.5" for "1,5", in those of the named columns that have only numbers.

    Names and labels stay as they are.
    """
    for i, name in names.items() if delimiter != "," else ():
        if name.casefold() in ("name", "label") or not any("," in row.cell(i) for row in rows):
            continue
        values = {value for value in column(rows, i) if value.casefold() not in MISSING}
        if not all(map(_WITH_COMMA.fullmatch, values)):
            continue
        if all(re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", x) for x in values if "," in x):
            how = f"the commas in the column {name!r} were taken for decimal marks"
            warn_of_guess(rows[0].line, how, "if they mark thousands, remove them")
        rows = [
            row.with_cell(i, row.cells[i].translate(_TO_POINT)) if row.cell(i) in values else row
            for row in rows
        ]
    return rows


@cache
def _cell_pattern(delimiter: str, may_be_dict: bool) -> re.Pattern[str]:
    """Return the pattern of a cell and what ends it. The two ends of an edge are never dicts."""
    quoted = r'"(?P<quoted>(?:[^"]++|"")*+)"'
    literal = _LITERAL if may_be_dict else TUPLE
    if delimiter == SPACE:
        braces = r"\{[^{}\n]*+\}"
        if may_be_dict:
            braces = rf"\{{[^{{}}:\n]*+:[^\n]*\}}|{braces}"
        # A "#" between spaces starts a comment.
        end = r"(?:[^\S\n]*+(?:(?<=[^\S\n])\#(?!\S)[^\n]*)?(?P<end>\n|\Z)|[^\S\n]++)"
        return re.compile(rf'[^\S\n]*+(?:{quoted}|(?P<plain>{literal}|{braces}|(?!")\S*+)){end}')
    pad = f"[{_PADDING.replace(delimiter, '')}]*+"
    mark = re.escape(delimiter)
    plain = rf'(?:{literal}){pad}|(?!")[^{mark}\n]*+'
    return re.compile(rf"{pad}(?:{quoted}{pad}|(?P<plain>{plain}))(?:{mark}|(?P<end>\n|\Z))")


def _cells(text: str, at: int, delimiter: str, line: int) -> tuple[list[str], list[int], int]:
    """Return the cells of the row `at` an offset, which were quoted, and where the row ends."""
    end = text.find("\n", at) + 1 or len(text)
    if COMMENT.match(text, at) or not _NOT_PLAIN.search(text, at, end):
        return text[at:end].split(None if delimiter == SPACE else delimiter, _MOST_COLUMNS), [], end
    cells, quoted = list[str](), list[int]()
    while match := _cell_pattern(delimiter, may_be_dict=len(cells) == 2).match(text, at):
        at = match.end()
        if match["quoted"] is not None:
            quoted.append(len(cells))
        cells.append(match["plain"] or (match["quoted"] or "").replace('""', '"'))
        if match["end"] is not None or len(cells) > _MOST_COLUMNS:
            return cells, quoted, at
    raise error_at(line, "a quoted cell is not closed, or has text after its closing quote")


def split(text: str, delimiter: str, most: int | None = None) -> list[Row]:
    """Return the rows that are not empty, or only the first `most` of them."""
    empty_rows = re.compile(rf"(?:[{re.escape(delimiter)}{_PADDING}]*+(?:\n|\Z))*+")
    rows: list[Row] = []
    at = counted = stored = 0
    line = 1
    while len(rows) != most and (gap := empty_rows.match(text, at)) and gap.end() < len(text):
        line += text.count("\n", counted, gap.end())
        counted = gap.end()
        cells, quoted, at = _cells(text, counted, delimiter, line)
        width, is_comment = len(cells), bool(COMMENT.match(text, counted))
        if width > _MOST_COLUMNS and not is_comment:
            raise error_at(line, f"more than {_MOST_COLUMNS:,} columns")
        if (stored := stored + width) > MAX_VALUES:
            raise InvalidInput(f"more than {MAX_VALUES:,} cells")
        cells = [cell.strip(_PADDING + "\n") for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(
                Row(
                    line=line, cells=cells, width=width, is_comment=is_comment, quoted=tuple(quoted)
                )
            )
        if len(rows) > MAX_EDGES + _SAMPLE:
            raise too_many_edges()
    return rows


def without_comments(rows: list[Row]) -> list[Row]:
    """Return the rows that are no comments.

    A line that begins with a mark is an edge after all if its first cell is a name elsewhere.
    """
    plain = [row for row in rows if not row.is_comment]
    widths = {len(row.cells) for row in plain} | {row.width for row in plain}
    doubtful = [row for row in rows if row.is_comment and re.match(r"[#%/]++\S", row.cells[0])]
    doubtful = [row for row in doubtful if len(row.cells) > 1 and row.width in widths]
    names = {cell for row in plain for cell in row.cells} if doubtful else set()
    edges = {row.line for row in doubtful if row.cells[0] in names}
    warn_of_guess(sorted(edges), "read as an edge", "for a comment, put a space after its mark")
    comments = (row.line for row in doubtful if row.line not in edges)
    warn_of_guess(comments, "skipped as a comment", "for an edge, quote its first name")
    return [row for row in rows if not row.is_comment or row.line in edges]


def read_rows(text: str, delimiter: str | None) -> tuple[list[Row], str]:
    """Return the rows, comments included, and the delimiter. Without one given, it is guessed."""
    if declared := re.match(r'"?sep=(.)"?[^\w\n]*(?=\n)', text):  # Excel's first line
        delimiter, text = delimiter or declared[1], text[declared.end() :]
    if text.startswith("```") and (fenced := re.fullmatch(r"(?s)```\w*(\n.*\n)```\s*", text)):
        warn_of_guess(1, "Markdown's fence around the table was skipped", "for a node, quote it")
        text = fenced[1]
    delimiter = delimiter or _guess_delimiter(text)
    return split(text, delimiter), delimiter


def _guess_delimiter(text: str) -> str:
    """Return the delimiter that splits the most rows.

    Spaces come last, since names may have them.
    """
    name, pair = rf"(?:{TUPLE}|\S++)", rf"{TUPLE} {TUPLE}"
    by_networkx = rf"^(?:{name} {name} \{{.*\}}|{pair}(?: \S+)?) *$"
    if re.search(by_networkx, text[:10_000], re.MULTILINE):
        return SPACE
    shares = {}
    for delimiter in _DELIMITERS:
        try:
            rows = [row for row in split(text, delimiter, _SAMPLE) if not row.is_comment]
        except InvalidInput:
            continue
        shares[delimiter] = sum(len(row.cells) > 1 for row in rows) / max(len(rows), 1)
    if not any(shares.values()):
        return next((d for d in _DELIMITERS if d in text and (d not in shares or d == ",")), SPACE)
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
