"""sigrok's I2C decoder reads the traces of `tvchain i2c` as they were meant."""

import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

VCD_HEADER = """$timescale 1ns $end
$var wire 1 c scl $end
$var wire 1 d sda $end
$enddefinitions $end
"""


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def bus_wires(vcd: str) -> str:
    """Reduce a trace to the two wires: SDA is low when the master or the RTL pulls it low."""
    header, changes = vcd.split("$enddefinitions", 1)
    names = dict(re.findall(r"\$var wire 1 (\S+) (scl_i|sda_i|sda_o_rtl) ", header))
    lines, levels = [], {}
    for moment in changes.split("\n#")[1:]:
        time, *words = moment.split("\n")
        news = {names[word[1:]]: word[0] != "0" for word in words if word[1:] in names}
        if news:
            levels |= news
            sda = levels["sda_i"] and levels["sda_o_rtl"]
            lines.append(f"#{time} {levels['scl_i']:d}c {sda:d}d\n")
    return VCD_HEADER + "".join(lines)


def witness(chip: str, messages: str) -> tuple[list[str], list[int]]:
    """Return what sigrok saw on the bus, and the bytes that tvchain says it read."""
    with tempfile.TemporaryDirectory() as folder:
        trace, wires = Path(folder, "bus.fst"), Path(folder, "wires.vcd")
        options = ["--trace", trace, "--report", "-"]
        report = output_of(os.environ["TVCHAIN"], "i2c", chip, *messages.split(), *options)
        wires.write_text(bus_wires(output_of("fst2vcd", trace)))
        rows = "start:repeat-start:stop:ack:nack:address-read:address-write:data-read:data-write"
        seen = output_of("sigrok-cli", "-i", wires, "-P", "i2c", "-A", f"i2c={rows}")
    events = [line.split(": ", 1)[1] for line in seen.splitlines()]
    return [event for event in events if event not in ("Read", "Write")], json.loads(report)["read"]


class Sigrok(unittest.TestCase):
    maxDiff = None

    def test_reads_a_register_write_and_the_flags(self) -> None:
        events, read = witness("mc44002", "w2@0x44 0x85 0x20 stop r2@0x44")
        self.assertEqual(
            ", ".join(events),
            "Start, Address write: 44, ACK, Data write: 85, ACK, Data write: 20, ACK, Stop, "
            f"Start, Address read: 44, ACK, Data read: {read[0]:02X}, ACK, "
            f"Data read: {read[1]:02X}, NACK, Stop",
        )

    def test_reads_a_repeated_start_and_a_refused_address(self) -> None:
        events, read = witness("mc44002", "w1@0x45 0x00 stop w0@0x44 r1@0x44")
        self.assertEqual(
            ", ".join(events),
            "Start, Address write: 45, NACK, Stop, Start, Address write: 44, ACK, "
            f"Start repeat, Address read: 44, ACK, Data read: {read[0]:02X}, NACK, Stop",
        )


if __name__ == "__main__":
    unittest.main()
