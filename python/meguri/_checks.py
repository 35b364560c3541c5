"""Checks of single arguments. Each returns the value as C++ takes it, or raises ValueError."""

import datetime
import enum
import math
import numbers
import re
import reprlib
from typing import NoReturn, TypeVar

import numpy as np

Choice = TypeVar("Choice", bound=enum.Enum)

MOST_INT32 = 2**31 - 1


def refuse(name: str, wanted: str, value: object) -> NoReturn:
    raise ValueError(f"{name} must be {wanted}, not {reprlib.repr(value)}")


def whole(name: str, value: object, least: int, most: int = MOST_INT32) -> int:
    if isinstance(value, bool) or not isinstance(value, int | np.integer) or value < least:
        refuse(name, f"a whole number of {least} or more", value)
    if value > most:
        refuse(name, f"at most {most:,}", value)
    return int(value)


def real(name: str, value: object, least: float = -math.inf) -> float:
    wanted = "a number" if least == -math.inf else f"a number of {least:g} or more"
    if isinstance(value, bool | np.timedelta64) or not isinstance(value, numbers.Real):
        refuse(name, wanted, value)
    try:
        number = float(value)
    except OverflowError:
        number = math.nan
    if not number >= least:
        refuse(name, wanted, value)
    return number


def flag(name: str, value: object) -> bool:
    if not isinstance(value, int | np.integer | np.bool_) or value not in (0, 1):
        refuse(name, "True or False", value)
    return bool(value)


def text(name: str, value: object) -> str:
    if not isinstance(value, str):
        refuse(name, "a string", value)
    try:
        value.encode()
    except UnicodeEncodeError:
        refuse(name, "valid Unicode", value)
    return value


def time_of_day(name: str, value: object) -> float:
    """The seconds after midnight."""
    if isinstance(value, datetime.time):
        return 3600 * value.hour + 60 * value.minute + value.second + value.microsecond / 1e6
    pattern = r"([01]?[0-9]|2[0-3]):([0-5][0-9])(?::([0-5][0-9]))?"
    clock = re.fullmatch(pattern, value) if isinstance(value, str) else None
    if clock is None:
        refuse(name, "a time of day, such as '08:00' or a datetime.time", value)
    hours, minutes, seconds = map(int, clock.groups("0"))
    return 3600 * hours + 60 * minutes + seconds


def choice(name: str, value: object, choices: type[Choice]) -> Choice:
    if not isinstance(value, str) or value not in choices.__members__:
        refuse(name, "one of " + ", ".join(map(repr, choices.__members__)), value)
    return choices[value]
