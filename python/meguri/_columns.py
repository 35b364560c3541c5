"""Picks a data frame's coordinates. The library's table reader says what each heading means."""

import functools
import re
from typing import Any

import numpy as np

from meguri import _core


def as_points(data: Any, notes: list[str]) -> Any:
    """The columns x, y and z, if the first two are named. Otherwise the data as it is."""
    names = _names(data)
    x, y, z, latitude, longitude = _coordinates(names)
    if x is None or y is None:
        if latitude is not None and longitude is not None:
            notes.append(
                "these look like degrees, which are measured here as if the earth were flat;"
                " places= gives kilometres"
            )
        return data
    axes = [x, y] if z is None else [x, y, z]
    if len(names) == 3 and z is None:
        other = next(name for name in names if name not in axes)
        notes.append(f"the column {other!r} is left out; name it z if it is a coordinate")
    return data[axes]


def as_places(data: Any) -> Any:
    """The columns of latitude and longitude, if they are named. Otherwise the data as it is."""
    names = _names(data)
    x, y, _, latitude, longitude = _coordinates(names)
    for north, east in ((latitude, longitude), (y, x)):
        if north is not None and east is not None:
            return data[[north, east]]
        if len(names) == 2 and (north == names[1] or east == names[0]):
            return data[[names[1], names[0]]]
    return data


def _names(data: Any) -> tuple[str, ...]:
    names = data.dtype.names if isinstance(data, np.ndarray) else getattr(data, "columns", None)
    return () if names is None or not all(isinstance(name, str) for name in names) else tuple(names)


@functools.lru_cache(maxsize=64)
def _coordinates(names: tuple[str, ...]) -> tuple[str | None, ...]:
    """The columns of x, y, z, the latitude and the longitude.

    For a heading such as "store_x", the reader asks for an option. A frame has no such option, so
    the reader is also shown the headings word by word.
    """
    whole = _ask([(name, name) for name in names])
    by_word = _ask([(word, name) for name in names for word in _words(name)])
    found = [first or second for first, second in zip(whole, by_word, strict=True)]
    for pair in (slice(0, 2), slice(3, 5)):  # The two of a pair are named in the same way.
        if not all(whole[pair]) and all(by_word[pair]):
            found[pair] = by_word[pair]
    return tuple(found)


def _ask(headings_and_names: list[tuple[str, str]]) -> list[str | None]:
    headings = [heading.encode(errors="replace").decode() for heading, _ in headings_and_names]
    found = _core.coordinate_columns(headings)
    return [None if index is None else headings_and_names[index][1] for index in found]


def _words(name: str) -> set[str]:
    words = {word.lower() for word in re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])", name)}
    return set() if words == {"z", "score"} else words
