"""With two arms a straight line passes through both, so the textbook two-sample formulas apply."""
from math import asin, exp, log, sqrt

from support import EXAMPLE, Case

Z = 1.959963984540054
OPTIONS = ("--control", "standard", "--model", "linear", "--method", "delta")


class AgainstAControl(Case):
    def test_each_scale_of_a_rate(self):
        file = self.write("trial.csv", "duration,n,events\n8,100,70\n20,90,81\nstandard,120,102\n")
        p, n, c, m = 0.7, 100, 0.85, 120
        lower_limits = {
            "risk-difference": p - c - Z * sqrt(p * (1 - p) / n + c * (1 - c) / m),
            "risk-ratio": exp(log(p / c) - Z * sqrt(1 / 70 - 1 / n + 1 / 102 - 1 / m)),
            "odds-ratio": exp(log(70 / 30 / (102 / 18)) - Z * sqrt(1 / 70 + 1 / 30 + 1 / 102 + 1 / 18)),
            "arcsine": asin(sqrt(p)) - asin(sqrt(c)) - Z * sqrt(1 / (4 * n) + 1 / (4 * m)),
        }
        for target, lower in lower_limits.items():
            with self.subTest(target):
                report = self.analyse(file, *OPTIONS, "--target", target, "--margin", 0.5)
                self.assertAlmostEqual(report["curve"][0]["contrast_lower"], lower, places=8)

    def test_a_mean(self):
        file = self.write("trial.csv", "duration,n,mean,sd\n8,11,40,6\n20,11,50,8\nstandard,9,52,5\n")
        report = self.analyse(file, *OPTIONS, "--type", "continuous", "--margin", 4)
        t_on_20, pooled = 2.085963447265865, (36 + 64) / 2
        self.assertAlmostEqual(report["curve"][0]["contrast_lower"], -12 - t_on_20 * sqrt(pooled / 11 + 25 / 9), places=7)


class DefaultFrontier(Case):
    def test_it_is_the_papers(self):
        report = self.analyse(EXAMPLE, "--target", "frontier", "--method", "point")
        margins = {row["duration"]: row["margin"] for row in report["curve"]}
        for duration, margin in ((8, -0.10), (18, -0.05), (20, -0.04)):
            self.assertAlmostEqual(margins[duration], margin)
