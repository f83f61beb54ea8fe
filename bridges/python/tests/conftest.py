import contextlib
import os
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

import stratahub

ROOT = Path(__file__).resolve().parents[3]
PACKAGE = ROOT / "bridges" / "python"
PROGRAM = ROOT / "dist" / "cli" / "main.js"

os.environ.pop("STRATAHUB_URL", None)
os.environ["STRATAHUB_BIN"] = str(PROGRAM)
os.environ["PYTHONPATH"] = str(PACKAGE / "src")

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX's signals, forks, links or modes")


def python_command(code):
    return [sys.executable, "-c", textwrap.dedent(code)]


def run_python(code, **env):
    """What a fresh interpreter prints."""
    done = subprocess.run(python_command(code), env=os.environ | env, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The working directory, with the example data as `data`."""
    shutil.copytree(ROOT / "examples" / "data", tmp_path / "data")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def own_hub():
    """The test starts with no hub, and leaves none."""
    stratahub.disconnect()
    yield
    stratahub.disconnect()


@contextlib.contextmanager
def serving(*flags):
    """The process of `stratahub serve` with these flags, and its `url`."""
    with subprocess.Popen(["node", PROGRAM, "serve", "--port", "0", *flags], stdout=subprocess.PIPE) as hub:
        try:
            hub.url = hub.stdout.readline().decode().strip()
            yield hub
        finally:
            hub.kill()


@pytest.fixture
def served(tmp_path, own_hub):
    """A hub on a root folder of its own: its process, with `url` and `root`."""
    root = tmp_path / "root"
    root.mkdir()
    with serving("--root", root) as hub:
        hub.root = root
        yield hub
