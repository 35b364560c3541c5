"""What a call returns."""

import zlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import numpy.typing as npt

from meguri import _core

Route = npt.NDArray[np.int64]


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """A tour, a path, or the routes of several salesmen. It pickles, and a notebook draws it.

    Attributes:
        tour: Every city's index once, in visiting order, so that `points[result.tour]` and
            `frame.iloc[result.tour]` are sorted. With several salesmen, the depot and then the
            other cities of each route.
        routes: One array for each salesman, which begins with the depot. The way back to the
            first city is not listed.
        length: Of all routes, with the way back unless the tour is open. It is in the unit of the
            points or costs, and for places in kilometres.
        costs: Each route's length, plus any visit costs that a file gave.
        is_open: Whether this is a path.
        lower_bound: With `bound` or `gap`, a length that no tour falls below. Otherwise None.
        is_optimal: Whether the lower bound meets the tour.
        stopped_by: "finished", "time_limit", "rounds", "target", "stalled", "cancelled", "optimal"
            or "gap".
        seconds: How long it took.
        notes: What the reader assumed and the solver chose, in sentences.
        arrivals: With `depart`, an array for each route: when it reaches each of its cities, in
            seconds after midnight. Otherwise None.
    """

    tour: Route
    routes: list[Route]
    length: float
    costs: list[float]
    is_open: bool
    lower_bound: float | None
    is_optimal: bool
    stopped_by: str
    seconds: float
    notes: list[str]
    arrivals: list[npt.NDArray[np.float64]] | None = None

    @property
    def _draw(self) -> Callable[[], str] | None:
        """Kept outside the fields, which are plain data."""
        return vars(self).get("_draw")

    def svg(self) -> str:
        """Returns the picture as SVG. Raises ValueError if the cities have no coordinates."""
        if self._draw is None:
            raise ValueError("costs alone cannot be drawn; give points or places beside them")
        return self._draw()

    def _repr_svg_(self) -> str | None:
        return None if self._draw is None else self._draw()

    def __repr__(self) -> str:
        kind = "path" if self.is_open else "tour"
        if len(self.routes) > 1:
            kind = f"{len(self.routes)} routes"
        cities = "1 city" if len(self.tour) == 1 else f"{len(self.tour):,} cities"
        bound = "" if self.lower_bound is None else f", lower bound {self.lower_bound:.12g}"
        return f"<meguri.Result: {kind} through {cities}, length {self.length:.12g}{bound}>"

    # Pickles must open in every later release: add keys with defaults, and never change one.

    def __getstate__(self) -> dict[str, Any]:
        state = {name: value for name, value in vars(self).items() if name != "_draw"}
        state["svg"] = self._draw and zlib.compress(self._draw().encode(), level=1)
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        svg = state.pop("svg")
        vars(self).update(state, _draw=svg and (lambda: zlib.decompress(svg).decode()))


def result_of(outcome: _core.Outcome) -> Result:
    result = outcome.result
    routes = [route.view(np.int64) for route in outcome.routes()]  # They come as "long long".
    tour = routes[0]
    if len(routes) > 1:
        tour = np.concatenate([tour, *(route[1:] for route in routes[1:])])
    answer = Result(
        tour=tour,
        routes=routes,
        length=result.tour.length,
        costs=result.tour.costs,
        is_open=result.tour.is_open,
        lower_bound=result.lower_bound,
        is_optimal=result.is_optimal,
        stopped_by=result.stopped_by.name,
        seconds=result.seconds,
        notes=outcome.notes,
        arrivals=[np.array(times) for times in result.tour.arrivals] or None,
    )
    if outcome.instance.has_coordinates:
        vars(answer)["_draw"] = outcome.svg
    return answer
