"""Tells whether a text is a Mermaid flowchart.

Without its heading, a flowchart can look like a list of arrows: ``A(Wash) --> B`` gives the node A
a label, but in ``Cu --> Cu(I)`` the brackets are part of a name. Reading that as Mermaid would
merge two nodes, so the whole file must speak for it.
"""

from __future__ import annotations

import re
from collections import defaultdict

from ..records import warn_of_guess

HEADING = r"(?:flowchart(?:-elk)?|graph)(?:[ \t]++(?:T[DB]|B[TR]|LR|RL|[<>^v]))?[ \t]*+(?=[;\n]|\Z)"
FRONT_MATTER = r"\s*+--- *+\n(?s:.*?)\n *+--- *+\n"
# What may stand above the heading: front matter, and then comments and directives.
PREAMBLE = rf"(?:{FRONT_MATTER})?(?:\s++|%%\{{(?s:.{{0,4000}}?)\}}%%|%%[^\n]*+)*+"
FENCED = re.compile(r"(?ms)^ *+(?:```|~~~) *+mermaid *+\n(.*?)^ *+(?:```|~~~)")
OTHER_DIAGRAM = (
    rf"{PREAMBLE}(?:(?:state|class|sequence|er|requirement)Diagram"
    r"(?:-v2)?|gitGraph(?: \w\w)?:?|[a-z]++-beta|C4[A-Z]\w++|mindmap|gantt|journey|timeline"
    r"|quadrantChart|kanban|pie(?: showData)?(?: title [^\n]*+|(?=\s++(?:title |\"))))"
    r" *+(?:\n|\Z)"
)

_LINK = re.compile(r"(?:--|==|\.-)>")
# Text on a link, and a label that is quoted or has several words: no name is written like that.
_MERMAID_ALONE = re.compile(r'> *+\||\w[\[{]++(?:"|[^\[\]{}\n, ]*+(?<=[^\W\d]) [^\W\d])')
_STARTS_A_NODE = r"(?m)(?:^|[>&|;]) *+"
_LABELLED = re.compile(rf"{_STARTS_A_NODE}(\w++)([\[{{(]++)([^\[\](){{}}\n]*+)")
_BARE = re.compile(rf"{_STARTS_A_NODE}(\w++)(?![\[{{(])")
# A node that gets its label at the far end of its own link, and an index after an index.
_UNLIKE_MERMAID = re.compile(r"\b(\w++) *+[-=.]++> *+\1[\[{(]|\]\[")


def is_flowchart_without_heading(text: str) -> bool:
    """Whether the text is one. Where that is in doubt, a warning says how it was taken."""
    if FENCED.search(text):
        return True
    if not _LINK.search(text):
        return False
    if _MERMAID_ALONE.search(text):
        return True
    labels, has_corners, is_round = defaultdict[str, set[str]](set), False, True
    for node, bracket, label in (match.groups() for match in _LABELLED.finditer(text)):
        labels[node].add(label)
        has_corners = has_corners or bracket != "("
        is_round = is_round and bracket in ("((", "(((", "([")
    bare = {match[1] for match in _BARE.finditer(text)}
    if not has_corners and bare.isdisjoint(labels):
        return False
    # Circles and stadiums are unlike any index or argument, whatever their text.
    are_shapes = is_round and all(len(texts) == 1 for texts in labels.values())
    if (are_shapes or _can_be_labels(labels, bare, has_corners)) and not _UNLIKE_MERMAID.search(
        text
    ):
        how = "taken for a Mermaid flowchart, in which brackets hold labels"
        warn_of_guess(1, how, "if they are part of the names use --input-format arrows (format=)")
        return True
    how = "brackets were taken for part of the names"
    warn_of_guess(1, how, "quote the names to be sure, or use --input-format mermaid (format=)")
    return False


def _can_be_labels(labels: dict[str, set[str]], bare: set[str], has_corners: bool) -> bool:
    """Whether each node has just one text in brackets, and those are no indices or arguments."""
    if any(len(texts) > 1 for texts in labels.values()):
        return False
    label_of = {node: label for node, (label,) in labels.items()}
    if not has_corners:
        return all(
            len(label) > max(2, len(node)) and not re.fullmatch(r"[\dIVX+-]+", label)
            for node, label in label_of.items()
        )
    if all(map(str.isdigit, label_of.values())):
        return bool(bare) and bare <= set(labels) and len(set(label_of.values())) == len(labels)
    return True
