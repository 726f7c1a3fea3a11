"""Writes output so that it arrives whole, or else an error is raised."""

from __future__ import annotations

import errno
import os
import re
import secrets
import select
from pathlib import Path
from typing import Any

# As many symbolic links in a row as Linux follows.
_MOST_LINKS = 40


def write_all(stream: Any, data: bytes) -> None:
    """Write all of `data`, even to an unbuffered stream that takes only a part at a time."""
    rest = memoryview(data)
    while rest:
        if (written := stream.write(rest)) is None:
            select.select([], [stream], [])
        rest = rest[written or 0 :]
    stream.flush()


def descriptor_of(path: str | os.PathLike[str]) -> int | None:
    """Return the open file of this process that a name such as ``/dev/stdout`` stands for."""
    name = os.path.abspath(path)
    for _ in range(_MOST_LINKS):
        name = os.path.join(os.path.realpath(os.path.dirname(name)), os.path.basename(name))
        if match := re.fullmatch(rf"/(?:dev|proc/{os.getpid()})/fd/(\d+)", name):
            return int(match[1])
        if not os.path.islink(name):
            break
        name = os.path.join(os.path.dirname(name), os.readlink(name))
    return None


def write_whole(path: str | os.PathLike[str], data: bytes) -> None:
    """Replace a file in one step. A pipe, a device or an open descriptor is written to."""
    try:
        target, descriptor = Path(path), descriptor_of(path)
        if descriptor is not None or (target.exists() and not target.is_file()):
            with open(target if descriptor is None else os.dup(descriptor), "wb", 0) as stream:
                write_all(stream, data)
        else:
            _replace(target.resolve(), data)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None


def _replace(target: Path, data: bytes) -> None:
    """Write a scratch file beside the target, and rename it."""
    # Renaming needs no right to the file itself, and root has them all.
    if target.exists() and not (os.access(target, os.W_OK) and target.stat().st_mode & 0o222):
        raise OSError(errno.EACCES, "Permission denied: it is read-only")
    scratch = target.with_name(f".pube-{secrets.token_hex(6)}")
    try:
        scratch.write_bytes(data)
        if target.exists():
            scratch.chmod(target.stat().st_mode)
        scratch.replace(target)
    finally:
        scratch.unlink(missing_ok=True)
