"""``method="series-parallel"``: the dynamic program on partial 2-trees, where it never searches."""

from __future__ import annotations

from .._decomposition.reductions import is_partial_two_tree
from .._numbered.instance import Instance
from .spqr import solve

__all__ = ["covers", "solve"]


def covers(instance: Instance) -> bool:
    return instance.is_two_page and is_partial_two_tree(instance)
