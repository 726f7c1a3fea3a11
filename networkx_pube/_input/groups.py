"""``groups=``: which group each node is in, however the user has said it."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import Any, TypeAlias

from .._base.errors import InvalidInput
from .partition import Node
from .values import Columns, is_missing

Groups: TypeAlias = str | Mapping[Any, Any] | Iterable[Iterable[Any]] | None

_FORMS = "the name of a node attribute, a mapping from node to group, or collections of nodes"


def read_groups(groups: Any, nodes: Collection[Node], columns: Columns) -> dict[Node, Hashable]:
    """Return the label of the group of each node that has one.

    `columns` are the attributes of the `nodes`. Groups that have no name are numbered from 1.
    """
    if groups is None:
        return {}
    if isinstance(groups, str):
        groups = columns.named(groups, keyword="groups")
    if hasattr(groups, "items"):
        labels = {key: value for key, value in groups.items() if not is_missing(value)}
        if labels and all(_is_set_of(nodes, value) for value in labels.values()):
            return _from_sets(labels, nodes)
        return _checked(labels, nodes)
    if not isinstance(groups, Iterable):
        raise InvalidInput(f"groups must be {_FORMS}, not {groups!r}")
    return _from_members(enumerate(groups, 1), nodes)


def _is_set_of(nodes: Collection[Node], value: Any) -> bool:
    """Whether a value in a mapping lists the nodes of a group, and is not just its label."""
    if isinstance(value, frozenset):
        return all(member in nodes for member in value)
    return isinstance(value, set | list)


def _from_sets(sets: Mapping[Any, Any], nodes: Collection[Node]) -> dict[Node, Hashable]:
    """Read a mapping from each group to its nodes, or from each node to all of its group."""
    distinct = dict.fromkeys(frozenset(_members(members, nodes)) for members in sets.values())
    if len(distinct) == len(sets):
        return _from_members(sets.items(), nodes)
    return _from_members(enumerate(distinct, 1), nodes)


def _members(members: Any, nodes: Collection[Node]) -> list[Node]:
    """Return the members of one group, if they are all nodes."""
    if not isinstance(members, Iterable) or (isinstance(members, str) and members in nodes):
        raise InvalidInput(f"groups must be {_FORMS}, and {members!r} is no such collection")
    listed = list(members)
    for node in listed:
        if not isinstance(node, Hashable) or node not in nodes:
            raise InvalidInput(f"groups has {node!r}, which is not a node of the graph")
    return listed


def _from_members(
    groups: Iterable[tuple[Hashable, Any]], nodes: Collection[Node]
) -> dict[Node, Hashable]:
    """Read pairs of a label and the nodes of that group."""
    label_of: dict[Node, Hashable] = {}
    for label, members in groups:
        for node in _members(members, nodes):
            if label_of.setdefault(node, label) != label:
                raise InvalidInput(
                    f"the node {node!r} is in two groups; for sets of nodes that overlap, give "
                    "the constraint Together"
                )
    return label_of


def _checked(labels: dict[Node, Any], nodes: Collection[Node]) -> dict[Node, Hashable]:
    """Return a mapping from node to label, if its keys are nodes and its values can be labels."""
    _members(labels, nodes)
    for node, label in labels.items():
        if not isinstance(label, Hashable):
            raise InvalidInput(f"groups gives {node!r} the group {label!r}, which is not hashable")
    return labels


def members_by_group(
    label_of: Mapping[Node, Hashable], number: Mapping[Node, int]
) -> dict[Hashable, list[int]]:
    """Return the numbers of the nodes in each group, in an order that depends on those alone."""
    members: dict[Hashable, list[int]] = {}
    for node, v in number.items():
        if node in label_of:
            members.setdefault(label_of[node], []).append(v)
    return members
