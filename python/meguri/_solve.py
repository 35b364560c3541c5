"""The two public functions."""

from __future__ import annotations

import datetime
import os
from collections.abc import Callable, Iterable, Mapping
from itertools import repeat
from typing import TYPE_CHECKING, Any, Literal

import numpy.typing as npt

from meguri._call import Call
from meguri._options import Options
from meguri._progress import Progress
from meguri._reading import Path, Reading
from meguri._result import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack


def solve(
    points: npt.ArrayLike | Path | None = None,
    *,
    places: npt.ArrayLike | None = None,
    matrix: npt.ArrayLike | None = None,
    time_limit: float | None = None,
    rounds: int | None = None,
    target: float | None = None,
    seed: int = 1,
    threads: int | None = None,
    slaves: int | None = None,
    salesmen: int | None = None,
    objective: Literal["minmax", "balanced", "total"] = "minmax",
    start: int | str | None = None,
    end: int | str | None = None,
    open: bool = False,
    metric: Literal["euclidean", "manhattan", "chebyshev"] | None = None,
    reading: Reading | None = None,
    bound: bool = False,
    gap: float | None = None,
    method: str = "auto",
    initial_tour: npt.ArrayLike | Result | None = None,
    progress: bool | Callable[[Progress], object] = False,
    no_edge: float | None = None,
    cost_unit: Literal["s", "min", "h", "m", "km", "mi"] | None = None,
    depart: str | datetime.time | None = None,
) -> Result:
    """Finds a short tour, an open path, or routes for several salesmen.

    The search ends at the first limit that it meets. Without `time_limit` or `rounds` it picks a
    time from the number of cities, and ends sooner when it stalls. Other Python threads run
    meanwhile, and no file is written.

    Args:
        points: n x 2 or n x 3 coordinates, as an array, a list or a data frame, of which columns
            named x, y and z are taken. Distances are not rounded.
            Or the path of a file: TSPLIB, CSV, GeoJSON, GPX, KML, a matrix or edges.
        places: n x 2 degrees, latitude first, or a data frame whose columns name them. Lengths
            are great-circle kilometres.
        matrix: n x n costs, from the row's city to the column's. They may differ by direction, and
            inf, NaN, None or a masked cell forbids an edge. Points, places or a file beside it
            serve for the picture.
        time_limit: Wall seconds for the whole call.
        rounds: A budget of work instead of time. The same `rounds`, `seed` and `slaves` give the
            same tour on any machine.
        target: Stop at this length, or with several salesmen at this value of the objective.
        seed: Of the random numbers.
        threads: By default, every core that this process may use.
        slaves: How many threads the work is cut for; by default, `threads`.
        salesmen: How many routes leave the depot, which is `start` or else the first city. By
            default 1, or what the file says.
        objective: What several salesmen minimise: the longest route, a mix of the total and the
            routes' deviation, or the total.
        start: The first city's index. For a file it may also be an id or a name, as a string.
        end: The last city of a path.
        open: A path instead of a cycle.
        metric: Unrounded distances of this kind between the points, whatever a file says.
        reading: What a file does not say for itself, such as `{"encoding": "shift_jis"}`.
        bound: Spend up to a fifth of the time on `Result.lower_bound`.
        gap: The same, and stop once the tour is proven within this many percent of the optimum.
        method: Stages joined by "+", such as "khat+lk".
        initial_tour: A tour, a list of routes or a result to start from. The answer is never worse.
        progress: True prints to `sys.stderr`. A function gets a `Progress` on the calling thread,
            about 50 times a second and at the end, and stops the search by returning False.
        no_edge: A cost that marks a missing edge, such as 0 or -1.
        cost_unit: The unit of costs that do not say it. If it is a time, a file's service times
            are converted to it.
        depart: When the routes leave, such as "08:00", for `Result.arrivals`. The costs must be
            times.

    Raises:
        ValueError: The input is bad. The message names the cause.
        NoTourFound: No tour was found that avoids the forbidden edges.
        Interrupted: Ctrl-C. This is a KeyboardInterrupt, whose `result` has the best tour so far.
    """
    options: Any = locals().copy()
    given = options.pop("points"), options.pop("places"), options.pop("matrix")
    return Call(options, is_batch=False).run([given])[0]


def solve_many(
    batch: Iterable[npt.ArrayLike | Path] | None = None,
    *,
    places: Iterable[npt.ArrayLike] | None = None,
    matrix: Iterable[npt.ArrayLike] | None = None,
    **options: Unpack[Options],
) -> list[Result]:
    """Solves many instances side by side, and returns their results in the same order.

    Each free thread takes the next instance. The options are those of `solve` and apply to each
    instance, so 1,000 instances with `time_limit=0.01` take about 5 s on two cores. With `rounds`,
    each result is that of `solve` with `threads=1`. If a `progress` function returns False, the
    remaining instances get only a rough first tour.

    Args:
        batch: Points or a path for each instance, such as a list or a k x n x 2 array.
        places: Places for each instance.
        matrix: A matrix for each instance.

    Raises:
        ValueError: The input is bad. The message names the instance and the cause.
        NoTourFound: Raised at the end, if some instance has no tour. Its `results` has the others.
        Interrupted: Ctrl-C. Its `results` has None for each instance that was not begun.
    """
    call = Call(options, is_batch=True)
    kinds = {"batch": batch, "places": places, "matrix": matrix}
    lists = {name: _listed(name, each) for name, each in kinds.items() if each is not None}
    if not lists:
        raise ValueError("there are no instances: give a batch, places= or matrix=")
    if len({len(each) for each in lists.values()}) > 1:
        counts = " and ".join(f"{name} has {len(each)}" for name, each in lists.items())
        raise ValueError(f"each argument must have as many instances, but {counts}")
    first, second, third = (lists.get(name, repeat(None)) for name in kinds)
    return call.run(zip(first, second, third, strict=False))


def _listed(name: str, instances: object) -> list[object]:
    is_other = isinstance(instances, str | bytes | os.PathLike | Mapping)
    if is_other or getattr(instances, "ndim", 3) == 2 or not isinstance(instances, Iterable):
        raise ValueError(
            f"{name} must be a list of instances, not a {type(instances).__name__};"
            " solve takes a single one"
        )
    return list(instances)
