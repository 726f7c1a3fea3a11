"""Pajek. NetworkX's reader takes undirected edges for arcs, and merges nodes of one label."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator

from ..._base.errors import InvalidInput
from ..records import Data, Records, error_at, numbered_lines, warn_of_guess
from .matrix_market import warn_if_symmetric

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_NUMBER = re.compile(r"[-+]?(\d++\.?\d*+|\.\d++)([eE][-+]?\d++)?")
_VALUES_OF_VERTICES = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
_PARAMETERS = {"c": "color", "l": "label"}

_Lines = list[tuple[int, list[str]]]
_Section = tuple[int, list[str], _Lines]
# An edge: its line, its ends and its attributes.
_Entry = tuple[int, str, str, Data]


def _attributes(words: list[str]) -> Data:
    """Return the attributes of an edge, from the words after its ends."""
    data: Data = {}
    if words and _NUMBER.fullmatch(words[0]):
        data["weight"], words = float(words[0]), words[1:]
    return data | {_PARAMETERS.get(k, k): v for k, v in zip(words[::2], words[1::2])}


def _sections(text: str) -> list[_Section]:
    """Return the line and the words of each heading, with the lines under it."""
    sections: list[_Section] = []
    for line, content in numbered_lines(text):
        words = [quoted or plain for quoted, plain in _WORD.findall(content)]
        if content[0] == "*":
            sections.append((line, words, []))
        elif content[0] != "%":
            if not sections:
                raise error_at(line, f"cannot read {content[:40]!r} as a vertex or an arc")
            sections[-1][2].append((line, words))
    return sections


def _without_values_of_vertices(sections: list[_Section]) -> list[_Section]:
    """Return the sections of the network. A project file has partitions and vectors too."""
    kept, skipped_lines, is_in_network = [], [], True
    for section in sections:
        line, kind = section[0], section[1][0].lower()
        if kind in _VALUES_OF_VERTICES:
            skipped_lines.append(line)
        if kind != "*vertices":  # That heads the values of a partition too.
            is_in_network = kind not in _VALUES_OF_VERTICES
        if is_in_network:
            kept.append(section)
    warn_of_guess(
        skipped_lines, "this section has no edges, and was skipped", "edges go under '*Arcs'"
    )
    return kept


def _entries(kind: str, heading: int, lines: _Lines, nodes: Collection[str]) -> Iterator[_Entry]:
    """Yield the edges in a section of this `kind`, whose heading is on this line."""
    if kind == "*matrix" and len(lines) != len(nodes):
        raise error_at(heading, f"the matrix has {len(lines)} row(s) for {len(nodes)} vertices")
    for row, (line, words) in enumerate(lines):
        if kind in ("*arcs", "*edges") and len(words) > 1:
            yield line, words[0], words[1], _attributes(words[2:])
        elif kind in ("*arcslist", "*edgeslist"):
            yield from ((line, words[0], head, {}) for head in words[1:])
        elif kind == "*matrix":
            if len(words) != len(nodes) or not all(map(_NUMBER.fullmatch, words)):
                raise error_at(line, "a row of the matrix needs one number for each vertex")
            weights = zip(nodes, map(float, words))
            yield from (
                (line, str(row + 1), head, {"weight": weight}) for head, weight in weights if weight
            )
        else:
            raise error_at(line, f"cannot read {' '.join(words)[:40]!r} as a vertex or an arc")


def read(text: str, records: Records) -> None:
    def node(word: str, line: int) -> str:
        if word not in records.nodes:
            raise error_at(line, f"{word[:40]!r} is not the number of a vertex")
        return word

    if not (sections := _sections(text)):
        raise InvalidInput("there is no '*Vertices' in it")
    matrix_lines = []
    for heading, (title, *words), lines in _without_values_of_vertices(sections):
        kind = title.lower()
        if kind == "*vertices":
            if records.nodes or not "".join(words[:1]).isdecimal():
                raise error_at(heading, "a file can hold one '*Vertices', followed by their number")
            records.require_room(nodes=int(words[0][:12]))
            for number in range(int(words[0][:12])):
                records.add_node(str(number + 1), {})
            for line, (name, *more) in lines:
                records.nodes[node(name, line)].update(zip(["label"], more))
            continue
        relation = {"relation": words[-1]} if ":" in "".join(words) else {}
        for line, tail, head, data in _entries(kind, heading, lines, records.nodes):
            if kind.startswith("*edges"):
                records.mark_edge_undirected(
                    f"line {line}: '*Edges' are undirected, unlike '*Arcs'"
                )
            records.add_edge(node(tail, line), node(head, line), relation | data)
        if kind == "*matrix":
            matrix_lines.append(heading)
    for line in matrix_lines[:1]:
        warn_if_symmetric(records, line)
    records.name_by_labels()
