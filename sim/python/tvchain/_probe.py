"""Records a simulation's pins when they change, which costs far less than reading each clock."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import cocotb
import numpy as np
from cocotb.utils import get_sim_time
from numpy.typing import NDArray

from ._arguments import Array, whole

Handle: TypeAlias = Any  # cocotb 1.8 and 2 have no class in common

KNOWN = str.maketrans("LHXZUW-", "0100000")
BATCH = 1 << 14  # changes of one signal


def now() -> int:
    """Give the simulator's time, in its steps."""
    return int(get_sim_time())


def checked(name: str, signal: Handle) -> Handle:
    """Refuse what is not a simulator's signal."""
    if not isinstance(signal, cocotb.handle.SimHandleBase) or not hasattr(type(signal), "value"):
        raise TypeError(f"{name} must be a signal, such as dut.{name}, not {signal!r}")
    return signal


class Bits:
    """Some bits of a bus, highest first, with 0 at its low end: `Bits(dut.io, 0, 4)`."""

    def __init__(self, bus: Handle, *bits: int) -> None:
        self.bus = checked("bus", bus)
        if not bits:
            raise ValueError("Bits needs the number of at least one bit")
        self.bits = [whole(f"a bit of {bus._name}", bit, 0, len(bus) - 1) for bit in bits]


Wires: TypeAlias = Handle | Bits | Sequence[Handle | Bits]
"""A signal, some of its bits, or a list of these with the highest first."""


class Track:
    """One signal's values, each with the time from which it held."""

    def __init__(self, name: str, signal: Handle) -> None:
        self.signal = signal
        self.is_real = isinstance(signal.value, float)
        self.width = 1 if self.is_real else len(signal)
        if self.width > 63:
            raise ValueError(f"{name} has {self.width} bits, and 63 are the most")
        self.unknown = 0
        self.times: list[int] = []
        self.values: list[float] = []
        self.record()

    def record(self) -> None:
        """Note the value as it is now."""
        value = self.signal.value
        if not isinstance(value, int | float):
            text = str(value)
            if not text.isdigit():
                text = text.upper()
                self.unknown += bool(text.strip("01LH"))
                text = text.translate(KNOWN)
            value = int(text, 2)
        self.times.append(now())
        self.values.append(value)

    def at(self, times: NDArray[np.int64]) -> Array:
        """Give the settled value at each time."""
        places = np.searchsorted(self.times, times, side="right") - 1
        return np.array(self.values)[np.maximum(places, 0)]

    def forget(self, before: int) -> None:
        """Drop what is not needed from that time on."""
        past = max(int(np.searchsorted(self.times, before, side="right")) - 1, 0)
        del self.times[:past], self.values[:past]


class Probe:
    """Follows named pins until `running` is false. It calls `full` when they should be read."""

    def __init__(self, pins: dict[str, Wires], full: Callable[[], object]) -> None:
        self.running = True
        self.tracks: dict[Handle, Track] = {}
        self._full = full
        self._pins = {name: self._bits_of(name, wires) for name, wires in pins.items()}

    def _bits_of(self, name: str, wires: Wires) -> list[tuple[Track, int]]:
        found: list[tuple[Track, int]] = []
        for part in wires if isinstance(wires, list | tuple) else [wires]:
            signal = part.bus if isinstance(part, Bits) else checked(name, part)
            if signal not in self.tracks:
                self.tracks[signal] = Track(name, signal)
            track = self.tracks[signal]
            bits = part.bits if isinstance(part, Bits) else reversed(range(track.width))
            found += [(track, bit) for bit in bits]
        if not 1 <= len(found) <= 32:
            raise ValueError(f"{name} must have 1 to 32 bits, not {len(found)}")
        return found

    def start(self) -> None:
        """Begin to follow the signals."""
        for track in self.tracks.values():
            cocotb.start_soon(self._follow(track))

    async def _follow(self, track: Track) -> None:
        old = cocotb.__version__.startswith("1.")
        change = cocotb.triggers.Edge(track.signal) if old else track.signal.value_change
        while self.running:
            await change
            track.record()
            if len(track.times) % BATCH == 0:
                self._full()

    def width(self, name: str) -> int:
        """Count a pin's bits."""
        return len(self._pins[name])

    def read(self, name: str, times: NDArray[np.int64]) -> Array:
        """Give a pin's value at each time."""
        bits = self._pins[name]
        if bits[0][0].is_real:
            return bits[0][0].at(times)
        values = {track: track.at(times) for track in {track for track, _ in bits}}
        word = np.zeros(len(times), np.int64)
        for track, bit in bits:
            word = word << 1 | values[track] >> bit & 1
        return word

    def forget(self, before: int) -> None:
        """Drop what is not needed from that time on."""
        for track in self.tracks.values():
            track.forget(before)
