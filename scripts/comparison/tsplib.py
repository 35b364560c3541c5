"""Measures tours from the instance file, so that no solver reports its own result."""

import math
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Instance:
    """A EUC_2D or CEIL_2D instance whose cities are numbered 1 to n in file order."""

    path: Path
    rounds_up: bool
    xs: Sequence[float]
    ys: Sequence[float]

    @property
    def name(self) -> str:
        return self.path.stem

    def measure(self, tour: Sequence[int]) -> int:
        """Length of a tour of zero-based cities; it must visit each exactly once."""
        if sorted(tour) != list(range(len(self.xs))):
            raise ValueError(f"{self.name}: not a tour of all {len(self.xs)} cities")
        length = 0
        previous = tour[-1]
        for city in tour:
            dx = self.xs[city] - self.xs[previous]
            dy = self.ys[city] - self.ys[previous]
            distance = math.sqrt(dx * dx + dy * dy)
            length += math.ceil(distance) if self.rounds_up else int(distance + 0.5)
            previous = city
        return length

    def uniform_estimate(self) -> float:
        """The expected optimum if the cities are uniform in their bounding box."""
        width, height = max(self.xs) - min(self.xs), max(self.ys) - min(self.ys)
        estimate = (0.7124 * math.sqrt(len(self.xs)) + 0.6) * math.sqrt(width * height)
        return max(estimate, 2 * max(width, height), 1)


def read_instance(path: Path) -> Instance:
    metric = ""
    xs, ys = array("d"), array("d")
    with path.open() as lines:
        for line in lines:
            if line.startswith("EDGE_WEIGHT_TYPE"):
                metric = line.partition(":")[2].strip()
            if line.startswith("NODE_COORD_SECTION"):
                break
        if metric not in ("EUC_2D", "CEIL_2D"):
            raise ValueError(f"{path}: only EUC_2D and CEIL_2D can be compared, not {metric}")
        for line in lines:
            fields = line.split()
            if len(fields) == 3:
                xs.append(float(fields[1]))
                ys.append(float(fields[2]))
    return Instance(path, metric == "CEIL_2D", xs, ys)


def parse_tour(lines: Iterable[str]) -> list[int] | None:
    """The zero-based cities of a TSPLIB tour, or None if it was cut off."""
    remaining = iter(lines)
    for line in remaining:
        if line.startswith("TOUR_SECTION"):
            break
    tour: list[int] = []
    for line in remaining:
        if line.strip() == "-1":
            return tour
        tour.append(int(line) - 1)
    return None
