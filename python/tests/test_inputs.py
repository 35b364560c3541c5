import decimal
import gzip
import os
import re

import numpy as np
import pandas as pd
import pytest
from answers import PROJECT, distances, great_circles, is_tour, length, optimum

import meguri

SQUARE = [(0, 0), (4, 3), (4, 0), (0, 3)]


def read_only(array):
    array.flags.writeable = False
    return array


def unaligned(array):
    return np.frombuffer(b"x" + array.astype(float).tobytes(), offset=1).reshape(array.shape)


FORMS = {
    **{kind: lambda a, kind=kind: a.astype(kind) for kind in "u1 i4 i8 f2 f4 >f8 g O U9".split()},
    "fortran": lambda a: np.asfortranarray(a, float),
    "strided": lambda a: np.repeat(a.astype(float), 2, axis=0)[::2],
    "backwards": lambda a: a[::-1].astype(float)[::-1],
    "read-only": lambda a: read_only(a.astype(float)),
    "unaligned": unaligned,
    "list": lambda a: a.tolist(),
    "iterator": lambda a: zip(*a.T, strict=True),
    "decimals": lambda a: [[decimal.Decimal(x) for x in row] for row in a.tolist()],
    "records": lambda a: np.rec.fromarrays(a.T),
    "masked": np.ma.array,
    "frame": pd.DataFrame,
    "nullable": lambda a: pd.DataFrame(a, dtype="Int64"),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("axes", [2, 3])
def test_any_table_of_points_gives_the_optimum(random, form, axes):
    points = random.integers(100, size=(7, axes))
    result = meguri.solve(FORMS[form](points))
    assert is_tour(result.tour, 7)
    assert result.length == pytest.approx(optimum(distances(points)))
    assert result.length == pytest.approx(length(distances(points), result.tour))


@pytest.mark.parametrize("cities", [1, 2, 3, 4, 12, 13, 200])
@pytest.mark.parametrize("scale", [1e-9, 1e12])
def test_coordinates_are_not_rounded(random, cities, scale):
    points = scale * random.random((cities, 2))
    result = meguri.solve(points, rounds=1)
    assert is_tour(result.tour, cities)
    assert result.length == pytest.approx(length(distances(points), result.tour), rel=1e-12, abs=0)
    assert result.length / scale <= 1.01 * meguri.solve(points / scale, rounds=1).length


@pytest.mark.parametrize(("metric", "order"), [("manhattan", 1), ("chebyshev", np.inf)])
def test_other_metrics(random, metric, order):
    points = random.random((7, 3))
    shortest = optimum(distances(points, order))
    assert meguri.solve(points, metric=metric).length == pytest.approx(shortest)


def test_places_are_in_kilometres_and_follow_their_columns_names(random):
    places = random.uniform(-80, 80, (7, 2))
    frame = pd.DataFrame(places, columns=["Lat", "lng"])
    for given in (places, frame, frame[["lng", "Lat"]], frame[["lng", "Lat"]].to_records(False)):
        assert meguri.solve(places=given).length == pytest.approx(optimum(great_circles(places)))
    with pytest.warns(UserWarning, match="places=") as caught:
        meguri.solve(frame)
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "names", ["stop_lon stop_lat", "pickupLongitude LATITUDE", "x y", "lon other", "other Lat"]
)
def test_longitudes_that_come_first_are_known_by_name(random, names):
    places = random.uniform(-80, 80, (7, 2))
    result = meguri.solve(places=pd.DataFrame(places[:, ::-1], columns=names.split()))
    assert result.length == pytest.approx(optimum(great_circles(places)))


def test_other_columns_of_a_frame_are_no_coordinates(random):
    points = random.random((7, 2))
    frame = pd.DataFrame({"id": range(7), "x": points[:, 0], "Y_m": points[:, 1], "name": "stop"})
    assert meguri.solve(frame).length == pytest.approx(optimum(distances(points)))
    with pytest.warns(UserWarning, match="'id' is left out"):
        result = meguri.solve(frame.drop(columns="name"))
    assert result.length == pytest.approx(optimum(distances(points)))
    result = meguri.solve(places=frame.rename(columns={"x": "lat", "Y_m": "lon"}))
    assert result.length == pytest.approx(optimum(great_circles(points)))


