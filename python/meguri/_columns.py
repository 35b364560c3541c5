"""Which of a data frame's columns are the coordinates."""

import re
from typing import Any

import numpy as np

LATITUDE = frozenset({"lat", "latitude"})
LONGITUDE = frozenset({"lon", "long", "lng", "longitude"})


def as_points(data: Any, notes: list[str]) -> Any:
    """The columns x, y and z, if the first two are named. Otherwise the data as it is."""
    names = _names(data)
    x, y, z = (_column(names, frozenset(axis)) for axis in "xyz")
    if x is None or y is None:
        if _column(names, LATITUDE) is not None and _column(names, LONGITUDE) is not None:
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
    for north, east in ((LATITUDE, LONGITUDE), (frozenset("y"), frozenset("x"))):
        latitude, longitude = _column(names, north), _column(names, east)
        if latitude is not None and longitude is not None:
            return data[[latitude, longitude]]
        if len(names) == 2 and (latitude == names[1] or longitude == names[0]):
            return data[names[::-1]]
    return data


def _names(data: Any) -> list[str]:
    names = data.dtype.names if isinstance(data, np.ndarray) else getattr(data, "columns", None)
    return [] if names is None or not all(isinstance(name, str) for name in names) else list(names)


def _column(names: list[str], words: frozenset[str]) -> str | None:
    """The only column that is called by one of the words, or else that has one in its name."""
    found = [name for name in names if name.strip().lower() in words] or [
        name
        for name in names
        if words.intersection(map(str.lower, re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])", name)))
    ]
    return found[0] if len(found) == 1 else None
