"""The functions of the layers above that methods of results need.

Imports run one way, so results cannot import them. `_api` fills them in here instead.
"""

from collections.abc import Callable
from typing import Any

to_svg: Callable[[Any], str]
upward_embedding: Callable[[Any], Any]
drawing_around: Callable[..., Any]
