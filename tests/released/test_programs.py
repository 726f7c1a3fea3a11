import pickle
import subprocess
import sys
from pathlib import Path

import pytest

import networkx_pube as pube

PROGRAMS = sorted(Path(__file__).parent.glob("program_*.py"))


@pytest.mark.parametrize("program", PROGRAMS, ids=lambda path: path.stem)
def test_program(program, tmp_path):
    done = subprocess.run([sys.executable, program], capture_output=True, text=True, cwd=tmp_path)
    assert done.stdout == "done\n", done.stderr


def test_this_release_has_a_program():
    assert f"program_{pube.__version__.replace('.', '_')}" in [path.stem for path in PROGRAMS]


@pytest.mark.parametrize("name", pube.__all__)
def test_every_public_name_can_be_pickled(name):
    data = pickle.dumps(getattr(pube, name))
    assert pickle.loads(data) is getattr(pube, name) and b"networkx_pube." not in data


def test_this_release_has_a_record_of_what_it_reads():
    assert (Path(__file__).parent / pube.__version__ / "read_rightly.json").exists()
