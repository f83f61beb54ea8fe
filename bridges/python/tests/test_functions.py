import math

import numpy as np
import pytest

import stratahub
from stratahub import adm, paleo, platform


def test_a_function_is_called_exactly_at_the_items():
    seen = []
    kept = paleo.thin([0.1, 0.5, 0.5 + 1e-15], lambda t: seen.append(t) or t > 0.5, seed=1)
    assert (kept.tolist(), seen) == ([0.5 + 1e-15], [0.1, 0.5, 0.5 + 1e-15])


def test_a_niche_is_called_at_its_gradients_values():
    kept = paleo.apply_niche([1, 2, 3], {"mud": 0, "sand": 1}.get, lambda t: "sand" if t == 2 else "mud", seed=1)
    assert kept.tolist() == [2]


def test_a_step_is_placed_where_it_is():
    rates = adm.sedrate_to_multiadm([0], [0], lambda: lambda h: 1 if h < 1 / 3 else 4, [0, 1], no_of_rep=2)
    assert rates.members[1].t[1] == pytest.approx(1 / 3 + 1 / 6, abs=1e-9)


def test_a_narrow_peak_is_found():
    events = paleo.p3_var_rate(lambda t: math.exp(-(((t - 0.3) / 1e-4) ** 2) / 2), from_=0, to=1, n=20_000, seed=1)
    assert (events.mean(), events.std()) == (pytest.approx(0.3, abs=3e-6), pytest.approx(1e-4, rel=0.02))


@pytest.mark.parametrize("rate, message", [(lambda t: 2 + math.sin(1e7 * t), "did not follow"), (lambda t: 0, "is 0")])
def test_a_function_that_cannot_be_tabulated_warns(rate, message):
    with pytest.warns(stratahub.StratahubWarning, match=message):
        paleo.p3_var_rate(rate, from_=0, to=1, seed=1)


def test_a_platform_takes_its_forcing_as_functions():
    box = {"boundary": "coast", "grid_size": [3, 2], "phys_scale": 10}
    setup = {"box": box, "time": {"dt": 0.5, "steps": 2}, "insolation": 400, "facies": [{"production": lambda w: 2}]}
    forcing = {"sea_level": np.square, "initial_topography": lambda x, y: -9 - x - 2 * y}
    run = platform.run_model("bs92", setup | forcing)
    assert run.header.sea_level.tolist() == [0, 0.25, 1]
    assert run.header.initial_topography.tolist() == [[-9, -29], [-19, -39], [-29, -49]]
    assert run.state.sediment_height.tolist() == [[2, 2]] * 3


def test_a_function_in_the_wrong_place_or_with_the_wrong_result_is_named():
    with pytest.raises(stratahub.InputError, match="^h: "):
        adm.tp_to_adm([0, 1], abs)
    with pytest.raises(stratahub.InputError, match="thin: the function must give one number"):
        paleo.thin([1], lambda t: [t, t])


def test_one_tie_point_is_enough_for_a_flux():
    dated = adm.strat_cont_to_multiadm([0], [0], 400, lambda t: 2, [-1, 0, 2], no_of_rep=1)
    assert dated.members[0].t.tolist() == pytest.approx([-200, 0, 400])
