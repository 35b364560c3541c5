"""From a caller's points, places, matrix or path to an instance."""

import os

from meguri import _core, _tables
from meguri._options import Request
from meguri._reading import checked_path, read_options

MOST_CELLS_AT_ONCE = 100_000


class Source:
    """One instance as it was given. Making this is quick; `load` may be slow, on any thread."""

    def __init__(self, points: object, places: object, matrix: object, request: Request) -> None:
        metric, reading = request.metric, request.reading
        if points is None and places is None and matrix is None:
            raise ValueError("there are no cities: give points, a path, places= or matrix=")
        if points is not None and places is not None:
            raise ValueError("give either points or places=, not both")
        if metric is not None and (points is None or matrix is not None):
            raise ValueError("metric= is for points or a file, not for places= or matrix=")
        self.notes: list[str] = []
        self.is_file = isinstance(points, str | bytes | os.PathLike)
        if request.no_edge is not None and matrix is None and not self.is_file:
            raise ValueError("no_edge= is for matrix= or a file, not for points or places=")
        self._request = request
        self._points = self._file = None
        if self.is_file:
            options = read_options(reading or {}, metric)
            if request.no_edge is not None and matrix is None:
                options.edges.no_edge = request.no_edge
            self._file = checked_path("the path", points), options
        elif reading is not None:
            raise ValueError("reading= is for a file, but no path was given")
        elif points is not None:
            self._points = _tables.points_table(points, self.notes)
        for name, data in (("places", places), ("matrix", matrix)):
            if isinstance(data, str | bytes | os.PathLike):
                raise ValueError(f"{name}= takes numbers; a path goes in as the first argument")
        self._places = None if places is None else _tables.places_table(places)
        self._matrix = None if matrix is None else _tables.matrix_table(matrix, self.notes)

    @property
    def loads_at_once(self) -> bool:
        """Whether `load` takes a few milliseconds at most."""
        tables = (self._points, self._places, self._matrix)
        cells = sum(table.size for table in tables if table is not None)
        return not self.is_file and cells <= MOST_CELLS_AT_ONCE

    def load(self) -> _core.Instance:
        instance = self._load_cities()
        if self._matrix is not None:
            costs = _core.Instance.from_matrix(
                _tables.as_doubles(self._matrix), self._request.no_edge
            )
            instance = costs if instance is None else instance.with_costs(costs)
        assert instance is not None
        if self._request.cost_unit is not None:
            instance = instance.with_cost_unit(self._request.cost_unit)
        self.notes += instance.notes
        return instance

    def _load_cities(self) -> _core.Instance | None:
        if self._file is not None:
            return _core.Instance.read(*self._file)
        if self._places is not None:
            return _core.Instance.from_places(_tables.as_doubles(self._places))
        if self._points is None:
            return None
        cities = _core.Instance.from_points(_tables.as_doubles(self._points))
        metric = self._request.metric
        return cities if metric is None else cities.with_metric(metric)
