"""Python functions as arguments. The hub says where it needs each one, and gets its values there."""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable
from typing import Any

import numpy as np

from ._encode import Placeholder, encode
from ._errors import InputError
from ._record import Record

TOLERANCE = 1e-6
_PASSES = 32
_MOST_POINTS = 100_000

Level = float | str


def fill_in(
    functions: list[Placeholder], ask_needs: Callable[[], list[Record]], warn: Callable[[str], None]
) -> None:
    """Replaces each placeholder by data. A generator's draws may be functions again, and then join the list."""
    while any(placeholder.is_open() for placeholder in functions):
        needs = ask_needs()
        if not needs:
            name = next(placeholder.where for placeholder in functions if placeholder.is_open())
            raise InputError(f"{name}: a function is not taken here")
        for need in needs:
            placeholder = functions[need.id]
            values = encode(_values(placeholder.function, need, warn), need.name, functions)
            if need.get("kind") == "probe":
                placeholder["probe"] = values
            else:
                placeholder.close(values)


def _values(function: Callable[..., Any], need: Record, warn: Callable[[str], None]) -> Any:
    if need.form == "draws":
        return {"kind": "draws", "draws": [function() for _ in range(need.count)]}
    first = [need.first] if "first" in need else []

    def level(*point: Level) -> Level:
        return _level(function(*first, *point), need.name, point)

    x = np.asarray(need.x).tolist()
    if need.form == "grid":
        return np.array([[level(at_x, at_y) for at_y in need.y.tolist()] for at_x in x])
    points = dict(zip(x, map(level, x)))
    if need.form == "adaptive":
        if not _refine(points, level):
            warn(f"{need.name}: {len(points)} points did not follow the function to {TOLERANCE:g} of its largest value")
        if all(value == 0 for value in points.values()):
            warn(f"{need.name}: the function is 0 at all {len(points)} points tried; a narrower peak would go unseen")
        x = sorted(points)
    y = [points[at] for at in x]
    return {"kind": "lookup" if any(isinstance(value, str) for value in y) else need.kind, "x": x, "y": y}


def _level(value: Any, name: str, point: tuple[Level, ...]) -> Level:
    if isinstance(value, (np.ndarray, np.generic)) and value.size == 1:
        value = value.item()
    if isinstance(value, str):
        return value
    if value is None or isinstance(value, numbers.Real):
        return math.nan if value is None else float(value)
    raise InputError(f"{name}: the function must give one number or text, but at {point} gives {value!r:.60}")


def _is_finite(value: Level) -> bool:
    return not isinstance(value, str) and math.isfinite(value)


def _is_straight(left: Level, middle: Level, right: Level, allowed: float) -> bool:
    if _is_finite(left) and _is_finite(middle) and _is_finite(right):
        return abs(float(middle) - (float(left) + float(right)) / 2) <= allowed
    # As text, so that one nan equals another.
    return repr(left) == repr(middle) == repr(right)


def _refine(points: dict[float, Level], level: Callable[[float], Level]) -> bool:
    """Halves every interval in which the function is not straight. False if that takes too many points."""
    x = sorted(points)
    intervals = list(zip(x, x[1:]))
    for _ in range(_PASSES):
        halved = [(a, (a + b) / 2, b) for a, b in intervals if a < (a + b) / 2 < b]
        if len(points) + len(halved) > _MOST_POINTS:
            return False
        if not halved:
            break
        points.update((middle, level(middle)) for _, middle, _ in halved)
        allowed = TOLERANCE * max((abs(float(value)) for value in points.values() if _is_finite(value)), default=0.0)
        bent = [(a, m, b) for a, m, b in halved if not _is_straight(points[a], points[m], points[b], allowed)]
        intervals = [half for a, m, b in bent for half in ((a, m), (m, b))]
    return True
