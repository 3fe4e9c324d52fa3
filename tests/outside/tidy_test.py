"""scripts/lib/tidy.py passes no source that it has not checked."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def tidy(text: str | None) -> subprocess.CompletedProcess[str]:
    """Check a source that no target compiles, and that lies in none of the project's folders."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "compile_commands.json").write_text("[]")
        source = Path(folder, "stray c++.cpp")
        if text is not None:
            source.write_text(text)
        command = [sys.executable, ROOT / "scripts/lib/tidy.py", "--build", folder, source]
        return subprocess.run(
            command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False
        )


class Tidy(unittest.TestCase):
    def expect_failure(self, text: str | None, message: str) -> None:
        result = tidy(text)
        self.assertEqual(result.returncode, 1)
        self.assertRegex(result.stdout, message)

    def test_passes_a_clean_source(self) -> None:
        result = tidy("int twice(int n) { return 2 * n; }\n")
        self.assertEqual((result.returncode, result.stdout), (0, ""))

    def test_shows_a_finding_wherever_the_source_lies(self) -> None:
        self.expect_failure("int twice(int Number) { return 2 * Number; }\n", "identifier-naming")

    def test_checks_a_source_that_includes_its_own_rtl(self) -> None:
        text = '#include "rtl/mine.hpp"\nvoid start(int Seed) { tvchain::rtl::mine(Seed); }\n'
        result = tidy(text)
        self.assertIn("identifier-naming", result.stdout)
        self.assertNotIn("could not check", result.stdout)

    def test_fails_on_a_source_that_does_not_compile(self) -> None:
        self.expect_failure('#include "absent.hpp"\n', "could not check .*stray")

    def test_fails_on_a_source_that_is_not_there(self) -> None:
        self.expect_failure(None, "could not check.*stray")


if __name__ == "__main__":
    unittest.main()
