"""The frontier editor, undo, pins, plans and the command that reproduces the screen."""
from support import DATA, EXAMPLE, Screen

from .case import SIZES, ExplorerCase, headline


class Frontier(ExplorerCase):
    def test_knots_are_added_moved_and_deleted(self):
        for size in SIZES:
            screen = self.explore(size=size)
            screen.keys("f", "a", "<", "<", "<", "+", "Down", "Down", "Down", "Down")
            screen.wait_for("Knot 2 of 3: a margin of 15% at 11 days", self.delta("--frontier", "8:0.1,11:0.15,20:0.1"))
            screen.keys("Right", "Up", "-", "Left", "Left", "d")
            screen.wait_for("Knot 1 of 2: a margin of 15% at 11 days", self.delta("--frontier", "11:0.15,20:0.08"))
            screen.keys("Enter")
            self.assertEqual(self.run_shown_command(screen)["settings"]["frontier"], "11:0.15,20:0.08")
            # The whole edit is one change.
            screen.keys("u")
            screen.wait_for("margin 10%", self.delta())

    def test_escape_restores(self):
        screen = self.explore()
        screen.keys("f", *"+" * 25)
        screen.wait_for("Recommend 8 days", "a margin of 35%")
        screen.keys("Escape")
        screen.wait_for("margin 10%", self.delta())
        screen.keys("u")
        screen.wait_for("Nothing to undo")

    def test_looking_changes_nothing(self):
        screen = self.explore()
        screen.keys("f", "Right", "Enter", "u")
        screen.wait_for("Nothing to undo", "margin 10%")

    def test_the_last_knot_stays(self):
        screen = self.explore()
        screen.keys("f", "d", "d")
        screen.wait_for("at least one knot", "Knot 1 of 1")
        screen.keys("Enter")

    def test_up_follows_the_picture_for_a_bad_event(self):
        screen = self.explore("--unfavourable", file=DATA / "relapse.csv")
        screen.keys("f", "Up")
        screen.wait_for("a margin of 11% at 8 weeks")
        screen.keys("Enter")

    def test_three_pins(self):
        screen = self.explore("--ascii")
        screen.type("x+++++x+++++x" + "-" * 15 + "x")
        text = screen.wait_for("pinned already", "pin 10%", "pin 15%", "pin 20%", "margin 5%", "~~~~", "====", '""""')
        # A wider margin lies lower.
        self.assertLess(text.rindex("~~~~"), text.rindex("===="))
        self.assertLess(text.rindex("===="), text.rindex('""""'))
        screen.keys("X")
        screen.wait_gone("pin 1")


class Undo(ExplorerCase):
    def test_steps_back_and_forth_through_settings_and_files(self):
        self.write("other.csv", (DATA / "counts.csv").read_bytes())
        states = [("example.csv", "margin 10%", self.delta()),
                  ("example.csv", "margin 5%", self.delta("--margin", "5%")),
                  ("example.csv", "point", self.answer(EXAMPLE, "--margin", "5%", "--method", "point")),
                  ("other.csv", "point", self.answer("other.csv", "--margin", "5%", "--method", "point"))]
        for size in SIZES:
            screen = self.explore(size=size)
            screen.type(":margin 5%\r:method point\r:open other.csv\r")
            screen.wait_for(*states[3])
            for key, state in ("u", 2), ("u", 1), ("u", 0), ("C-r", 1), ("C-r", 2), ("C-r", 3), ("u", 2):
                screen.keys(key)
                screen.wait_for(*states[state])
            screen.keys("+", "C-r")
            screen.wait_for("Nothing to redo", "margin 6%")

    def test_each_target_keeps_its_margin(self):
        screen = self.explore()
        screen.type("+++tt--")
        screen.wait_for("target risk-ratio", "margin 0.88", self.delta("--target", "risk-ratio", "--margin", 0.88))
        screen.type("TT")
        screen.wait_for("target risk-difference", "margin 13%")


class Plans(ExplorerCase):
    def test_saved_loaded_and_departed_from(self):
        screen = self.explore()
        screen.type("---:save plan.txt\r")
        screen.wait_for("Wrote plan.txt")
        self.assertIn("format = 1", self.read("plan.txt"))
        planned = self.analyse(EXAMPLE, "--settings", "plan.txt")
        self.assertEqual((planned["settings"]["margin"], planned["settings"]["method"]), (0.07, "delta"))
        for size in SIZES:
            screen = Screen(self, EXAMPLE, "--settings", "plan.txt", size=size)
            screen.wait_for("as planned", "margin 7%", headline(planned))
            screen.keys("+")
            screen.wait_for("exploratory: margin 0.08 (plan: 0.07)")
            screen.keys("u")
            screen.wait_for("as planned")
        screen.type("+:export report.txt\r")
        screen.wait_for("Wrote report.txt")
        report = self.durations("analyse", EXAMPLE, "--settings", "plan.txt", "--margin", "8%").stdout
        self.assertEqual(self.read("report.txt"), report)
        self.assertIn("exploratory", report.lower())
        self.assertIn("margin 0.08 (plan: 0.07)", " ".join(report.split()))
        self.assertNotIn("exploratory", self.durations("analyse", EXAMPLE, "--settings", "plan.txt").stdout.lower())
        self.assertEqual(self.run_shown_command(screen), self.analyse(EXAMPLE, "--settings", "plan.txt", "--margin", "8%"))

    def test_a_frontier_is_saved_in_round_figures_and_without_the_margin_it_replaced(self):
        screen = self.explore("--margin", "7%", "--frontier", "8:0.07,19:0.05")
        screen.type("fa\r:save plan.txt\r")
        screen.wait_for("Wrote plan.txt")
        self.assertIn("frontier = 8:0.07,14:0.059,19:0.05\n", self.read("plan.txt"))
        self.assertNotIn("margin", self.read("plan.txt"))

    def test_a_plan_that_cannot_be_used_is_not_adopted(self):
        self.write("absent.txt", "format = 1\noutcome = nothing\n")
        self.write("plan.txt", "format = 1\nmethod = point\n")
        screen = self.explore()
        screen.command("settings absent.txt")
        text = screen.wait_for('"nothing"', "method delta")
        self.assertNotIn("plan", text)
        screen.command("settings plan.txt")
        screen.wait_for("as planned: plan.txt", "method point")
        screen.keys("u")
        self.assertNotIn("exploratory", screen.wait_for("method delta"))

    def test_saving_over_the_plan_revises_it(self):
        self.write("plan.txt", "format = 1\nmethod = delta\n")
        screen = self.explore("--settings", "plan.txt")
        screen.type("+:save plan.txt\ry")
        screen.wait_for("as planned", "margin 11%")
        screen.keys("u")
        screen.wait_for("exploratory: margin 0.1 (plan: 0.11)")


class Command(ExplorerCase):
    def test_awkward_names_survive_the_shell(self):
        for name in "it's $(touch x) a `long` name, " * 3 + ".csv", "tab\there \\ " * 5 + ".csv":
            self.write(name, EXAMPLE.read_bytes())
            screen = Screen(self, EXAMPLE, "--method", "delta", "--margin", "7%", size=(60, 24))
            screen.wait_for("Recommend")
            screen.type(":open " + name[:2] + "\t\r")
            screen.wait_gone("example.csv")
            self.assertEqual(self.run_shown_command(screen), self.analyse(name, "--method", "delta", "--margin", "7%"))
        self.assertFalse((self.folder / "x").exists())
