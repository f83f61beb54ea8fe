"""Every function of the Basic Model Interface, against https://bmi.csdms.io (version 2.0)."""

import inspect
import json
import re
import sys

import numpy as np
import pytest

import stratahub
from stratahub import InputError, PlatformBmi, platform

SEA = "sea_water_surface__elevation"
BEDROCK = "bedrock_surface__elevation"
FLOOR = "sea_bottom_surface__elevation"
DEPTH = "sea_water__depth"
THICKNESS = "sea_bottom_sediment__thickness"
OCCUPANT = "sea_bottom_biota__facies_index"
SUPPLY = "facies_2_sediment__supply_rate"

# Facies 1 grows 0.1 m a step while the ground sinks 0.5 m, and the sea rises 1 m.
SIMPLE = {
    "model": "bs92",
    "input": {
        "box": {"boundary": "coast", "grid_size": [3, 2], "phys_scale": "150 m"},
        "time": {"t0": -1, "dt": "10 kyr", "steps": 6},
        "insolation": 400,
        "sea_level": [0, 1, 2, 3, 4, 5, 6],
        "subsidence_rate": 50,
        "initial_topography": [[-1, -2], [-3, -4], [-5, -6]],
        "facies": [{"production": 10}, {}],
    },
}
START = np.array([-1.0, -3, -5, -2, -4, -6])

REEF = {
    "model": "alcap",
    "physics": "corrected",
    "seed": 3,
    "input": {
        **SIMPLE["input"],
        "box": {"boundary": "coast", "grid_size": [9, 7], "phys_scale": 150},
        "initial_topography": {"kind": "ramp", "height": -2, "slope_x": -0.01},
        "lithification_time": 0.01,
        "facies": [
            {"production": 100, "transport_coefficient": 1e4, "viability_range": [0, 24], "activation_range": [9, 24]},
            {"active": False, "transport_coefficient": 1e5},
        ],
    },
}

SIGNATURES = """
initialize(config_file) update() update_until(time) finalize() get_component_name() get_input_item_count()
get_output_item_count() get_input_var_names() get_output_var_names() get_var_grid(name) get_var_type(name)
get_var_units(name) get_var_itemsize(name) get_var_nbytes(name) get_var_location(name) get_current_time()
get_start_time() get_end_time() get_time_units() get_time_step() get_value(name,dest) get_value_ptr(name)
get_value_at_indices(name,dest,inds) set_value(name,src) set_value_at_indices(name,inds,src) get_grid_rank(grid)
get_grid_size(grid) get_grid_type(grid) get_grid_shape(grid,shape) get_grid_spacing(grid,spacing)
get_grid_origin(grid,origin) get_grid_x(grid,x) get_grid_y(grid,y) get_grid_z(grid,z) get_grid_node_count(grid)
get_grid_edge_count(grid) get_grid_face_count(grid) get_grid_edge_nodes(grid,edge_nodes)
get_grid_face_edges(grid,face_edges) get_grid_face_nodes(grid,face_nodes) get_grid_nodes_per_face(grid,nodes_per_face)
""".split()


def started(config):
    model = PlatformBmi()
    model.initialize(config)
    return model


@pytest.fixture
def model():
    return started(SIMPLE)


