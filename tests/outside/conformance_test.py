"""scripts/conformance, on results in GoogleTest's form."""

import subprocess
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().parents[2] / "scripts/conformance"


def results(*rows: str) -> str:
    properties = "".join(f'<property name="row{n}" value="{row}"/>' for n, row in enumerate(rows))
    return f"<testsuites><testcase><properties>{properties}</properties></testcase></testsuites>"


def run(*files: str) -> tuple[int, str | None]:
    with tempfile.TemporaryDirectory() as folder:
        for n, text in enumerate(files):
            Path(folder, f"{n}.xml").write_text(text)
        page = Path(folder, "page.md")
        status = subprocess.run([SCRIPT, "--results", folder, "-o", page], check=False).returncode
        return status, page.read_text() if page.exists() else None


class Conformance(unittest.TestCase):
    def test_joins_the_cases_of_a_row(self) -> None:
        status, page = run(
            results("Table 10|Burst|250|350|mVpp|301.26", "Table 9|Trap|25|inf|dB|31"),
            results("Table 10|Burst|250|350|mVpp|299", "Table 9|fsc|4433614|4433624|Hz|4433618.75"),
        )
        self.assertEqual(status, 0)
        self.assertIn("| Burst | 250 | 350 | 299 to 301.3 | mVpp | pass |", page)
        self.assertIn("| Trap | 25 |  | 31 | dB | pass |", page)
        self.assertIn("| 4433618.75 | Hz |", page)
        self.assertLess(page.index("## Table 9"), page.index("## Table 10"))

    def test_fails_a_row_that_any_case_fails(self) -> None:
        for bad in ("3", "nan"):
            status, page = run(results("Sheet|Hue|-1|1|degrees|0", f"Sheet|Hue|-1|1|degrees|{bad}"))
            self.assertEqual(status, 1)
            self.assertIn("**FAIL**", page)
            self.assertIn("0 of 1 rows", page)

    def test_writes_nothing_from_missing_or_damaged_results(self) -> None:
        for files in ([], ["<testsuites"], [results("Sheet|Hue")]):
            self.assertEqual(run(*files), (2, None))


if __name__ == "__main__":
    unittest.main()
