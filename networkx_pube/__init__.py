"""Upward book embeddings of partitioned digraphs, for NetworkX.

NetworkX imports this package while it is itself being imported, so the names load on first use.
They are listed in `_api`.
"""

import os as _os
from importlib import import_module as _import

# Not from typing: under "python -m", what that imports is looked for in the current folder.
TYPE_CHECKING = False

__version__ = "0.3.0"

# Pickles of release 0.1.0 name modules that have since moved.
__path__.append(_os.path.join(__path__[0], "_old_paths"))

if TYPE_CHECKING:
    from ._api import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        if name == "__all__" or not name.startswith("_"):
            api = _import("._api", __name__)
            globals().update({key: getattr(api, key) for key in api._NAMES}, __all__=api._NAMES)
        if name not in globals():
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__getattr__("__all__"), "__version__"]
