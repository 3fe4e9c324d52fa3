"""vhs-decode's cvbs-decode locks to the encoder's composite, and agrees with the .tbc export."""

import array
import json
import os
import statistics
import subprocess
import tempfile
import unittest
from pathlib import Path

BAR_LUMA = [1, *(0.75 * y for y in (0.886, 0.701, 0.587, 0.413, 0.299, 0.114)), 0]


LAYOUT = (
    "system fieldWidth fieldHeight colourBurstStart colourBurstEnd "
    "activeVideoStart activeVideoEnd black16bIre white16bIre"
)
Tbc = tuple[dict, array.array]


def read_tbc(path: Path) -> Tbc:
    return json.loads(Path(f"{path}.json").read_text()), array.array("H", path.read_bytes())


def decode(standard: str) -> tuple[Tbc, Tbc]:
    """The fields that cvbs-decode makes of the encoder's bars, and those that tvchain exports."""
    with tempfile.TemporaryDirectory() as folder:
        for program, arguments in (
            ("TVCHAIN", f"encode test:bars --standard {standard} --rate 40M --frames 6 -o a.s16"),
            ("TVCHAIN", "decode a.s16 -o ours.tbc"),
            ("CVBS_DECODE", f"--{standard} --length 2 --threads 1 a.s16 theirs"),
        ):
            subprocess.run([os.environ[program], *arguments.split()], cwd=folder, check=True)
        return read_tbc(Path(folder, "theirs.tbc")), read_tbc(Path(folder, "ours.tbc"))


class CvbsDecode(unittest.TestCase):
    def check(self, theirs: Tbc, ours: Tbc, active_start_us: float, active_us: float) -> None:
        metadata, samples = theirs
        fields, video = metadata["fields"], metadata["videoParameters"]
        self.assertEqual([field["isFirstField"] for field in fields], [True, False] * 2)
        self.assertEqual([field["syncConf"] for field in fields], [100] * 4)
        for key in LAYOUT.split():
            self.assertEqual(ours[0]["videoParameters"][key], video[key], key)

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
        theirs, ours = decode("pal")
        self.check(theirs, ours, 10.5, 52)
        # cvbs-decode spends the first frame locking. A slip of one sample would turn the
        # subcarrier by a quarter, and make the difference over 20 % of white.
        field = 1135 * 313
        errors = (theirs[1][n] - ours[1][2 * field + n] for n in range(30 * 1135, 300 * 1135))
        self.assertLess(statistics.pstdev(errors), 0.05 * (54016 - 16384))

    def test_ntsc(self) -> None:
        self.check(*decode("ntsc"), 9.4, 52.7)


if __name__ == "__main__":
    unittest.main()
