"""Pictures: what is taken as one, the built-in ones, and the base of what shows them."""

import os
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import Array, real_array, whole

Picture: TypeAlias = NDArray[np.uint8]
"""Row, column, RGB."""

Path: TypeAlias = str | os.PathLike[str]


def full_scale(pixels: Array) -> float:
    """Give the value of white, and refuse pixels that are plainly on another scale."""
    if pixels.size == 0:
        raise ValueError(f"a picture of shape {pixels.shape} has no pixels")
    if pixels.dtype == np.uint8:
        return 255
    kind, size = pixels.dtype.kind, pixels.dtype.itemsize
    white = 1 if kind in "bf" else 65535 if (kind, size) == ("u", 2) else 255
    low, high = pixels.min().item(), pixels.max().item()
    slack = 0.5 / 255  # for the rounding errors of floats
    if not -slack <= low <= high <= white + slack or (white == 65535 and 0 < high <= 255):
        raise ValueError(
            f"a picture of {pixels.dtype.name} runs from 0 to {white}, and this one from {low:g} "
            f"to {high:g}; for 0 to 255, use astype(numpy.uint8)"
        )
    return white


def to_picture(values: ArrayLike, white: float | None = None) -> Picture:
    """Convert grey, RGB or RGBA pixels. What is transparent is black."""
    pixels = real_array("a picture", values)
    if pixels.ndim == 2:
        pixels = pixels[..., np.newaxis]
    if pixels.ndim != 3 or pixels.shape[2] not in (1, 3, 4):
        raise ValueError(
            "a picture has the shape (rows, columns) or (rows, columns, 1, 3 or 4), "
            f"not {pixels.shape}"
        )
    white = white or full_scale(pixels)
    if pixels.dtype != np.uint8 or pixels.shape[2] == 4:
        levels = np.clip(pixels.astype(np.float32) / white, 0, 1)
        if pixels.shape[2] == 4:
            levels = levels[..., :3] * levels[..., 3:]
        pixels = np.rint(levels * 255)
    return np.ascontiguousarray(np.broadcast_to(pixels, (*pixels.shape[:2], 3)), np.uint8)


def save_png(path: Path, picture: ArrayLike) -> None:
    """Write a picture whole or not at all. Raises OSError when it cannot."""
    name = os.fsencode(path)
    if b"\0" in name:
        raise ValueError("the path holds a null character")
    _native.save_png(name, to_picture(picture))


def _size(width: int, height: int) -> tuple[int, int]:
    return whole("width", width, 1, 8192), whole("height", height, 1, 8192)


def colour_bars(width: int = 768, height: int = 576) -> Picture:
    """Draw eight bars: 100 % white, six colours at 75 %, and black."""
    return _native.colour_bars(*_size(width, height))


def colour_card(width: int = 768, height: int = 576) -> Picture:
    """Draw the test card."""
    return _native.card(*_size(width, height))


class Display:
    """What a television and a VGA monitor have in common."""

    _device: _native.Television | _native.VgaMonitor

    def finish(self) -> list[Picture]:
        """End the signal, and return the frames that were still inside.

        Raises ValueError, saying how much it needs, if the signal had no whole frame.
        """
        return self._device.finish()

    @property
    def frames(self) -> int:
        """How many frames have come out."""
        return self._device.frames()

    @property
    def picture(self) -> Picture:
        """The latest frame. Raises RuntimeError before the first."""
        if self.frames == 0:
            raise RuntimeError("there is no frame yet: give it more signal, or call finish()")
        return self._device.picture()

    def save_png(self, path: Path) -> None:
        """Write the latest frame."""
        save_png(path, self.picture)
