"""Lint catches each thing that Quartus Lite or slang cannot read."""

import sys
import unittest

from toolbox import ROOT, RTL, ToolTest  # isort: skip - it sets the path

from quartus_subset import faults, integer_files

LOOP = "for (i = 0; i < 2; i++) begin : g_bit assign y[i] = x[i]; end"
BODIES = {
    f"genvar i; {LOOP}": "between generate and endgenerate",
    "if (1) begin : g_one assign y = x; end": "between generate and endgenerate",
    "case (1) 1: assign y = x; endcase": "between generate and endgenerate",
    "generate if (1) begin : g generate endgenerate end endgenerate": "do not nest",
    f"generate {LOOP.replace('(i', '(genvar i')} endgenerate": "genvar before the loop",
    f"genvar i; generate {LOOP.replace(': g_bit', '')} endgenerate": "name the loop's block",
    "genvar i; generate for (i = 0; i < 2; i++) assign y[i] = 0; endgenerate": "name the loop",
    'generate if (1) begin : g $error("no"); end endgenerate': "no elaboration task",
    "assign y = x;;": "stray semicolon",
    "assign y = x inside {1, 2};": "no inside",
    "always_comb case (x) inside 1: y = 0; endcase": "no case inside",
    "always_comb unique if (x) y = 0;": "no unique or priority",
    "always_comb priority if (x) y = 0;": "no unique or priority",
    "always_comb case (1'b1) x[0]: y = 0; endcase": "no case on a constant",
    "initial for (int i = 0; i < 8_192; i++) y = 0;": "at most 5000 turns",
    "real volts;": "no real variable",
    "assign y = ;": "cannot be parsed",
}
HEADERS = {
    "#(parameter int A = 1, localparam int B = A) ()": "no localparam",
    "#(parameter type T = logic) ()": "no type parameter",
    "import p::*; ()": "no import",
    "(input logic x, logic y)": "direction",
}
REALS = {
    "localparam real A = 1;": "no real number",
    "localparam int A = 2.5 * 4;": "no real number",
    "localparam int A = $rtoi(3);": "no $rtoi",
}


def module(body: str) -> str:
    return f"module m (input logic [1:0] x, output logic [1:0] y);\n{body}\nendmodule\n"


class Subset(ToolTest):
    def expect(self, text: str, line: int, rule: str, *, integers_only: bool = False) -> None:
        with self.subTest(text):
            found = faults(text, integers_only=integers_only)
            self.assertTrue(any(at == line and rule in fault for at, fault in found), found)

    def test_each_rule_is_caught_on_its_line(self) -> None:
        for body, rule in BODIES.items():
            self.expect(module(body), 2, rule)
        for header, rule in HEADERS.items():
            self.expect(f"module m {header};\nendmodule\n", 1, rule)

    def test_real_constants_are_refused_only_in_the_cores_that_have_none(self) -> None:
        for body, rule in REALS.items():
            self.expect(module(body), 2, rule, integers_only=True)
            self.assertEqual(faults(module(body), integers_only=False), [])
        self.assertIn(RTL / "common/sync_shaper.sv", integer_files())
        self.assertNotIn(RTL / "secam/secam_encoder.sv", integer_files())

    def test_the_subset_itself_passes(self) -> None:
        body = f"""// for (genvar i = 0; ...) inside a comment;;
            genvar i;
            generate if ($clog2(2) == 1) begin : g_nested {LOOP} end endgenerate
            always_comb unique case (x) default: ; endcase"""
        self.assertEqual(faults(module(body), integers_only=True), [])

    def test_a_fault_fails_the_command(self) -> None:
        path = self.write("m.sv", module("assign y = x;;"))
        result = self.attempt(sys.executable, ROOT / "scripts/lib/quartus_subset.py", path)
        self.assertEqual(result, (1, f"{path}:2: Quartus Lite: a stray semicolon\n"))

    def test_slang_refuses_a_second_writer_beside_always_ff(self) -> None:
        path = self.write("m.sv", module("initial y = 0; always_ff @(posedge x[0]) y <= x;"))
        status, output = self.attempt(sys.executable, ROOT / "scripts/lib/slang.py", path)
        self.assertEqual(status, 1)
        self.assertIn("cannot be written to by any other process", output)


if __name__ == "__main__":
    unittest.main()
