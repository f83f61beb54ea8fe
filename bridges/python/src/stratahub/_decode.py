"""The protocol's values as Python's."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._record import Record

Layout = str | dict[str, Any] | None
"""What a result's schema adds to its bytes, in which a table looks like any object and 1.0 like 1.

One of "float", "array", "integers", "logical" and "column"; ``{"list": layout}``; ``{"table": {name: layout}}``;
``{"record": {name: layout}, "rest": layout}``; ``{"union": [[layout, required names, kinds], ...]}``;
or None, where there is nothing to add.
"""


def decode(value: Any, layout: Layout) -> Any:
    """`value`, whose arrays are unpacked already, in the types that the package promises."""
    parts = layout if isinstance(layout, dict) else {}
    if "union" in parts:
        return decode(value, next((member[0] for member in parts["union"] if _fits(value, *member)), None))
    if isinstance(value, dict):
        if "table" in parts:
            if not _is_table(value):
                raise ValueError("a table is not made of equally long columns")
            return pd.DataFrame({name: _column(entries, parts["table"].get(name)) for name, entries in value.items()})
        fields = parts.get("record", {})
        return Record({name: decode(entry, fields.get(name, parts.get("rest"))) for name, entry in value.items()})
    if isinstance(value, list):
        if layout in ("array", "integers"):
            return np.array(value, dtype=float if layout == "array" else np.int64)
        # A field that an operation passes through has no schema, but a list of numbers there is still a vector.
        is_vector = layout is None and _is_numeric(value) and value.count(None) < len(value)
        if is_vector or layout in ("logical", "column"):
            return _vector(value, layout)
        return [decode(entry, parts.get("list")) for entry in value]
    return float(value) if layout == "float" and type(value) is int else value


def _fits(value: Any, layout: Layout, required: list[str], kinds: list[str]) -> bool:
    """Whether `value` is of this member of a union."""
    if layout == "float":
        return type(value) in (int, float)
    if isinstance(layout, dict) and "list" not in layout:
        if not isinstance(value, dict) or any(name not in value for name in required):
            return False
        if "table" in layout:
            return _is_table(value)
        return not kinds or "kind" not in value or (isinstance(value["kind"], str) and value["kind"] in kinds)
    if not isinstance(value, list):
        return False
    if layout == "logical":
        return _is_logical(value)
    return layout not in ("array", "integers") or _is_numeric(value)


def _is_numeric(entries: list[Any]) -> bool:
    return all(entry is None or type(entry) in (int, float) for entry in entries)


def _is_table(fields: dict[str, Any]) -> bool:
    columns = fields.values()
    flat = all(isinstance(column, list) or getattr(column, "ndim", 0) == 1 for column in columns)
    return flat and len({len(column) for column in columns}) <= 1


def _is_logical(entries: list[Any]) -> bool:
    return all(entry is None or isinstance(entry, bool) for entry in entries)


def _vector(entries: list[Any], layout: Layout) -> NDArray[Any]:
    """NumPy has no missing value for booleans or text, so those keep None in an array of objects."""
    if layout == "logical" or (entries and _is_logical(entries)):
        return np.array(entries, dtype=object if None in entries else bool)
    return np.array(entries, dtype=float if any(type(entry) in (int, float) for entry in entries) else object)


def _column(entries: Any, layout: Layout) -> Any:
    if not isinstance(entries, list):
        return entries
    vector = _vector(entries, layout)
    has_gaps = vector.dtype == object and (layout == "logical" or any(isinstance(entry, bool) for entry in entries))
    return pd.array(entries, dtype="boolean") if has_gaps else vector
