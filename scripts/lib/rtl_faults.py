"""The faults that can be planted in a SystemVerilog file, each by one small edit."""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

SWAPS = {
    " + ": " - ",
    " - ": " + ",
    " * ": " + ",
    " == ": " != ",
    " != ": " == ",
    " < ": " <= ",
    " <= ": " < ",
    " > ": " >= ",
    " >= ": " > ",
    " && ": " || ",
    " || ": " && ",
    " & ": " | ",
    " | ": " & ",
    " ^ ": " | ",
    " << ": " >> ",
    " <<< ": " >>> ",
    " >> ": " << ",
    " >>> ": " >> ",
}
# Faults in these lines would change a port or the shape of the design, not its logic.
STRUCTURE = re.compile(r"\s*(module|parameter|input|output|logic|for|genvar|\(\*|`)")
ASSIGNMENT = re.compile(r"([\w\[\]]+|\{[^{}]*\}) +<= ")


@dataclass(frozen=True)
class Fault:
    """`before`, at a place in a file, becomes `after`."""

    file: Path
    line: int
    column: int
    code: str
    before: str
    after: str

    def plant(self, text: str) -> str:
        """Return the file's text with the fault in it."""
        lines = text.split("\n")
        lines[self.line - 1] = self._edit(self.after)
        return "\n".join(lines)

    @property
    def name(self) -> str:
        """Show the edit in its line. It stays the same when the line moves."""
        return f"{self.file}: " + " ".join(self._edit(f"«{self.before}→{self.after}»").split())

    def rank(self, seed: int) -> bytes:
        """Give a random order that edits elsewhere do not disturb."""
        return hashlib.sha256(f"{seed} {self.name}".encode()).digest()

    def _edit(self, text: str) -> str:
        return self.code[: self.column] + text + self.code[self.column + len(self.before) :]


def _edits(code: str) -> Iterator[tuple[int, str, str]]:
    # The first <= outside parentheses assigns; any other compares.
    assignments = (m for m in ASSIGNMENT.finditer(code) if _depth(code[: m.start()], "()") == 0)
    assignment = next(assignments, None)
    if assignment and code.endswith(";"):
        yield assignment.start(), code[assignment.start() :], ";"
    for before, after in SWAPS.items():
        for match in re.finditer(re.escape(before), code):
            if not (assignment and match.end() == assignment.end()):
                yield match.start(), before, after
    for match in re.finditer(r"[!~](?=[\w(])", code):
        yield match.start(), match[0], ""
    for match in re.finditer(r"(?<=\()en_i\b(?=\)| &&)", code):
        yield match.start(), match[0], "1'b1"
    for match in re.finditer(r"(?<=\d'd)\d+|(?<=\d'sd)\d+|(?<=1'b)[01]|(?<=>> )\d+", code):
        yield match.start(), match[0], str(int(match[0]) ^ 1)
    for match in re.finditer(r"(?<!\w)'[01]\b", code):
        yield match.start(), match[0], "'1" if match[0] == "'0" else "'0"


def _depth(code: str, brackets: str) -> int:
    return code.count(brackets[0]) - code.count(brackets[1])


def faults(rtl: Path, file: Path) -> Iterator[Fault]:
    """List every fault for `file`, which is relative to `rtl`."""
    for number, line in enumerate((rtl / file).read_text().split("\n"), 1):
        code = line.split("//")[0].rstrip()
        if STRUCTURE.match(code) or "g_refuse_" in code:  # tests/other_tools has the refusals
            continue
        for column, before, after in _edits(code):
            if _depth(code[:column], "[]") == 0:
                yield Fault(file, number, column, code, before, after)
