"""Composite video and S-Video to pictures."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import common_length, floats, pieces, rate, stream, whole, word
from ._pictures import Display, Picture


@dataclass(frozen=True)
class Status:
    """What the receiver has found."""

    standard: str
    locked: bool
    colour: bool
    text: str

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Signal:
    """What the sync tells of the samples. `sample * gain + offset_v` is in volts."""

    has_sync: bool
    rate_hz: float
    gain: float
    offset_v: float
    notes: list[str]


class Television(Display):
    """A set that takes samples in any unit, with any offset, either way up, in pieces of any size.

    It finds the rate and the standard unless they are given. It holds back the first 168 ms, locks
    on them, and then shows the signal from its start. `settings` are fields of `tvchain regs`.
    `gain`, in volts for each unit of the samples, fixes the level in place of following the sync.
    """

    _device: _native.Television

    def __init__(
        self,
        rate_hz: float | None = None,
        *,
        standard: str | None = None,
        receiver: str = "mc44002",
        svideo: bool = False,
        screen: bool = False,
        settings: Mapping[str, int] | None = None,
        gain: float | None = None,
    ) -> None:
        self._device = _native.Television(
            rate(rate_hz),
            None if standard is None else word("standard", standard),
            word("receiver", receiver),
            bool(svideo),
            bool(screen),
            [(word("a field", key), whole(key, n)) for key, n in dict(settings or {}).items()],
            None if gain is None else float(gain),
        )

    def feed(self, samples: ArrayLike, chroma: ArrayLike | None = None) -> list[Picture]:
        """Take composite video, or luma and chroma, and return the frames that come out."""
        wires = {"samples": stream("samples", samples)}
        if chroma is not None:
            wires["chroma"] = stream("chroma", chroma)
        frames = []
        for piece in pieces(common_length(wires) or 0):
            video = floats(wires["samples"][piece])
            if chroma is None:
                frames += self._device.feed(video)
            else:
                frames += self._device.feed_svideo(video, floats(wires["chroma"][piece]))
        return frames

    def set(self, field: str, value: int) -> None:
        """Write a register field over I2C."""
        self._device.set(word("field", field), whole(field, value))

    @property
    def status(self) -> Status:
        """The standard, lock and colour as the latest frame ended."""
        return Status(*self._device.status())

    @property
    def warnings(self) -> list[str]:
        """What may have spoilt the latest frame, or the likeliest cause if it is not locked."""
        return self._device.warnings()

    @property
    def signal(self) -> Signal | None:
        """The rate and level; None until the search for sync has an answer."""
        facts = self._device.signal()
        return Signal(*facts) if facts else None


def decode(
    volts: ArrayLike,
    rate_hz: float | None = None,
    *,
    chroma: ArrayLike | None = None,
    standard: str | None = None,
    receiver: str = "mc44002",
    screen: bool = False,
    settings: Mapping[str, int] | None = None,
    gain: float | None = None,
) -> NDArray[np.uint8]:
    """Show a whole signal on a `Television`, and return frame, row, column, RGB.

    Gives a RuntimeWarning that names the cause, if the set is not locked at the end or is in doubt.
    """
    tv = Television(
        rate_hz,
        standard=standard,
        receiver=receiver,
        svideo=chroma is not None,
        screen=screen,
        settings=settings,
        gain=gain,
    )
    frames = tv.feed(volts, chroma) + tv.finish()
    if tv.warnings:
        state = "is in doubt" if tv.status.locked else "is not locked"
        message = f"the television {state}: {'; '.join(tv.warnings)}"
        warnings.warn(message, RuntimeWarning, stacklevel=2)
    for number, frame in enumerate(frames):
        if frame.shape != frames[0].shape:
            raise ValueError(
                f"the number of lines changes at frame {number}, so the frames do not fit one "
                "array; Television.feed gives them as a list"
            )
    return np.stack(frames)
