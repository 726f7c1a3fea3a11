"""Output that cannot be written, and processes that end before their time."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from .test_command import COMMAND, files  # noqa: F401

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="needs /proc and /dev/full"),
    pytest.mark.long,
]
PUBE = " ".join(COMMAND)


def shell(line):
    return subprocess.run(["bash", "-c", line], capture_output=True, text=True)


@pytest.mark.parametrize(
    "line",
    [
        "{} check no >/dev/full",
        "{} draw yes >/dev/full",
        "{} draw yes -o /dev/full --format svg",
        "{} check yes >&-",
        "ulimit -f 1; PYTHONUNBUFFERED=1 {} draw yes >out",
    ],
)
def test_a_failed_write_is_status_2(line):
    done = shell(line.format(PUBE))
    assert done.returncode == 2 and done.stderr.startswith("pube: ")
    assert done.stderr.count("\n") == 1


@pytest.mark.parametrize("command", ["check", "draw"])
def test_a_closed_pipe_ends_quietly(command):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*COMMAND, command, "yes"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def test_a_log_and_a_read_only_file_are_not_replaced():
    Path("log").write_text("before\n")
    assert shell(f"{PUBE} draw yes -o /dev/stdout --format svg >>log").returncode == 0
    text = Path("log").read_text()
    assert text.startswith("before\n<svg") and text.endswith("</svg>\n")
    Path("log").chmod(0o444)
    assert "read-only" in shell(f"{PUBE} draw yes -o log --format svg").stderr
    assert Path("log").read_text() == text


def test_process_substitution_with_jobs():
    done = shell(f"{PUBE} check -j 2 <(cat yes) <(cat no)")
    assert done.returncode == 1 and done.stdout.count("read ") == 2


@pytest.mark.parametrize("flag", ["--nodes", "--order", "--constraints"])
def test_the_files_beside_the_graph_have_its_limit(flag):
    with open("huge", "wb") as file:
        file.truncate(2**33)
    for name in "huge", "/dev/zero":
        done = shell(f"ulimit -v 4000000; {PUBE} check yes {flag} {name}")
        assert done.returncode == 2 and f"{name}: larger than 256 MiB" in done.stderr


def test_running_out_of_memory_is_undecided():
    code = """if True:
        import resource, sys
        from networkx_pube._cli.main import main
        size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (size + 200 * 2**20,) * 2)
        sys.exit(main())"""
    done = subprocess.run(
        [sys.executable, "-c", code, "check", "yes", "--nodes", "/dev/zero"], capture_output=True
    )
    assert done.returncode == 3 and b"out of memory" in done.stdout + done.stderr


def until(condition):
    for _ in range(600):
        if found := condition():
            return found
        time.sleep(0.05)
    raise AssertionError("it never happened")


def running(parent=None):
    found = []
    for folder in Path("/proc").glob("[0-9]*"):
        try:
            state, ppid = (folder / "stat").read_text().rpartition(")")[2].split()[:2]
            is_busy = "pysolvers" in (folder / "maps").read_text()
        except OSError:
            continue
        if is_busy and state != "Z" and parent in (None, int(ppid)):
            found.append(int(folder.name))
    return found


@pytest.mark.parametrize("how", ["SIGTERM", "SIGKILL"])
def test_workers_end_with_their_parent(how):
    with subprocess.Popen([*COMMAND, "thickness", "-j", "2", "hard", "hard"]) as process:
        children = until(lambda: found if len(found := running(process.pid)) == 2 else None)
        process.send_signal(getattr(signal, how))
    assert until(lambda: set(children).isdisjoint(running()))


def test_a_solver_that_aborts_is_undecided_and_the_next_file_goes_on():
    line = [*COMMAND, "thickness", "hard", "plain"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, text=True) as process:
        os.kill(until(lambda: running(process.pid))[0], signal.SIGABRT)
        out = process.stdout.read()
    assert process.returncode == 3 and "out of memory" in out and "plain: thickness 2" in out
