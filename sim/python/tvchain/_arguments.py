"""Checks on what callers give, so that each error names the argument and its cause."""

import numbers
from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[Any]

# Long streams go to the library in pieces, which bounds the copies and lets Ctrl-C through.
PIECE = 1 << 18


def pieces(count: int) -> Iterator[slice]:
    """Cut `count` samples into pieces; none make one empty piece."""
    return (slice(at, min(at + PIECE, count)) for at in range(0, max(count, 1), PIECE))


def _scalar(value: object) -> object:
    """Unwrap an array of no dimension, such as numpy.load gives for a number."""
    return value.item() if isinstance(value, np.ndarray) and value.ndim == 0 else value


def whole(name: str, value: object, lowest: int = -(2**31), highest: int = 2**31 - 1) -> int:
    """Take a whole number of any type, such as 27e6."""
    value = _scalar(value)
    if not isinstance(value, numbers.Real | np.bool_):
        raise TypeError(f"{name} must be a whole number, not {type(value).__name__}")
    number: Any = value
    if not lowest <= number <= highest or number != int(number):
        raise ValueError(f"{name} must be a whole number from {lowest} to {highest}, not {value}")
    return int(number)


def rate(rate_hz: object) -> float | None:
    """Take a rate or None. The library checks its range."""
    rate_hz = _scalar(rate_hz)
    if rate_hz is None:
        return None
    if not isinstance(rate_hz, numbers.Real):
        raise TypeError(f"rate_hz must be a number, not {type(rate_hz).__name__}")
    return float(rate_hz)


def word(name: str, value: object) -> str:
    """Take a name, in either letter case."""
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a str, not {type(value).__name__}")
    return value.lower()


def real_array(name: str, values: ArrayLike) -> Array:
    """View the values as an array of booleans, integers or floats."""
    if isinstance(values, bytes | bytearray):
        raise TypeError(f"{name} must be numbers; numpy.frombuffer reads them from bytes")
    try:
        array = np.asarray(values)
    except ValueError as error:
        raise ValueError(f"{name} is not an array: {error}") from None
    if array.dtype.kind not in "biuf":
        given = array.dtype if array.ndim else type(values).__name__
        raise TypeError(f"{name} must be an array of real numbers, not {given}")
    return array


def stream(name: str, values: ArrayLike) -> Array:
    """View one number, a row or a column as an array of one dimension."""
    array = real_array(name, values)
    if sum(length > 1 for length in array.shape) > 1:
        raise ValueError(f"{name} must have one dimension, not the shape {array.shape}")
    return array.reshape(-1)


def floats(samples: Array) -> NDArray[np.float32]:
    """Lay samples out for the library, with no copy if they already suit it."""
    return np.require(samples, np.float32, ["C", "A"])


def codes(name: str, values: ArrayLike, lowest: int, highest: int) -> Array:
    """View a pin's values: a stream, or with no dimension a level that is held."""
    array = real_array(name, values)
    if array.ndim:
        array = stream(name, array)
    if array.dtype.kind == "f" and not np.all(array == np.rint(array)):
        raise ValueError(f"{name} takes whole numbers")
    for extreme in (array.min().item(), array.max().item()) if array.size else ():
        if not lowest <= extreme <= highest:
            raise ValueError(f"{name} takes {lowest} to {highest}, not {extreme}")
    return array


def common_length(pins: Mapping[str, Array]) -> int | None:
    """Give the length of the streams among the pins, or None if all are levels."""
    lengths = {name: len(values) for name, values in pins.items() if values.ndim}
    if len(set(lengths.values())) > 1:
        listed = ", ".join(f"{name} {length}" for name, length in lengths.items())
        raise ValueError(f"the lengths differ: {listed}")
    return next(iter(lengths.values()), None)
