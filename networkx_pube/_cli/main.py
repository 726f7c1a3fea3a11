"""Prints the reports in order, writes the picture, and picks the exit status."""

from __future__ import annotations

import errno
import json
import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from contextlib import closing, suppress
from typing import TextIO

from .._base.errors import InvalidInput
from .._base.text import fewest_pages_noun, visible
from .._base.writing import descriptor_of, write_all, write_whole
from .arguments import FEWEST, make_parser
from .progress import Progress
from .report import BAD_INPUT, NO, UNDECIDED, YES, Report
from .sources import content_of, jobs
from .workers import reports

# The statuses that a shell gives for SIGINT and for SIGPIPE.
_INTERRUPTED, _PIPE_CLOSED = 130, 141
_WORST_LAST = [YES, NO, UNDECIDED, BAD_INPUT]


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    command_line = make_parser()
    options = command_line.parse_args(arguments)
    if options.files.count("-") > 1:
        command_line.error("standard input can be read only once")
    if (options.output or options.proof) and len(options.files) > 1:
        command_line.error("a picture or a proof is of one file")
    if options.queues is not None and (options.allow_crossings or options.pages == FEWEST):
        command_line.error("--queues cannot go with --allow-crossings or --pages min")
    if options.kind == "queue" and options.pages != FEWEST:
        command_line.error("--kind goes with --pages min; for so many queues use --queues")
    if options.pages == 0 and not options.queues:
        command_line.error("--pages must be 1 or more, unless there are --queues")
    if options.node_id is not None and options.nodes is None:
        command_line.error("--node-id names a column of the table that --nodes gives")
    if options.output == "-" and sys.stdout is not None and sys.stdout.isatty():
        command_line.error("name a file for the picture with -o")
    has_order = options.command == "plot" and options.order not in (None, "-")
    if has_order and not os.path.lexists(options.order):
        options.sort_by, options.order = options.order, None
    try:
        # Read here, since a worker cannot open a pipe of ours.
        options.constraint_text = content_of(options.constraints)
        options.node_text = content_of(options.nodes)
        options.order_text = content_of(options.order)
        return _run_all(options)
    except InvalidInput as error:
        command_line.error(str(error))
    except MemoryError:
        _complain("undecided: out of memory")
        return UNDECIDED
    except KeyboardInterrupt:
        _complain("interrupted")
        return _INTERRUPTED
    except BrokenPipeError:
        return _PIPE_CLOSED
    except OSError as error:
        _complain(f"cannot write the output: {error.strerror or error}")
        return BAD_INPUT
    except Exception as error:  # Left uncaught, it would exit with 1, and so read as a "no".
        _complain(f"internal error, please report it: {error!r}")
        return BAD_INPUT


def _put(stream: TextIO | None, content: str | bytes) -> None:
    """Write a line of text, or bytes as they are, to a standard stream."""
    if stream is None:
        raise OSError("it is closed")
    if isinstance(content, str):
        content = (content + "\n").replace("\n", os.linesep)
        content = content.encode(stream.encoding or "utf-8", "backslashreplace")
    try:
        write_all(stream.buffer, content)
    except OSError as error:
        # Python would try again when it flushes the stream at exit, and change the status.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        if error.errno == errno.EINVAL:  # That is how Windows reports a closed pipe.
            raise BrokenPipeError from None
        raise


def _complain(message: str) -> None:
    with suppress(OSError):
        _put(sys.stderr, f"pube: {visible(message)}")


def _run_all(options: Namespace) -> int:
    """Do all jobs and print their reports. Return the worst status.

    After Ctrl-C, print the bounds that the searches for the fewest pages had reached.
    """
    status = YES
    with Progress().running() as progress, closing(reports(jobs(options), options)) as in_order:
        try:
            for done, report in enumerate(in_order, 1):
                progress.prefix = f"{done:,} done  "
                progress.bounds.pop(report.file, None)
                with progress.hidden():
                    _deliver(report, options)
                status = max(status, report.status, key=_WORST_LAST.index)
        except KeyboardInterrupt:
            what = fewest_pages_noun(options.kind)
            for file, (lower, upper) in list(progress.bounds.items()):
                report = Report(file).give_up(
                    f"interrupted; the {what} is from {lower} to {upper or '?'}"
                )
                report.data |= {"thickness": None, "lower": lower, "upper": upper}
                with progress.hidden():
                    _deliver(report, options)
            raise
    return status


def _deliver(report: Report, options: Namespace) -> None:
    """Write the picture of a report, and print the report where the picture does not go."""
    if report.picture is not None and options.output == "-":
        _put(sys.stdout, report.picture)
    elif report.picture is not None:
        try:
            write_whole(options.output, report.picture)
        except BrokenPipeError:
            raise
        except OSError as error:
            report.fail(error)
    is_taken = options.output and (options.output == "-" or descriptor_of(options.output) == 1)
    out = sys.stderr if is_taken else sys.stdout
    if report.status == BAD_INPUT:
        _complain(report.lines[0])
    if options.json:
        _put(out, json.dumps(report.data, default=str))
    elif report.status != BAD_INPUT:
        _put(out, "\n".join(map(visible, report.lines)))
