"""Checks the types of a caller's arguments, and gives each the form that Java's method takes.

Whether a value makes sense is for the Java library to say. What can only be made in a JVM is
deferred: it is returned as a function, which is called when the analysis runs.
"""

import numbers
import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar, get_args

import numpy as np
import pandas as pd

from sparsift._errors import InputError
from sparsift._jvm import Jvm
from sparsift._wording import spelling

T = TypeVar("T")

Deferred = Callable[[Jvm], Any]
Path = str | os.PathLike[str]

# The name of a column, a group or a feature, which pandas allows to be a number.
Label = str | int


def wrong(expected: str, value: object) -> InputError:
    """Returns the error for an argument of the wrong type."""
    shown = repr(value) if pd.api.types.is_scalar(value) else f"a {type(value).__name__}"
    return InputError(f"Expected {expected}, but was given {shown}.")


def instance(value: object, expected: type[T]) -> T:
    """Returns a value that must be of one of this package's classes."""
    if not isinstance(value, expected):
        raise wrong(f"an instance of {expected.__name__}", value)
    return value


def number(value: object) -> float:
    """Returns a Java double."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise wrong("a number", value)
    return float(value)


def whole(value: object, bits: int = 32) -> int:
    """Returns a Java int, or with 64 bits a long. A float such as 1e4 will do."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or value % 1 != 0:
        raise wrong("a whole number", value)
    exact: Any = value
    if not -(2 ** (bits - 1)) <= int(exact) < 2 ** (bits - 1):
        raise wrong(f"a whole number of at most {bits} bits", value)
    return int(exact)


def cell(value: Any) -> str | None:
    """Returns a value as the library would read it in a table, or None if it is missing."""
    if isinstance(value, str):
        return value
    if pd.api.types.is_scalar(value) and pd.isna(value):
        return None
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    # One missing value turns a column of integers into floats, but 7.0 still names sample 7.
    if isinstance(value, float | np.floating) and float(value).is_integer():
        return str(int(value))
    return value.decode(errors="replace") if isinstance(value, bytes) else str(value)


def label(value: object) -> str:
    """Returns a name or an ID as text."""
    text = cell(value) if pd.api.types.is_scalar(value) else None
    if text is None:
        raise wrong("a name", value)
    return text


def flattened(values: Iterable[Any]) -> list[Any]:
    """Returns a method's arguments as one list, whether they came singly or in collections."""
    return [
        item
        for value in values
        for item in (value if pd.api.types.is_list_like(value) else [value])
    ]


def label_array(values: Iterable[object]) -> Deferred:
    """Returns a Java array of names."""
    names = [label(value) for value in flattened(values)]
    return lambda jvm: jvm.array("java.lang.String", names)


def number_list(values: Iterable[object]) -> list[float]:
    """Returns numbers whose positions say what each is for, given singly or in sequences."""
    given = list(values)
    for value in given:
        # The labels would be lost, and value_counts, for one, does not give them in sorted order.
        labelled = isinstance(value, pd.Series) and list(value.index) != list(range(len(value)))
        if labelled or isinstance(value, set | frozenset | Mapping | pd.DataFrame):
            raise wrong("a list of numbers, since they are taken by position", value)
    return [number(value) for value in flattened(given)]


def number_array(values: Iterable[object]) -> Deferred:
    """Returns a Java array of doubles."""
    doubles = number_list(values)
    return lambda jvm: jvm.array("double", doubles)


def ids(values: Any) -> list[str]:
    """Returns a collection of IDs as text."""
    # Going through a table or a dictionary would give its keys, which is seldom what was meant.
    if not pd.api.types.is_list_like(values) or isinstance(values, pd.DataFrame | Mapping):
        raise wrong("a collection of IDs", values)
    return [label(value) for value in values]


def ordered_ids(values: object) -> list[str]:
    """Returns IDs that name values by their positions."""
    if isinstance(values, set | frozenset):
        raise wrong("a list of IDs in the order of the values", values)
    return ids(values)


def ids_or_path(source: object) -> Deferred:
    """Returns a Java list of IDs, or the path of a file that has them."""
    if isinstance(source, str | os.PathLike):
        return path(source)
    listed = ids(source)
    return lambda jvm: jvm.send(listed)


def path(value: object) -> Deferred:
    """Returns a path. Text goes to Hadoop as it is, and a path object is on this machine."""
    if isinstance(value, str):
        return lambda jvm: os.path.expanduser(value)
    if isinstance(value, os.PathLike):
        return lambda jvm: jvm.local_path(os.path.expanduser(os.fsdecode(value)))
    raise wrong("a path", value)


def choice(value: object, choices: object, java_enum: str) -> Deferred:
    """Returns the constant of a Java enum, given one of the words of a Literal type."""
    if not isinstance(value, str) or spelling(value) not in get_args(choices):
        raise wrong("one of " + ", ".join(map(repr, get_args(choices))), value)
    return lambda jvm: jvm.type(java_enum).valueOf(value.upper().replace("-", "_"))
