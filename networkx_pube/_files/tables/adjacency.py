"""Adjacency lists: each line has a node, and then the heads of its edges."""

from __future__ import annotations

import re

from ..._base.errors import InvalidInput
from ..names import warn_of_names
from ..records import Records, numbered_lines, warn_of_guess
from .lists import filled_rows
from .rows import COMMENT, SPACE, TUPLE, Row, column

# "a: [b, c]", or the same with braces, as Python prints the successors of a node.
_IN_BRACKETS = re.compile(r"([^:\[{]++):\s*+[\[{]([^\[\]{}:]*+)[\]}],?")
_NAME_IN_BRACKETS = r"""'[^']*+'|"[^"]*+"|\([^()]*+\)|[^\s,]++"""
_IN_PARENTHESES_OR_QUOTES = rf'{TUPLE}|"[^"\n]*+"'


def read(text: str, records: Records) -> None:
    # nx.write_adjlist begins with the command that ran it, the time, and the graph's name.
    text, is_by_networkx = re.subn(r"\A#.*(?=\n# GMT )", "", text)
    rows = [] if is_by_networkx else _rows_in_brackets(text)
    rows = (rows or _rows(text, records.options.delimiter))[1 if records.options.header else 0 :]
    line_of: dict[str, int] = {}
    repeats = []
    separators = {":", "->"} - column(rows, 0)
    for line, (tail, *heads), *_ in _without_terminators(rows):
        records.nodes.setdefault(tail := tail.removesuffix(":") or tail, {})
        if line_of.setdefault(tail, line) != line:
            repeats.append((line, tail))
        for head in heads[1:] if heads and heads[0] in separators else heads:
            records.add_edge(tail, head, {})
    warn_of_names(records)
    for line, node in repeats[:1]:
        how = f"{node[:40]!r} has a list on line {line_of[node]} too, and the two were joined"
        warn_of_guess(line, how, "if another graph begins here, give it a file of its own")
    if is_by_networkx and (repeats or any(head not in line_of for _, head, _ in records.edges)):
        how = "not every node has one line, as NetworkX writes it"
        warn_of_guess(rows[0].line, how, "if names have spaces, write it with delimiter='\\t'")


def _rows_in_brackets(text: str) -> list[Row]:
    """Return the rows if every line is like ``a: [b, c]``, and else none."""
    rows = []
    for line, content in numbered_lines(text):
        if COMMENT.match(content):
            continue
        if (match := _IN_BRACKETS.fullmatch(content)) is None:
            return []
        heads = re.findall(_NAME_IN_BRACKETS, match[2])
        names = [name.strip().strip("'\"") for name in (match[1], *heads)]
        rows.append(Row(line=line, cells=[f"{names[0]}:", *names[1:]], width=len(names)))
    return rows


def _rows(text: str, delimiter: str | None) -> list[Row]:
    """Return the cells of each line, the first of which may end in a colon."""
    if re.search(r"(?m) \{(?:'[^\n]*)?\}$", text[:10_000]):
        raise InvalidInput(
            "this is a multiline adjacency list; load it with nx.read_multiline_adjlist and "
            "create_using=nx.DiGraph"
        )
    if delimiter is None:
        text = re.sub(r"(?m)[,;][ \t]*+$", "", text)
        if (delimiter := _guessed_delimiter(text)) == SPACE:
            text = re.sub(rf"({_IN_PARENTHESES_OR_QUOTES})|[,;]", lambda m: m[1] or " ", text)
    if delimiter != SPACE:
        first_cell = rf"(?m)^([^#%\n{re.escape(delimiter)}]+?) ?: +"
        text = re.sub(first_cell, lambda match: match[1] + delimiter, text)
    return filled_rows(text, delimiter)


def _guessed_delimiter(text: str) -> str:
    """Return a space, which then stands for tabs and commas too, unless names have spaces."""
    lines = re.findall(r"(?m)^[^#%/\n].*", text[:100_000].replace("\xa0", " "))
    bare = [re.sub(_IN_PARENTHESES_OR_QUOTES, "x", line).strip() for line in lines]
    mark = next((mark for mark in "\t;," if any(mark in line for line in bare)), SPACE)
    rows = [[cell.strip() for cell in re.split(rf"{mark}|: ", line)] for line in bare]
    cells = {cell for row in rows for cell in row}
    if mark == SPACE or not (phrases := [cell for cell in cells if " " in cell]):
        return SPACE
    is_plainly_tabs = mark == "\t" and any(len(row) > 2 or " " in row[0] for row in rows)
    # A word of a phrase is a name by itself, or it follows a line's first word and begins another.
    firsts = [row[0].split() for row in rows if row[0]]
    heads = {word for words in firsts for word in words[1:]}
    is_linked = any(word in cells for phrase in phrases for word in phrase.split()) or (
        all(" " not in cell for row in rows for cell in row[1:])
        and any(words[0] in heads for words in firsts)
    )
    if is_linked and not is_plainly_tabs:
        how, mark = "spaces were taken to separate names", SPACE
    else:
        how = f"{min(phrases)[:40]!r} was taken for one name"
    otherwise = "name the delimiter for the other way (--delimiter, delimiter=)"
    warn_of_guess(1, f"in this adjacency list, {how}", otherwise)
    return mark


def _without_terminators(rows: list[Row]) -> list[Row]:
    """Return the rows without a first line "N=4", and without a 0 or -1 that ends every list.

    Those go only if the other nodes are the numbers that follow, and each has its line.
    """
    if rows and rows[0].cells == [f"N={len(rows) - 1}"]:
        warn_of_guess(rows[0].line, "skipped as a count", "for a node, put it on a later line")
        rows = rows[1:]
    lasts = {row.cells[-1] if len(row.cells) > 1 else "" for row in rows}
    if len(rows) < 2 or lasts not in ({"0"}, {"-1"}):
        return rows
    (last,), tails = lasts, [row.cells[0] for row in rows]
    if any(tail.removesuffix(":") == last for tail in tails):
        return rows
    if tails != [f"{int(last) + i}:" for i in range(1, len(rows) + 1)]:
        warn_of_guess(
            rows[0].line, f"every list ends in {last}, which was read as a node", "else cut it"
        )
        return rows
    warn_of_guess(
        rows[0].line, f"the {last} that ends every list was skipped", "give a node its own line"
    )
    return [row._replace(cells=row.cells[:-1]) for row in rows]
