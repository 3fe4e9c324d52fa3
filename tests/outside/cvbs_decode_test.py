"""vhs-decode's cvbs-decode locks to the encoder's composite, and finds the bars in it."""

import array
import json
import os
import statistics
import subprocess
import tempfile
import unittest
from pathlib import Path

BAR_LUMA = [1, *(0.75 * y for y in (0.886, 0.701, 0.587, 0.413, 0.299, 0.114)), 0]


def decode(standard: str) -> tuple[dict, array.array]:
    with tempfile.TemporaryDirectory() as folder:
        encode = f"encode test:bars --standard {standard} --rate 40000000 --frames 6 -o bars.s16"
        subprocess.run([os.environ["TVCHAIN"], *encode.split()], cwd=folder, check=True)
        options = f"--{standard} --length 2 --threads 1 bars.s16 out"
        subprocess.run([os.environ["CVBS_DECODE"], *options.split()], cwd=folder, check=True)
        samples = array.array("H", Path(folder, "out.tbc").read_bytes())
        return json.loads(Path(folder, "out.tbc.json").read_text()), samples


class CvbsDecode(unittest.TestCase):
    def check(self, standard: str, active_start_us: float, active_us: float) -> None:
        metadata, samples = decode(standard)
        fields, video = metadata["fields"], metadata["videoParameters"]
        self.assertEqual([field["isFirstField"] for field in fields], [True, False] * 2)
        self.assertEqual([field["syncConf"] for field in fields], [100] * 4)

        black, white = video["black16bIre"], video["white16bIre"]
        for field in range(4):
            for line in (40, 141, 240):
                start = (field * video["fieldHeight"] + line) * video["fieldWidth"]
                for bar, luma in enumerate(BAR_LUMA):
                    centre_us = active_start_us + (bar + 0.5) / 8 * active_us
                    centre = start + round(centre_us * 1e-6 * video["sampleRate"])
                    level = statistics.fmean(samples[centre - 16 : centre + 16])
                    self.assertAlmostEqual((level - black) / (white - black), luma, delta=0.03)

    def test_pal(self) -> None:
        self.check("pal", 10.5, 52)

    def test_ntsc(self) -> None:
        self.check("ntsc", 9.4, 52.7)


if __name__ == "__main__":
    unittest.main()
