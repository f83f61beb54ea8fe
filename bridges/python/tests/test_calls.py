"""What a user sees of a call: values, paths, errors, warnings, progress and Ctrl-C."""

import os
import re
import select
import signal
import subprocess
import threading

import numpy as np
import pandas as pd
import pytest
from conftest import posix_only, python_command

import stratahub
from stratahub import HubError, InputError, StratahubWarning, adm, table

LONG_JOB = """
    from stratahub import adm, assemblage
    alaska = assemblage.read_abundances("data/gulf_of_alaska.csv", sample_columns=["sample", "depth", "dca1"])
    observed = {"gradient_orig_dca": alaska.samples.dca1, "orig_abund_data": alaska.abundances}
    fitted = {
        "kde_rescaled": assemblage.get_species_specific_rescaled_kde(**observed),
        "prob_species_occur": assemblage.get_prob_occ_via_pres_abs(**observed),
    }

    def long_job():
        assemblage.simulate_gradient_quantile(
            n_samples_sim=500_000, gradient_value=0, orig_abund_data=alaska.abundances, n_specimens=1000, **fitted
        )
"""


def test_a_fossil_in_a_hiatus_has_no_height():
    model = adm.tp_to_adm(np.arange(4), [0, 1, 1, 2], t_unit="Myr")
    assert repr(model).startswith("adm(t=[0, 1, 2, 3], h=[0, 1, 1, 2], t_unit='Myr'")
    np.testing.assert_array_equal(adm.get_height(model, [0.5, 1.5, 2.5]), [0.5, np.nan, 1.5], strict=True)
    np.testing.assert_array_equal(adm.is_destructive(model, [0.5, 1.5]), [False, True], strict=True)
    assert adm.get_height(model, []).shape == (0,)
    assert adm.get_height(model, 0.5).shape == (1,)


def test_an_ensemble_gives_a_vector_where_a_model_gives_a_number():
    members = [{"t": [0, 2], "h": [0, 1]}, {"t": [0, 1, 2], "h": [0, 1, 1]}]
    ensemble = {"kind": "multiadm", "members": members}
    assert repr(adm.get_completeness({"kind": "adm", **members[0]})) == "1.0"
    np.testing.assert_array_equal(adm.get_completeness(ensemble), [1, 0.5], strict=True)
    np.testing.assert_array_equal(adm.get_hiat_no(ensemble), [0, 1], strict=True)


def test_a_million_numbers_cross_both_ways():
    t = np.linspace(0, 1, 1_000_000)
    np.testing.assert_array_equal(adm.get_height(adm.tp_to_adm([0, 1], [0, 2]), t), 2 * t)


def test_a_data_frame_survives_a_file_whose_path_follows_the_working_directory(tmp_path, monkeypatch):
    frame = pd.DataFrame({
        "höhe": [1.5, np.nan], "2": ["化石", None], "1": pd.array([True, None], dtype="boolean"),
    })
    for name in ("één", "twee"):
        (tmp_path / name).mkdir()
        monkeypatch.chdir(tmp_path / name)
        table.write(frame, "t.arrow")
        pd.testing.assert_frame_equal(table.read(tmp_path / name / "t.arrow").table, frame)


def test_a_remote_hub_keeps_to_its_root(served, folder):
    stratahub.connect(served.url)
    table.write({"a": [1]}, "t.csv")
    assert (served.root / "t.csv").exists()
    with pytest.raises(InputError, match="outside the hub's root"):
        table.read(folder / "data" / "gulf_of_alaska.csv")


def test_bad_input_raises_the_message_of_the_hub():
    with pytest.raises(InputError, match=r'^t\[2\]: must be a number, but is "x"'):
        adm.tp_to_adm([0, "x"], [0, 1])


def test_a_warning_points_at_the_line_that_made_the_call(tmp_path):
    (tmp_path / "bare.csv").write_text("1,2\n3,4\n")
    with pytest.warns(StratahubWarning, match="begins with numbers") as caught:
        table.read(tmp_path / "bare.csv")
    assert caught[0].filename == __file__


@posix_only
def test_a_terminal_shows_progress_and_ctrl_c_leaves_the_hub_usable(folder):
    code = LONG_JOB + """
    import signal
    from stratahub import _client
    signal.signal(signal.SIGINT, signal.default_int_handler)
    hub = _client._current_hub()
    try:
        long_job()
    except KeyboardInterrupt:
        print(adm.get_completeness(adm.tp_to_adm([0, 1, 2], [0, 1, 1])), _client._current_hub() is hub)
    """
    screen, terminal = os.openpty()
    client = subprocess.Popen(python_command(code), stdout=subprocess.PIPE, stderr=terminal, start_new_session=True)
    try:
        assert select.select([screen], [], [], 60)[0]
        assert re.match(rb"\rassemblage.simulate_gradient_quantile \[[# ]{20}\] +\d+%", os.read(screen, 4096))
        os.killpg(client.pid, signal.SIGINT)
        assert client.communicate(timeout=30)[0] == b"0.5 True\n"
    finally:
        client.kill()
        os.close(screen)
        os.close(terminal)


@pytest.mark.parametrize("ending", ["kill", "terminate"])
def test_a_hub_that_ends_during_a_job_is_an_error(served, folder, ending):
    (folder / "data").rename(served.root / "data")
    stratahub.connect(served.url)
    names = {}
    exec(python_command(LONG_JOB)[-1], names)
    threading.Timer(0.3, getattr(served, ending)).start()
    with pytest.raises(HubError):
        names["long_job"]()
