"""Runs every ``pycon`` and ``console`` example of the README and the manual."""

import doctest
import inspect
import os
import pydoc
import re
import subprocess
import sys
from pathlib import Path

import matplotlib
import networkx as nx
import pytest
from matplotlib import pyplot

import networkx_pube as pube

matplotlib.use("agg")

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.M)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_and_links(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    for block in blocks(page, "console"):
        for step in re.split(r"^\$ ", block, flags=re.M)[1:]:
            command, _, expected = step.partition("\n")
            done = subprocess.run(
                command, shell=True, capture_output=True, text=True, env=os.environ | {"PATH": path}
            )
            assert done.stdout + done.stderr == expected
    test = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, "", 0
    )
    assert not doctest.DocTestRunner().run(test).failed
    assert not blocks(page, "python"), "write it as pycon, so that it runs"
    for link in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8")):
        assert (page.parent / link).exists()


def test_help_opens_with_what_the_package_is_and_where_to_start():
    text = pydoc.render_doc(pube, renderer=pydoc.plaintext).partition("PACKAGE CONTENTS")[0]
    assert "Book embeddings for NetworkX" in text and "Where to start" in text
    assert set(re.findall(r"``(\w+_\w+)``", text)) <= set(pube.__all__)
    test = doctest.DocTestParser().get_doctest(pube.__doc__, {}, "networkx_pube", "", 0)
    assert test.examples and not doctest.DocTestRunner().run(test).failed


def test_the_reference_has_every_public_name():
    text = (ROOT / "docs" / "api.md").read_text("utf-8")
    assert [name for name in pube.__all__ if f"`{name}" not in text] == []


@pytest.mark.parametrize("name", pube.__all__)
def test_help_is_enough(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    value = getattr(pube, name)
    text = inspect.getdoc(value)
    if twin := re.search(r"As `(\w+)`, for a", text):
        # A twin says only what differs, so it may have no parameter of its own.
        parameters = inspect.signature(getattr(pube, twin[1])).parameters
        assert (
            inspect.signature(value).parameters.keys() <= parameters.keys() and "Examples\n" in text
        )
    elif not isinstance(value, type):
        parameters = set(inspect.signature(value).parameters) - {"backend", "backend_kwargs"}
        listed = re.findall(r"^([\w, ]+) : ", text, re.M)
        assert parameters <= {word for line in listed for word in line.split(", ")}
        assert "Examples\n" in text and ("Returns\n" in text or name.startswith("write_"))
        assert "Raises\n" in text or not parameters
    names = {"nx": nx, **{name: getattr(pube, name) for name in pube.__all__}}
    test = doctest.DocTestParser().get_doctest(text, names, name, "", 0)
    assert not doctest.DocTestRunner().run(test).failed
