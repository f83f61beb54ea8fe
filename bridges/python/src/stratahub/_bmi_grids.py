"""The grid functions of the Basic Model Interface, for a platform's cells and for a lone number."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError

CELLS = 0
SCALAR = 1

Array = NDArray[Any]


def fill(dest: Array, values: Any, name: str) -> Array:
    """Writes into the caller's array, whatever its shape, and returns it."""
    if dest.size != np.size(values):
        raise InputError(f"{name}: has {np.size(values)} values, but the array to fill has room for {dest.size}")
    dest[...] = np.reshape(values, dest.shape)
    return dest


class Grids:
    """Each cell is a node. As the interface asks, y comes before x, and x runs fastest."""

    def _extent(self) -> tuple[int, int, float]:
        """nx, ny and the side of a cell."""
        raise NotImplementedError

    def _shape(self, grid: int) -> tuple[int, ...]:
        if grid not in (CELLS, SCALAR):
            raise InputError(f"grid: is {grid}, but must be {CELLS} (the cells) or {SCALAR} (a lone number)")
        nx, ny, _ = self._extent()
        return (ny, nx) if grid == CELLS else ()

    def _positions(self, grid: int, axis: str) -> Array:
        shape = self._shape(grid)
        if not shape or axis == "z":
            raise NotImplementedError(f"grid {grid} has no axis {axis}")
        return np.arange(shape["yx".index(axis)]) * self._extent()[2]

    def get_grid_type(self, grid: int) -> str:
        return "uniform_rectilinear" if self._shape(grid) else "scalar"

    def get_grid_rank(self, grid: int) -> int:
        return len(self._shape(grid))

    def get_grid_size(self, grid: int) -> int:
        return int(np.prod(self._shape(grid)))

    def get_grid_shape(self, grid: int, shape: Array) -> Array:
        return fill(shape, self._shape(grid), "shape")

    def get_grid_spacing(self, grid: int, spacing: Array) -> Array:
        return fill(spacing, [self._extent()[2]] * self.get_grid_rank(grid), "spacing")

    def get_grid_origin(self, grid: int, origin: Array) -> Array:
        return fill(origin, [0.0] * self.get_grid_rank(grid), "origin")

    def get_grid_x(self, grid: int, x: Array) -> Array:
        return fill(x, self._positions(grid, "x"), "x")

    def get_grid_y(self, grid: int, y: Array) -> Array:
        return fill(y, self._positions(grid, "y"), "y")

    def get_grid_z(self, grid: int, z: Array) -> Array:
        return fill(z, self._positions(grid, "z"), "z")

    def get_grid_node_count(self, grid: int) -> int:
        return self.get_grid_size(grid)

    def get_grid_edge_count(self, grid: int) -> int:
        raise _unstructured("get_grid_edge_count")

    def get_grid_face_count(self, grid: int) -> int:
        raise _unstructured("get_grid_face_count")

    def get_grid_edge_nodes(self, grid: int, edge_nodes: Array) -> Array:
        raise _unstructured("get_grid_edge_nodes")

    def get_grid_face_edges(self, grid: int, face_edges: Array) -> Array:
        raise _unstructured("get_grid_face_edges")

    def get_grid_face_nodes(self, grid: int, face_nodes: Array) -> Array:
        raise _unstructured("get_grid_face_nodes")

    def get_grid_nodes_per_face(self, grid: int, nodes_per_face: Array) -> Array:
        raise _unstructured("get_grid_nodes_per_face")


def _unstructured(function: str) -> NotImplementedError:
    return NotImplementedError(f"{function} is for unstructured grids; a platform's is uniform_rectilinear")
