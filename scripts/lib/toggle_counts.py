"""Make Verilator's coverage counters cheap enough for millions of clocks of a whole receiver.

Verilator tests every bit of every signal on every clock. Here a signal is no longer tested once
each of its bits has changed `ENOUGH` times, which can only make a count smaller.
"""

import re
from itertools import groupby

ENOUGH = 2
HITS = "reinterpret_cast<uint32_t*>(vlSymsp->__Vcoverage)"  # plain, as there is one thread
ATOMIC_COUNT = re.compile(r"vlSymsp->__Vcoverage(\[\d+\])\.fetch_add\([^;]*;")
BIT_TEST = r"^ +if \([^;{}]*\{\n +\+\+[^;\[]*\[(\d+)\];\n +(\S*Vtogcov\w+)[^;]*;\n +\}\n"


def _guard(stretch: re.Match[str]) -> str:
    code = ""
    for _, group in groupby(re.finditer(BIT_TEST, stretch[0], re.M), key=lambda test: test[2]):
        tests = list(group)
        points = [int(test[1]) for test in tests]
        first, last = min(points), max(points)
        code += (
            f"{{ static int point = {first};\nif (point <= {last}) {{\n"
            + "".join(test[0] for test in tests)
            + f"if ({HITS}[point] >= {ENOUGH}) ++point;\n}} }}\n"
        )
    return code


def cheapen(code: str) -> str:
    """Rewrite one of Verilator's source files."""
    return re.sub(f"(?:{BIT_TEST})+", _guard, ATOMIC_COUNT.sub(rf"++{HITS}\1;", code), flags=re.M)
