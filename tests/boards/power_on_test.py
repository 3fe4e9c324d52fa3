"""The iCEBreaker starts although its block RAM wakes late, and would not with a short reset."""

import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CLOCKS_IN_US = 25.125


class PowerOnTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls) -> None:
        cls.bench = Path(cls.enterClassContext(tempfile.TemporaryDirectory())) / "bench"
        folders = [*ROOT.glob("rtl/*/"), ROOT / "tests/boards/primitives"]
        command = ["iverilog", "-g2012", "-o", cls.bench, "-Y.sv", *(f"-y{f}" for f in folders)]
        subprocess.run([*command, ROOT / "tests/boards/power_on/power_on_bench.sv"], check=True)

    def greys(self, asleep_us: float, *options: str) -> int:
        command = ["vvp", "-n", self.bench, f"+asleep={round(asleep_us * CLOCKS_IN_US)}", *options]
        return int(subprocess.check_output(command, text=True).split()[0])

    def test_the_palette_loads_if_ram_wakes_within_15_us(self) -> None:
        self.assertEqual(self.greys(3), 64)
        self.assertEqual(self.greys(15), 64)

    def test_a_short_reset_loads_it_only_without_the_erratum(self) -> None:
        self.assertEqual(self.greys(0, "+short_reset=1"), 64)
        self.assertEqual(self.greys(3, "+short_reset=1"), 1)  # black, as it powers up


if __name__ == "__main__":
    unittest.main()
