import enum
import os

import numpy as np
import numpy.typing as npt

version: str

class Norm(enum.Enum):
    euclidean = 0
    manhattan = 1
    chebyshev = 2

class TableKind(enum.Enum):
    points = 0
    matrix = 1
    edges = 2

class CostUnit(enum.Enum):
    s = 0
    min = 1
    h = 2
    m = 3
    km = 4
    mi = 5

class Objective(enum.Enum):
    minmax = 0
    balanced = 1
    total = 2

class StopReason(enum.Enum):
    finished = 0
    time_limit = 1
    rounds = 2
    target = 3
    stalled = 4
    cancelled = 5
    optimal = 6
    gap = 7

class EdgeOptions:
    directed: bool
    via_paths: bool
    no_edge: float | None

class ReadOptions:
    x: str
    y: str
    z: str
    lat: str
    lon: str
    id: str
    visit_cost: str
    delimiter: str
    decimal: str
    comment: str
    encoding: str
    header: bool | None
    metric: Norm | None
    format: TableKind | None
    edges: EdgeOptions
    costs: str | os.PathLike[str]
    cost_column: str
    node: str

class Instance:
    @staticmethod
    def from_points(table: npt.NDArray[np.float64], /) -> Instance: ...
    @staticmethod
    def from_places(table: npt.NDArray[np.float64], /) -> Instance: ...
    @staticmethod
    def from_matrix(table: npt.NDArray[np.float64], no_edge: float | None, /) -> Instance: ...
    @staticmethod
    def read(path: str | os.PathLike[str], options: ReadOptions, /) -> Instance: ...
    def with_metric(self, metric: Norm, /) -> Instance: ...
    def with_costs(self, costs: Instance, /) -> Instance: ...
    def with_cost_unit(self, unit: CostUnit, /) -> Instance: ...
    def city(self, id_or_name: str, /) -> int: ...
    @property
    def size(self) -> int: ...
    @property
    def salesmen(self) -> int: ...
    @property
    def has_coordinates(self) -> bool: ...
    @property
    def notes(self) -> list[str]: ...

class Goal:
    salesmen: int
    start: int | None
    end: int | None
    is_open: bool
    objective: Objective
    departure: float | None

class Options:
    goal: Goal
    method: str
    time_limit: float | None
    time_spent: float
    rounds: int | None
    target: float | None
    seed: int
    slaves: int | None
    threads: int
    initial_routes: list[list[int]]
    bound: bool
    gap: float | None

class Itinerary:
    @property
    def is_open(self) -> bool: ...
    @property
    def length(self) -> float: ...
    @property
    def costs(self) -> list[float]: ...
    @property
    def arrivals(self) -> list[list[float]]: ...

class Result:
    @property
    def tour(self) -> Itinerary: ...
    @property
    def seconds(self) -> float: ...
    @property
    def stopped_by(self) -> StopReason: ...
    @property
    def lower_bound(self) -> float | None: ...
    @property
    def is_optimal(self) -> bool: ...

class Outcome:
    @property
    def instance(self) -> Instance: ...
    @property
    def result(self) -> Result: ...
    @property
    def notes(self) -> list[str]: ...
    def routes(self) -> list[npt.NDArray[np.int64]]: ...
    def svg(self) -> str: ...

class Snapshot:
    @property
    def activity(self) -> str: ...
    @property
    def length(self) -> float | None: ...
    @property
    def lower_bound(self) -> float | None: ...
    @property
    def round(self) -> int: ...
    @property
    def busy(self) -> float | None: ...
    @property
    def seconds_left(self) -> float | None: ...

class Watch:
    def cancel(self) -> None: ...
    def latest(self) -> Snapshot: ...
    @property
    def is_cancelled(self) -> bool: ...

def solve(instance: Instance, options: Options, watch: Watch, /) -> Outcome: ...
def validate(instance: Instance, options: Options, /) -> None: ...
def is_solved_at_once(instance: Instance, options: Options, /) -> bool: ...
def coordinate_columns(headings: list[str], /) -> list[int | None]: ...
def usable_cores() -> int: ...
