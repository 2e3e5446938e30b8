"""Presents each C test to the runner, so that all tests share its cores, count and sanitizer check."""
import os
import subprocess
from pathlib import Path

from .case import PATIENCE, ROOT, Case

UNIT = Path(os.environ.get("DURATIONS_UNIT", ROOT / "build/tests/unit/unit")).resolve()


class Unit(Case):
    def __init__(self, name):
        super().__init__()
        self.name = name

    def id(self):
        return f"unit.{self.name}"

    def runTest(self):
        run = subprocess.run([UNIT, self.name], cwd=self.folder, env=self.environment, check=False,
                             capture_output=True, text=True, errors="replace", timeout=PATIENCE)
        self.assertEqual(run.returncode, 0, run.stdout + run.stderr)


def unit_tests():
    return [Unit(name) for name in subprocess.check_output([UNIT, "--list"], text=True).split()]
