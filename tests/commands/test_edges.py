"""Rare turns of an analysis, each of which could give a wrong answer unnoticed."""
import json
import math

from support import DATA, EXAMPLE, Case

ARMS = (8, 60, 44), (10, 74, 59), (12, 76, 69), (14, 86, 78), (20, 65, 60)


def table(header, rows):
    return "".join(",".join(map(str, row)) + "\n" for row in [[header], *rows])


def arms_of(report):
    return tuple((arm["duration"], arm["n"], arm["events"]) for arm in report["input"]["arms"])


class Fits(Case):
    def test_coefficients_of_the_repeated_logarithm(self):
        truth, n = (-6, 5, -0.8), 200_000_000
        rows = [(d, n, round(n / (1 + math.exp(-sum(b * math.log(d)**k for k, b in enumerate(truth))))))
                for d in (2, 4, 8, 16, 32, 64)]
        model = self.analyse(self.write("t.csv", table("duration,n,events", rows)), "--method", "point")["model"]
        self.assertEqual(model["powers"], [0, 0])
        for found, expected in zip(model["coefficients"], truth, strict=True):
            self.assertAlmostEqual(found, expected, 5)

    def test_bca_when_the_jackknife_would_lose_an_arm(self):
        file = self.write("t.csv", table("duration,n,events", [(8, 1, 1), (14, 60, 42), (20, 60, 54)]))
        curve = self.analyse(file, "--method", "bootstrap-ci", "--model", "fp1", "--replicates", 300)["curve"]
        file = self.write("t.csv", table("duration,n,events", [(8, 60, 40), (12, 1, 1), (14, 60, 50), (20, 60, 54)]))
        curve += self.analyse(file, "--method", "bootstrap-ci", "--replicates", 300)["curve"]
        for level in curve:
            self.assertTrue(-1 <= level["contrast_lower"] <= level["contrast_upper"] <= 1, level)

    def test_a_covariate_that_is_constant_in_one_subgroup_is_left_out_there(self):
        rows = [(d, "north", "f", n, y) for d, n, y in ARMS]
        rows += [(d, "south", sex, n, y - less) for d, n, y in ARMS for sex, less in (("f", 0), ("m", 9))]
        file = self.write("t.csv", table("duration,site,sex,n,events", rows))
        north = self.analyse(file, "--method", "delta", "--by", "site", "--adjust", "sex")["groups"][0]
        alone = self.analyse(self.write("north.csv", table("duration,n,events", ARMS)), "--method", "delta")
        self.assertIn('"sex" is constant', " ".join(north["input"]["assumptions"]))
        for found, expected in zip(north["curve"], alone["curve"], strict=True):
            self.assertAlmostEqual(found["contrast_lower"], expected["contrast_lower"], 7)


class Refusals(Case):
    def test_questions_that_make_no_sense(self):
        for options, words in {
            "--levels 6,10": "outside the range", "--step 0.001": "larger step", "--margin 150": "too large",
            "--reference 8 --direction shorter": "no arm is shorter", "--target risk-ratio --margin 90": "90%",
            "--target risk-ratio --margin 0.9 --unfavourable": "above 1", "--target fixed-rate --margin 0": "between 0 and 1",
            "--target gradient --margin 2": "2%",
        }.items():
            with self.subTest(options):
                self.refused("analyse", EXAMPLE, *options.split(), status=(1, 2), saying=[words])

    def test_control_arms_that_cannot_serve(self):
        for control, options, words in (((1, 1), "", "one patient"), ((50, 0), "--target risk-ratio", "not defined"),
                                        ((50, 50), "--target odds-ratio --margin 0.5", "not defined"),
                                        ((50, 45), "--interval bca", "percentile")):
            file = self.write("t.csv", table("duration,n,events", [*ARMS, ("usual", *control)]))
            self.refused("analyse", file, "--control", "usual", *options.split(), saying=[words])

    def test_as_many_coefficients_as_patients(self):
        file = self.write("t.csv", table("duration,score", [(2, 1.5), (4, 3.2)]))
        self.refused("analyse", file, "--type", "continuous", "--margin", 1, "--model", "linear", saying=["too few"])

    def test_replay_notices_a_key_that_it_cannot_reproduce(self):
        report = self.analyse(EXAMPLE, "--method", "delta")
        report["optimum"]["median"] = 9
        self.assertIn("optimum.median", self.durations("replay", self.write("r.json", json.dumps(report)), status=1).stdout)


class Readings(Case):
    def test_counting_those_not_cured_needs_its_sense_stated(self):
        self.refused("analyse", EXAMPLE, "--event", 0, saying=["--unfavourable"])
        report = self.analyse(EXAMPLE, "--event", 0, "--unfavourable", "--method", "delta")
        self.assertEqual((arms_of(report)[0], report["recommended"]), ((8, 60, 16), 13))

    def test_naming_one_of_two_opposite_counts(self):
        file = self.write("t.csv", table("duration,cured,failed", [(d, y, n - y) for d, n, y in ARMS]))
        self.assertEqual(arms_of(self.analyse(file, "--events", "cured", "--method", "point")), ARMS)

    def test_a_count_beside_each_outcome_is_not_guessed_at(self):
        rows = [(d, outcome, count) for d, n, y in ARMS for outcome, count in ((1, y - 20), (1, 20), (0, n - y))]
        file = self.write("t.csv", table("duration,cured,n", rows))
        self.refused("analyse", file, saying=["--weight", "--total"])
        self.assertEqual(arms_of(self.analyse(file, "--weight", "n", "--method", "point")), ARMS)

    def test_a_measurement_is_not_taken_for_an_event(self):
        self.refused("analyse", DATA / "continuous.csv", "--outcome", 3, saying=["--type continuous"])
