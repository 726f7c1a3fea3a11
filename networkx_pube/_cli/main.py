"""Runs the files, one after another or several at a time, and prints their reports in order."""

from __future__ import annotations

import io
import json
import multiprocessing
import os
import signal
import sys
from argparse import Namespace
from collections.abc import Generator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import closing
from typing import TYPE_CHECKING

from .._base.text import visible
from .arguments import parser
from .progress import Progress

if TYPE_CHECKING:
    from .tasks import Report

_INTERRUPTED, _PIPE_CLOSED = 130, 141


def main(arguments: Sequence[str] | None = None) -> int:
    command_line = parser()
    options = command_line.parse_args(arguments)
    if options.files.count("-") > 1:
        command_line.error("standard input can be read only once")
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        return _run_all(options)
    except KeyboardInterrupt:
        print("pube: interrupted", file=sys.stderr)
        return _INTERRUPTED
    except BrokenPipeError:
        # Python would complain again when it flushes the stream at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _PIPE_CLOSED


def _run_all(options: Namespace) -> int:
    # Imported late, so that --help and --version answer at once.
    from .tasks import BAD_INPUT, NO, UNDECIDED, YES

    statuses = []
    out = sys.stderr if getattr(options, "output", None) == "-" else sys.stdout
    with Progress().running() as progress, closing(_reports(options)) as reports:
        for report in reports:
            statuses.append(report.status)
            progress.prefix = f"{len(statuses)} of {len(options.files)} files done  "
            with progress.hidden():
                if report.status == BAD_INPUT:
                    print(f"pube: {visible(report.lines[0])}", file=sys.stderr)
                if options.json:
                    print(json.dumps(report.data, default=str), file=out, flush=True)
                elif report.status != BAD_INPUT:
                    print(*map(visible, report.lines), sep="\n", file=out, flush=True)
    return max(statuses, key=[YES, NO, UNDECIDED, BAD_INPUT].index)


def _run(file: str, options: Namespace) -> Report:
    from .tasks import Report, run

    try:
        return run(file, options)
    except Exception as error:  # Left uncaught, it would exit with 1, and so read as a "no".
        return Report(file).fail(f"internal error, please report it: {error!r}")


def _reports(options: Namespace) -> Generator[Report, None, None]:
    from .tasks import Report

    jobs = min(options.jobs, len(options.files))
    if jobs == 1:
        yield from (_run(file, options) for file in options.files)
        return
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(jobs, context, signal.signal, (signal.SIGINT, signal.SIG_IGN)) as pool:
        try:
            futures = [None if f == "-" else pool.submit(_run, f, options) for f in options.files]
            for file, future in zip(options.files, futures):
                try:
                    yield _run(file, options) if future is None else future.result()
                except BrokenExecutor:
                    yield Report(file).fail("a worker process died; try it with --jobs 1")
        except BaseException:
            for worker in multiprocessing.active_children():
                worker.terminate()
            raise
