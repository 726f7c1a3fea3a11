"""Turns the names on the command line into jobs. A stream of graphs gives one for each line."""

from __future__ import annotations

import gzip
import io
import os
import sys
import zlib
from argparse import Namespace
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import chain
from typing import IO, Any

from .._base import nauty
from .._base.errors import InvalidInput
from .._base.limits import MAX_BYTES, read_within_limit, require_within_limit
from .._base.writing import descriptor_of
from .report import Job, Report

# Enough to tell nauty's formats from others, without reading all of a file that is one line.
_LONGEST_FIRST_LINE = 2**20


def _open(file: str) -> IO[bytes]:
    """Open a file for bytes. "-" is standard input."""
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


def _graphs(file: str, first: bytes, stream: IO[bytes]) -> Iterator[Job]:
    """Yield a job for each line of a stream in one of nauty's formats."""
    lines = chain([first], iter(partial(stream.readline, MAX_BYTES + 1), b""))
    for number, line in enumerate(lines, 1):
        if line := nauty.HEADER.sub("", line.decode("latin-1"), 1).strip().encode("latin-1"):
            yield Job(file, line, number)


def _jobs_of(file: str, options: Namespace, may_be_many: bool) -> Iterator[Job]:
    """Yield the job of a file, or if it `may_be_many` graphs and is, one job for each."""
    is_plain = file != "-" and descriptor_of(file) is None and os.path.isfile(file)
    with _open(file) as raw:
        is_packed = isinstance(raw, io.BufferedReader) and raw.peek(2)[:2] == b"\x1f\x8b"
        stream: Any = gzip.GzipFile(fileobj=raw) if is_packed else raw
        # What has come so far, without waiting for more.
        start = stream.peek(1) if hasattr(stream, "peek") else b""
        first = stream.readline(_LONGEST_FIRST_LINE)
        format = options.input_format or os.path.splitext(file.removesuffix(".gz"))[1][1:]
        is_many = format in nauty.FORMATS or (options.input_format in nauty.FORMATS.values())
        if options.input_format is None and not is_many:
            is_many = nauty.begins_with_graphs(max(first, start, key=len).decode("latin-1"))
        if is_many and may_be_many:
            yield from _graphs(
                file, first + (b"" if first.endswith(b"\n") else stream.readline(MAX_BYTES)), stream
            )
        elif is_plain:
            yield Job(file)
        else:
            yield Job(file, first + read_within_limit(stream))


def content_of(file: str | None) -> bytes:
    """Return the bytes of the file of a flag such as --order, and none without the flag."""
    if file is None:
        return b""
    try:
        with open(file, "rb") as stream:
            require_within_limit(stream)
            content: bytes = read_within_limit(stream)
            return content
    except (OSError, InvalidInput) as error:
        raise InvalidInput(f"{file}: {getattr(error, 'strerror', None) or error}") from None


def jobs(options: Namespace) -> Iterator[Job | Report]:
    """Yield all jobs in their order, and a report in place of a file that cannot be opened."""
    if options.command != "verify":
        for file in options.files:
            yield from _jobs_or_failure(file, options, may_be_many=options.output is None)
        return
    graph = None
    if options.graph is not None:
        graph = next(_jobs_or_failure(options.graph, options, may_be_many=False))
    if isinstance(graph, Report):
        yield graph
    else:
        yield from (Job(folder, graph=graph) for folder in options.files)


def _jobs_or_failure(file: str, options: Namespace, may_be_many: bool) -> Iterator[Job | Report]:
    """Do as `_jobs_of`, but end with a report if the file cannot be read."""
    try:
        yield from _jobs_of(file, options, may_be_many=may_be_many)
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        yield Report(file).fail(f"broken gzip data: {error}")
    except InvalidInput as error:
        yield Report(file).fail(str(error))
    except MemoryError:
        yield Report(file).give_up("out of memory")
    except OSError as error:
        yield Report(file).fail(error)
