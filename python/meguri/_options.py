"""The keywords of `solve` and `solve_many`, checked and translated for the library."""

import datetime
import math
from collections.abc import Callable
from typing import Any, Literal, TypedDict

import numpy as np
import numpy.typing as npt

from meguri import _checks, _core
from meguri._progress import Progress
from meguri._reading import Reading
from meguri._result import Result

MOST_THREADS = 4096


class Options(TypedDict, total=False):
    """The options that `solve` explains, as `solve_many` takes them."""

    time_limit: float | None
    rounds: int | None
    target: float | None
    seed: int
    threads: int | None
    slaves: int | None
    salesmen: int | None
    objective: Literal["minmax", "balanced", "total"]
    start: int | str | None
    end: int | str | None
    open: bool
    metric: Literal["euclidean", "manhattan", "chebyshev"] | None
    reading: Reading | None
    bound: bool
    gap: float | None
    method: str
    initial_tour: npt.ArrayLike | Result | None
    progress: bool | Callable[[Progress], object]
    no_edge: float | None
    cost_unit: Literal["s", "min", "h", "m", "km", "mi"] | None
    depart: str | datetime.time | None


_CHECKS: dict[str, Callable[[str, Any], object]] = {
    "time_limit": lambda name, value: _checks.real(name, value, 0),
    "rounds": lambda name, value: _checks.whole(name, value, 0),
    "target": _checks.real,
    "seed": lambda name, value: _checks.whole(name, value, 0, 2**64 - 1),
    "threads": lambda name, value: _checks.whole(name, value, 1, MOST_THREADS),
    "slaves": lambda name, value: _checks.whole(name, value, 1),
    "salesmen": lambda name, value: _checks.whole(name, value, 1),
    "objective": lambda name, value: _checks.choice(name, value, _core.Objective),
    "start": lambda name, value: _city(name, value),
    "end": lambda name, value: _city(name, value),
    "open": _checks.flag,
    "metric": lambda name, value: _checks.choice(name, value, _core.Norm),
    "reading": lambda _, value: value,
    "bound": _checks.flag,
    "gap": lambda name, value: _checks.real(name, value, 0),
    "method": _checks.text,
    "initial_tour": lambda name, value: _routes(name, value),
    "progress": lambda name, value: value if callable(value) else _checks.flag(name, value),
    "no_edge": lambda name, value: _mark(name, value),
    "cost_unit": lambda name, value: _checks.choice(name, value, _core.CostUnit),
    "depart": _checks.time_of_day,
}
# These have the same name and meaning in the library.
_PLAIN = ("time_limit", "rounds", "target", "seed", "slaves", "bound", "gap", "method")


class Request:
    """The options of one call, checked as far as that needs no instance."""

    def __init__(self, options: Options) -> None:
        if unknown := options.keys() - _CHECKS.keys():
            raise TypeError(f"there is no option {min(unknown)!r}; help(meguri.solve) lists them")
        self._given: dict[str, Any] = {
            name: _CHECKS[name](name, value) for name, value in options.items() if value is not None
        }
        self.threads: int = self._given.get("threads") or _core.usable_cores()
        self.is_repeatable = "rounds" in self._given
        self.metric: _core.Norm | None = self._given.get("metric")
        self.reading: Reading | None = self._given.get("reading")
        self.no_edge: float | None = self._given.get("no_edge")
        self.cost_unit: _core.CostUnit | None = self._given.get("cost_unit")
        self.progress: bool | Callable[[Progress], object] = self._given.get("progress", False)

    def for_library(self, instance: _core.Instance, is_file: bool, threads: int) -> _core.Options:
        given, options = self._given, _core.Options()
        for name in _PLAIN:
            if name in given:
                setattr(options, name, given[name])
        options.threads = threads
        options.initial_routes = given.get("initial_tour", [])
        goal = options.goal
        goal.salesmen = given.get("salesmen", instance.salesmen)
        goal.is_open = given.get("open", False)
        goal.objective = given.get("objective", _core.Objective.minmax)
        if "depart" in given:
            goal.departure = given["depart"]
        for name in ("start", "end"):
            if name in given:
                setattr(goal, name, _index_of(name, given[name], instance, is_file))
        return options


def _mark(name: str, value: object) -> float:
    """NaN marks a missing edge anyway, as infinity does."""
    is_nan = isinstance(value, float | np.floating) and math.isnan(value)
    return math.inf if is_nan else _checks.real(name, value)


def _city(name: str, value: object) -> int | str:
    return _checks.text(name, value) if isinstance(value, str) else _checks.whole(name, value, 0)


def _index_of(name: str, city: int | str, instance: _core.Instance, is_file: bool) -> int:
    if is_file and isinstance(city, str):
        return instance.city(city)
    if isinstance(city, str) or city >= instance.size:
        _checks.refuse(name, f"a city's index from 0 to {instance.size - 1}", city)
    return city


def _routes(name: str, value: Any) -> list[list[int]]:
    """One tour, several routes, or a result."""
    wanted = "cities' indices from 0, a list of such routes, or a result"
    try:
        routes = value.routes if isinstance(value, Result) else value
        if np.ndim(next(iter(routes))) == 0:
            routes = [routes]
        arrays = [np.asarray(route) for route in routes]
    except (TypeError, ValueError, StopIteration):
        _checks.refuse(name, wanted, value)
    for route in arrays:
        is_whole = route.ndim == 1 and route.size > 0 and route.dtype.kind in "iu"
        if not is_whole or route.min() < 0 or route.max() > _checks.MOST_INT32:
            _checks.refuse(name, wanted, value)
    # Other packages list the first city again at the end.
    return [(r[:-1] if len(r) > 1 and r[0] == r[-1] else r).tolist() for r in arrays]
