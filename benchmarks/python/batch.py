"""Times `solve_many` on uniform instances, and single calls on 10 points.

Gaps are against the shortest tour of any run, among them a much longer one. For the first few
instances an integer programme, solved by SciPy, shows whether that tour is optimal.
"""

import argparse
import time

import numpy as np
import numpy.typing as npt
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

import meguri

Numbers = npt.NDArray[np.float64]


def optimum(points: Numbers) -> float:
    """Dantzig, Fulkerson and Johnson's programme, with a constraint for each subtour met."""
    cities = len(points)
    a, b = np.triu_indices(cities, 1)
    lengths = np.hypot(*(points[a] - points[b]).T)
    ends = coo_array((np.ones(2 * len(a)), (np.r_[a, b], np.tile(np.arange(len(a)), 2))))
    constraints = [LinearConstraint(ends, 2, 2)]
    while True:
        solution = milp(
            1e4 * lengths,
            constraints=constraints,
            integrality=1,
            bounds=Bounds(0, 1),
            options={"mip_rel_gap": 0},
        )
        used = solution.x > 0.5
        edges = coo_array((np.ones(cities), (a[used], b[used])), shape=(cities, cities))
        subtours, subtour_of = connected_components(edges, directed=False)
        if subtours == 1:
            return float(lengths[used].sum())
        for subtour in range(subtours):
            inside = subtour_of == subtour
            constraints.append(LinearConstraint(inside[a] & inside[b], ub=inside.sum() - 1))


def run(batch: Numbers, limit: float, seed: int) -> tuple[Numbers, float]:
    start = time.perf_counter()
    results = meguri.solve_many(batch, time_limit=limit, seed=seed)
    seconds = time.perf_counter() - start
    return np.array([result.length for result in results]), seconds


def time_single_calls(random: np.random.Generator) -> None:
    times = []
    for points in random.random((2000, 10, 2)):
        start = time.perf_counter()
        meguri.solve(points)
        times.append(1000 * (time.perf_counter() - start))
    median, high = np.percentile(times, [50, 99])
    print(f"a call on 10 points: median {median:.3f} ms, 99% within {high:.3f} ms", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cities", type=int, default=100)
    parser.add_argument("--instances", type=int, default=10_000)
    parser.add_argument("--limits", type=float, nargs="+", default=[0.001, 0.005])
    parser.add_argument("--long-limit", type=float, default=0.03)
    parser.add_argument("--proofs", type=int, default=50)
    arguments = parser.parse_args()
    random = np.random.default_rng(1)
    time_single_calls(random)
    batch = random.random((arguments.instances, arguments.cities, 2))
    runs = [run(batch, limit, 1) for limit in arguments.limits]
    shortest = np.min([run(batch, arguments.long_limit, 2)[0], *(each for each, _ in runs)], axis=0)
    for limit, (lengths, seconds) in zip(arguments.limits, runs, strict=True):
        gaps = 100 * (lengths / shortest - 1)
        equal = np.mean(gaps < 1e-7)
        print(f"{limit:g} s each: {seconds:.1f} s, mean gap {gaps.mean():.4f}%, {equal:.1%} equal")
    proofs = min(arguments.proofs, len(batch))
    proven = sum(shortest[at] < optimum(batch[at]) * (1 + 1e-9) for at in range(proofs))
    print(f"the shortest tour is optimal on {proven} of the first {proofs}")


if __name__ == "__main__":
    main()
