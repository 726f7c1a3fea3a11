"""What turns the list of imports in `_api` into the public package."""

from __future__ import annotations

from types import ModuleType
from typing import Any

from .._answers import hooks
from .._answers.upward_embedding import upward_embedding_of
from .._backend_info import FUNCTIONS
from .backend import dispatchable
from .drawing import drawing_around
from .pictures import to_svg


def publish(namespace: dict[str, Any]) -> list[str]:
    """Make the names in the namespace of `_api` ready for use, and return the public ones."""
    hooks.to_svg = to_svg
    hooks.upward_embedding = upward_embedding_of
    hooks.drawing_around = drawing_around
    for name in FUNCTIONS:
        namespace[name] = dispatchable(namespace[name])
    names = [k for k, v in namespace.items() if k[0] != "_" and not isinstance(v, ModuleType)]
    for name in names:
        # Pickle finds a function or a class by this, and it names no module that may move.
        namespace[name].__module__ = "networkx_pube"
    return sorted(names)
