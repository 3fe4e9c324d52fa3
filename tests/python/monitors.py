"""The cocotb monitors, on pins.sv."""

import unittest

import cocotb
import numpy as np
from cocotb.handle import HierarchyObject
from cocotb.triggers import Timer
from tvchain.cocotb import Bits, CompositeMonitor, VgaMonitor

raises = unittest.TestCase().assertRaisesRegex


@cocotb.test()
async def wrong_pins_are_named(dut: HierarchyObject) -> None:
    guns = dut.red, dut.green, dut.blue
    raises(TypeError, "hsync must be a signal", VgaMonitor, *guns, "hsync")
    raises(TypeError, "clock must be a signal", CompositeMonitor, dut.dac, 9e6)
    raises(ValueError, "hsync must be one bit, not 8", VgaMonitor, *guns, dut.packed_pins)
    raises(ValueError, "packed_pins must be .* 0 to 7, not 8", Bits, dut.packed_pins, 8)


@cocotb.test()
async def dead_pins_time_out_and_count_as_unknown(dut: HierarchyObject) -> None:
    await Timer(1, "ns")
    monitor = VgaMonitor(dut.floating, dut.green, dut.blue, dut.stopped, dut.stopped)
    with raises(TimeoutError, "no frame in 0.1 s: .*sync"):
        await monitor.frame()
    assert monitor.unknown == 1


@cocotb.test()
async def a_stopped_clock_is_named(dut: HierarchyObject) -> None:
    with raises(TimeoutError, "clock has not yet run"):
        await CompositeMonitor(dut.dac, dut.stopped).frame(timeout_s=0.001)


@cocotb.test()
async def a_packed_bus_with_a_short_line(dut: HierarchyObject) -> None:
    bus, seen = dut.packed_pins, []
    guns = Bits(bus, 0, 4), Bits(bus, 1, 5), [Bits(bus, 2), Bits(bus, 6)]
    monitor = VgaMonitor(*guns, Bits(bus, 7), Bits(bus, 3), on_frame=seen.append)
    dut.short_line.value = 1
    dut.choice.value = 1
    frame = await monitor.frame()
    y, x = np.mgrid[:480, :640]
    tile = (y >> 6) * 8 + (x >> 6) % 8
    np.testing.assert_array_equal(frame, np.dstack([tile >> 4, tile >> 2, tile]) % 4 * 85)
    np.testing.assert_array_equal(seen, [frame])
    found = [(fault.name, fault.measured, fault.expected) for fault in monitor.faults]
    assert found == [("line_length", 799, 800)], monitor.faults


@cocotb.test()
async def too_short_a_run_says_so(dut: HierarchyObject) -> None:
    dut.choice.value = 2
    monitor = CompositeMonitor(dut.dac, dut.tv_clk, 9e6, signed=True)
    await Timer(10, "us")
    raises(ValueError, "frame", monitor.finish)


@cocotb.test()
async def a_signed_ladder(dut: HierarchyObject) -> None:
    dut.choice.value = 2
    monitor = CompositeMonitor(dut.dac, dut.tv_clk, 9e6, signed=True)
    await Timer(10 * 576 * 700, "ns")
    assert monitor.finish()
    assert monitor.status.locked
    assert not monitor.signal.gain < 0
    patches = monitor.picture[[140, 430, 280], [190, 190, 570]]
    np.testing.assert_allclose(patches, [[255] * 3, [0] * 3, [128] * 3], atol=8)
    checks = {check.name.lower(): check for check in monitor.measure().checks}
    assert abs(checks["line frequency"].value - 15625) < 1, checks
