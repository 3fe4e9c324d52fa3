"""Turns a module of rtl/ into Verilog-2001, through Yosys.

Yosys only elaborates and tidies. Nothing is mapped to gates, so the user's tool still sees the
hierarchy, the registers' names, and each RAM and multiplier whole.
"""

import json
import re
import shutil
import subprocess
import tempfile
import textwrap
from dataclasses import dataclass
from pathlib import Path
from typing import Any

RTL = Path(__file__).resolve().parents[2] / "rtl"
BINDER = "tvchain_binder"

# No `opt_clean -purge`: it renames each register that drives a port, and constraints name them.
TIDY = """
proc -norom
rename -hide w:*$func$* w:*$mem2reg* w:*$fordecl*
opt -mux_undef
wreduce
opt_clean
memory -nomap
pmuxtree
opt -mux_undef -nodffe -nosdff
"""
# Yosys leaves it to Verilog's rules to widen and cut values, and works on parts of one vector.
WAIVERS = ("WIDTH", "UNOPTFLAT", "UNUSED", "UNDRIVEN", "DECLFILENAME", "CMPCONST", "UNSIGNED")
KEPT_ATTRIBUTES = ("async_reg", "ram_style", "no_rw_check")


class ExportError(Exception):
    """What the user has to change."""


@dataclass(frozen=True)
class Port:
    name: str
    direction: str
    bits: int
    signed: bool

    def declaration(self) -> str:
        size = f"[{self.bits - 1}:0]" if self.bits > 1 else ""
        sign = "signed" if self.signed else ""
        return f"{self.direction:<6} wire {sign:<6} {size:>6} {self.name}"


def cores() -> list[str]:
    return sorted(path.stem for path in RTL.glob("*.f"))


class Elaborator:
    """Runs Yosys on one module, in a folder that holds a copy of the RTL."""

    def __init__(self, yosys: str, top: str, folder: Path) -> None:
        self._yosys, self._top, self._folder = yosys, top, folder
        for source in RTL.glob("*/*.sv"):
            shutil.copy(source, folder)

    def run(self, values: dict[str, int], commands: str) -> None:
        # An instance gives values their sign and size as a user's design would; chparam does not.
        settings = ", ".join(f".{name}({_literal(value)})" for name, value in values.items())
        instance = f"{self._top} {f'#({settings})' if settings else ''} u_top ();"
        (self._folder / "binder.v").write_text(f"module {BINDER}; {instance} endmodule\n")
        script = f"read_verilog -defer -sv {self._top}.sv\nread_verilog binder.v\n{commands}"
        (self._folder / "script.ys").write_text(script)
        result = subprocess.run(
            [self._yosys, "-q", "script.ys"],
            cwd=self._folder,
            capture_output=True,
            text=True,
            check=False,
        )
        if result.returncode != 0:
            raise ExportError(self._explain(values, result.stdout + result.stderr))

    def outline(self, values: dict[str, int]) -> Any:  # noqa: ANN401 - Yosys's JSON
        """Describe the module alone, without those that it instantiates."""
        self.run(values, f"hierarchy -top {BINDER}\nproc\nwrite_json outline.json")
        modules = json.loads((self._folder / "outline.json").read_text())["modules"]
        return modules[modules[BINDER]["cells"]["u_top"]["type"]]

    def verilog(self, values: dict[str, int]) -> str:
        sources = " ".join(sorted(p.name for p in self._folder.glob("*.sv") if p.stem != self._top))
        elaborate = f"read_verilog -defer -sv {sources}\nhierarchy -check -top {BINDER}"
        self.run(values, f"{elaborate}\ndelete {BINDER}\n{TIDY}\nwrite_verilog design.v")
        return (self._folder / "design.v").read_text()

    def _explain(self, values: dict[str, int], log: str) -> str:
        missing = re.search(r"Module `\\(\w+)' referenced .* in cell `\\(\S+)'", log)
        if missing and missing[2].endswith("u_refusal"):
            return _refusal(self._top, values, missing[1])
        if missing:
            return f"{self._top} holds the vendor's primitive {missing[1]}; see scripts/synth"
        reason = log[log.find("ERROR") :].strip() if "ERROR" in log else log.strip()
        return f"Yosys cannot elaborate {_call(self._top, values)}: {reason}"


def _literal(value: int) -> str:
    return f"{'-' if value < 0 else ''}{max(32, value.bit_length() + 1)}'sd{abs(value)}"


def _call(top: str, values: dict[str, int]) -> str:
    return " ".join([top, *(f"{name}={value}" for name, value in values.items())])


def _refusal(top: str, values: dict[str, int], module: str) -> str:
    """Put the name of the missing module, by which the RTL refuses a value, back into words."""
    reason = re.sub(r"(?<=\d)_(?=\d)", ".", module).replace("_", " ").replace(" use ", "; use ")
    return f"{_call(top, values)} is out of range: {reason}"


