import copy
import dataclasses
import pickle
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import meguri

SQUARE = [(0, 0), (4, 3), (4, 0), (0, 3)]


def test_the_picture_numbers_the_cities_as_the_tour_does():
    picture = ElementTree.fromstring(meguri.solve(SQUARE)._repr_svg_())
    labels = [text.text for text in picture.iter("{http://www.w3.org/2000/svg}text")]
    assert [label for label in labels if label.isdigit()] == ["0", "1", "2", "3"]


def test_costs_alone_show_as_text():
    result = meguri.solve(matrix=np.ones((4, 4)), open=True)
    assert repr(result) == "<meguri.Result: path through 4 cities, length 3>"
    assert result._repr_svg_() is None
    with pytest.raises(ValueError, match="cannot be drawn"):
        result.svg()


@pytest.mark.parametrize("kind", ["points", "matrix"])
def test_a_result_pickles_whole(random, kind):
    result = meguri.solve(**{kind: random.random((3, 3))}, bound=True)
    twice = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(result))))
    for other in (twice, copy.deepcopy(result), copy.copy(result)):
        for name, value in dataclasses.asdict(result).items():
            assert np.array_equal(getattr(other, name), value)
        assert other._repr_svg_() == result._repr_svg_()


def test_a_stored_pickle_still_opens():
    result = pickle.loads((Path(__file__).parent / "two_salesmen.pickle").read_bytes())
    assert sorted(route.tolist() for route in result.routes) == [[0, 1], [0, 2]]
    assert (sorted(result.costs), result.length, result.lower_bound) == ([6, 8], 14, None)
    assert all(hasattr(result, field.name) for field in dataclasses.fields(result))
    assert "2 salesmen" in result.svg()
