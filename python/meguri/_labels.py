"""The labels of a frame's rows and columns, matched as those of a matrix in a file are."""

import re
import unicodedata
from collections.abc import Iterable
from typing import Any

import numpy as np
import numpy.typing as npt

_SIDE = "(?:from|to|origin|destination|dest|source|target|src|dst)"


def column_order(
    index: Iterable[object], heads: Iterable[object], table: npt.NDArray[Any], notes: list[str]
) -> list[int] | None:
    """The column of each row's city, or None if the columns are to stay as they are."""
    rows, columns = _names(list(index)), _names(list(heads))
    _note_case_twins(rows, notes)
    if rows == columns:
        return None
    for key in (str, _label_key, _city_key):
        if key is _city_key and _are_positions(columns):
            return None
        place_of = {key(label): place for place, label in enumerate(columns)}
        if len(place_of) == len(rows) and place_of.keys() == set(map(key, rows)):
            return [place_of[key(label)] for label in rows]
    known = set(map(_city_key, columns))
    other = next((label for label in rows if _city_key(label) not in known), None)
    if other is None or _are_positions(rows):
        return None
    are_most_known = 2 * sum(_city_key(label) in known for label in rows) > len(rows)
    if (
        not are_most_known
        and _has_blank_diagonal(table)
        and all(map(_is_abbreviation, rows, columns))
    ):
        notes.append(
            "the rows and columns of the matrix have different labels, and are taken to be in the"
            " same order"
        )
        return None
    raise ValueError(
        f"the labels of the matrix name different cities: it has a row {other!r}, but no such"
        " column; if they are the same cities in the same order, pass its to_numpy()"
    )


def _names(labels: list[Any]) -> list[str]:
    """Of a MultiIndex, such as `pivot` makes, the last level that tells the cities apart."""
    if all(isinstance(label, tuple) for label in labels):
        for level in reversed(list(zip(*labels, strict=False))):
            if len(set(level)) == len(labels):
                return list(map(str, level))
    return list(map(str, labels))


def _label_key(label: str) -> str:
    return label.strip().casefold().removesuffix(".0")


def _city_key(label: str) -> str:
    """Drops a word for the side, as in "from_A", and the X that R puts before a digit."""
    key = re.sub(r"[ \-/'(),&_]", ".", _label_key(label))
    key = re.sub(rf"^{_SIDE}\.|\.{_SIDE}$", "", key, count=1)
    return re.sub(r"^x(?=\d)", "", key)


def _are_positions(labels: list[str]) -> bool:
    """Whether the labels only count, as 0, 1, 2 and "column_0", "column_1" do."""
    numbers = [_label_key(label).removeprefix("column_").lstrip("vx") for label in labels]
    return any(numbers == list(map(str, range(first, first + len(labels)))) for first in (0, 1))


def _is_abbreviation(one: str, other: str) -> bool:
    """Whether one label is the other with letters left out, as "Hbg" is of "Hamburg"."""
    plain = (unicodedata.normalize("NFD", label.casefold()) for label in (one, other))
    brief, full = sorted((label.replace(".", "") for label in plain), key=len)
    letters = iter(full)
    return all(letter in letters for letter in brief)


def _has_blank_diagonal(table: npt.NDArray[Any]) -> bool:
    """Whether it holds nothing, 0, infinity, or one number that is negative or the highest."""
    diagonal = table.diagonal().astype(np.float64)
    if np.all(~np.isfinite(diagonal) | (np.abs(diagonal) < 1e-6)):
        return True
    mark = diagonal[0]
    return bool(np.all(diagonal == mark) and (mark < 0 or mark >= table[np.isfinite(table)].max()))


def _note_case_twins(labels: list[str], notes: list[str]) -> None:
    first_of: dict[str, str] = {}
    for label in labels:
        first = first_of.setdefault(label.casefold(), label)
        if first != label:
            notes.append(
                f"{first!r} and {label!r} differ only in letter case, and are taken for two cities;"
                " if they are one, spell them alike"
            )
            return
