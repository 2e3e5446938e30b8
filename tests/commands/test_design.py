"""`design`: sample sizes against known answers, and its simulation against `simulate`."""
import csv
import io
import math
from statistics import NormalDist

from support import Case

RISING = "--curve 8:0.75,14:0.88,20:0.9"
SCORES = "--curve 8:40,14:48,20:50 --sd 12 --margin 5"
# Before rounding up. From R: glm.fit on the expected counts for every candidate, and a numerical Jacobian.
FROM_R = {
    f"{RISING} --optimal 14 --loss 10%": 1255.02,
    "--curve 8:0.9,20:0.9 --optimal 8": 695.38,
    "--curve 8:0.9,20:0.9 --optimal 13 --model fp1 --power 90% --alpha 0.05": 404.79,
    f"{RISING} --optimal 15 --target odds-ratio --margin 0.5 --arms 8,11,14,17,20 --allocation 2,1,1,1,3": 1870.37,
    "--curve 8:0.25,14:0.12,20:0.1 --unfavourable --optimal 15 --target risk-ratio --margin 1.8": 2931.94,
    f"{RISING} --optimal 16 --target arcsine --margin 0.1": 2222.97,
    f"{RISING} --optimal 15 --target fixed-rate --margin 84%": 991.70,
    f"{RISING} --optimal 17 --target gradient": 608.60,
    f"{RISING} --optimal 14 --frontier 8:0.10,20:0.04": 2891.57,
    f"{RISING} --optimal 20 --control-rate 0.92 --allocation 1,1,1,1,1,1,1,2": 1222.52,
    f"{SCORES} --optimal 15": 807.94,
    f"{SCORES} --optimal 18 --control-rate 51": 1046.28,
}
Z = NormalDist().inv_cdf(0.975) + NormalDist().inv_cdf(0.8)


class Design(Case):
    def design(self, options):
        return self.report("design", *options.split())

    def codes(self, options):
        return [warning["code"] for warning in self.design(options)["warnings"]]


