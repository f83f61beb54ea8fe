"""Some small calls of loops.R from Python. Prints one JSON line each: the elapsed seconds in the best round."""

import json
import timeit

import numpy as np
from stratahub import adm, paleo

t = np.linspace(0, 2, 2001)
model = adm.tp_to_adm(t, np.maximum.accumulate(50 * t + 5 * np.sin(20 * t)))
x = np.linspace(0, 2, 100)
depth = {"kind": "table", "x": t, "y": 40 + 30 * np.sin(20 * t)}
niche = {"kind": "snd_niche", "opt": 50, "tol": 20}
calls = {
    "p3": lambda: paleo.p3(100, 0, 2),
    "time_to_strat": lambda: adm.time_to_strat(x, model),
    "last_occ": lambda: paleo.last_occ(1.5, 10, model, niche=niche, gc=depth),
}
for name, call in calls.items():
    print(json.dumps({"name": name, "elapsed_seconds": min(timeit.repeat(call, number=10, repeat=150)) / 10}))
