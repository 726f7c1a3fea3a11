"""What is different on Windows, imitated so that it shows on any system."""

import errno
import subprocess
import sys

import pytest

from networkx_pube._cli import main, workers

from ..test_docs import ROOT
from .test_command import files  # noqa: F401


def test_there_are_at_most_61_workers(monkeypatch):
    monkeypatch.setattr(workers.sys, "platform", "win32")
    assert workers.worker_count(100) == 61


@pytest.mark.long
def test_ctrl_c_does_not_wait_for_the_job():
    # Like Ctrl-C there, this wakes no wait that has no timeout. The job would take for ever.
    code = """if True:
        import _thread, sys, threading
        from networkx_pube._cli.main import main
        threading.Timer(2, _thread.interrupt_main).start()
        sys.exit(main(["thickness", "hard"]))"""
    assert subprocess.run([sys.executable, "-c", code], timeout=100).returncode == 130


def test_a_closed_pipe_is_an_invalid_argument(monkeypatch):
    def write_all(*_):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(main, "write_all", write_all)
    with open("out", "w") as out:
        monkeypatch.setattr(sys, "stdout", out)
        assert main.main(["check", "yes"]) == 141


@pytest.mark.long
def test_all_tests_can_be_collected_without_posix():
    code = """if True:
        import multiprocessing.connection, os, signal, subprocess, sys, pytest
        for name in "pty", "tty", "termios", "fcntl", "resource", "pwd", "grp":
            sys.modules[name] = None
        for name in "SIGKILL", "SIGPIPE", "SIGALRM", "SIGUSR1", "SIGHUP", "SIGSTOP":
            vars(signal).pop(name, None)
        for name in "fork", "geteuid", "mkfifo", "killpg", "openpty":
            vars(os).pop(name, None)
        sys.exit(pytest.main(["--collect-only", "-q", "-m", ""]))"""
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-2000:]
