"""Pictures to composite video."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import rate, real_array, whole, word
from ._pictures import full_scale, to_picture


class CompositeEncoder:
    """A transmitter that gives its signal a frame at a time, in volts with blanking at 0.

    `rate_hz` is from 6 MHz to 1 GHz, and by default four times the subcarrier.
    """

    def __init__(self, standard: str = "pal", rate_hz: float | None = None) -> None:
        self._encoder = _native.CompositeEncoder(word("standard", standard), rate(rate_hz))

    @property
    def rate_hz(self) -> float:
        """Samples a second."""
        return self._encoder.rate_hz()

    def show(self, picture: ArrayLike) -> None:
        """Set the picture of the frames to come, stretched to fill the 4:3 area."""
        self._encoder.show(to_picture(picture))

    def next_frame(self) -> NDArray[np.float32]:
        """Send one frame."""
        return self._encoder.next_frame()

    def finish(self) -> NDArray[np.float32]:
        """End the signal, and return the few samples that a change of rate has held back."""
        return self._encoder.finish()


def encode(
    rgb: ArrayLike, standard: str = "pal", rate_hz: float | None = None, frames: int | None = None
) -> NDArray[np.float32]:
    """Make composite video, in volts, from a picture or from a film: frame, row, column, RGB.

    `frames` is by default one for each picture. If it is more, the last picture stays.
    """
    encoder = CompositeEncoder(standard, rate_hz)
    pixels = real_array("rgb", rgb)
    white = full_scale(pixels)
    film = pixels if pixels.ndim == 4 else pixels[np.newaxis]
    parts = []
    for frame in range(len(film) if frames is None else whole("frames", frames, 1)):
        if frame < len(film):
            encoder.show(to_picture(film[frame], white))
        parts.append(encoder.next_frame())
    return np.concatenate([*parts, encoder.finish()])
