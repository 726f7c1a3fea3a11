"""``groups=``: which group each node is in, however the user has said it."""

from __future__ import annotations

import logging
from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import Any, TypeAlias

from .._base.errors import InvalidInput
from .page_labels import is_hashable
from .partition import Node
from .values import Columns, is_missing

logger = logging.getLogger(__name__)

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
        if labels and _are_sets(labels, nodes):
            return _from_sets(labels, nodes)
        return _checked(labels, nodes)
    if not isinstance(groups, Iterable):
        raise InvalidInput(f"groups must be {_FORMS}, not {groups!r}")
    return _from_members(enumerate(groups, 1), nodes)


def _distinct(values: Iterable[Any]) -> list[Any]:
    """Return each object once. All nodes of a community may have the same huge set."""
    return list({id(value): value for value in values}.values())


def _are_sets(labels: Mapping[Any, Any], nodes: Collection[Node]) -> bool:
    """Whether the values of a mapping list the nodes of groups, and are not just their labels.

    A tuple can be either. It lists nodes unless it makes sense as the label of a node's group.
    """
    values = _distinct(labels.values())
    if any(isinstance(x, str | bytes) or not isinstance(x, Collection) for x in values):
        return False
    if not (may_be_labels := [value for value in values if is_hashable(value)]):
        return True
    if not all(key in nodes for key in labels):
        return True
    as_set = {id(value): frozenset(value) for value in may_be_labels}
    distinct = set(as_set.values())
    members = frozenset().union(*distinct)
    if not all(member in nodes for member in members):
        return False
    if all(isinstance(value, frozenset) for value in may_be_labels):
        return True
    are_disjoint = len(members) == sum(map(len, distinct))
    if len(may_be_labels) == len(values) and len(set(values)) < len(labels):
        return are_disjoint and all(key in as_set[id(value)] for key, value in labels.items())
    if not are_disjoint:
        logger.warning("groups gives no two nodes the same label, and as sets they would overlap")
    return are_disjoint


def _from_sets(sets: Mapping[Any, Any], nodes: Collection[Node]) -> dict[Node, Hashable]:
    """Read a mapping from each group to its nodes, or from each node to all of its group."""
    values = _distinct(sets.values())
    distinct = dict.fromkeys(frozenset(_members(members, nodes)) for members in values)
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
