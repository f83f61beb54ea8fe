"""Finding, starting, sharing and losing a hub."""

import _thread
import multiprocessing
import os
import select
import shutil
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from conftest import PACKAGE, PROGRAM, posix_only, python_command, run_python

import stratahub
from stratahub import HubError, InputError, _channel, _client, adm
from stratahub._process import hub_command


def height(t):
    """Twice `t`, as the hub computes it."""
    return adm.get_height({"kind": "adm", "t": [0, 64], "h": [0, 128]}, t)[0]


def private_process():
    return _client._current_hub()._process._process


@posix_only
def test_the_program_is_sought_in_the_variable_then_on_the_path_then_in_the_checkout(tmp_path, monkeypatch):
    node = tmp_path / "node"
    node.symlink_to(shutil.which("node"))
    installed = tmp_path / "stratahub"
    installed.touch(mode=0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert hub_command() == [str(node), str(PROGRAM)]
    monkeypatch.delenv("STRATAHUB_BIN")
    assert hub_command() == [str(installed)]
    installed.unlink()
    assert hub_command() == [str(node), str(PROGRAM)]
    node.unlink()
    with pytest.raises(HubError, match="needs Node.js"):
        hub_command()


def test_the_batch_file_of_npm_is_found_and_its_script_started_without_it(tmp_path, monkeypatch):
    folder = tmp_path / "R & D (x86)"
    (folder / "node_modules").mkdir(parents=True)
    script, node, shim = folder / "node_modules" / "main.js", folder / "node.exe", folder / "stratahub.cmd"
    script.touch()
    node.touch()
    shim.write_bytes(b'@ECHO off\r\nendLocal & "%_prog%"  "%dp0%\\node_modules\\main.js" %*\r\n')
    shim.chmod(0o755)
    monkeypatch.setenv("PATH", str(folder))
    monkeypatch.delenv("STRATAHUB_BIN")
    assert hub_command() == [str(node), str(script)]
    # npm puts a script for Git's shell beside it, which Python 3.12.0 finds first.
    (folder / "stratahub").touch(mode=0o755)
    assert hub_command() == [str(node), str(script)]


def test_a_wrong_or_failing_program_is_named(tmp_path, monkeypatch, own_hub):
    program = tmp_path / "hub.js"
    monkeypatch.setenv("STRATAHUB_BIN", str(program))
    with pytest.raises(HubError, match="STRATAHUB_BIN is .*hub.js.*no such program"):
        height(1)
    program.write_text("console.error('out of order'); process.exit(1)")
    with pytest.raises(HubError, match="hub.js did not start a hub. It said: out of order"):
        height(1)


def test_a_wheel_builds_and_away_from_the_checkout_says_how_to_get_the_hub(tmp_path):
    source = shutil.copytree(PACKAGE, tmp_path / "source")
    subprocess.run([sys.executable, "-m", "build", "--wheel", "--no-isolation", source], check=True, cwd=tmp_path)
    [wheel] = (source / "dist").glob(f"stratahub-{stratahub.__version__}-py3-none-any.whl")
    shutil.unpack_archive(wheel, tmp_path / "site", "zip")
    assert (tmp_path / "site" / "stratahub" / "py.typed").exists()
    code = """
        import stratahub
        try:
            stratahub.adm.tp_to_adm([0, 1], [0, 1])
        except stratahub.HubError as error:
            print(error)
    """
    said = run_python(code, PYTHONPATH=str(tmp_path / "site"), STRATAHUB_BIN="", PATH=str(tmp_path))
    assert "was not found. Install Node.js" in said


@pytest.mark.skipif(not hasattr(os, "pidfd_open"), reason="needs Linux, to wait for another process's child")
@pytest.mark.parametrize("killed", [False, True])
def test_the_private_hub_ends_with_its_client(killed):
    code = """
        from stratahub import _client
        print(_client._current_hub()._process._process.pid, flush=True)
        input()
    """
    with subprocess.Popen(python_command(code), stdin=subprocess.PIPE, stdout=subprocess.PIPE) as client:
        with open(os.pidfd_open(int(client.stdout.readline()))) as hub:
            assert not select.select([hub], [], [], 0)[0]
            if killed:
                client.kill()
            else:
                client.communicate(b"\n")
            assert select.select([hub], [], [], 30)[0]


def test_a_private_hub_that_died_is_replaced():
    process = private_process()
    process.kill()
    process.wait()
    assert height(1) == 2


def test_threads_get_their_own_answers_from_one_hub(own_hub):
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(lambda t: (height(t), private_process().pid), range(40)))
    assert answers == [(2 * t, private_process().pid) for t in range(40)]


@posix_only
def test_forked_children_work_and_leave_the_parent_its_hub():
    assert height(1) == 2
    process = private_process()
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(height, range(10)) == list(range(0, 20, 2))
    assert height(2) == 4
    assert private_process() is process


def test_a_remote_hub_is_reached_by_connect_or_by_the_variable(served, monkeypatch):
    monkeypatch.setenv("STRATAHUB_BIN", "no private hub")
    stratahub.connect(served.url)
    assert height(1) == 2
    stratahub.disconnect()
    monkeypatch.setenv("STRATAHUB_URL", served.url)
    assert height(2) == 4


def test_a_failed_connect_keeps_the_hub_in_use_and_the_token_secret(served):
    stratahub.connect(served.url)
    with pytest.raises(HubError, match="refused the token") as refusal:
        stratahub.connect(f"{served.url}x")
    assert served.url.partition("token=")[2] not in str(refusal.value)
    with pytest.raises(HubError, match="must begin with ws://"):
        stratahub.connect(served.url.replace("ws:", "http:"))
    assert height(1) == 2


def test_a_dead_hub_is_an_error(served):
    stratahub.connect(served.url)
    served.kill()
    served.wait()
    with pytest.raises(HubError, match="No hub answers at 127.0.0.1"):
        height(1)


@posix_only
def test_a_silent_hub_is_an_error_and_serves_again_once_it_wakes(served, monkeypatch):
    stratahub.connect(served.url)
    served.send_signal(signal.SIGSTOP)
    with monkeypatch.context() as patch, pytest.raises(HubError, match="during adm.get_height: it no longer answers"):
        patch.setattr(_channel, "PING_SECONDS", 0.05)
        height(1)
    served.send_signal(signal.SIGCONT)
    assert height(2) == 4


@posix_only
def test_an_interrupt_that_wakes_no_socket_as_on_windows_is_noticed_before_any_ping(served, monkeypatch):
    stratahub.connect(served.url)
    served.send_signal(signal.SIGSTOP)
    monkeypatch.setattr(_channel, "PING_SECONDS", 60)
    monkeypatch.setattr(_channel, "_CANCEL_SECONDS", 0.01)
    rescue = threading.Timer(30, served.kill)
    rescue.start()
    threading.Timer(0.5, _thread.interrupt_main).start()
    # A job that was started in the background ignores this signal.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        height(1)
    signal.signal(signal.SIGINT, before)
    assert not rescue.finished.is_set()
    rescue.cancel()


def test_an_unknown_operation_is_bad_input():
    with pytest.raises(InputError, match="no such operation.*adm.get_height"):
        stratahub.call("adm.get_heigth")
