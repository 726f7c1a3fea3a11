"""What results offer from the layers above them. `_api` fills these in."""

from collections.abc import Callable
from typing import Any

to_svg: Callable[[Any], str]
upward_embedding: Callable[[Any], Any]
drawing_around: Callable[..., Any]
