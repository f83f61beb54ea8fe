"""A platform run that is taken a few steps at a time. The hub keeps nothing, so its state travels with every call."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import platform
from ._bmi_grids import Array
from ._errors import InputError
from ._record import Record

FLUXES = ("production", "disintegration", "deposition")

_PARAMETERS = ("model", "input", "seed", "physics", "state")
# Of a step: more than rounding can explain.
_OFF_STEP = 1e-6


class SteppedRun:
    """Matrices have a row for each x, as in `platform.run_model`."""

    def __init__(self, parameters: Mapping[str, Any]) -> None:
        for name in parameters:
            if name not in _PARAMETERS:
                raise InputError(f"{name}: unknown name; a configuration has {', '.join(_PARAMETERS)}")
        if "model" not in parameters or not isinstance(parameters.get("input"), Mapping):
            raise InputError("config_file: needs `model` and `input`, as platform.run_model takes them")
        self._parameters = {name: value for name, value in parameters.items() if name != "state"}
        self._changes: dict[str, Any] = {}
        start = self._call(None, 0, {})
        self.header: Record = start.header
        self.steps = int(parameters["input"]["time"]["steps"])
        self.topography: Array = start.header.initial_topography
        state = parameters.get("state")
        if state is not None:
            start = self._call(state, self.step_at(_time_of(state), "state"), {})
        self._take(start)
        self.first: int = self.state.step
        self.fluxes = {flux: np.zeros(self.state.restart.rock.shape) for flux in FLUXES}

    def time_at(self, step: int) -> float:
        return float(self.header.axes.t[0] + step * self.header.dt)

    def step_at(self, time: float, name: str) -> int:
        steps = (time - self.time_at(0)) / self.header.dt
        if not -_OFF_STEP <= steps <= self.steps + _OFF_STEP or abs(steps - round(steps)) > _OFF_STEP:
            raise InputError(
                f"{name}: {time} Myr is not the time of a step. The run has {self.steps} steps of {self.header.dt} Myr "
                f"from {self.time_at(0)} Myr"
            )
        return round(steps)

    def hold_sea_level(self, level: float) -> None:
        """NaN gives it back to the input."""
        if np.isnan(level):
            self._changes.pop("sea_level", None)
            self._take(self._call(self.state, self.state.step, {}))
        else:
            self.sea_level = self._changes["sea_level"] = level

    def lift(self, rise: Array) -> None:
        self.topography = self._changes["initial_topography"] = self.topography + rise

    def advance(self, until: int, supply: Array) -> None:
        """`supply` is in m/Myr, by facies."""
        if until > self.state.step + 1 and not supply.any():
            self._take(self._call(self.state, until - 1, {}))
        while self.state.step < until:
            self._step(supply * self.header.dt)

    def _step(self, added: Array) -> None:
        result = self._call(_with_sediment(self.state, added), self.state.step + 1, {"step": {}})
        self._take(result)
        self.fluxes = {flux: result.data_sets["step"][flux][..., 1] for flux in FLUXES}
        if "active_layer" not in self.state:
            self.fluxes["deposition"] = self.fluxes["deposition"] + added

    def _call(self, state: Any, until: int, output: Mapping[str, Any]) -> Record:
        given = {**self._parameters["input"], **self._changes, "output": output}
        return platform.run_model(**{**self._parameters, "input": given}, state=state, until=until)

    def _take(self, result: Record) -> None:
        self.state: Record = result.state
        self.sea_level = float(result.header.sea_level[-1])


def _time_of(state: Any) -> float:
    if isinstance(state, (str, os.PathLike)):
        return float(platform.read_header(state).axes.t[-1])
    if not isinstance(state, Mapping) or "restart" not in state:
        raise InputError("state: must be the state of a run that was given `until`, or the file that it wrote")
    return float(state["restart"]["time"])


def _with_sediment(state: Record, added: Array) -> Record:
    """It counts as produced, and arrives loose, or as rock in the models without transport."""
    if not added.any():
        return state
    ledger = Record(state.restart.ledger, produced=state.restart.ledger.produced + added.sum())
    restart = Record(state.restart, ledger=ledger)
    if "active_layer" in state:
        return Record(state, restart=restart, active_layer=state.active_layer + added)
    restart.rock = restart.rock + added
    return Record(state, restart=restart, sediment_height=state.sediment_height + added.sum(axis=0))
