"""Finding, starting and stopping a private hub."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
import threading
from pathlib import Path

from ._errors import HubError

_START_SECONDS = 60
_STOP_SECONDS = 5
_QUOTED_CHARACTERS = 2000
_SCRIPT_IN_SHIM = re.compile(r'"%~?dp0%?\\([^"]+\.m?js)"')
# Ctrl-C does not reach another group, and a Python without a console would open one for the hub.
_CREATION_FLAGS = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW if sys.platform == "win32" else 0


def _on_path(name: str) -> str | None:
    return shutil.which(name) or shutil.which(f"{name}.cmd")


def _find_program() -> str:
    named = os.environ.get("STRATAHUB_BIN")
    if named:
        program = os.path.expanduser(named)
        found = program if os.path.isfile(program) else _on_path(program)
        if not found:
            raise HubError(f"STRATAHUB_BIN is {named!r}, but there is no such program. Correct it or unset it.")
        return found
    found = _on_path("stratahub")
    if found:
        return found
    for folder in Path(__file__).resolve().parents:
        program = folder / "dist" / "cli" / "main.js"
        if (folder / "schemas" / "openrpc.json").is_file() and program.is_file():
            return str(program)
    raise HubError(
        "The stratahub program was not found. Install Node.js 20 or later, then run `npm install` and "
        "`npm install --global .` in a checkout of stratahub. Or set STRATAHUB_BIN to the program's path, "
        "or STRATAHUB_URL to the URL of a running hub."
    )


def _script_behind(program: str) -> str:
    """On Windows, npm installs a command as a batch file. The script that it names is started without it, because
    cmd.exe would misread some paths, and leave the hub running when it is killed."""
    shim = Path(re.sub(r"(?i)\.(cmd|ps1)$", "", program) + ".cmd")
    named = shim.is_file() and _SCRIPT_IN_SHIM.search(shim.read_text(encoding="utf-8", errors="replace"))
    script = named and shim.parent / named[1].replace("\\", "/")
    return os.path.abspath(script) if script and script.is_file() else program


def hub_command() -> list[str]:
    """The program that STRATAHUB_BIN names, or the one on PATH, or that of the checkout around this package."""
    found = os.path.abspath(_find_program())
    program = _script_behind(found)
    # Elsewhere, npm installs a command as a link to the script.
    if os.path.islink(program) and os.path.realpath(program).endswith(".js"):
        program = os.path.realpath(program)
    if not program.lower().endswith((".js", ".mjs")):
        return [program]
    beside = os.path.join(os.path.dirname(found), "node.exe")
    node = beside if found != program and os.path.isfile(beside) else shutil.which("node")
    if not node:
        raise HubError(f"{program} needs Node.js 20 or later, but `node` is not on PATH.")
    return [os.path.abspath(node), program]


def _private_hub_command(command: list[str]) -> list[str]:
    """Beside the program lies a script that does nothing but serve one client, and starts several times as fast."""
    script = Path(command[-1]).resolve().with_name("private-hub.cjs")
    if len(command) == 2 and script.is_file():
        return [command[0], str(script)]
    return [*command, "serve", "--port", "0", "--private"]


class HubProcess:
    """A hub that ends when its standard input closes, and so with this process, however that ends."""

    def __init__(self) -> None:
        command = hub_command()
        self._log = tempfile.TemporaryFile(buffering=0)
        try:
            # In a session of its own, so that Ctrl-C cancels a job and spares the hub.
            self._process = subprocess.Popen(
                _private_hub_command(command),
                # With this set, Node reads every certificate as it starts. A private hub needs none.
                env={name: value for name, value in os.environ.items() if name != "NODE_EXTRA_CA_CERTS"},
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                cwd=os.path.abspath(os.sep),
                start_new_session=True,
                creationflags=_CREATION_FLAGS,
            )
        except OSError as error:
            self._log.close()
            raise HubError(f"{command[-1]} could not be started: {error.strerror}") from None
        try:
            self.url = self._read_url(command[-1])
        except BaseException:
            self._process.kill()
            self.stop()
            raise

    def is_running(self) -> bool:
        return self._process.poll() is None

    def stop(self) -> None:
        self.release()
        try:
            self._process.wait(_STOP_SECONDS)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()

    def release(self) -> None:
        """Closes this process's ends of the pipes. In a forked child, that leaves the hub to the parent."""
        for file in (self._process.stdin, self._process.stdout, self._log):
            if file:
                file.close()
        self._process.poll()

    def _read_url(self, program: str) -> str:
        # A thread, because Windows cannot wait on a pipe with a time limit.
        lines: list[bytes] = []
        output = self._process.stdout
        assert output
        reader = threading.Thread(target=lambda: lines.append(output.readline()), daemon=True)
        reader.start()
        reader.join(_START_SECONDS)
        if not lines:
            raise HubError(f"{program} did not start a hub within {_START_SECONDS} seconds.")
        if lines[0].startswith(b"ws://"):
            return lines[0].decode().strip()
        self._log.seek(0)
        said = (lines[0] + self._log.read()).decode(errors="replace").strip()[-_QUOTED_CHARACTERS:]
        raise HubError(f"{program} did not start a hub. It said: {said or 'nothing'}")
