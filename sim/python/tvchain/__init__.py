"""An analogue television, a VGA monitor and video chip models, on NumPy arrays.

>>> volts = encode(colour_bars(), standard="pal", rate_hz=27e6, frames=2)
>>> decode(volts, 27e6).shape
(2, 576, 768, 3)

The monitors for cocotb are in `tvchain.cocotb`, which alone needs cocotb.
"""

from . import _native
from ._encoder import CompositeEncoder, encode
from ._measure import Check, Measurement, measure
from ._models import Model, Pin, chips
from ._pictures import Picture, colour_bars, colour_card, save_png
from ._television import Signal, Status, Television, decode
from ._vga import VgaFault, VgaMonitor, VgaStatus

__version__: str = _native.version

__all__ = [
    "Check",
    "CompositeEncoder",
    "Measurement",
    "Model",
    "Picture",
    "Pin",
    "Signal",
    "Status",
    "Television",
    "VgaFault",
    "VgaMonitor",
    "VgaStatus",
    "chips",
    "colour_bars",
    "colour_card",
    "decode",
    "encode",
    "measure",
    "save_png",
]
