"""Independent answers for the tests."""

import itertools
from pathlib import Path

import numpy as np

PROJECT = Path(__file__).parents[2]


def distances(points, order=2):
    points = np.asarray(points, float)
    return np.linalg.norm(points[:, None] - points[None], order, axis=2)


def great_circles(places):
    latitude, longitude = np.radians(places).T
    flat = np.cos(latitude)
    chords = distances(np.c_[flat * np.cos(longitude), flat * np.sin(longitude), np.sin(latitude)])
    return 2 * 6371.0088 * np.arcsin(chords / 2)


def length(matrix, route, is_open=False):
    legs = matrix[list(route), np.roll(route, -1)]
    return legs[:-1].sum() if is_open else legs.sum()


def optimum(matrix, is_open=False, start=None, end=None):
    orders = np.array(list(itertools.permutations(range(len(matrix)))))
    for column, city in ((0, start), (-1, end)):
        orders = orders if city is None else orders[orders[:, column] == city]
    legs = matrix[orders, np.roll(orders, -1, axis=1)]
    return (legs[:, :-1] if is_open else legs).sum(axis=1).min()


def is_tour(tour, cities):
    return np.array_equal(np.sort(tour), np.arange(cities))