@pytest.mark.parametrize(
    "names",
    [
        "id easting northing load",
        "No. X座標 Y座標 load",
        "z_score x y load",
        "load Xmm Ymm hole",
        "easting x y northing",
    ],
)
@pytest.mark.filterwarnings("ignore")
def test_a_frames_coordinates_are_those_of_its_file(random, tmp_path, names):
    frame = pd.DataFrame(1000 * random.random((7, 4)), columns=names.split())
    shortest = optimum(distances(frame.to_numpy()[:, 1:3]))
    assert meguri.solve(frame).length == pytest.approx(shortest)
    frame.to_csv(tmp_path / "stops.csv", index=False)
    reading = {"x": "x", "y": "y"} if names.startswith("easting") else {}
    assert meguri.solve(tmp_path / "stops.csv", reading=reading).length == pytest.approx(shortest)


@pytest.mark.parametrize(
    "names", ["n store_x store_y z_store", "n x1 y1 z1", "n x y z_top", "easting x1 y1 z"]
)
def test_one_word_of_a_frames_heading_may_name_the_coordinate(random, names):
    frame = pd.DataFrame(random.random((7, 4)), columns=names.split())
    assert meguri.solve(frame).length == pytest.approx(optimum(distances(frame.to_numpy()[:, 1:])))


@pytest.mark.parametrize(
    ("names", "axes"),
    [
        ("easting northing height", "easting northing height"),
        ("id easting northing", "easting northing"),
        ("x y zum", "x y"),
        ("x y Zin", "x y"),
        ("x y z_score z_top", "x y"),
        ("easting northing store_x store_y", "store_x store_y"),
    ],
)
@pytest.mark.filterwarnings("ignore:the column")
def test_a_frames_own_rules_come_before_a_files_headings(random, names, axes):
    frame = pd.DataFrame({name: random.random(7) for name in names.split()})
    shortest = optimum(distances(frame[axes.split()].to_numpy()))
    assert meguri.solve(frame).length == pytest.approx(shortest)


def test_headings_that_fit_equally_well_choose_no_column(random):
    frame = pd.DataFrame(random.random((7, 4)), columns=["from_x", "from_y", "to_x", "to_y"])
    with pytest.raises(ValueError, match="n x 2"):
        meguri.solve(frame)


def test_a_triangle_of_infinities_stays_forbidden():
    matrix = np.where(np.tri(5, k=-1), np.inf, 0)
    matrix[2, 3] = 7
    result = meguri.solve(matrix=matrix, open=True)
    assert (result.tour.tolist(), result.length) == ([0, 1, 2, 3, 4], 7)
    with pytest.raises(ValueError, match="no tour") as caught:
        meguri.solve(matrix=matrix)
    assert "paths" not in str(caught.value)


@pytest.mark.parametrize("cities", [4, 7])
@pytest.mark.parametrize("triangle", [np.triu, np.tril])
def test_half_a_matrix_is_mirrored_with_a_warning(random, triangle, cities):
    matrix = distances(random.random((cities, 2)))
    with pytest.warns(UserWarning, match="triangle"):
        assert meguri.solve(matrix=triangle(matrix)).length == pytest.approx(optimum(matrix))


def test_three_cities_are_not_mirrored():
    assert meguri.solve(matrix=[[0, 5, 9], [0, 0, 4], [0, 0, 0]]).length == 9


def test_mirroring_is_noted_once_beside_points(random):
    points = random.random((5, 2))
    with pytest.warns(UserWarning, match="triangle") as warned:
        result = meguri.solve(points, matrix=np.triu(distances(points)))
    assert len(warned) == sum("triangle" in note for note in result.notes) == 1


