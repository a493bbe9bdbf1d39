"""Carries DataFrames between pandas and Spark. No Python worker and no Arrow take part."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from pyspark.sql import DataFrame

from sparsift._arguments import Deferred, cell, label, ordered_ids, wrong
from sparsift._errors import InputError
from sparsift._jvm import Jvm

Table = pd.DataFrame | DataFrame

# The columns of a matrix of genotypes that describe the variants. The rest are samples.
SITE_COLUMNS = ("chromosome", "base_pair_location", "effect_allele", "other_allele")

# A matrix travels in pieces of about this many values, because a Java string holds only 2 GB.
_VALUES_PER_PIECE = 2**20

_PANDAS_TYPES = {"double": "float64", "bigint": "int64", "boolean": "bool"}
_PANDAS_TYPES_WITH_NULLS = {"double": "float64", "bigint": "Int64", "boolean": "boolean"}


def spark_frame(table: object) -> Deferred:
    """Returns the Java side of a Spark DataFrame."""
    if not isinstance(table, DataFrame) or "connect" in type(table).__module__:
        raise wrong("a pandas DataFrame, or a Spark DataFrame of a classic session", table)
    return lambda jvm: table._jdf


def id_index(table: object) -> str | None:
    """Returns the name under which a pandas table's index is sent, if that holds its IDs."""
    if not isinstance(table, pd.DataFrame) or table.index.nlevels > 1:
        return None
    if table.index.name is not None:
        return label(table.index.name)
    # Integers without a name are row numbers, which filtering and sorting leave in any order.
    if pd.api.types.is_integer_dtype(table.index.dtype):
        return None
    name = "index" if "id" in table.columns else "id"
    while name in table.columns:
        name += "_"
    return name


def column_types(table: object) -> list[tuple[str, Any]]:
    """Returns the names and types of a pandas table's columns and of the levels of its index."""
    if not isinstance(table, pd.DataFrame):
        return []
    named = [(level.name, level.dtype) for level in _levels(table)] + list(table.dtypes.items())
    return [(cell(name) or "", kind) for name, kind in named]


def frame(table: object, index_name: str | None) -> Deferred:
    """Returns a Java DataFrame. A pandas table is copied now, with its index under this name."""
    if not isinstance(table, pd.DataFrame):
        return spark_frame(table)
    columns = _columns(table)
    taken = dict(columns)
    from_index = []
    for level in _levels(table):
        name = index_name if table.index.nlevels == 1 else _level_name(level)
        if name is None:
            continue
        if name not in taken:
            from_index.append((name, _text(level)))
        elif name == cell(level.name) and _text(level) != _text(taken[name]):
            raise InputError(
                f"The DataFrame's index and one of its columns are both named '{name}', but differ."
                " Rename or drop one."
            )
    encoded = [*from_index, *((name, _encoded(values)) for name, values in columns)]
    return lambda jvm: _gathered(jvm, encoded).toDataset(jvm.session)


