"""Runs the examples of the manual and the README, from the top of the checkout."""

import doctest
import re
import subprocess
import sys
from pathlib import Path

import pytest
from answers import PROJECT

import meguri


@pytest.mark.parametrize("page", ["docs/python.md", "README.md"])
def test_the_examples_run(page, monkeypatch):
    monkeypatch.chdir(PROJECT)
    examples = re.findall(r"```python\n(.*?)```", (PROJECT / page).read_text("utf-8"), re.DOTALL)
    assert examples
    names = {}
    for example in examples:
        exec(compile(example, page, "exec"), names)
    assert isinstance(names["result"], meguri.Result)


def test_the_packages_docstring_is_true():
    assert doctest.testmod(meguri) == (0, 3)


def test_the_stub_has_the_names_of_the_extension():
    stub = (Path(meguri.__file__).parent / "_core.pyi").read_text()
    for name, body in re.findall(r"^class (\w+).*:\n((?:    .*\n)+)", stub, re.MULTILINE):
        declared = set(re.findall(r"^    (?:def )?(\w+)", body, re.MULTILINE))
        actual = getattr(meguri._core, name)
        members = getattr(actual, "__members__", vars(actual))
        assert declared == {member for member in members if not member.startswith("_")}, name


def test_importing_loads_no_mpi():
    program = "import meguri; print(open('/proc/self/maps').read())"
    loaded = subprocess.check_output([sys.executable, "-Bc", program], text=True)
    assert "libboost_serialization" in loaded
    assert "libmpi" not in loaded
