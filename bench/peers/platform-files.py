"""Usage: platform-files.py FILE [--make]. Times h5py on 100 age-depth models, or writes the 2 GB file for that."""
import json
import os
import sys
import time
import zlib

import h5py
import numpy as np

NX, NY, FACIES, STEPS, ROW = 100, 50, 3, 5500, 25


def make(path: str) -> None:
    """CarboKitten 0.6's layout, filled with noise: a chunk a record, deflate 3."""
    rng = np.random.default_rng(1)
    with h5py.File(path + ".partial", "w") as file:
        given = file.create_group("input")
        given["x"], given["y"] = 150.0 * np.arange(NX), 150.0 * np.arange(NY)
        given["t"], given["sea_level"] = 2e-4 * np.arange(STEPS + 1), np.zeros(STEPS + 1)
        given["initial_topography"] = np.zeros((NY, NX))
        given.attrs.update(tag="bench", time_steps=STEPS, n_facies=FACIES, delta_t=2e-4, subsidence_rate=50.0)
        full = file.create_group("full")
        full.attrs.update(slice=":,:", write_interval=1)

        def dataset(name: str, *frame: int) -> h5py.Dataset:
            return full.create_dataset(name, (STEPS + 1, *frame), "<f8", chunks=(1, *frame), compression=3)

        # The fluxes only give the file its size, so one chunk serves for all their records.
        chunk = zlib.compress(rng.random((NY, NX, FACIES)).tobytes(), 3)
        for name in ("production", "disintegration", "deposition"):
            flux = dataset(name, NY, NX, FACIES)
            for record in range(STEPS + 1):
                flux.id.write_direct_chunk((record, 0, 0, 0), chunk)
        thickness, pile = dataset("sediment_thickness", NY, NX), np.zeros((NY, NX))
        thickness[0] = pile
        for record in range(1, STEPS + 1):
            pile += rng.normal(0.01, 0.02, pile.shape)
            thickness[record] = pile
    os.replace(path + ".partial", path)


def models(path: str) -> np.ndarray:
    with h5py.File(path, "r") as file:
        return np.minimum.accumulate(file["full/sediment_thickness"][:, ROW - 1, :][::-1])[::-1]


if "--make" in sys.argv:
    make(sys.argv[1])
else:
    models(sys.argv[1])
    start = time.process_time()
    heights = models(sys.argv[1])
    print(json.dumps({"name": "models", "cpu_seconds": time.process_time() - start, "sum": heights.sum()}))
