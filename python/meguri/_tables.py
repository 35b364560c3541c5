"""Arrays, lists and data frames as tables of numbers, with their shapes checked."""

from collections.abc import Iterator
from typing import Any, NoReturn

import numpy as np
import numpy.typing as npt
from numpy.lib import recfunctions

from meguri import _columns, _labels

Table = npt.NDArray[Any]


def points_table(points: object, notes: list[str]) -> Table:
    table = _table("points", _columns.as_points(points, notes))
    if table.shape[1] not in (2, 3):
        hint = "; a matrix of costs goes in as matrix=" if len(table) == table.shape[1] else ""
        _refuse_shape("points", "n x 2 or n x 3", table, hint)
    return table


def places_table(places: object) -> Table:
    table = _table("places", _columns.as_places(places))
    if table.shape[1] != 2:
        _refuse_shape("places", "n x 2, latitude and longitude", table)
    return table


def matrix_table(matrix: object, notes: list[str]) -> Table:
    """Missing cells become NaN, and a data frame's columns are put in the order of its rows."""
    if hasattr(matrix, "toarray"):
        raise ValueError("matrix must be dense, with inf where there is no edge, but is sparse")
    table = _table("matrix", matrix, may_lack_cells=True)
    if len(table) != table.shape[1]:
        raise ValueError(f"matrix must be square, but its shape is {table.shape}")
    if hasattr(matrix, "index") and hasattr(matrix, "columns"):
        order = _labels.column_order(matrix.index, matrix.columns, table, notes)
        if order is not None:
            table = table[:, order]
    return table


def as_doubles(table: Table) -> npt.NDArray[np.float64]:
    if table.dtype == np.float64 and table.flags.c_contiguous and table.flags.aligned:
        return table
    with np.errstate(over="ignore"):  # The solver judges the infinities.
        return np.array(table, np.float64, order="C")


def _table(name: str, data: object, may_lack_cells: bool = False) -> Table:
    table = data if type(data) is np.ndarray else _as_array(name, data)
    if table.dtype.names:
        table = recfunctions.structured_to_unstructured(table)
    if table.size == 0:
        raise ValueError(f"{name} is empty, but there must be at least one city")
    if table.ndim != 2:
        found = f"has the shape {table.shape}" if table.ndim else f"is a {type(data).__name__}"
        hint = "; solve_many takes several instances" if table.ndim == 3 else ""
        raise ValueError(f"{name} must be a table with a row for each city, but {found}{hint}")
    if table.dtype.kind in "OSUT":
        return _from_objects(name, table, may_lack_cells)
    if table.dtype.kind not in "biuf":
        raise ValueError(f"{name} must hold real numbers, not {table.dtype}")
    return table


def _as_array(name: str, data: object) -> Table:
    if isinstance(data, np.ma.MaskedArray):
        return np.ma.filled(data.astype(np.float64), np.nan)
    if isinstance(data, Iterator):
        data = list(data)
    if isinstance(data, list | tuple) and np.ma.MaskedArray in set(map(type, data)):
        data = [_as_array(name, row) for row in data]  # NumPy would drop the rows' masks.
    try:
        return np.asarray(data)
    except ValueError as error:
        raise ValueError(f"{name} must be a table of numbers with rows of one length") from error


def _from_objects(name: str, table: Table, may_lack_cells: bool) -> Table:
    """Takes numbers of any class, such as Decimal, and names the first cell that is none."""
    cells = table.ravel().tolist()
    numbers = np.empty(len(cells))
    for place, cell in enumerate(cells):
        try:
            numbers[place] = np.nan if may_lack_cells and _is_missing(cell) else float(cell)
        except (TypeError, ValueError, OverflowError):
            row, column = divmod(place, table.shape[1])
            raise ValueError(
                f"{name} has {cell!r:.60} in row {row}, column {column}, which is not a number"
            ) from None
    return numbers.reshape(table.shape)


def _is_missing(cell: object) -> bool:
    """None, or what NumPy and pandas have in its place."""
    return cell is None or cell is np.ma.masked or type(cell).__name__ == "NAType"


def _refuse_shape(name: str, wanted: str, table: Table, hint: str = "") -> NoReturn:
    if len(table) in (2, 3):
        hint = "; transpose it if each column is a city"
    raise ValueError(f"{name} must be {wanted}, but its shape is {table.shape}{hint}")
