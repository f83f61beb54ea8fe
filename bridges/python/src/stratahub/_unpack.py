"""A message from its bytes. Every count and shape is held against those bytes before it claims memory."""

from __future__ import annotations

import math
from typing import Any

import msgpack
import numpy as np

Message = dict[str, Any]

PACKED_TYPES = ("float64", "float32", "int32", "uint8", "bool")
_MOST_AXES = 32
_LONGEST_EMPTY = 2**31 - 1


def unpack_message(data: bytes) -> Message:
    """A notification, a result or an error. Anything else is a ValueError."""
    try:
        _check_counts(data)
        message = msgpack.unpackb(data, object_hook=unpack_array)
    except (TypeError, msgpack.UnpackException) as error:
        raise ValueError(f"not MessagePack: {error}") from None
    if not _is_message(message):
        raise ValueError("not a message of JSON-RPC")
    return message


def _check_counts(data: bytes) -> None:
    """msgpack makes room for a list as soon as it reads the count, and keeps it if it then fails. Skipping builds
    nothing, and fails unless every declared value is there."""
    unpacker = msgpack.Unpacker(max_buffer_size=len(data))
    unpacker.feed(data)
    unpacker.skip()


def _is_message(message: Any) -> bool:
    if not isinstance(message, dict):
        return False
    if "method" in message:
        return isinstance(message.get("params"), dict)
    if "error" not in message:
        return "result" in message
    error = message["error"]
    return isinstance(error, dict) and isinstance(error.get("code"), int) and isinstance(error.get("message"), str)


def unpack_array(fields: dict[str, Any]) -> Any:
    """A packed array as a writable NumPy array; any other object as it is."""
    if not isinstance(fields.get("data"), bytes) or fields.keys() != {"dtype", "shape", "data"}:
        return fields
    name, shape, data = fields["dtype"], fields["shape"], fields["data"]
    if not isinstance(name, str) or name not in PACKED_TYPES:
        raise ValueError("a packed array has an unknown dtype")
    dtype = np.dtype(name)
    if not _is_shape(shape) or math.prod(shape) * dtype.itemsize != len(data):
        raise ValueError("the shape of a packed array does not fit its bytes")
    stored = np.dtype("uint8") if name == "bool" else dtype.newbyteorder("<")
    return np.frombuffer(data, stored).astype(dtype).reshape(shape)


def _is_shape(shape: Any) -> bool:
    if not isinstance(shape, list) or len(shape) > _MOST_AXES:
        return False
    if not all(type(side) is int and side >= 0 for side in shape):
        return False
    return all(shape) or math.prod(filter(None, shape)) <= _LONGEST_EMPTY
