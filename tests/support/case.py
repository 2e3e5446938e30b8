"""A test that runs the real program in a folder of its own."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("DURATIONS", ROOT / "build/durations")).resolve()
# The same program, built to fail on request: see tests/faults/inject.c.
FAULTY = PROGRAM.parent / "tests/faults/durations"
DATA = ROOT / "data"
EXAMPLE = DATA / "example.csv"
REFERENCE = ROOT / "tests/reference/data"
# Seconds after which a hang becomes a failure. No test measures speed.
PATIENCE = 120


def parse_json(text):
    """Strictly: Python alone would accept NaN and Infinity."""
    def refuse(constant):
        raise AssertionError(f"{constant} is not JSON")
    return json.loads(text, parse_constant=refuse)


def warning_codes(report):
    return [warning["code"] for warning in report["warnings"]]


class Case(unittest.TestCase):
    """`folder` is the working directory, and `environment` keeps the program out of the real home."""
    program = PROGRAM

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="durations-")
        self.addCleanup(scratch.cleanup)
        self.scratch = Path(scratch.name)
        self.folder, self.state, reports = (self.scratch / name for name in ("work", "state", "reports"))
        for path in self.folder, self.state, reports:
            path.mkdir()
        # Reports go to files, since a terminal would lose them and an exit status can be expected.
        options = f"log_path={reports}/report:print_stacktrace=1"
        self.environment = {
            "PATH": os.environ["PATH"], "HOME": str(self.scratch), "LANG": "C.UTF-8",
            "XDG_STATE_HOME": str(self.state), "TMPDIR": str(self.scratch),
            "ASAN_OPTIONS": options, "UBSAN_OPTIONS": options, "TSAN_OPTIONS": options,
            "LSAN_OPTIONS": f"suppressions={ROOT}/tests/support/leaks.supp:print_suppressions=0",
        }
        self.addCleanup(self._check_sanitizers, reports)

    def _check_sanitizers(self, reports):
        found = "".join(path.read_text(errors="replace") for path in reports.iterdir())
        if found:
            self.fail(f"a sanitizer reported:\n{found[:6000]}")

    def write(self, name, content):
        """Writes text or bytes exactly as given, and gives the name back."""
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def read(self, name):
        return (self.folder / name).read_bytes().decode()

    def durations(self, *arguments, status=0, stdin="", **options):
        """Runs the program and checks its status (a number, or several). Output is decoded."""
        options = {"stdout": subprocess.PIPE, "env": self.environment, "cwd": self.folder, **options}
        run = subprocess.run([self.program, *map(str, arguments)], stderr=subprocess.PIPE, check=False,
                             input=stdin.encode() if isinstance(stdin, str) else stdin,
                             timeout=PATIENCE, **options)
        run.stdout, run.stderr = (run.stdout or b"").decode(), run.stderr.decode()
        self.assertIn(run.returncode, [status] if isinstance(status, int) else status,
                      f"durations {' '.join(map(str, arguments))}\n{run.stderr}")
        return run

    def analyse(self, file, *options, **keywords):
        """The JSON report."""
        return parse_json(self.durations("analyse", file, *options, "--format", "json", **keywords).stdout)

    def report(self, *arguments):
        """The JSON of any command."""
        return parse_json(self.durations(*arguments, "--format", "json").stdout)

    def refused(self, *arguments, status=1, saying=(), **keywords):
        """Checks that there is no result, and that the message holds each phrase. Gives the message."""
        run = self.durations(*arguments, status=status, **keywords)
        self.assertEqual(run.stdout, "")
        self.assertTrue(run.stderr.strip(), "a refusal must say why")
        for phrase in saying:
            self.assertIn(phrase.lower(), run.stderr.lower())
        return run.stderr
