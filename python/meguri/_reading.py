"""What a file does not say for itself."""

import os
from collections.abc import Mapping
from typing import Literal, TypedDict

from meguri import _checks, _core

Path = str | os.PathLike[str]


class Reading(TypedDict, total=False):
    """How to read a file. The keys are the program's flags: `--via-paths` is `via_paths`.

    A column is given by its name, or by its number from 1.
    """

    format: Literal["points", "matrix", "edges"]
    header: bool
    x: str | int
    y: str | int
    z: str | int
    lat: str | int
    lon: str | int
    id: str | int
    visit_cost: str | int
    delimiter: str
    decimal: Literal["point", "comma"]
    comment: str
    encoding: str
    costs: Path
    cost_column: str | int
    node: str | int
    directed: bool
    via_paths: bool


def checked_path(name: str, value: object) -> str:
    if not isinstance(value, str | bytes | os.PathLike):
        _checks.refuse(name, "a path", value)
    path = os.fsdecode(value)
    if "\0" in path:
        _checks.refuse(name, "a path without a null character", path)
    return path


def read_options(reading: Reading, metric: _core.Norm | None) -> _core.ReadOptions:
    if not isinstance(reading, Mapping):
        _checks.refuse("reading", "a dict", reading)
    options = _core.ReadOptions()
    options.metric = metric
    for key, value in reading.items():
        name = f"reading[{key!r}]"
        if key not in Reading.__annotations__:
            _checks.refuse("a key of reading", "one of " + ", ".join(Reading.__annotations__), key)
        elif key == "format":
            options.format = _checks.choice(name, value, _core.TableKind)
        elif key == "header":
            options.header = _checks.flag(name, value)
        elif key == "costs":
            options.costs = checked_path(name, value)
        elif key in ("directed", "via_paths"):
            setattr(options.edges, key, _checks.flag(name, value))
        else:
            setattr(options, key, str(value) if type(value) is int else _checks.text(name, value))
    return options
