"""The limit on the size of a file, which both the command and the readers keep."""

from __future__ import annotations

import os
import select
from typing import Any

from .errors import InvalidInput

# The largest file that is read. Its text and its rows take several times as much memory.
MAX_BYTES = 256 * 2**20
_CHUNK = 2**16


def too_large() -> InvalidInput:
    return InvalidInput(f"larger than {MAX_BYTES // 2**20} MiB")


def read_within_limit(stream: Any) -> Any:
    """Return the bytes or the text of a stream, unless they are past the limit.

    It goes by chunks, since a read may be short, and reserves all the memory that it asks for.
    """
    chunks, size = [], 0
    while (chunk := stream.read(_CHUNK)) or chunk is None:
        if chunk is None:
            select.select([stream], [], [])
            continue
        chunks.append(chunk)
        if (size := size + len(chunk)) > MAX_BYTES:
            raise too_large()
    return chunk.join(chunks)


def require_within_limit(file: Any) -> None:
    """Refuse an open file that is known to be too large, before any of it is read."""
    if os.fstat(file.fileno()).st_size > MAX_BYTES:
        raise too_large()