def matrix(
    table: pd.DataFrame,
    id_column: object,
    values_column: object,
    sample_ids: object,
    site_columns: Iterable[str],
) -> tuple[Deferred, list[str]]:
    """Returns features as a Java DataFrame with "id" and "values", and their samples' IDs."""
    columns = _columns(table)
    names = table.index if id_column is None else _take(columns, label(id_column))
    if isinstance(names, pd.MultiIndex):
        raise InputError("The index of the features has several levels. Keep that of their IDs.")
    present = {name for name, _ in columns}
    encoded: list[tuple[str, str | bytes]] = [("id", _text(names))]
    encoded += [(name, _text(_take(columns, name))) for name in site_columns if name in present]
    if values_column is None:
        labels = [name for name, _ in columns]
        samples = labels if sample_ids is None else ordered_ids(sample_ids)
        _require_same_order(labels, samples)
        values = np.empty((len(table), len(columns)), "<f8")
        for position, (name, column) in enumerate(columns):
            values[:, position] = _sample_values(name, column)
    else:
        samples = ordered_ids(sample_ids)
        arrays = _take(columns, label(values_column))
        values = _stacked(label(values_column), arrays)
        for own in {tuple(row.keys()) for row in arrays if isinstance(row, pd.Series | Mapping)}:
            _require_same_order([cell(name) or "" for name in own], samples)
    if values.size == 0:
        raise InputError("The DataFrame of features has no values.")

    def send(jvm: Jvm) -> Any:
        bridge = _gathered(jvm, encoded)
        rows = max(1, _VALUES_PER_PIECE // values.shape[1])
        pieces = [values[first : first + rows].tobytes() for first in range(0, len(values), rows)]
        bridge.addVectors("values", pieces, values.shape[1])
        return bridge.toDataset(jvm.session)

    return send, samples


def to_pandas(table: DataFrame) -> pd.DataFrame:
    """Collects a table. Unlike toPandas, this keeps integers and flags as such beside nulls."""
    rows = table.collect()
    columns = {}
    for position, (name, kind) in enumerate(table.dtypes):
        values = [row[position] for row in rows]
        types = _PANDAS_TYPES_WITH_NULLS if None in values else _PANDAS_TYPES
        columns[name] = pd.Series(values, dtype=types.get(kind))
    return pd.DataFrame(columns)


def _columns(table: pd.DataFrame) -> list[tuple[str, "pd.Series[Any]"]]:
    if table.columns.nlevels > 1:
        raise InputError("The DataFrame's columns have several levels. Give each a single name.")
    return [(cell(name) or "", values) for name, values in table.items()]


def _levels(table: pd.DataFrame) -> list["pd.Index[Any]"]:
    return [table.index.get_level_values(level) for level in range(table.index.nlevels)]


def _level_name(level: "pd.Index[Any]") -> str | None:
    """Returns the name of one of an index's several levels, or None if it has row numbers."""
    if level.name is None and not pd.api.types.is_integer_dtype(level.dtype):
        raise InputError(
            "A level of the DataFrame's index has no name. Name it with rename_axis, or drop it."
        )
    return cell(level.name)


def _require_same_order(labels: list[str], samples: list[str]) -> None:
    """Refuses IDs that would give one sample's values to another. They may rename the samples."""
    if labels == [str(position) for position in range(len(labels))]:
        return
    known = set(labels)
    for own, given in zip(labels, samples, strict=False):
        if given != own and given in known:
            raise InputError(
                f"sample_ids has '{given}' where the features have the values of '{own}'. It names"
                " the values by position, so give it in their order, or leave it out for a matrix."
            )


def _take(columns: list[tuple[str, "pd.Series[Any]"]], name: str) -> "pd.Series[Any]":
    """Removes a column from a list, and returns it."""
    for position, (found, _) in enumerate(columns):
        if found == name:
            return columns.pop(position)[1]
    raise InputError(f"The DataFrame of features has no column '{name}'.")


def _text(values: Iterable[object]) -> str:
    return json.dumps([cell(value) for value in values])


def _encoded(values: "pd.Series[Any]") -> str | bytes:
    """Floats travel as bytes. The rest travel as text, which keeps every digit of a long ID."""
    if pd.api.types.is_float_dtype(values.dtype):
        return values.to_numpy("<f8", na_value=np.nan).tobytes()
    return _text(values.astype(object))


def _gathered(jvm: Jvm, columns: Iterable[tuple[str, str | bytes]]) -> Any:
    bridge = jvm.bridge()
    for name, values in columns:
        (bridge.addText if isinstance(values, str) else bridge.addNumbers)(name, values)
    return bridge


def _numbers(values: Any) -> Any:
    """Returns doubles, with NaN for each kind of missing value; None if they are not numbers."""
    series = pd.Series(values)
    if series.dtype.kind not in "biuf":
        series = series.astype(object).where(series.notna(), np.nan)
    try:
        return series.to_numpy("<f8", na_value=np.nan)
    except (TypeError, ValueError):
        return None


def _sample_values(name: str, column: "pd.Series[Any]") -> Any:
    values = _numbers(column)
    if values is None:
        raise InputError(
            f"Column '{name}' of the features does not hold numbers. If it has their IDs, give it"
            " as id_column or make it the index. Otherwise drop it."
        )
    return values


def _stacked(name: str, column: "pd.Series[Any]") -> Any:
    rows: list[Any] = [_numbers(row) if pd.api.types.is_list_like(row) else None for row in column]
    if any(row is None for row in rows) or len({len(row) for row in rows}) > 1:
        raise InputError(f"Column '{name}' must hold arrays of numbers, all of one length.")
    return np.array(rows, "<f8")
