"""The export of every core in rtl/*.f. Build plugin_runner and tvchain_python first."""

import re
import unittest

from toolbox import CORES, ROOT, RTL, Toolchain, ToolTest, recipes, settings_of, top_of


class EveryCore(ToolTest):
    def test_keeps_its_rams_and_multipliers(self) -> None:
        for core in CORES:
            with self.subTest(core):
                print(core, dict(self.compare_hard_blocks(core, self.export(core))), flush=True)

    def test_passes_its_cocotb_bench_in_icarus(self) -> None:
        benches = re.findall(
            r"async def (\w+)\(dut", (ROOT / "tests/cocotb/benches.py").read_text()
        )
        for recipe in recipes([core for core in CORES if core in benches]):
            with self.subTest(recipe.block):
                self.run_cocotb(recipe.block, self.export(top_of(recipe), *settings_of(recipe)))

    def test_passes_every_regression_of_verify_in_verilator(self) -> None:
        toolchain = Toolchain(self.folder / "common", "-O1")
        chosen = [r for r in recipes([]) if any(RTL.glob(f"*/{top_of(r)}.sv"))]
        self.assertLessEqual(set(CORES), {top_of(recipe) for recipe in chosen})
        for recipe in chosen:
            with self.subTest(recipe.block):
                self.run_regression(recipe, toolchain)


if __name__ == "__main__":
    unittest.main()