@pytest.mark.filterwarnings("ignore:.*no labels match")
def test_paths_are_advised_only_for_costs_from_a_file(tmp_path):
    chain = np.where(np.eye(4, k=1) + np.eye(4, k=-1), 1, np.inf)
    (tmp_path / "stops.csv").write_text("x,y\n0,0\n1,0\n2,1\n3,5\n")
    with pytest.raises(ValueError, match="no tour") as caught:
        meguri.solve(tmp_path / "stops.csv", matrix=chain)
    assert "via_paths" not in str(caught.value)
    np.savetxt(tmp_path / "costs.csv", chain, delimiter=",")
    with pytest.raises(ValueError, match="via_paths"):
        meguri.solve(tmp_path / "stops.csv", reading={"costs": tmp_path / "costs.csv"})


@pytest.mark.parametrize("goal", [{}, {"open": True}, {"open": True, "start": 2}, {"end": 0}])
def test_directed_costs_with_forbidden_edges(random, goal):
    matrix = random.uniform(-1, 5, (8, 8))
    matrix[random.random((8, 8)) < 0.2] = np.inf
    np.fill_diagonal(matrix, np.nan)
    result = meguri.solve(matrix=matrix, **goal)
    assert result.is_open == bool(goal)
    assert result.length == pytest.approx(length(matrix, result.tour, result.is_open))
    shortest = optimum(matrix, result.is_open, goal.get("start"), goal.get("end"))
    assert result.length == pytest.approx(shortest)


def test_a_frames_columns_are_matched_to_its_rows(random):
    frame = pd.DataFrame(random.random((6, 6)), columns=list("012345"))
    shuffled = meguri.solve(matrix=frame[list("510324")])
    assert shuffled.length == pytest.approx(optimum(frame.to_numpy()))
    assert shuffled.length == pytest.approx(length(frame.to_numpy(), shuffled.tour))


def test_costs_beside_points_count_and_can_be_drawn(random):
    matrix = random.random((7, 7))
    result = meguri.solve(places=random.random((7, 2)), matrix=matrix)
    assert result.length == pytest.approx(optimum(matrix))
    assert "<svg" in result.svg()


def test_a_file_is_read_with_its_names_and_options(tmp_path):
    path = tmp_path / os.fsdecode(b"stops\xff.csv.gz")
    rows = "name;east;north\n東;0;0\n西;4;3\n南;4;0\n北;0;3\n"
    path.write_bytes(gzip.compress(rows.encode("shift_jis")))
    reading = {"encoding": "shift_jis", "x": "east", "y": 3}
    result = meguri.solve(path, reading=reading, start="南", end="西")
    assert (result.tour.tolist(), result.length) == ([2, 0, 3, 1], 11)
    assert "南" in result.svg()
    with pytest.raises(ValueError, match=r"with reading\['encoding'\]"):
        meguri.solve(path, reading={"encoding": "ascii"})
    with pytest.raises(ValueError, match="stops"):
        meguri.solve(path.with_suffix(".none"))


@pytest.mark.parametrize(
    ("rows", "advice"),
    [
        ("139.7 35.6\n135.5 34.7\n141.3 43.1\n", "add reading={'lat': '2', 'lon': '1'}"),
        ("0,1\n500,700\n900,200\n300,400\n", "add reading={'header': True}"),
    ],
)
def test_a_note_names_its_option_as_a_keyword(tmp_path, rows, advice):
    (tmp_path / "stops.csv").write_text(rows)
    with pytest.warns(UserWarning, match=re.escape(advice)):
        result = meguri.solve(tmp_path / "stops.csv")
    assert advice in result.notes[0]


def test_a_users_text_that_looks_like_a_flag_stays_as_it_is():
    with pytest.raises(ValueError, match="'a --open b'"):
        meguri.solve(PROJECT / "examples/stops.csv", start="a --open b")


