"""Runs hacktv and tvchain in turn, each to a pipe, and prints their speeds as Markdown."""

import argparse
import functools
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
import wave
from dataclasses import dataclass
from pathlib import Path

PAL_HZ = 17_734_475
NTSC_HZ = 14_318_182
RATES = {"pal": PAL_HZ, "secam": PAL_HZ, "ntsc": NTSC_HZ}
FRAME_HZ = {"pal": 25.0, "secam": 25.0, "ntsc": 30000 / 1001}


@dataclass(frozen=True)
class Cost:
    user_s: float
    system_s: float
    wall_s: float
    peak_mb: float


@dataclass(frozen=True)
class Job:
    name: str
    standard: str
    stages: tuple[str, ...]  # tvchain's arguments for each stage of a pipeline
    timed: int  # how many of the last stages count
    target: float
    hacktv_mode: str = "pal"
    share: float = 1.0  # of the usual length of signal


ENCODE = "encode test:bars --standard {standard} --frames {frames} -o -"
DECODE = "decode - --rate {rate} -o -"
MODULATE = "modulate - --rate {rate} --audio tone.wav -o -"
DEMODULATE = "demodulate - --rate {rate} --audio heard.wav -o -"
RUN = "run test:bars --frames {frames} --report run.json -o -"
JOBS = (
    Job("Model, PAL `encode`", "pal", (ENCODE,), 1, 3),
    Job("Model, NTSC `encode`", "ntsc", (ENCODE,), 1, 3, "ntsc"),
    Job("Model, SECAM `encode`", "secam", (ENCODE,), 1, 5, "secam"),
    Job("Model, `encode` and `modulate`", "pal", (ENCODE, MODULATE), 2, 2, "b --nonicam"),
    Job("Model, PAL `decode`", "pal", (ENCODE, DECODE), 1, 1),
    Job("Model, NTSC `decode`", "ntsc", (ENCODE, DECODE), 1, 1),
    Job("Model, SECAM `decode`", "secam", (ENCODE, DECODE), 1, 0.3),
    Job("Model, `demodulate`", "pal", (ENCODE, MODULATE, DEMODULATE), 1, 0.3),
    Job("RTL `encode`", "pal", (ENCODE + " --engine rtl",), 1, 1 / 15, share=0.2),
    Job("Lockstep `run`, wall clock", "pal", (RUN,), 1, 1 / 50, share=0.05),
)


def measure(commands: list[list[str]], timed: int, most_bytes: int | None = None) -> Cost:
    """Runs a pipeline into a sink, which closes it after `most_bytes`."""
    sink = ["cat"] if most_bytes is None else ["head", "-c", str(most_bytes)]
    start = time.perf_counter()
    with tempfile.TemporaryFile() as messages:
        stages: list[subprocess.Popen[bytes]] = []
        for command in [*commands, sink]:
            source = stages[-1].stdout if stages else None
            output = subprocess.DEVNULL if command is sink else subprocess.PIPE
            stages.append(subprocess.Popen(command, stdin=source, stdout=output, stderr=messages))
            if source:
                source.close()
        ends = [os.wait4(stage.pid, 0) for stage in stages[:-1]]
        stages[-1].wait()
        if any(os.waitstatus_to_exitcode(status) > 0 for _, status, _ in ends):
            messages.seek(0)
            sys.exit(f"bench: {commands} failed:\n{messages.read().decode()}")
    usages = [usage for _, _, usage in ends[-timed:]]
    return Cost(
        sum(usage.ru_utime for usage in usages),
        sum(usage.ru_stime for usage in usages),
        time.perf_counter() - start,
        max(usage.ru_maxrss for usage in usages) / 1024,
    )


def hacktv_seconds(mode: str, samples: int) -> float:
    command = f"hacktv -m {mode} -s {RATES.get(mode, PAL_HZ)} -o file:- test:colourbars".split()
    return measure([command], 1, samples * (2 if mode in RATES else 4)).user_s


@functools.cache
def hacktv_start_up(mode: str) -> float:
    """About a second, spent on tables, which would make a short run look slow."""
    return min(hacktv_seconds(mode, 1) for _ in range(2))


def hacktv_speed(mode: str, seconds: float) -> float:
    slow = mode not in ("pal", "ntsc")
    samples = int(seconds * RATES.get(mode, PAL_HZ) / (5 if slow else 1))
    return samples / (hacktv_seconds(mode, samples) - hacktv_start_up(mode))


