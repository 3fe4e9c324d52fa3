"""The chips' bit-exact models, by the names of their RTL ports."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import codes, common_length, pieces, whole, word


@dataclass(frozen=True)
class Pin:
    """A port's width and range and, for an input, its default level."""

    bits: int
    lowest: int
    highest: int
    rest: int


def chips() -> list[str]:
    """Name the models."""
    return _native.chips()


class Model:
    """One of `chips()`, fresh from reset.

    >>> Model("mx82c171").process(blank_ni=[1, 0, 1, 1, 1])["blank_no"].tolist()
    [0, 0, 0, 1, 0]
    """

    def __init__(self, chip: str, **parameters: float) -> None:
        given = [(name, whole(name, value)) for name, value in parameters.items()]
        self._model = _native.Model(word("chip", chip), given)
        taken, inputs, outputs = self._model.describe()
        self.parameters: dict[str, int] = dict(taken)
        self.inputs: dict[str, Pin] = {row[0]: Pin(*row[1:]) for row in inputs}
        self.outputs: dict[str, Pin] = {row[0]: Pin(*row[1:]) for row in outputs}

    def reset(self) -> None:
        """Apply the synchronous reset."""
        self._model.reset()

    def process(
        self, count: int | None = None, **inputs: ArrayLike
    ) -> dict[str, NDArray[np.int32]]:
        """Run enabled clocks, and return every output just after each.

        An input is a value a clock or one level; those left out are at their default levels.
        `count` is needed only if all are levels. The next call goes on where this one ends.
        """
        if unknown := sorted(inputs.keys() - self.inputs.keys()):
            raise ValueError(f"no input named {unknown[0]}; choose from {', '.join(self.inputs)}")
        pins = {
            port: codes(port, inputs.get(port, pin.rest), pin.lowest, pin.highest)
            for port, pin in self.inputs.items()
        }
        length = common_length(pins)
        count = length if count is None else whole("count", count, 0)
        if count is None:
            raise ValueError("every input is a level, so give the count of clocks")
        if length not in (None, count):
            raise ValueError(f"the inputs have {length} values for {count} clocks")

        outputs = {port: np.empty(count, np.int32) for port in self.outputs}
        for piece in pieces(count):
            parts = [values[piece] if values.ndim else values[None] for values in pins.values()]
            # An unsigned port of 16 bits goes in and out as its bit pattern.
            samples = [part.astype(np.int32).astype(np.int16) for part in parts]
            size = piece.stop - piece.start
            rows = self._model.process(samples, size).reshape(len(outputs), size)
            for row, (port, pin) in zip(rows, self.outputs.items(), strict=True):
                outputs[port][piece] = row if pin.lowest < 0 else row.view(np.uint16)
        return outputs