def test_what_the_reader_assumed_is_a_warning(tmp_path):
    (tmp_path / "stops.csv").write_bytes("name,x,y\nKöln,0,0\nb,1,0\nc,0,1\n".encode("cp1252"))
    with pytest.warns(UserWarning, match="1252") as caught:
        result = meguri.solve(tmp_path / "stops.csv")
    assert str(caught[0].message).startswith(result.notes[0])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"points": None}, "no cities"),
        ({"points": []}, "empty"),
        ({"points": [1, 2]}, "shape (2,)"),
        ({"points": {"a": 1}}, "is a dict"),
        ({"points": [[1, 2], [3]]}, "rows of one length"),
        ({"points": np.ones((2, 5))}, "transpose"),
        ({"points": np.ones((5, 5))}, "matrix="),
        ({"points": np.ones((5, 5, 2))}, "solve_many"),
        ({"points": np.ones((5, 2), complex)}, "complex"),
        ({"points": [[1, 2], [3, "four"]]}, "'four' in row 1, column 1"),
        ({"points": [[1, 2], [None, 4]]}, "None in row 1, column 0"),
        ({"points": [[1, 2], [10**400, 4]]}, "row 1, column 0"),
        ({"points": [[1, 2], [np.nan, 4]]}, "index 1 is nan"),
        ({"points": [[1, 2], [3, np.inf]]}, "index 1 is inf"),
        ({"points": np.ma.masked_equal(SQUARE, 3)}, "index 1 is nan"),
        ({"points": "no such file.tsp"}, "no such file.tsp"),
        ({"points": "a\0b"}, "null"),
        ({"points": PROJECT / "mpi_tests/data/bad_nan.tsp"}, "bad_nan.tsp"),
        ({"places": SQUARE}, "not both"),
        ({"points": None, "places": [[135, 35], [139, 36]]}, "latitude"),
        ({"points": None, "places": np.ones((5, 3))}, "n x 2"),
        ({"points": None, "matrix": np.ones((3, 4))}, "square"),
        ({"points": None, "matrix": "costs.csv"}, "first argument"),
        ({"points": None, "matrix": [[0, -np.inf], [1, 0]]}, "0 to 1 is -inf"),
        ({"points": None, "matrix": np.full((4, 4), np.inf)}, "edge"),
        ({"matrix": np.ones((3, 3))}, "3 cities, not 4"),
        ({"matrix": np.ones((4, 4)), "metric": "manhattan"}, "metric="),
        ({"reading": {}}, "for a file"),
        ({"points": "x.csv", "reading": {"latitude": 1}}, "'latitude'"),
        ({"time_limit": -1}, "time_limit"),
        ({"time_limit": np.nan}, "time_limit"),
        ({"time_limit": "2"}, "time_limit"),
        ({"rounds": 1.5}, "rounds"),
        ({"threads": 0}, "threads"),
        ({"threads": 10**6}, "threads"),
        ({"seed": -1}, "seed"),
        ({"seed": 2**64}, "seed"),
        ({"salesmen": 4}, "salesmen"),
        ({"salesmen": True}, "salesmen"),
        ({"salesmen": 2, "bound": True}, "salesmen"),
        ({"objective": "fair"}, "'minmax'"),
        ({"start": 4}, "from 0 to 3"),
        ({"start": "Hamburg"}, "from 0 to 3"),
        ({"open": "no"}, "True or False"),
        ({"method": "lkh"}, "no stage"),
        ({"method": "lkh"}, "The manual's methods.md lists them"),
        ({"points": None, "matrix": np.ones((4, 4)), "method": "khat"}, "try method='auto'"),
        ({"initial_tour": [0, 1, 2]}, "city 3 is missing"),
        ({"points": None, "matrix": [[0, 1, 1], [np.inf] * 3, [1, 1, 0]]}, "leaves '1'"),
        ({"salesmen": 2, "open": True}, "salesmen= goes with neither open= nor end="),
        ({"initial_tour": [0.5, 1, 2, 3]}, "initial_tour"),
        ({"progress": "yes"}, "progress"),
        ({"no_edge": 0}, "not for points"),
        ({"no_edge": "0"}, "no_edge must be a number"),
        ({"cost_unit": "sec"}, "'min'"),
        ({"depart": "08:00"}, "give their unit with cost_unit="),
        ({"depart": "24:00", "cost_unit": "s"}, "time of day"),
        ({"depart": 8, "cost_unit": "s"}, "time of day"),
    ],
)
def test_bad_input_is_a_value_error_that_names_the_cause(arguments, cause):
    with pytest.raises(ValueError, match=re.escape(cause)):
        meguri.solve(**{"points": SQUARE, **arguments})
