"""Warns of suspect names, in formats that declare no nodes, where a slip silently makes one."""

from __future__ import annotations

import logging
import re
import unicodedata

from .._base.text import listing
from .records import MISSING, Records

logger = logging.getLogger(__name__)

# What programs write for a missing value. Letter case counts, since "Na" and "Nan" are names.
NO_VALUE = {"NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NaT", "NULL", "null", "\\N"}


def normalise(text: str) -> str:
    """Return the text with one spelling for each letter that has an accent."""
    return unicodedata.normalize("NFC", text)


def outside_brackets(text: str) -> str:
    """Return the text without all from its first "(" to its last ")"."""
    first, last = text.find("("), text.rfind(")")
    return text[:first] + text[last + 1 :] if 0 <= first < last else text


def split_names(cell: str, mark: str | None) -> list[str]:
    """Return the names in a cell, between each `mark`. It may be a list as Python prints it."""
    if mark is None:
        return [cell] if cell else []
    if cell.startswith("[") and cell.endswith("]"):
        names = [part.strip().strip("'\"") for part in cell[1:-1].split(mark)]
    else:
        names = [part.strip() for part in cell.split(mark)]
    return [name for name in names if name]


def _names(records: Records) -> dict[str, None]:
    return dict.fromkeys([*records.nodes, *(end for edge in records.edges for end in edge[:2])])


def join_floats(records: Records) -> None:
    """Read "2.0" as the node "2", if one column has only such names and the other has not.

    pandas writes a column of whole numbers as 2.0 once one of its cells is empty.
    """
    tails, heads = {u for u, _, _ in records.edges}, {v for _, v, _ in records.edges}
    for floats, wholes in (tails, heads), (heads, tails):
        twins = sorted(name for name in floats if name[:-2] in wholes)
        are_floats = twins and all(re.fullmatch(r"\d+\.0", name) for name in floats)
        if are_floats and all(map(str.isdigit, wholes)):
            records.rename({name: name.removesuffix(".0") for name in _names(records)})
            logger.warning(
                "%s were read without '.0', as in the other column; to keep them apart use "
                "--input-format edgelist (format=)",
                listing(twins),
            )


def warn_of_names(records: Records, may_split: bool = False) -> None:
    """Warn of names that look alike, like missing values, or like pieces of syntax.

    With `may_split`, also of a name that looks like a list of names.
    """
    names = _names(records)
    if pairs := _look_alikes(names):
        logger.warning("%s look alike, but are read as two nodes", "; ".join(pairs[:5]))
    # A word such as "none" or "-" is suspect only if no path leads through it.
    passed = {edge[0] for edge in records.edges} & {edge[1] for edge in records.edges}
    suspects = (name for name in names if name.casefold() in MISSING and name not in passed)
    if missing := sorted({*suspects, *NO_VALUE.intersection(names)}):
        logger.warning("%s may be a missing value, but is read as a node", listing(missing))
    marked = [name for name in names if re.search(r"[,;|()\[\]{}>]", name)]
    if cut := [
        name
        for name in marked
        if len(re.findall(r"[(\[{]", name)) != len(re.findall(r"[)\]}]", name))
    ]:
        logger.warning("%s has a stray bracket, but is read as a name", listing(cut, 3))
    elif arrows := [name for name in marked if re.search(r"[-=]>", name)]:
        logger.warning("%s has an arrow in it, but is read as a name", listing(arrows, 3))
    if may_split and records.options.split is None:
        _warn_of_lists(marked, names)


def _warn_of_lists(marked: list[str], names: dict[str, None]) -> None:
    """Warn of the first of the `marked` names that seems to be several."""
    for name in marked:
        if mark := _list_mark(name, names):
            how = f"{name[:60]!r} is read as one name"
            logger.warning("%s; for a list of nodes use --split '%s' (split=)", how, mark)
            return


def _look_alikes(names: dict[str, None]) -> list[str]:
    """Return, in words, the pairs of names that differ only in case or in a stray ending."""
    first: dict[str, str] = {}
    pairs = []
    for name in sorted(names):
        key = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
        bare = re.sub(r"(?<=\d)\.0++$|[:;,]$", "", name)
        if with_brackets := re.fullmatch(r"([^(\[]*\w) ?[(\[].*[)\]]", name):
            bare = with_brackets[1]
        if bare != name and bare in names:
            pairs.append(f"{bare!r} and {name!r}")
        elif len(key) > 2 and first.setdefault(key, name) != name:
            pairs.append(f"{first[key]!r} and {name!r}")
    return pairs


def _list_mark(name: str, names: dict[str, None]) -> str | None:
    """Return the mark between the items, if a name seems to be a list."""
    for mark in ";|,":
        if mark in outside_brackets(name):
            is_prose = f"{mark} " in name and not name.startswith("[")
            if not is_prose or any(part in names for part in split_names(name, mark)):
                return mark
    return None