def value(model, name):
    dest = np.empty(model.get_var_nbytes(name) // model.get_var_itemsize(name), model.get_var_type(name))
    assert model.get_value(name, dest) is dest
    return dest


def test_has_the_41_functions_with_their_arguments():
    model = PlatformBmi()
    names = [signature.split("(")[0] for signature in SIGNATURES]
    assert len(names) == 41
    assert [f"{name}({','.join(inspect.signature(getattr(model, name)).parameters)})" for name in names] == SIGNATURES


def test_starts_from_a_file_and_again_after_finalize(tmp_path):
    (tmp_path / "run.json").write_text(json.dumps(SIMPLE))
    model = started(str(tmp_path / "run.json"))
    model.update()
    model.finalize()
    with pytest.raises(stratahub.StratahubError, match="initialize"):
        model.update()
    model.initialize(tmp_path / "run.json")
    assert value(model, FLOOR).tolist() == START.tolist()


@pytest.mark.skipif(sys.version_info < (3, 11), reason="needs tomllib")
def test_starts_from_toml(tmp_path):
    (tmp_path / "run.toml").write_text(
        'model = "bs92"\n[input]\ninsolation = 400\nfacies = [{}]\ntime = {dt = "1 kyr", steps = 5}\n'
        'box = {boundary = "coast", grid_size = [1, 1], phys_scale = 1}'
    )
    model = started(tmp_path / "run.toml")
    model.update()
    assert model.get_end_time() == 0.005


def test_refuses_a_bad_configuration(tmp_path):
    (tmp_path / "run.yaml").write_text("model: bs92")
    for config, message in [
        (tmp_path / "run.yaml", "run.yaml: must be JSON"),
        ({**SIMPLE, "path": "a.h5"}, "path: unknown name"),
        ({"model": "bs92"}, "needs `model` and `input`"),
        ({**SIMPLE, "state": {"step": 1}}, "state: must be"),
    ]:
        with pytest.raises(InputError, match=message):
            started(config)


def test_describes_its_variables(model):
    assert model.get_component_name() == "stratahub carbonate platform"
    assert model.get_input_var_names() == (SEA, BEDROCK, FLOOR, "facies_1_sediment__supply_rate", SUPPLY)
    assert (model.get_input_item_count(), model.get_output_item_count()) == (5, 11)
    reef = started(REEF)
    for name in reef.get_input_var_names() + reef.get_output_var_names():
        assert re.fullmatch(r"[a-z]+(_[a-z0-9]+)*__[a-z]+(_[a-z]+)*", name)
        assert reef.get_var_location(name) == "node"
    facts = [reef.get_var_grid, reef.get_var_type, reef.get_var_units, reef.get_var_itemsize, reef.get_var_nbytes]
    assert [[fact(name) for fact in facts] for name in (SEA, DEPTH, OCCUPANT, SUPPLY)] == [
        [1, "float64", "m", 8, 8],
        [0, "float64", "m", 8, 504],
        [0, "int32", "1", 4, 252],
        [0, "float64", "m Myr-1", 8, 504],
    ]
    with pytest.raises(InputError, match=f"no such variable; the nearest is {DEPTH}"):
        model.get_var_units("water_depth")


def test_describes_its_grids(model):
    facts = [model.get_grid_type, model.get_grid_rank, model.get_grid_size, model.get_grid_node_count]
    assert [fact(0) for fact in facts] == ["uniform_rectilinear", 2, 6, 6]
    assert [fact(1) for fact in facts] == ["scalar", 0, 1, 1]
    for function, expected in [
        (model.get_grid_shape, [2, 3]),
        (model.get_grid_spacing, [150, 150]),
        (model.get_grid_origin, [0, 0]),
        (model.get_grid_x, [0, 150, 300]),
        (model.get_grid_y, [0, 150]),
    ]:
        dest = np.full(len(expected), -1)
        assert function(0, dest) is dest and dest.tolist() == expected
    for name in ["z", "edge_nodes", "face_edges", "face_nodes", "nodes_per_face", "edge_count", "face_count"]:
        with pytest.raises(NotImplementedError):
            getattr(model, f"get_grid_{name}")(0, *([] if name.endswith("count") else [np.empty(6)]))
    with pytest.raises(InputError, match="grid: is 2"):
        model.get_grid_rank(2)


def test_keeps_time(model):
    times = [model.get_start_time(), model.get_current_time(), model.get_end_time(), model.get_time_step()]
    assert (times, model.get_time_units()) == ([-1, -1, -0.94, 0.01], "Myr")
    assert {type(time) for time in times} == {float}
    model.update()
    model.update_until(-0.99)
    assert model.get_current_time() == -0.99
    for time, message in [(-1, "already at"), (-0.975, "not the time of a step"), (0, "6 steps"), (np.nan, "nan")]:
        with pytest.raises(InputError, match=message):
            model.update_until(time)
    model.update_until(model.get_end_time())
    assert model.get_current_time() == -0.94
    with pytest.raises(InputError, match="all its 6 steps"):
        model.update()


def test_gives_copies_and_references(model):
    copy, reference = value(model, DEPTH), model.get_value_ptr(DEPTH)
    model.update_until(-0.97)
    assert copy.tolist() == (-START).tolist()
    assert reference is model.get_value_ptr(DEPTH)
    assert reference == pytest.approx(3 - START + 1.5 - 0.3)
    assert value(model, BEDROCK) == pytest.approx(START - 1.5)
    assert value(model, "facies_1_sediment__production_rate") == pytest.approx([10] * 6)
    assert model.get_value_at_indices(FLOOR, np.empty(2), np.array([5, 1])) == pytest.approx([-7.2, -4.2])
    with pytest.raises(InputError, match="has 6 values, but the array to fill has room for 5"):
        model.get_value(DEPTH, np.empty(5))


def test_holds_a_sea_level_until_it_is_given_back(model):
    model.set_value(SEA, np.array([0.0]))
    model.update()
    assert value(model, SEA) == [0]
    model.get_value_ptr(SEA)[0] = -4
    model.update()
    assert value(model, THICKNESS) == pytest.approx([0.1, 0.1, 0.2, 0.1, 0.2, 0.2])
    model.set_value(SEA, np.array([np.nan]))
    assert value(model, SEA) == [2]


@pytest.mark.parametrize("name, floor", [(BEDROCK, 20.1), (FLOOR, 20)])
def test_moves_the_ground_which_goes_on_sinking(model, name, floor):
    model.update()
    model.set_value_at_indices(name, np.array([1]), np.array([20.0]))
    assert value(model, DEPTH)[1] == pytest.approx(1 - floor)
    model.update()
    assert value(model, THICKNESS) == pytest.approx([0.2, 0.1, 0.2, 0.2, 0.2, 0.2])
    assert value(model, FLOOR)[:3] == pytest.approx([-1.8, floor - 0.5, -5.8])


def test_adds_sediment_in_every_step(model):
    model.set_value(SUPPLY, np.arange(6.0).reshape(2, 3))
    model.update_until(-0.97)
    assert value(model, THICKNESS) == pytest.approx(0.3 + 0.03 * np.arange(6))
    assert value(model, "facies_2_sediment__deposition_rate") == pytest.approx(np.arange(6))


def test_added_sediment_is_moved_and_the_budget_closes():
    reef = started(REEF)
    assert value(reef, OCCUPANT).any()
    reef.set_value(OCCUPANT, np.zeros(63, np.int32))
    reef.set_value_at_indices(SUPPLY, np.array([2]), np.array([40.0]))
    reef.update_until(reef.get_end_time())
    budget = platform.run_model(**REEF, state=reef.state).budget
    assert budget.produced == pytest.approx(40 * 0.06 * 150**2)
    assert budget.deposited + budget.in_transit == pytest.approx(budget.produced, rel=1e-12)
    assert value(reef, THICKNESS)[3] > 0


def test_refuses_bad_values_and_stays_as_it_was():
    reef = started(REEF)
    for name, values, message in [
        (DEPTH, np.zeros(63), "is an output only"),
        (FLOOR, np.zeros(62), "needs 63 values, but got 62"),
        (FLOOR, np.full(63, np.nan), "must be finite, but has nan"),
        (SEA, np.array([np.inf]), "must be finite"),
        (SUPPLY, np.full(63, -1.0), "at least 0, but has -1"),
        (OCCUPANT, np.full(63, 2), r"one of \[0, 1\], but has 2"),
    ]:
        before = value(reef, name)
        with pytest.raises(InputError, match=message):
            reef.set_value(name, values)
        assert value(reef, name).tolist() == before.tolist()


def test_stepping_changes_no_bit_even_from_a_file(tmp_path):
    whole = platform.run_model(**REEF).state
    platform.run_model(**REEF, until=2, path=tmp_path / "spin-up.h5")
    for state, start in [(None, -1), (tmp_path / "spin-up.h5", -0.98)]:
        reef = started({**REEF, "state": state})
        assert reef.get_start_time() == start
        reef.update()
        reef.set_value(FLOOR, value(reef, FLOOR))
        reef.update_until(reef.get_end_time())
        assert whole.sediment_height.max() > 0
        assert value(reef, THICKNESS).tolist() == whole.sediment_height.T.ravel().tolist()
        assert value(reef, OCCUPANT).tolist() == whole.ca.T.ravel().tolist()
        loose = value(reef, "facies_1_sediment__active_layer_thickness")
        assert loose.tolist() == whole.active_layer[0].T.ravel().tolist()
