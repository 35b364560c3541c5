import inspect
import os
import subprocess

import numpy as np
import pytest
from answers import PROJECT, distances, is_tour, length, optimum

import meguri


def test_salesmen_share_the_cities(random):
    points = random.random((40, 2))
    result = meguri.solve(points, salesmen=3, start=5, rounds=1)
    assert [route[0] for route in result.routes] == [5, 5, 5]
    assert is_tour(result.tour, 40)
    assert result.tour[1:].tolist() == [city for route in result.routes for city in route[1:]]
    costs = [length(distances(points), route) for route in result.routes]
    assert result.costs == pytest.approx(costs)
    assert result.length == pytest.approx(sum(costs))
    total = meguri.solve(points, salesmen=3, start=5, rounds=1, objective="total")
    assert total.length < result.length
    assert max(total.costs) > max(result.costs)


def test_the_bound_is_below_the_optimum_and_can_end_the_search(random):
    points = random.random((8, 2))
    assert meguri.solve(points).lower_bound is None
    shortest = optimum(distances(points))
    assert 0.9 * shortest < meguri.solve(points, bound=True).lower_bound <= shortest * (1 + 1e-12)
    result = meguri.solve(random.random((200, 2)), gap=20, rounds=1000)
    assert result.stopped_by == "gap"
    assert result.length <= 1.2 * result.lower_bound


def test_limits_end_the_search(random):
    points = random.random((2000, 2))
    assert meguri.solve(points, time_limit=0.02).stopped_by == "time_limit"
    assert meguri.solve(points, target=40, time_limit=1000).stopped_by == "target"
    assert is_tour(meguri.solve(points, time_limit=0).tour, 2000)
    shortest = optimum(distances(points[:8]))
    assert meguri.solve(points[:8], time_limit=0).length == pytest.approx(shortest)


def test_the_answer_is_never_worse_than_the_initial_tour(random):
    points = random.random((100, 2))
    for options in ({}, {"salesmen": 2}):
        good = meguri.solve(points, rounds=1, **options)
        closed = [[*route, route[0]] for route in good.routes]
        for initial in (good, closed, good.tour)[: 2 if options else 3]:
            again = meguri.solve(points, initial_tour=initial, time_limit=0, **options)
            assert max(again.costs) <= max(good.costs) * (1 + 1e-12)


def test_every_core_is_the_default(random):
    points = random.random((2500, 2))
    cores = meguri._core.usable_cores()
    assert 1 <= cores <= len(os.sched_getaffinity(0))
    by_default = meguri.solve(points, rounds=0)
    assert np.array_equal(by_default.tour, meguri.solve(points, rounds=0, threads=cores).tour)


@pytest.mark.skipif("MEGURI_PROGRAM" not in os.environ, reason="MEGURI_PROGRAM is not set")
def test_threads_find_the_tour_of_the_program_on_ranks(random, tmp_path):
    points = random.random((2500, 2))
    np.savetxt(tmp_path / "points.csv", points, "%.17g", ",", header="x,y", comments="")
    ranks = [os.environ["MEGURI_MPIEXEC"], "-n", "3", os.environ["MEGURI_PROGRAM"]]
    arguments = "solve points.csv --rounds 1 --seed 7 -q -o best.tour".split()
    subprocess.run(ranks + arguments, cwd=tmp_path, check=True, stdin=subprocess.DEVNULL)
    ids = (tmp_path / "best.tour").read_text().split("TOUR_SECTION")[1].split()[: len(points)]
    for threads in (1, 2, 5):
        result = meguri.solve(points, rounds=1, seed=7, slaves=3, threads=threads)
        assert (result.tour + 1).tolist() == list(map(int, ids))


def test_a_call_leaves_no_file_and_prints_nothing(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    meguri.solve(PROJECT / "examples/towns.tsp", rounds=0, bound=True).svg()
    assert list(tmp_path.iterdir()) == []
    assert capfd.readouterr() == ("", "")


def test_progress_prints_the_final_length(random, capsys):
    result = meguri.solve(random.random((100, 2)), rounds=1, progress=True)
    printed = capsys.readouterr()
    assert printed.out == ""
    assert f"length {result.length:.10g}" in printed.err.splitlines()[-1]


def test_both_functions_take_the_options_that_the_docstring_explains():
    names = set(inspect.signature(meguri.solve).parameters)
    assert names - {"points", "places", "matrix"} == set(meguri.Options.__annotations__)
    assert all(f"\n    {name}: " in inspect.getdoc(meguri.solve) for name in names)
    with pytest.raises(TypeError, match="'timelimit'"):
        meguri.solve_many([], timelimit=1)
