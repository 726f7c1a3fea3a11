"""Lines of dashes in a table, as Markdown, databases and people put them under a header."""

from __future__ import annotations

import re

from ..records import warn_of_guess
from .rows import Row

# One kind of stroke, with the marks that align a column or join two of them.
_RULE = re.compile(r"[:+| ]*+([-=─])(?:\1|[:+|┼ ])*+")


def _is_rule(row: Row) -> bool:
    cells = filter(None, row.cells)
    return all(map(_RULE.fullmatch, cells)) and bool(_RULE.fullmatch(" ".join(row.cells)))


def without_rules(rows: list[Row]) -> tuple[list[Row], bool]:
    """Return the rows that are no lines of dashes, and whether such a line is under the first.

    A line stays an edge if one of its cells is a name in some other row.
    """
    candidates = [row for row in rows if _is_rule(row)]
    if not candidates:
        return rows, False
    lines = {row.line for row in candidates}
    names = {cell for row in rows if row.line not in lines for cell in row.cells} - {""}
    rules = {row.line: row for row in candidates if names.isdisjoint(row.cells)}
    kept = [row for row in rows if row.line not in rules]
    warn_of_guess(rules, "skipped as a line of dashes", "for an edge, give its ends other names")
    under = rules.get(kept[0].line + 1) if kept else None
    spans_columns = under is not None and (len(under.cells) > 1 or "+" in under.cells[0])
    return kept, spans_columns and len(kept[0].cells) > 1
