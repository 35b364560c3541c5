"""Missing edges, labels, units and arrivals."""

import datetime
import pickle

import numpy as np
import pandas as pd
import pytest
from answers import optimum

import meguri


@pytest.fixture
def roads(random):
    """A ring with some chords, and inf elsewhere."""
    matrix = np.where(random.random((8, 8)) < 0.5, random.integers(5, 99, (8, 8)), np.inf)
    matrix[range(8), np.roll(range(8), -1)] = 100
    return matrix


MISSING = {
    "nan": lambda m: np.where(np.isinf(m), np.nan, m),
    "none": lambda m: np.where(np.isinf(m), None, m).tolist(),
    "masked": lambda m: np.ma.masked_equal(np.where(np.isinf(m), 0, m).astype(int), 0),
    "masked rows": lambda m: list(np.ma.masked_equal(np.where(np.isinf(m), 0, m), 0)),
    "nullable frame": lambda m: pd.DataFrame(np.where(np.isinf(m), np.nan, m)).astype("Int64"),
}


@pytest.mark.parametrize("form", MISSING)
def test_a_missing_cell_forbids_its_edge(roads, form):
    assert meguri.solve(matrix=MISSING[form](roads)).length == optimum(roads)


def test_nan_forbids_an_edge_in_a_numpy_file_too(roads, tmp_path):
    np.save(tmp_path / "m.npy", MISSING["nan"](roads))
    assert meguri.solve(tmp_path / "m.npy").length == optimum(roads)


@pytest.mark.parametrize("mark", [0, -1])
def test_a_mark_of_no_edge_is_noticed_and_obeyed(roads, mark, tmp_path):
    marked = np.where(np.isinf(roads), mark, roads)
    np.save(tmp_path / "m.npy", marked)
    for given in ({"matrix": marked}, {"points": tmp_path / "m.npy"}):
        with pytest.warns(UserWarning, match=f"add no_edge={mark}"):
            meguri.solve(**given)
        assert meguri.solve(**given, no_edge=mark).length == optimum(roads)
    assert meguri.solve_many(matrix=[marked], no_edge=mark)[0].length == optimum(roads)


def test_a_mark_is_found_after_rounding_to_float32(roads):
    marked = np.where(np.isinf(roads), -0.1, roads).astype(np.float32)
    assert meguri.solve(matrix=marked, no_edge=-0.1).length == optimum(roads)


def test_a_frame_whose_rows_and_columns_name_different_cities_is_refused(random):
    matrix = random.random((4, 4))
    with pytest.raises(ValueError, match="a row 'A', but no such column"):
        meguri.solve(matrix=pd.DataFrame(matrix, index=list("ABCD"), columns=list("BCDE")))
    for columns in (list("abcd"), range(4), range(1, 5)):
        frame = pd.DataFrame(matrix, index=list("ABCD"), columns=columns)
        assert meguri.solve(matrix=frame).length == pytest.approx(optimum(matrix))


def test_labels_may_be_spelled_as_pivot_and_r_spell_them(random):
    matrix = random.random((4, 4))
    names, order = ["101", "205", "307", "409"], [2, 0, 3, 1]
    legs = [(names[a], names[b], matrix[a, b]) for a in range(4) for b in range(4)]
    frames = [pd.DataFrame(legs, columns=["from", "to", "cost"]).pivot(index="from", columns="to")]
    for row, column in (("{}", "X{}"), ("from_{}", "to_{}")):
        columns = [column.format(names[city]) for city in order]
        frames.append(pd.DataFrame(matrix[:, order], list(map(row.format, names)), columns))
    for frame in frames:
        assert meguri.solve(matrix=frame).length == pytest.approx(optimum(matrix))


@pytest.mark.parametrize(
    ("rows", "columns", "note"),
    [
        ("Hamburg Kiel Bremen", "Hbg Ki Brm", "taken to be in the same order"),
        ("a A b", "a A b", "differ only in letter case"),
    ],
)
def test_doubtful_labels_get_the_note_of_a_file(tmp_path, rows, columns, note):
    frame = pd.DataFrame([[0, 1, 5], [5, 0, 2], [3, 5, 0]], rows.split(), columns.split())
    frame.to_csv(tmp_path / "m.csv")
    for given in ({"matrix": frame}, {"points": tmp_path / "m.csv"}):
        with pytest.warns(UserWarning, match=note):
            assert meguri.solve(**given).length == 6


@pytest.mark.parametrize("side", [np.asarray, np.transpose])
def test_a_triangle_of_nan_is_mirrored_as_in_a_numpy_file(random, tmp_path, side):
    whole = random.random((5, 5))
    whole += whole.T
    np.fill_diagonal(whole, 0)
    half = side(np.where(np.tri(5, k=-1), np.nan, whole))
    np.save(tmp_path / "m.npy", half)
    for given in ({"matrix": half}, {"points": tmp_path / "m.npy"}):
        with pytest.warns(UserWarning, match="one triangle has no costs"):
            assert meguri.solve(**given).length == pytest.approx(optimum(whole))


@pytest.mark.parametrize("depart", ["8:00", "08:00:00", datetime.time(8)])
def test_arrivals_count_travel_and_service(tmp_path, depart):
    (tmp_path / "stops.csv").write_text("x,y,service_min\n0,0,9\n1,0,5\n2,2,10\n")
    matrix = [[0, 60, 999], [999, 0, 30], [15, 999, 0]]
    result = meguri.solve(tmp_path / "stops.csv", matrix=matrix, cost_unit="s", depart=depart)
    assert result.costs == [105 + 900]
    for each in (result, pickle.loads(pickle.dumps(result))):
        assert (each.arrivals[0] - 8 * 3600).tolist() == [0, 60, 390]
    assert meguri.solve(matrix=matrix, cost_unit="s").arrivals is None