def run_job(tvchain: str, job: Job, seconds: float) -> tuple[float, Cost]:
    """Samples a second, and what they cost."""
    rate, frame_hz = RATES[job.standard], FRAME_HZ[job.standard]
    frames = math.ceil(seconds * job.share * frame_hz)
    lines = [line.format(standard=job.standard, rate=rate, frames=frames) for line in job.stages]
    cost = measure([[tvchain, *line.split()] for line in lines], job.timed)
    if job.stages != (RUN,):
        return frames * rate / frame_hz / cost.user_s, cost
    frames += json.loads(Path("run.json").read_text())["frames_to_lock"]
    return frames * rate / frame_hz / cost.wall_s, cost


def write_tone(seconds: float) -> None:
    levels = (round(16000 * math.sin(math.tau * n / 48)) for n in range(48))
    cycle = b"".join(level.to_bytes(2, "little", signed=True) for level in levels)
    with wave.open("tone.wav", "wb") as sound:
        sound.setparams((1, 2, 48000, 0, "NONE", ""))
        sound.writeframes(cycle * math.ceil(1000 * seconds))


def print_speeds(tvchain: str, jobs: list[Job], seconds: float, repeats: int) -> None:
    print("| Job | MS/s | hacktv mode | Its MS/s | Ratio | Target |\n|---|--:|---|--:|--:|--:|")
    for job in jobs:
        pairs = [
            (hacktv_speed(job.hacktv_mode, seconds), run_job(tvchain, job, seconds)[0])
            for _ in range(repeats)
        ]
        theirs, ours = (statistics.median(speeds) / 1e6 for speeds in zip(*pairs, strict=True))
        ratio = statistics.median(own / other for other, own in pairs)
        target = f"{job.target:.2g}" + (", missed" if ratio < job.target else "")
        cells = [job.name, f"{ours:.1f}", f"`{job.hacktv_mode}`", f"{theirs:.1f}", f"{ratio:.3g}"]
        print(f"| {' | '.join(cells)} | {target} |", flush=True)


def print_scaling(tvchain: str, jobs: list[Job]) -> None:
    print("\n| Job | CPU for 6 s | For 60 s | Memory for 6 s | For 60 s |\n|---|--:|--:|--:|--:|")
    for job in jobs:
        short, long = (run_job(tvchain, job, seconds)[1] for seconds in (6, 60))
        print(
            f"| {job.name} | {short.user_s:.2f} s | {long.user_s:.2f} s"
            f" | {short.peak_mb:.0f} MB | {long.peak_mb:.0f} MB |",
            flush=True,
        )


def write_vga_dump(frames: int) -> None:
    """Has Icarus dump every signal of the manual's example design."""
    example = Path(__file__).resolve().parents[2] / "docs/check-my-design"
    bench = (example / "tb.sv").read_text().replace("(1, uo_out)", "(0, tb)")
    Path("tb.sv").write_text(bench.replace("17_000_000", str(frames * 17_000_000)))
    subprocess.run(["iverilog", "-g2012", "-o", "tb", "tb.sv", example / "my_vga.sv"], check=True)
    subprocess.run(["vvp", "tb"], check=True, stdout=subprocess.DEVNULL)


def print_watch(tvchain: str, repeats: int) -> None:
    print("\n| Job | Dump | MB/s | Target | Memory |\n|---|--:|--:|--:|--:|")
    for frames in (2, 8):
        write_vga_dump(frames)
        size = Path("dump.vcd").stat().st_size / 1e6
        costs = [measure([[tvchain, "watch", "dump.vcd", "-o", "-"]], 1) for _ in range(repeats)]
        speed = size / statistics.median(cost.user_s + cost.system_s for cost in costs)
        print(
            f"| `watch`, VCD of {frames} VGA frames | {size:.0f} MB | {speed:.0f}"
            f" | 100{', missed' if speed < 100 else ''}"
            f" | {max(cost.peak_mb for cost in costs):.0f} MB |",
            flush=True,
        )


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench")
    parser.add_argument("tvchain")
    parser.add_argument("--seconds", type=float, default=20)
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("words", nargs="*")
    options = parser.parse_intermixed_args()
    words = [word.lower() for word in options.words] or [""]
    jobs = [job for job in JOBS if any(word in job.name.lower() for word in words)]
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        write_tone(options.seconds)
        if jobs:
            print_speeds(options.tvchain, jobs, options.seconds, options.repeats)
        if not options.words:
            print_scaling(options.tvchain, [job for job in JOBS if "PAL" in job.name])
        if any(word in "watch" for word in words):
            print_watch(options.tvchain, options.repeats)


if __name__ == "__main__":
    main()
