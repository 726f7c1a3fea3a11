"""Every file of the corpus that some release read rightly is still read rightly."""

import json
from pathlib import Path

import pytest

from . import corpus

RECORDS = sorted(Path(__file__).parent.glob("*/read_rightly.json"))


@pytest.mark.long
@pytest.mark.parametrize("path", RECORDS, ids=lambda path: path.parent.name)
def test_what_a_release_read_rightly(path):
    record = json.loads(path.read_text())
    assert corpus.digest(record["files"]) == record["sha256"], "the corpus has changed"
    files = list(map(corpus.file, corpus.numbers_in(record)))
    assert len(files) > record["files"] / 2
    lost = [(file, corpus.reading(file)) for file in files if not corpus.is_read_rightly(file)]
    assert lost[:5] == []
