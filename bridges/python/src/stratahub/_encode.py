"""Python's values as the protocol spells them."""

from __future__ import annotations

import inspect
import numbers
import os
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._errors import InputError
from ._unpack import PACKED_TYPES

_LARGEST_EXACT_INTEGER = 2**53


class Placeholder(dict[str, Any]):
    """Stands for a Python function in a call's parameters, until its values take its place."""

    def __init__(self, function: Callable[..., Any], where: str, number: int) -> None:
        super().__init__(kind="client_function", id=number, arity=_arity(function))
        self.function = function
        self.where = where

    def is_open(self) -> bool:
        return self.get("kind") == "client_function"

    def close(self, data: Mapping[str, Any]) -> None:
        self.clear()
        self.update(data)


def _arity(function: Callable[..., Any]) -> int:
    """How many arguments a function requires; 1 where it does not say."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return getattr(function, "nin", 1)
    required = sum(p.default is p.empty and p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD) for p in parameters)
    return required or int(any(p.kind is p.VAR_POSITIONAL for p in parameters))


def encode(value: Any, where: str, functions: list[Placeholder] | None = None) -> Any:
    """`value` in the types that MessagePack has. `where` names it in a message. Functions in it join `functions`."""
    if value is None or value is pd.NA or value is np.ma.masked:
        return None
    if isinstance(value, (bool, np.bool_)):
        return bool(value)
    if isinstance(value, str):
        return _text(value, where)
    if isinstance(value, (np.datetime64, np.timedelta64)):
        raise _unsupported(value.dtype.name, where)
    if isinstance(value, numbers.Integral) and abs(int(value)) < _LARGEST_EXACT_INTEGER:
        return int(value)
    if isinstance(value, numbers.Real):
        return float(value)
    if isinstance(value, os.PathLike):
        return _text(os.fsdecode(value), where)
    if isinstance(value, (pd.DataFrame, Mapping)):
        return _fields(value, where, functions)
    if callable(value) and functions is not None:
        functions.append(Placeholder(value, where, len(functions)))
        return functions[-1]
    if isinstance(value, (pd.Series, pd.Index, pd.api.extensions.ExtensionArray)):
        return _column(pd.Series(value), where)
    if hasattr(value, "__array__") and not isinstance(value, np.generic):
        return _array(np.asanyarray(value), where)
    if isinstance(value, Sequence) and not isinstance(value, (bytes, bytearray)):
        # Most long lists hold plain floats, which need no look.
        return [
            entry if type(entry) is float else encode(entry, f"{where}[{i}]", functions)
            for i, entry in enumerate(value, 1)
        ]
    raise _unsupported(type(value).__name__, where)


def _unsupported(name: str, where: str) -> InputError:
    return InputError(
        f"{where}: a value of type {name} cannot be sent to the hub. "
        "Give numbers, text, paths, lists, dictionaries, NumPy arrays or data frames."
    )


def _text(text: str, where: str) -> str:
    try:
        text.encode()
    except UnicodeEncodeError:
        raise InputError(f"{where}: {text!r} is not valid Unicode") from None
    return str.__str__(text)


def _fields(
    fields: pd.DataFrame | Mapping[Any, Any], where: str, functions: list[Placeholder] | None
) -> dict[str, Any]:
    encoded: dict[str, Any] = {}
    for key, value in fields.items():
        name = _text(str(key), where)
        if name in encoded:
            raise InputError(f"{where}: the name {name!r} occurs twice; rename one")
        encoded[name] = encode(value, f"{where}.{name}", functions)
    return encoded


def _column(column: Any, where: str) -> Any:
    """pandas marks a missing entry by None, NaN or NA, whatever the column holds."""
    if isinstance(column.dtype, np.dtype) and column.dtype != object:
        return _array(column.to_numpy(), where)
    if column.dtype.kind in "fiu":
        return _array(column.to_numpy(dtype=float, na_value=np.nan), where)
    return encode([None if missing else entry for entry, missing in zip(column, column.isna())], where)


def _array(array: NDArray[Any], where: str) -> Any:
    kind = array.dtype.kind
    if kind not in "fiubOUT":
        raise _unsupported(array.dtype.name, where)
    if array.ndim == 0 or kind in "OUT" or (kind == "b" and array.ndim == 1):
        return encode(array.tolist(), where)
    if np.ma.is_masked(array):
        array = np.ma.filled(array.astype(float), np.nan)
    name = array.dtype.name if array.dtype.name in PACKED_TYPES else "float64"
    data = np.asarray(array, dtype=np.dtype(name).newbyteorder("<")).tobytes()
    return {"dtype": name, "shape": list(array.shape), "data": data}
