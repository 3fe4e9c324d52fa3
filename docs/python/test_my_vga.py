import cocotb
from cocotb.handle import HierarchyObject
from cocotb.triggers import ClockCycles
from tvchain.cocotb import VgaMonitor


@cocotb.test()
async def picture(dut: HierarchyObject) -> None:
    dut.rst_n.value = 0
    await ClockCycles(dut.clk, 2)
    dut.rst_n.value = 1
    monitor = VgaMonitor(dut.red, dut.green, dut.blue, dut.hsync_n, dut.vsync_n)
    frame = await monitor.frame()
    monitor.save_png("my_vga.png")
    print(monitor.status)
    assert not monitor.faults
    assert frame[0, 64].tolist() == [0, 0, 85]
