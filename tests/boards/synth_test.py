"""What makes scripts/synth refuse a design, with the real iCE40 tools on a small one."""

import dataclasses
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import fpga
import synth

COUNTER = """module counter (input logic clk_i, output logic [1:0] top_o);
  logic [23:0] count_q;
  always_ff @(posedge clk_i) count_q <= count_q + 1'b1;
  assign top_o = count_q[23:22];
endmodule
"""
PINS = "set_io clk_i 35\nset_io top_o[0] 11\nset_io top_o[1] 37\n"


class SynthTest(unittest.TestCase):
    def setUp(self) -> None:
        os.chdir(self.enterContext(tempfile.TemporaryDirectory()))
        self.addCleanup(os.chdir, fpga.ROOT)
        for folder in ("rtl/small", "constraints"):
            Path(folder).mkdir(parents=True)
        Path("rtl/small/counter.sv").write_text(COUNTER)
        self.design = dataclasses.replace(synth.icebreaker(), top="counter")

    def build(self, constraints: str) -> Path:
        self.design.constraints.write_text(constraints)
        return synth.build(self.design, synth.DEFAULT_SEED)

    def test_a_clock_that_is_met_without_margin_leaves_no_bitstream(self) -> None:
        bitstream = self.build(PINS)
        self.assertTrue(bitstream.exists())
        (clock,) = fpga.read_clocks(self.design.folder / "timing.json")
        with self.assertRaisesRegex(fpga.FlowError, "10 % to spare"):
            self.build(f"{PINS}set_frequency clk_i {clock.reached_mhz / 1.03:.2f}\n")
        self.assertFalse(bitstream.exists())

    def test_a_port_with_no_pin_is_named(self) -> None:
        with self.assertRaisesRegex(fpga.FlowError, r"has no pin for top_o\[1\]$"):
            self.build(PINS.replace("set_io top_o[1]", "# set_io top_o[1]"))

    def test_bad_usage_is_refused(self) -> None:
        for words in ("arty", "icebreaker --size 25k", "ulx3s --receiver m61251 --standard pal"):
            command = [fpga.ROOT / "scripts/synth", *words.split()]
            self.assertEqual(subprocess.run(command, capture_output=True).returncode, 2, words)


if __name__ == "__main__":
    unittest.main()
