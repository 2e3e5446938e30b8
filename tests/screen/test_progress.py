"""`durations analyse` at a terminal."""
from support import EXAMPLE, Case, Screen


class Progress(Case):
    def test_long_work_shows_a_bar_and_can_be_interrupted(self):
        screen = Screen(self, "analyse", EXAMPLE, "--replicates", 9000000)
        screen.wait_for("of 9,000,000 replicates")
        screen.keys("C-c")
        self.assertEqual(screen.exit_status(), 130)
