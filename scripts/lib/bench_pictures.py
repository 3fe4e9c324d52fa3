"""Times the two commands that show pictures: `watch` on a dump, and `view` in a window."""

import os
import statistics
import subprocess
from pathlib import Path

from bench_cost import measure

FILM = "-f lavfi -i testsrc2=size=1280x720:rate=25:duration=6 -pix_fmt yuv420p film.mp4"
VIEWS = ("", "--standard secam", "--link rf", "--jitter 1e-7", "film.mp4")


def write_vga_dump(frames: int) -> None:
    """Has Icarus dump every signal of the manual's example design."""
    example = Path(__file__).resolve().parents[2] / "docs/check-my-design"
    bench = (example / "tb.sv").read_text().replace("(1, uo_out)", "(0, tb)")
    Path("tb.sv").write_text(bench.replace("17_000_000", str(frames * 17_000_000)))
    subprocess.run(["iverilog", "-g2012", "-o", "tb", "tb.sv", example / "my_vga.sv"], check=True)
    subprocess.run(["vvp", "tb"], check=True, stdout=subprocess.DEVNULL)


def print_watch(tvchain: str, repeats: int) -> None:
    print("\n| Job | Dump | MB/s | Memory |\n|---|--:|--:|--:|")
    for frames in (2, 8):
        write_vga_dump(frames)
        size = Path("dump.vcd").stat().st_size / 1e6
        costs = [measure([[tvchain, "watch", "dump.vcd", "-o", "-"]], 1) for _ in range(repeats)]
        speed = size / statistics.median(cost.user_s + cost.system_s for cost in costs)
        print(
            f"| `watch`, VCD of {frames} VGA frames | {size:.0f} MB | {speed:.0f}"
            f" | {max(cost.peak_mb for cost in costs):.0f} MB |",
            flush=True,
        )


def play(tvchain: str, options: str) -> str:
    """Frames a second and CPU time a frame, with the start left out, and the memory taken."""
    short, long = (
        measure([[tvchain, "view", *options.split(), "--frames", frames]], 1)
        for frames in ("25", "125")
    )
    cpu_s = long.user_s + long.system_s - short.user_s - short.system_s
    return f"{100 / (long.wall_s - short.wall_s):.1f} | {10 * cpu_s:.0f} ms | {long.peak_mb:.0f} MB"


def print_view(tvchain: str, release: str | None) -> None:
    subprocess.run(["ffmpeg", "-v", "error", *FILM.split()], check=True)
    print("\n| `view` with | Frames a second | CPU a frame | Memory | Release 0.1 | CPU | Memory |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    screen = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24", "-nolisten", "tcp"]
    with subprocess.Popen(screen, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            os.environ.update(DISPLAY=":" + server.stdout.readline().strip())
            os.environ.update(SDL_VIDEODRIVER="x11", SDL_AUDIODRIVER="dummy")
            for options in VIEWS:
                before = play(release, options) if release else "| |"
                name = f"`{options}`" if options else "no option"
                print(f"| {name} | {play(tvchain, options)} | {before} |", flush=True)
        finally:
            server.terminate()
