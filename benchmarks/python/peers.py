"""Runs meguri beside elkai, fast-tsp, python-tsp and OR-Tools, on uniform points.

Each peer runs at its defaults, in a process of its own, and the time to make its matrix is not
counted. meguri then gets a tenth of that time. Every tour is measured here, without rounding.
"""

import argparse
import multiprocessing
import random
import time
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import numpy.typing as npt

import meguri

Points = npt.NDArray[np.float64]
Search = Callable[[], Sequence[int]]

SIDE = 46_000  # The peers round distances to whole numbers, and fast-tsp takes none above 65,535.


def whole_distances(points: Points) -> Any:
    x, y = points.T
    return np.hypot(x[:, None] - x, y[:, None] - y).round().astype(int)


def elkai_search(points: Points) -> Search:
    import elkai

    cities = elkai.Coordinates2D({str(city): tuple(at) for city, at in enumerate(points.tolist())})
    return lambda: [int(city) for city in cities.solve_tsp()[:-1]]


def fast_tsp_search(points: Points) -> Search:
    import fast_tsp

    matrix = whole_distances(points)
    return lambda: list(fast_tsp.find_tour(matrix))


def python_tsp_search(points: Points) -> Search:
    """Simulated annealing, the heuristic of its README."""
    from python_tsp.heuristics import solve_tsp_simulated_annealing

    random.seed(1)
    matrix = whole_distances(points)
    return lambda: list(solve_tsp_simulated_annealing(matrix)[0])


def or_tools_search(points: Points) -> Search:
    from ortools.constraint_solver import pywrapcp

    manager = pywrapcp.RoutingIndexManager(len(points), 1, 0)
    model = pywrapcp.RoutingModel(manager)
    model.SetArcCostEvaluatorOfAllVehicles(
        model.RegisterTransitMatrix(whole_distances(points).tolist())
    )

    def search() -> list[int]:
        solution = model.SolveWithParameters(pywrapcp.DefaultRoutingSearchParameters())
        tour, index = [], model.Start(0)
        while not model.IsEnd(index):
            tour.append(manager.IndexToNode(index))
            index = solution.Value(model.NextVar(index))
        return tour

    return search


PEERS = {
    "elkai": elkai_search,
    "fast-tsp": fast_tsp_search,
    "python-tsp": python_tsp_search,
    "or-tools": or_tools_search,
}


def measure(points: Points, search: Search) -> tuple[float, float]:
    """Returns the length and the seconds."""
    start = time.perf_counter()
    tour = search()
    seconds = time.perf_counter() - start
    if sorted(tour) != list(range(len(points))):
        raise RuntimeError("a solver returned something other than a tour")
    legs = points[list(tour)] - points[np.roll(tour, 1)]
    return float(np.hypot(*legs.T).sum()), seconds


def measure_peer(peer: str, points: Points) -> tuple[float, float]:
    return measure(points, PEERS[peer](points))


def compare(peer: str, points: Points, patience: float) -> list[float] | None:
    """The peer's seconds, meguri's in a tenth of that, its excess in percent, and its seconds to
    the peer's length. None if the peer has no tour in time."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        try:
            length, seconds = pool.apply_async(measure_peer, (peer, points)).get(patience)
        except multiprocessing.TimeoutError:
            return None
    limit = 0.95 * seconds / 10

    def search(target: float | None) -> Search:
        return lambda: meguri.solve(points, time_limit=limit, target=target).tour.tolist()

    own_length, own_seconds = measure(points, search(None))
    _, seconds_to_match = measure(points, search(length * (1 + 1e-9)))
    return [seconds, own_seconds, 100 * (own_length / length - 1), seconds_to_match]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cities", type=int, nargs="+", default=[100, 1000, 10_000])
    parser.add_argument("--peers", nargs="+", choices=PEERS, default=list(PEERS))
    parser.add_argument("--instances", type=int, default=3)
    parser.add_argument("--patience", type=float, default=180, help="seconds to wait for a peer")
    arguments = parser.parse_args()
    print("cities, peer: its seconds, meguri's, meguri's excess in percent, seconds to match")
    for cities in arguments.cities:
        for peer in arguments.peers:
            rows = []
            for seed in range(arguments.instances):
                points = SIDE * np.random.default_rng(seed).random((cities, 2))
                if (row := compare(peer, points, arguments.patience)) is None:
                    print(f"{cities}, {peer}: no tour in {arguments.patience:g} s", flush=True)
                    break
                rows.append(row)
            else:
                means = ", ".join(f"{mean:.4g}" for mean in np.mean(rows, axis=0))
                longer = sum(row[2] > 1e-7 for row in rows)
                print(f"{cities}, {peer}: {means}; longer on {longer} of {len(rows)}", flush=True)


if __name__ == "__main__":
    main()
