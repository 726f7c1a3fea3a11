"""A small file cannot take much memory or time. Each is read in a process with caps on both."""

import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the cap is read from /proc")

# The caps are many times what these files need, and a small part of what they once took.
READER = """if True:
    import logging, resource, sys
    from networkx_pube import InvalidInput, read_graph
    logging.disable()
    size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (size + 700 * 2**20,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (40, 40))
    try:
        print(read_graph(sys.argv[1], directed=None).number_of_edges(), "edges")
    except InvalidInput as error:
        print(error)
"""
MILLION = 1_000_000
MANY = " & ".join(f"n{i}" for i in range(250))
LONG_ID = f"[{'0,' * 50_000}0]"

FILES = {
    "sparse6": (lambda: ":C" + "?" * 12 * MILLION, "more than 2,000,000 edges"),
    "successors": (lambda: '{"a": [' + "0," * 6 * MILLION + "0]}", "more than 2,000,000 edges"),
    "a list as an id with many parents": (
        lambda: f'[{{"id": 0}}, {{"id": {LONG_ID}, "parentIds": {LONG_ID}}}]',
        "limit for a file of this size",
    ),
    "a list as an id with many heads": (
        lambda: f'{{"nodes": [{{"id": {LONG_ID}}}], "adjacency": [[{"{}," * 50_000}{{}}]]}}',
        "limit for a file of this size",
    ),
    "a label over a product": (
        lambda: f"graph TD\n{MANY} -->|{'x<br>' * 20_000}| {MANY}",
        "62500 edges",
    ),
    "a long page as a default": (
        lambda: (
            'digraph { edge [page="%s"] {%s} -> {%s} }'  # noqa: UP031
            % ("é " * MILLION, *[MANY.replace("&", "")] * 2)
        ),
        "62500 edges",
    ),
    "a run of dots": (lambda: "graph TD\na -. " + "." * MILLION, "cannot read"),
    "directives that never end": (lambda: "graph TD\n" + "%%{\n" * 300_000 + "a-->b", "1 edges"),
    "a run of digits": (lambda: "a b " + "1" * MILLION + "x", "1 edges"),
}


@pytest.mark.long
@pytest.mark.parametrize("name", FILES)
def test_within_the_caps(name, tmp_path):
    content, expected = FILES[name]
    (tmp_path / "g").write_text(content(), "utf-8")
    done = subprocess.run([sys.executable, "-c", READER, tmp_path / "g"], capture_output=True)
    assert expected in done.stdout.decode(), done.stderr[-300:]
