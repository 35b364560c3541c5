"""Picks a data frame's coordinates.

A frame cannot name its columns by an option, so one word of a heading is enough, as in "store_x".
Only if that finds no pair is the library's table reader asked, which knows all other headings.
"""

import functools
import re
from typing import Any

import numpy as np

from meguri import _core


def as_points(data: Any, notes: list[str]) -> Any:
    """The columns x, y and z, if the first two are named. Otherwise the data as it is."""
    names = _names(data)
    x, y, z, latitude, longitude = _by_word(names)
    if x is None or y is None:
        x, y, z, _, _, label = _by_reader(names)
        # Up to three columns may all be coordinates, as easting, northing and height are.
        if x is None or y is None or (len(names) <= 3 and label is None):
            if latitude and longitude:
                notes.append(
                    "these look like degrees, which are measured here as if the earth were flat;"
                    " places= gives kilometres"
                )
            return data
    if z is not None and _words(z) == ["z", "score"]:  # A z-score is a statistic, not a height.
        z = None
    axes = [x, y] if z is None else [x, y, z]
    if len(names) == 3 and z is None:
        other = next(name for name in names if name not in axes)
        notes.append(f"the column {other!r} is left out; name it z if it is a coordinate")
    return data[axes]


def as_places(data: Any) -> Any:
    """The columns of latitude and longitude, if they are named. Otherwise the data as it is."""
    names = _names(data)
    x, y, _, latitude, longitude = _by_word(names)
    for north, east in ((latitude, longitude), (y, x), _by_reader(names)[3:5]):
        if north is not None and east is not None:
            return data[[north, east]]
        if len(names) == 2 and (north == names[1] or east == names[0]):
            return data[[names[1], names[0]]]
    return data


def _names(data: Any) -> tuple[str, ...]:
    names = data.dtype.names if isinstance(data, np.ndarray) else getattr(data, "columns", None)
    return () if names is None or not all(isinstance(name, str) for name in names) else tuple(names)


@functools.lru_cache(maxsize=64)
def _by_word(names: tuple[str, ...]) -> tuple[str | None, ...]:
    """The columns of x, y, z, the latitude and the longitude."""
    words = ("x", "y", "z", "lat(itude)?", "lon(g|gitude)?|lng")
    return tuple(_column(names, re.compile(word)) for word in words)


@functools.lru_cache(maxsize=64)
def _by_reader(names: tuple[str, ...]) -> tuple[str | None, ...]:
    """The columns of x, y, z, the latitude, the longitude, and the id or the name."""
    found = _core.coordinate_columns([name.encode(errors="replace").decode() for name in names])
    return tuple(None if index is None else names[index] for index in found)


def _column(names: tuple[str, ...], word: re.Pattern[str]) -> str | None:
    """The only column that is called by the word, or else that has it in its name."""
    found = [name for name in names if word.fullmatch(name.strip().lower())] or [
        name for name in names if any(map(word.fullmatch, _words(name)))
    ]
    return found[0] if len(found) == 1 else None


def _words(name: str) -> list[str]:
    return [word.lower() for word in re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])", name)]
