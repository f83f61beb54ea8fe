"""One WebSocket to a hub. It carries one request at a time, on the thread that made it."""

from __future__ import annotations

import contextlib
import selectors
import socket
import ssl
import time
from collections.abc import Callable
from typing import Any
from urllib.parse import urlsplit

import msgpack
import websocket

from ._errors import HubError, InputError
from ._unpack import Message, unpack_message

# A hub that is busy still answers pings. One that misses these in a row is taken for dead.
PING_SECONDS = 15.0
_MISSED_PINGS = 3
_CANCEL_SECONDS = 5.0
# On Windows, Ctrl-C does not end a wait for a socket, but is noticed after it.
_STEP_SECONDS = 0.2
_TOO_LARGE = (1009).to_bytes(2, "big")
# The default one would make and close a kernel object at each call.
_Selector = getattr(selectors, "PollSelector", selectors.SelectSelector)
_LOOPBACK = ("localhost", "127.0.0.1", "::1")


def _why_unreached(name: str, error: Exception) -> str:
    if isinstance(error, ssl.SSLCertVerificationError):
        return (
            f"The certificate of the hub at {name} is not trusted: {error.verify_message}. "
            "If the hub made its own, name that file in SSL_CERT_FILE."
        )
    status = getattr(error, "status_code", None)
    if status is None:
        return f"No hub answers at {name}: {error}"
    if status in (401, 403):
        return f"The hub at {name} refused the token. Use the whole URL that `stratahub serve` prints."
    if status == 503:
        return (
            f"The hub at {name} is full, or is shutting down (HTTP 503). "
            "Try again later, make fewer calls at once, or raise its --max-connections."
        )
    return f"The server at {name} answered HTTP {status}, as no hub does. Use the URL that `stratahub serve` prints."


class Channel:
    def __init__(self, url: str) -> None:
        self._requests = 0
        try:
            parts = urlsplit(url)
            if parts.scheme not in ("ws", "wss") or not parts.hostname:
                raise ValueError("it must begin with ws:// or wss://")
            port = parts.port
        except ValueError as error:
            raise HubError(f"The hub's URL is not valid: {error}. Use the one that `stratahub serve` prints.") from None
        # Messages name the hub without its token.
        self._name = parts.netloc.rpartition("@")[2]
        options: dict[str, Any] = {"suppress_origin": True, "timeout": PING_SECONDS}
        try:
            if parts.scheme == "ws" and parts.hostname in _LOOPBACK:
                # Given no socket, websocket-client may send even these through the environment's proxy.
                options["socket"] = socket.create_connection((parts.hostname, port or 80), PING_SECONDS)
                options["socket"].setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self._websocket: Any = websocket.create_connection(url, **options)
        except (OSError, ValueError, websocket.WebSocketException) as error:
            raise HubError(_why_unreached(self._name, error)) from None
        self._socket: socket.socket = self._websocket.sock

    def is_quiet(self) -> bool:
        """Between requests there is nothing to read, unless the other side has hung up or is about to."""
        return self._stays_quiet(0)

    def request(self, request: Message, notify: Callable[[Message], None]) -> Message:
        """The hub's reply. If this raises, the channel may be in the middle of a frame, and must be closed."""
        self._requests += 1
        try:
            self._send({**request, "id": self._requests})
            try:
                return self._await_reply(notify)
            except KeyboardInterrupt:
                self._cancel()
                raise
        except (OSError, websocket.WebSocketException) as error:
            raise HubError(f"Lost the hub at {self._name} during {request['method']}: {error}") from None

    def close(self) -> None:
        """Sends nothing, so a forked child can drop its copy without disturbing the parent's."""
        self._socket.close()

    def _stays_quiet(self, seconds: float) -> bool:
        steps = max(1, round(seconds / _STEP_SECONDS))
        with _Selector() as selector:
            selector.register(self._socket, selectors.EVENT_READ)
            return not any(selector.select(seconds / steps) for _ in range(steps))

    def _send(self, message: Message) -> None:
        payload: Any = msgpack.packb({"jsonrpc": "2.0", **message})
        # websocket-client's own loop copies all that is left after each piece it sends.
        rest = memoryview(websocket.ABNF.create_frame(payload, websocket.ABNF.OPCODE_BINARY).format())
        self._socket.settimeout(PING_SECONDS * (_MISSED_PINGS + 1))
        while rest:
            rest = rest[self._socket.send(rest):]

    def _receive(self, seconds: float) -> Message | None:
        """The next message, or None for a ping or a pong."""
        self._socket.settimeout(seconds)
        opcode, data = self._websocket.recv_data(control_frame=True)
        if opcode == websocket.ABNF.OPCODE_CLOSE:
            if data.startswith(_TOO_LARGE):
                raise InputError("The request is larger than the hub takes. Send less at once, or name a file.")
            raise ConnectionError("it closed the connection")
        if opcode in (websocket.ABNF.OPCODE_PING, websocket.ABNF.OPCODE_PONG):
            return None
        with contextlib.suppress(ValueError):
            return unpack_message(data)
        raise ConnectionError("it does not speak stratahub's protocol")

    def _await_reply(self, notify: Callable[[Message], None]) -> Message:
        missed = 0
        while True:
            try:
                message = self._receive(_STEP_SECONDS)
            except websocket.WebSocketTimeoutException:
                if not self._stays_quiet(PING_SECONDS):
                    missed = 0
                    continue
                if missed == _MISSED_PINGS:
                    raise ConnectionError("it no longer answers") from None
                missed += 1
                self._websocket.ping()
                continue
            missed = 0
            if message is None:
                continue
            if "method" not in message:
                return message
            notify(message)

    def _cancel(self) -> None:
        """Waits a little for the job to end, so that its unfinished files are gone when the caller goes on."""
        deadline = time.monotonic() + _CANCEL_SECONDS
        with contextlib.suppress(OSError, ValueError, websocket.WebSocketException):
            self._send({"method": "$/cancel", "params": {"id": self._requests}})
            while (left := deadline - time.monotonic()) > 0:
                message = self._receive(left)
                if message is not None and "method" not in message:
                    return