def _bind(elaborator: Elaborator, top: str, values: dict[str, int]) -> Any:  # noqa: ANN401
    """Check the values, and give the module's outline with them."""
    outline = elaborator.outline({})
    defaults = outline.get("parameter_default_values", {})
    for name, value in values.items():
        if name not in defaults:
            known = f"it has {', '.join(defaults)}" if defaults else "it has none"
            raise ExportError(f"{top} has no parameter '{name}'; {known}")
        bits = len(defaults[name])
        least, most = (-(1 << 31), (1 << 31) - 1) if bits == 32 else (0, (1 << bits) - 1)
        if not least <= value <= most:
            raise ExportError(f"{name}={value} is out of range: its type holds {least} to {most}")
    if values:
        outline = elaborator.outline(values)
    for name, cell in outline["cells"].items():
        if name.endswith("u_refusal"):
            raise ExportError(_refusal(top, values, cell["type"]))
    return outline


def _rename_modules(verilog: str, prefix: str) -> str:
    """Name each module <prefix><its source's name>, with a number if it has several forms."""
    names: dict[str, str] = {}
    for written in re.findall(r"^module (\\\S+ |\w+)", verilog, re.MULTILINE):
        source = written.split("\\")[2].strip() if "$paramod" in written else written
        name, count = prefix + source, 1
        while name in names.values():
            count += 1
            name = f"{prefix}{source}_{count}"
        names[written] = name

    def rename(match: re.Match[str]) -> str:
        return match[1] + names.get(match[2], match[2])

    return re.sub(r"^(module |  )(\\\S+ |\w+)", rename, verilog, flags=re.MULTILINE)


def _strip_attributes(verilog: str) -> str:
    kept = "|".join(KEPT_ATTRIBUTES)
    verilog = re.sub(rf"\(\* (?!{kept})\S+ += .*? \*\) ?", "", verilog)
    verilog = re.sub(r"/\* .*? \*/", "", verilog)
    lines = "".join(f"{line.rstrip(' ')}\n" for line in verilog.split("\n") if line.strip())
    return lines.replace("\nendmodule\n", "\nendmodule\n\n")


def _plain_rams(verilog: str) -> str:
    """Drop the X of a read that meets a write, which the RTL rules out, to leave the usual form."""
    return re.sub(r"^ {6}if \(.* == .*\)\n {8}\S+ <= \d+'hx+;\n", "", verilog, flags=re.MULTILINE)


def _initial_statements(verilog: str) -> str:
    """Move each initial value out of its declaration, where newer Verilators warn of it."""
    declaration = r"^(  reg (?:signed )?(?:\[\d+:\d+\] )?(\S+ ?)) = (\S+);$"
    return re.sub(declaration, r"\1;\n  initial \2 = \3;", verilog, flags=re.MULTILINE)


def _shell(name: str, core: str, ports: list[Port]) -> str:
    """Write the top module. Yosys's own would lose the ports' signs."""
    declarations = ",\n".join(f"    {port.declaration()}" for port in ports)
    connections = ",\n".join(f"      .{port.name}({port.name})" for port in ports)
    return (
        f"module {name} (\n{declarations}\n);\n  {core} u_core (\n{connections}\n  );\nendmodule\n"
    )


def export(yosys: str, top: str, values: dict[str, int], name: str) -> str:
    """Give the text of the file, whose top module is called `name`."""
    if top not in (path.stem for path in RTL.glob("*/*.sv")):
        raise ExportError(f"there is no module '{top}'; the cores are {', '.join(cores())}")
    if not re.fullmatch(r"[A-Za-z_]\w*", name, re.ASCII):
        raise ExportError(f"'{name}' cannot be a module's name")
    with tempfile.TemporaryDirectory() as folder:
        elaborator = Elaborator(yosys, top, Path(folder))
        outline = _bind(elaborator, top, values)
        verilog = elaborator.verilog(values)

    # Two underscores, so that no other export's name and module can join to the same word.
    prefix = f"tvchain_{name}__"
    verilog = _initial_statements(_plain_rams(_strip_attributes(verilog)))
    verilog = _rename_modules(verilog, prefix)
    ports = [
        Port(port, about["direction"], len(about["bits"]), bool(about.get("signed")))
        for port, about in outline["ports"].items()
    ]
    defaults = outline.get("parameter_default_values", {})
    bound = {key: int(bits, 2) for key, bits in defaults.items()} | values
    summary = f"tvchain's {_call(top, bound)}, written by scripts/export: do not edit."
    summary += f" {top}.sv describes the ports. Copyright the tvchain authors; MIT licence."
    header = textwrap.fill(summary, 100, initial_indent="// ", subsequent_indent="// ")
    waivers = "".join(f"/* verilator lint_off {waiver} */\n" for waiver in WAIVERS)
    return (
        f"{header}\n\n/* verilator lint_save */\n{waivers}\n{_shell(name, prefix + top, ports)}\n"
        f"{verilog}/* verilator lint_restore */\n"
    )
