"""Shows the library's log as one status line on a terminal. In a pipe only its warnings show."""

from __future__ import annotations

import logging
import shutil
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from .._base.text import visible

# How long a run takes before the line shows at all, and how often it is then drawn.
_QUIET_SECONDS, _TICK_SECONDS = 1.0, 0.25


class Progress(logging.Handler):
    """A handler for the log that keeps the last message, and each file's last bounds."""

    def __init__(self) -> None:
        super().__init__()
        self.prefix = self._message = ""
        self.bounds: dict[str, tuple[int, int | None]] = {}
        self._start = time.monotonic()
        self._is_shown = False
        self._writing = threading.Lock()
        self._done = threading.Event()

    def emit(self, record: logging.LogRecord) -> None:
        if bounds := getattr(record, "bounds", None):
            self.bounds[getattr(record, "file", "")] = bounds
        elif record.levelno < logging.WARNING:
            self._message = visible(record.getMessage())
        else:
            with self.hidden(), suppress(OSError):
                message = f"{getattr(record, 'file', '')}: {record.getMessage()}"
                print(f"pube: {visible(message)}", file=sys.stderr)

    @contextmanager
    def hidden(self) -> Iterator[None]:
        """Take the status line off the terminal within the block, for other output."""
        with self._writing:
            if self._is_shown:
                print("\r\x1b[K", end="", file=sys.stderr, flush=True)
            self._is_shown = False
            yield

    def _tick(self) -> None:
        """Draw the status line again and again, until the work is done."""
        wait = _QUIET_SECONDS
        while not self._done.wait(wait):
            wait = _TICK_SECONDS
            bounds = "".join(
                f"thickness {low} to {high or '?'}  "
                for low, high in list(self.bounds.values())[:2]
            )
            line = f"{time.monotonic() - self._start:.0f} s  {self.prefix}{bounds}{self._message}"
            with self._writing:
                width = shutil.get_terminal_size().columns - 1
                print(f"\r\x1b[K{line[:width]}", end="", file=sys.stderr, flush=True)
                self._is_shown = True

    @contextmanager
    def running(self) -> Iterator[Progress]:
        """Listen to the log within the block."""
        logger = logging.getLogger("networkx_pube")
        ticker = threading.Thread(target=self._tick, daemon=True)
        logger.addHandler(self)
        if is_terminal := sys.stderr is not None and sys.stderr.isatty():
            ticker.start()
        try:
            yield self
        finally:
            self._done.set()
            if is_terminal:
                ticker.join()
            with self.hidden():
                logger.removeHandler(self)
