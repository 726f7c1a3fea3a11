"""From the names on the command line to jobs."""

from __future__ import annotations

import io
import os
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import suppress
from typing import IO

from .._base.limits import MAX_BYTES
from .._base.writing import descriptor_of
from .report import Job, Report


def _opened(file: str) -> IO[bytes]:
    if file != "-":
        return open(file, "rb")
    if sys.stdin is None:
        raise OSError("standard input is closed")
    # A reader of its own: at exit Python waits for whoever is blocked on that of sys.stdin.
    with suppress(io.UnsupportedOperation):
        if os.name == "posix":
            os.set_blocking(sys.stdin.fileno(), True)
        return open(sys.stdin.fileno(), "rb", closefd=False)
    return io.BytesIO(sys.stdin.read().encode())


def _rest(stream: IO[bytes]) -> bytes:
    """Just past the limit at most, which the reader then reports."""
    content = bytearray()
    while len(content) <= MAX_BYTES and (chunk := stream.read(2**16)):
        content += chunk
    return bytes(content)


def jobs(options: Namespace) -> Iterator[Job | Report]:
    for file in options.files:
        try:
            if file != "-" and descriptor_of(file) is None:
                yield Job(file)
                continue
            with _opened(file) as stream:
                yield Job(file, _rest(stream))
        except OSError as error:
            yield Report(file).fail(error)
