"""What must not change the answer, on seeded random trials."""
from random import Random

from support import EXAMPLE, Case, counts_csv, patients_csv, random_arms

SEEDS = range(4)
METHODS = ("point", "bands", "delta", "bootstrap-ci", "bootstrap-duration")
FIGURES = ("response", "lower", "upper", "contrast", "contrast_lower", "contrast_upper")


class Properties(Case):
    def trials(self, methods=METHODS):
        for seed in SEEDS:
            for method in methods:
                random = Random(seed)
                yield random_arms(random), random, ("--method", method, "--replicates", 200)

    def result(self, content, *options):
        report = self.analyse("-", *options, stdin=content)
        return {key: report[key] for key in ("model", "curve", "optimum", "recommended")}

    def test_unit_of_duration(self):
        for arms, _, options in self.trials():
            days = self.result(counts_csv(arms), "--levels", "arms", *options)
            for factor in 24, 1 / 365.25:
                with self.subTest(arms=arms, options=options, factor=factor):
                    scaled = [(d * factor, n, events) for d, n, events in arms]
                    other = self.result(counts_csv(scaled), "--levels", "arms", *options)
                    self.assertEqual(other["model"]["powers"], days["model"]["powers"])
                    self.assertAlmostEqual(other["recommended"] / factor, days["recommended"], 6)
                    self.assertAlmostEqual(other["optimum"]["estimate"] / factor, days["optimum"]["estimate"], 4)
                    for row, expected in zip(other["curve"], days["curve"], strict=True):
                        for figure in FIGURES:
                            self.assertAlmostEqual(row[figure], expected[figure], 5)

    def test_order_of_rows(self):
        for arms, random, options in self.trials():
            with self.subTest(arms=arms, options=options):
                self.assertEqual(self.result(patients_csv(arms, random=random), *options),
                                 self.result(patients_csv(arms), *options))

    def test_rows_against_counts(self):
        for arms, random, options in self.trials():
            with self.subTest(arms=arms, options=options):
                self.assertEqual(self.result(patients_csv(arms, random=random), *options),
                                 self.result(counts_csv(reversed(arms)), *options))

    def test_recoding_the_outcome(self):
        for arms, _, options in self.trials():
            with self.subTest(arms=arms, options=options):
                good = self.result(patients_csv(arms), *options)
                bad = self.result(patients_csv(arms, words=("1", "0")), "--unfavourable", *options)
                self.assertEqual(bad["recommended"], good["recommended"])
                self.assertAlmostEqual(bad["optimum"]["estimate"], good["optimum"]["estimate"], 4)
                for row, mirror in zip(bad["curve"], good["curve"], strict=True):
                    self.assertAlmostEqual(row["response"], 1 - mirror["response"], 6)
                    self.assertAlmostEqual(row["contrast_upper"], -mirror["contrast_lower"], 5)

    def test_wider_margin_never_recommends_a_longer_course(self):
        for arms, _, options in self.trials():
            with self.subTest(arms=arms, options=options):
                courses = [self.result(counts_csv(arms), "--margin", margin, *options)["recommended"]
                           for margin in (0.02, 0.05, 0.1, 0.15, 0.25, 0.8)]
                self.assertEqual(courses, sorted(courses, reverse=True))
                self.assertEqual(courses[-1], arms[0][0])

    def test_same_bytes_for_any_threads(self):
        for method in "bootstrap-ci", "bootstrap-duration":
            for form in "json", "text":
                outputs = {self.durations("analyse", EXAMPLE, "--method", method, "--replicates", 700,
                                          "--format", form, "--threads", threads).stdout
                           for threads in (1, 2, 7)}
                self.assertEqual(len(outputs), 1)

    def test_seed_changes_the_interval_but_not_the_fit(self):
        first, second = (self.analyse(EXAMPLE, "--replicates", 300, "--seed", seed) for seed in (1, 2))
        self.assertEqual(first["optimum"]["estimate"], second["optimum"]["estimate"])
        self.assertNotEqual(first["optimum"]["upper"], second["optimum"]["upper"])
