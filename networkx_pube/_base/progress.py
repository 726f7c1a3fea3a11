"""Says how far a search has got: in the log, and in a notebook on a line that tqdm keeps."""

from __future__ import annotations

import logging
import multiprocessing
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .threads import start_thread

# How long a call takes before the line shows at all, and how often it is then drawn.
_QUIET_SECONDS, _TICK_SECONDS = 1.0, 0.3


class _Line:
    """The line of one call, with the last `message` of its search."""

    def __init__(self) -> None:
        self.message, self.done = "working", threading.Event()

    def draw(self) -> None:
        """Draw the line again and again, until the call is done."""
        if self.done.wait(_QUIET_SECONDS):
            return
        from tqdm import tqdm

        class Bar(tqdm):  # type: ignore[misc]
            """A bar that leaves nothing behind in the caller's process.

            tqdm's own lock would fix multiprocessing's start method, and its monitor is a thread.
            """

            monitor_interval = 0

        Bar.set_lock(threading.RLock())
        # As text, it needs no widgets. A notebook shows standard error as an alarm.
        form = "pube: {desc} [{elapsed}]"
        with Bar(desc=self.message, bar_format=form, file=sys.stdout, leave=False) as line:
            while not self.done.wait(_TICK_SECONDS):
                line.set_description_str(self.message)


_line: _Line | None = None


def report(logger: logging.Logger, message: str, *values: object, **options: Any) -> None:
    """Log a step of a search at the level INFO, and show it if a notebook is waiting."""
    logger.info(message, *values, **options, stacklevel=2)
    if (line := _line) is not None:
        line.message = message % values


def _is_in_a_notebook() -> bool:
    """Whether a cell of a notebook has made this call itself, and not in a thread or a child."""
    if (ipython := sys.modules.get("IPython")) is None:
        return False
    return (
        hasattr(getattr(ipython, "get_ipython", lambda: None)(), "kernel")
        and threading.current_thread() is threading.main_thread()
        and multiprocessing.parent_process() is None
    )


@contextmanager
def showing_progress(*, is_wanted: bool) -> Iterator[None]:
    """Show the progress of the block, if it takes long and runs in a notebook."""
    global _line
    if not is_wanted or _line is not None or not _is_in_a_notebook():
        yield
        return
    line = _Line()
    thread = start_thread(line.draw, name="pube-progress")
    _line = line
    try:
        yield
    finally:
        _line = None
        line.done.set()
        if thread is not None:
            thread.join()
