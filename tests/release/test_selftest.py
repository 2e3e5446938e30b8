"""durations selftest: its record, and that it can fail."""
import re

from support import FAULTY, PROGRAM, Case


class Selftest(Case):
    def test_the_record_names_the_installation_and_every_figure(self):
        self.environment["DURATIONS_KERNEL"] = "portable"
        self.assertEqual(self.durations("selftest", "-o", "record.txt").stdout, "")
        record = self.read("record.txt")
        version = self.durations("--version").stdout.split()[1]
        for line in f"Version +{version} ", f"Program +{re.escape(str(PROGRAM))}\n", "Processor path +portable\n":
            self.assertRegex(record, line)
        figures = re.findall(r"^  pass +\S+ +(\S+) +expected (\S+)(?: \+/- (\S+))?$", record, re.M)
        self.assertGreater(len(figures), 30)
        for found, expected, tolerance in figures:
            self.assertLessEqual(abs(float(found) - float(expected)), float(tolerance or 0))
        self.assertTrue(record.endswith(f"PASSED: {len(figures)} of {len(figures)} figures agree with their known answers.\n"))
        self.assertEqual([path.name for path in self.folder.iterdir()], ["record.txt"])

    def test_a_maths_library_that_is_slightly_wrong_fails_it(self):
        self.program = FAULTY
        self.environment["FAULT"] = "quantile"
        run = self.durations("selftest", status=1)
        self.assertRegex(run.stdout, r"FAIL +curve.@11.contrast_lower +-0.1428\d+ +expected -0.1427977")
        self.assertRegex(run.stdout, r"pass +model.log_likelihood")
        self.assertRegex(run.stdout, r"\nFAILED: \d+ of \d+")
        self.assertIn("do not rely", run.stderr)

    def test_an_analysis_that_cannot_run_fails_it(self):
        self.program = FAULTY
        self.environment["FAULT"] = "thread"
        self.assertRegex(self.durations("selftest", "--threads", 2, status=1).stdout,
                         r"did not run: cannot start a thread.*\n  FAIL +\S+ +nothing")

    def test_the_record_is_only_text(self):
        self.refused("selftest", "-o", "record.pdf", status=2, saying=[".txt"])
