"""Times the paths through an iCE40's multipliers, all of whose pins nextpnr takes for registers.

The fabric's delays come from the SDF file that nextpnr writes. A multiplier adds one period of
the 50 MHz at which the UltraPlus data sheet rates it with its pipeline register bypassed.
"""

import json
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

MULTIPLIER_NS = 20.0
PIPELINE_REGISTERS = (
    "TOP_8x8_MULT_REG",
    "BOT_8x8_MULT_REG",
    "PIPELINE_16x16_MULT_REG1",
    "PIPELINE_16x16_MULT_REG2",
)
DELAY = r"\(\d+:\d+:(\d+)\)"  # the slowest of three, in ps


@dataclass
class Graph:
    """A node is named CELL/PIN, and delays are in ns."""

    # For each node, the nodes that feed it. None stands for the clock's edge.
    feeds: dict[str, list[tuple[str | None, float]]] = field(
        default_factory=lambda: defaultdict(list)
    )
    setups: dict[str, float] = field(default_factory=dict)  # where paths end
    products: set[str] = field(default_factory=set)  # the inside of each multiplier

    def add_cell(self, name: str, text: str) -> None:
        for start, end, ps in re.findall(rf"\(IOPATH (\w+) (\w+) {DELAY}", text):
            clocked = start in ("CLK", "RCLK", "CLOCK")
            source = None if clocked else f"{name}/{start}"
            self.feeds[f"{name}/{end}"].append((source, int(ps) / 1000))
        for pin, ps in re.findall(rf"\(SETUPHOLD \(\w+ (\w+)\) \(.*?\) {DELAY}", text):
            self.setups[f"{name}/{pin}"] = int(ps) / 1000

    def add_multiplier(self, name: str, settings: Mapping[str, int]) -> None:
        """Joins the pins that `add_cell` left as ends and starts of paths."""
        product = f"{name}/product"
        self.products.add(product)
        for port in "ABCD":
            for bit in range(16):
                source = None if settings.get(f"{port}_REG") else f"{name}/{port}_{bit}"
                self.feeds[product].append((source, MULTIPLIER_NS))
        # A register part of the way through is given the whole delay on each side.
        pipelined = any(settings.get(register) for register in PIPELINE_REGISTERS)
        self.setups[product] = 0.0
        for half, bits in (("BOT", range(16)), ("TOP", range(16, 32))):
            if settings.get(f"{half}OUTPUT_SELECT") != 1:  # 1 is the output register
                for bit in bits:
                    self.feeds[f"{name}/O_{bit}"].append(
                        (f"{name}/pipeline" if pipelined else product, 0.0)
                    )
        self.products.add(f"{name}/pipeline")
        self.feeds[f"{name}/pipeline"].append((None, MULTIPLIER_NS))

    def longest_ns(self, through_multiplier: bool) -> float:
        never = float("-inf")

        @cache
        def arrival(node: str | None, owes_multiplier: bool) -> float:
            if node is None:
                return never if owes_multiplier else 0.0
            owes = owes_multiplier and node not in self.products
            feeds = self.feeds.get(node, ())
            return max((arrival(source, owes) + ns for source, ns in feeds), default=never)

        ends = (arrival(pin, through_multiplier) + ns for pin, ns in self.setups.items())
        return max(0.0, *ends)


def read_graph(sdf: Path) -> Graph:
    """The paths as nextpnr sees them."""
    graph = Graph()
    text = sdf.read_text().replace("\\", "")
    for start, end, ps in re.findall(rf"\(INTERCONNECT (\S+) (\S+) {DELAY}", text):
        graph.feeds[end].append((start, int(ps) / 1000))
    for cell in text.split("(INSTANCE ")[1:]:
        graph.add_cell(cell[: cell.index(")\n")], cell)
    return graph


def multiplier_path_ns(sdf: Path, placed: Path) -> float:
    """The longest way from register to register through a multiplier; 0 if there is none.

    `placed` is the netlist that nextpnr writes, whose cells have the SDF file's names.
    """
    graph = read_graph(sdf)
    (module,) = json.loads(placed.read_text())["modules"].values()
    for name, cell in module["cells"].items():
        if cell["type"] == "ICESTORM_DSP":
            settings = {key: int(bits, 2) for key, bits in cell["parameters"].items()}
            graph.add_multiplier(name.replace("\\", ""), settings)
    return graph.longest_ns(through_multiplier=True)