class Formula(Design):
    def test_agrees_with_the_r_package_dani(self):
        report = self.design("--curve 6:0.7,18:0.7 --arms 6,9,12,15,18 --reference 6 --optimal 18 "
                             "--target risk-ratio --margin 0.88 --model mfp")
        self.assertEqual(report["patients"], 1647)
        self.assertEqual(report["two_arm_patients"], 2 * math.ceil(Z**2 * 2 * 0.3 / 0.7 / math.log(0.88)**2))

    def test_agrees_with_r(self):
        for options, patients in FROM_R.items():
            with self.subTest(options):
                self.assertEqual(self.design(options)["patients"], math.ceil(patients))

    def test_power_for_given_patients(self):
        report = self.design(f"{RISING} --optimal 14 --loss 10% --patients 400")
        self.assertEqual(report["patients"], 400)
        self.assertAlmostEqual(report["power"], 0.352595, delta=1e-5)

    def test_each_level_is_sized_as_if_it_were_the_optimal_one(self):
        levels = {level["duration"]: level for level in self.design(f"{RISING} --optimal 16 --loss 10%")["levels"]}
        self.assertEqual(list(levels), list(range(8, 21)))
        self.assertEqual(levels[14]["patients"], 1256)
        self.assertAlmostEqual(levels[16]["power"], 0.8, delta=0.002)
        self.assertEqual([d for d in levels if levels[d]["patients"] is None], [8, 9, 10, 20])

    def test_two_arm_trial_is_the_textbook_one(self):
        each = Z**2 * (0.88 * 0.12 + 0.9 * 0.1) / 0.08**2 / 0.9
        self.assertEqual(self.design(f"{RISING} --optimal 14 --loss 10%")["two_arm_patients"], 2 * math.ceil(each))
        self.assertEqual(self.design(f"{SCORES} --optimal 14")["two_arm_patients"], 2 * math.ceil(Z**2 * 2 * 144 / 9))
        self.assertIsNone(self.design(f"{RISING} --target gradient")["two_arm_patients"])

    def test_the_default_level_is_the_first_that_is_acceptable(self):
        self.assertEqual(self.design(RISING)["optimal"], 11)

    def test_impossible_requests_are_explained(self):
        for options, words in {
            f"{RISING} --optimal 9": ["not acceptable on the expected curve", "--optimal 11"],
            f"{RISING} --optimal 9 --patients 500": ["not acceptable"],
            f"{RISING} --optimal 20": ["reference"],
            f"{RISING} --optimal 14.5": ["not one of the levels"],
            "--curve 8:0.8,20:0.9 --optimal 8": ["on the margin", "--optimal 9"],
            "--curve 8:0.8001,20:0.9 --optimal 8": ["too few"],
            "--curve 8:0.9,12:0.7,20:0.9 --rule sustained --optimal 8": ["sustained"],
            "--curve 8:0.1,19:0.2,20:0.9": ["no level but the reference"],
            "--curve 8:1,20:1": ["100%"],
            f"{RISING} --arms 8,14,20": ["fp1"],
        }.items():
            with self.subTest(options):
                self.refused("design", *options.split(), saying=words)

    def test_wrong_usage(self):
        for options, word in {
            "": "--curve", "--scenario 1,2": "one", "--curve 8:70,20:90": "70%", f"{RISING} --power 80": "80%",
            f"{RISING} --power 0.9 --patients 300": "give one", f"{RISING} --method delta,bands": "one method",
        }.items():
            with self.subTest(options):
                self.refused("design", *options.split(), status=2, saying=[word])

    def test_warnings(self):
        self.assertEqual(self.codes("--scenario 1 --optimal 16"), [])
        for options, code in {
            "--scenario 10 --optimal 16 --model linear": "poor-fit", "--scenario 1 --optimal 14": "near-margin",
            "--curve 10:0.8,18:0.9": "curve-extended", "--scenario 1 --optimal 19": "few-patients",
            "--scenario 1 --method point": "method-not-recommended",
        }.items():
            self.assertIn(code, self.codes(options))

    def test_a_small_misfitted_design_is_not_called_cautious(self):
        # The formula gives 56 patients for 80%, where simulation finds about a quarter.
        (warning,) = self.design("--curve 2:44,6:34,12:30 --arms 2,4,6,9,12 --sd 10 --margin 4 --unfavourable --optimal 9")["warnings"]
        self.assertEqual(warning["code"], "poor-fit")
        self.assertIn("may be far out, either way", warning["message"])

    def test_text_has_the_answer_the_plot_and_the_protocol(self):
        text = self.durations("design", *f"{RISING} --optimal 14 --loss 10%".split()).stdout
        self.assertTrue(text.startswith("1,256 patients give 80% power to show that 14 days is acceptable."))
        for phrase in "two-arm non-inferiority", "^ 1,256 patients", "We will assign 1,256 patients", "10% loss":
            self.assertIn(phrase, " ".join(text.split()))

    def test_csv_has_a_row_for_each_level(self):
        text = self.durations("design", *f"{RISING} --loss 10% --format csv".split()).stdout
        rows = {row["duration"]: row for row in csv.DictReader(io.StringIO(text))}
        self.assertEqual((len(rows), rows["14"]["patients"], rows["8"]["patients"]), (13, "1256", ""))


class Simulated(Design):
    def test_power_is_what_simulate_finds_among_those_not_lost(self):
        shared = f"{RISING} --method delta --trials 200"
        report = self.design(f"{shared} --optimal 14 --patients 1000 --loss 20% --simulate")
        counts = self.report("simulate", *shared.split(), "--patients", 800)["results"][0]["counts"]
        self.assertEqual(report["simulated_power"], sum(counts[str(d)] for d in range(8, 15)) / 200)

    def test_search_agrees_with_the_formula_where_no_curve_is_selected(self):
        report = self.design("--scenario 1 --optimal 15 --model linear --method delta --simulate --trials 600")
        self.assertAlmostEqual(report["simulated_patients"] / report["patients"], 1, delta=0.2)
        powers = {run["patients"]: run["power"] for run in report["runs"]}
        self.assertEqual(report["simulated_patients"], min(n for n in powers if powers[n] >= 0.8))
        self.assertGreater(max(n for n in powers if powers[n] < 0.8), 0.97 * report["simulated_patients"])
        self.assertIn(f"We will assign {report['simulated_patients']:,} patients", report["protocol"])

    def test_search_gives_up_on_a_model_that_cannot_get_there(self):
        report = self.design("--scenario 10 --optimal 16 --model linear --method delta --simulate --trials 30")
        self.assertIsNone(report["simulated_patients"])
        self.assertIn("power-not-reached", [warning["code"] for warning in report["warnings"]])
