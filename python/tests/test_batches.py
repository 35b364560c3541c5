import numpy as np
import pytest
from answers import PROJECT, distances, great_circles, is_tour, optimum

import meguri


@pytest.mark.parametrize("threads", [1, 3, 16])
def test_each_result_is_that_of_one_thread_in_the_same_order(random, threads):
    batch = [random.random((cities, 2)) for cities in (300, 1, 50, 13, 120)]
    results = meguri.solve_many(iter(batch), rounds=1, open=True, threads=threads)
    for points, result in zip(batch, results, strict=True):
        alone = meguri.solve(points, rounds=1, open=True, threads=1)
        assert np.array_equal(result.tour, alone.tour)


def test_every_kind_of_instance(random):
    tables, matrices = random.random((4, 7, 2)), random.random((4, 7, 7))
    for results, costs in (
        (meguri.solve_many(tables), map(distances, tables)),
        (meguri.solve_many(places=tables), map(great_circles, tables)),
        (meguri.solve_many(matrix=matrices), matrices),
        (meguri.solve_many(tables, matrix=list(matrices)), matrices),
    ):
        assert [result.length for result in results] == pytest.approx(list(map(optimum, costs)))
    stops = PROJECT / "examples/stops.csv"
    results = meguri.solve_many([stops, tables[0], str(stops)], time_limit=0.01, threads=8)
    assert [is_tour(result.tour, len(result.tour)) for result in results] == [True] * 3
    assert len(results[1].tour) == 7 != len(results[2].tour)
    assert meguri.solve_many([]) == []


def test_bad_input_names_its_instance_before_any_search(random):
    batch = [random.random((5000, 2)), [[0, 1], [2, np.nan]], [[1]]]
    for instances, options, cause in (
        (batch, {}, r"instance 2: .* shape"),
        (batch[:2], {}, r"instance 1: .* nan"),
        ([batch[0], np.ones((3, 2))], {"start": 3}, "instance 1: start"),
        ([batch[0], np.ones((3, 2))], {"salesmen": 3, "threads": 1}, r"instance 1: .*salesmen"),
        (batch[0], {}, "solve takes a single one"),
        (batch, {"matrix": []}, "batch has 3 and matrix has 0"),
        ({"a": batch[0]}, {}, "not a dict"),
        (None, {}, "no instances"),
    ):
        with pytest.raises(ValueError, match=cause):
            meguri.solve_many(instances, time_limit=1000, **options)


def test_an_instance_without_a_tour_does_not_lose_the_others(random):
    # The Petersen graph has no tour, though no simple test shows it.
    petersen = np.full((10, 10), np.inf)
    for a in range(5):
        for edge in ((a, (a + 1) % 5), (a, a + 5), (a + 5, (a + 2) % 5 + 5)):
            petersen[edge] = petersen[edge[::-1]] = 1
    with pytest.raises(meguri.NoTourFound, match=r"^there is no tour"):
        meguri.solve(matrix=petersen)
    with pytest.raises(meguri.NoTourFound, match="instance 1") as caught:
        meguri.solve_many(matrix=[np.ones((4, 4)), petersen, np.ones((5, 5))])
    assert [result and result.length for result in caught.value.results] == [4, None, 5]
