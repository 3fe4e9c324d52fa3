"""Run clang-tidy on the given sources, joined into one unit for each build target.

Most of clang-tidy's time goes on the library headers, which a joined unit reads only once.
"""

import argparse
import json
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
# The checks that are slowest on GoogleTest's macros.
NOT_IN_TESTS = "-clang-analyzer-*,-bugprone-use-after-move,-readability-identifier-naming"

# It includes a header that only its own CMake project generates.
NEEDS_ITS_OWN_BUILD = {ROOT / "docs/own-rtl/check_my_ramdac.cpp"}


@dataclass
class Unit:
    """Sources that are checked together."""

    sources: list[Path] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)


def preprocessor_flags(command: str) -> list[str]:
    """Pick the flags that decide what the source means; the others are the compiler's own."""
    words = shlex.split(command)
    flags = []
    for word, following in zip(words, [*words[1:], ""], strict=True):
        if word == "-isystem":
            flags += [word, following]
        elif word.startswith(("-I", "-D", "-std=")) and word != "-DNDEBUG":
            flags.append(word)
    return flags


def compiled_sources() -> list[tuple[Path, str]]:
    """List each source with its command, looking inside CMake's unity sources."""
    found = []
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        path = Path(entry["directory"], entry["file"])
        unity = path.parent.name == "Unity"
        names = re.findall(r'#include "(.+)"', path.read_text()) if unity else [path]
        found += [(Path(name).resolve(), entry["command"]) for name in names]
    return found


def find_units(wanted: set[Path]) -> list[Unit]:
    """Group the wanted sources by target, the largest group first."""
    units: dict[str, Unit] = defaultdict(Unit)
    for source, command in compiled_sources():
        target = re.search(r"CMakeFiles/([^/]+)\.dir/", command)
        if source not in wanted or not target:
            continue
        wanted.remove(source)
        # Highway's kernels are kept from the rest, which would see its macros.
        unit = units[str(source.parent) if source.stem.endswith("_kernels") else target[1]]
        unit.sources.append(source)
        flags = preprocessor_flags(command)
        unit.flags = max(unit.flags, flags, key=len)
    # What the main build does not compile is a program that uses the models.
    for source in wanted - NEEDS_ITS_OWN_BUILD:
        units[str(source)] = Unit([source], ["-std=c++20", f"-I{ROOT / 'cpp_models'}"])
    return sorted(units.values(), key=lambda unit: -len(unit.sources))


def check(unit: Unit) -> bool:
    """Print the unit's findings, and return whether there were none."""
    in_tests = unit.sources[0].is_relative_to(ROOT / "tests")
    with tempfile.TemporaryDirectory(dir=BUILD) as folder:
        # The static analyser follows #include only from a file of this name.
        joined = Path(folder, "UnifiedSource.cpp")
        joined.write_text("".join(f'#include "{path}"  // NOLINT\n' for path in unit.sources))
        result = subprocess.run(
            [
                "clang-tidy-16",
                "--quiet",
                f"--config-file={ROOT / '.clang-tidy'}",
                *([f"--checks={NOT_IN_TESTS}"] if in_tests else []),
                joined,
                "--",
                *unit.flags,
                "-DHWY_COMPILE_ONLY_STATIC",
                *("-Xclang", "-analyzer-config", "-Xclang", "mode=shallow,max-nodes=3000"),
            ],
            cwd=BUILD,
            capture_output=True,
            text=True,
            check=False,
        )
    if result.returncode != 0:
        print(result.stdout or result.stderr, end="", flush=True)
    return result.returncode == 0


def main() -> int:
    """Check the sources that the command line names."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("sources", nargs="+", type=Path)
    arguments = parser.parse_args()
    units = find_units({source.resolve() for source in arguments.sources})
    with ThreadPoolExecutor(arguments.jobs) as pool:
        return 0 if all(list(pool.map(check, units))) else 1


if __name__ == "__main__":
    sys.exit(main())
