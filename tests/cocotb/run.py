"""Build one module and run its bench from benches.py, in a folder under the current one."""

import argparse
import os
import sys
import warnings
from pathlib import Path

try:
    from cocotb_tools.check_results import get_results
    from cocotb_tools.runner import get_runner

    COCOTB_1 = False
except ImportError:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # cocotb 1 calls its runner experimental
        from cocotb.runner import get_results, get_runner

    COCOTB_1 = True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("simulator", choices=["icarus", "verilator"])
    parser.add_argument("block", help="the name of both the bench and the model")
    parser.add_argument("source", type=Path, help="the top module's file, in a folder of rtl/")
    parser.add_argument("parameters", nargs="*", metavar="NAME=VALUE")
    parser.add_argument("--runtime", nargs="*", default=[], help="Verilator's libraries, prebuilt")
    arguments = parser.parse_args()

    source = arguments.source.resolve()
    folder = Path(f"{arguments.block}-{arguments.simulator}").resolve()
    folder.mkdir(exist_ok=True)
    flags = [f for path in source.parents[1].iterdir() if path.is_dir() for f in ("-y", str(path))]
    if source.suffix == ".v":  # from scripts/export
        flags = ["-g2001"] if arguments.simulator == "icarus" else []
    if arguments.simulator == "icarus":
        (folder / "timescale.f").write_text("+timescale+1ns/1ps\n")
        flags += ["-Y", ".sv", "-f", str(folder / "timescale.f")]
        if COCOTB_1:  # cocotb 2 names the top itself, and Icarus crashes if it is named twice
            flags += ["-s", source.stem]
    else:
        flags += ["+libext+.sv", "--timescale", "1ns/1ps", "--output-split", "0"]
        # Python takes nearly all of the time, so the C++ is not worth optimising.
        os.environ["MAKEFLAGS"] = "OPT_FAST=-O0 OPT_GLOBAL=-O0"
        if arguments.runtime:
            flags += ["-LDFLAGS", " ".join(arguments.runtime)]
            os.environ["MAKEFLAGS"] += " VM_GLOBAL_FAST="

    runner = get_runner(arguments.simulator)
    runner.build(
        **{"verilog_sources" if COCOTB_1 else "sources": [source]},
        hdl_toplevel=source.stem,
        parameters=dict(parameter.split("=") for parameter in arguments.parameters),
        build_args=flags,
        build_dir=folder,
        always=True,
    )
    results = runner.test("benches", source.stem, testcase=arguments.block, seed=1)
    tests, failures = get_results(results)
    return 0 if tests == 1 and failures == 0 else 1


if __name__ == "__main__":
    sys.exit(main())
