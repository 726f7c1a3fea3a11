"""Pajek. NetworkX's reader takes undirected edges for arcs, and merges nodes of one label."""

from __future__ import annotations

import re

from .._base.errors import InvalidInput
from .records import UNDIRECTED, Data, Records, broken, numbered_lines

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
_PARAMETERS = {"c": "color", "l": "label"}


def _attributes(words: list[str]) -> Data:
    data: Data = {}
    if words and _NUMBER.fullmatch(words[0]):
        data["weight"], words = float(words[0]), words[1:]
    return data | {_PARAMETERS.get(k, k): v for k, v in zip(words[::2], words[1::2])}


def read(text: str) -> Records:
    records, section, rows = Records(text), "", 0
    relation: Data = {}

    def node(word: str, line: int) -> str:
        if word not in records.nodes:
            raise broken(line, f"{word[:40]!r} is not the number of a vertex")
        return word

    for line, content in numbered_lines(text):
        words = [quoted or plain for quoted, plain in _WORD.findall(content)]
        if content[0] == "%":
            continue
        if content[0] == "*":
            section, rows = words[0].lower(), 0
            relation = {"relation": words[-1]} if ":" in content else {}
            if section == "*vertices":
                if records.nodes or not "".join(words[1:2]).isdecimal():
                    raise broken(line, "a file can hold one '*Vertices', followed by their number")
                for number in range(int(words[1][:12])):
                    records.add_node(str(number + 1), {})
        elif section == "*vertices":
            records.nodes[node(words[0], line)].update(zip(["label"], words[1:]))
        elif section == "*arcs" and len(words) > 1:
            data = relation | _attributes(words[2:])
            records.add_edge(node(words[0], line), node(words[1], line), data)
        elif section == "*arcslist":
            for head in words[1:]:
                records.add_edge(node(words[0], line), node(head, line), dict(relation))
        elif section == "*matrix":
            if len(words) != len(records.nodes) or not all(map(_NUMBER.fullmatch, words)):
                raise broken(line, "a row of the matrix needs one number for each vertex")
            rows += 1
            for head, weight in zip(records.nodes, map(float, words)):
                if weight:
                    records.add_edge(node(str(rows), line), head, relation | {"weight": weight})
        elif section in ("*edges", "*edgeslist"):
            raise broken(line, f"'*Edges' are undirected, and {UNDIRECTED}: use '*Arcs'")
        else:
            raise broken(line, f"cannot read {content[:40]!r} as a vertex or an arc")
    if not section:
        raise InvalidInput("there is no '*Vertices' in it")
    records.name_by_labels()
    return records
