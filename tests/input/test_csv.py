"""Plain CSV."""
import hashlib

from support import DATA, EXAMPLE, Case, counts_csv, patients_csv, warning_codes

from .reading import ARMS, PLAIN, arms_of


class Accepted(Case):
    def check(self, content, *options):
        report = self.analyse(self.write("trial.csv", content), "--method", "point", *options)
        self.assertEqual(arms_of(report), ARMS)
        self.assertEqual(report["input"]["patients"], 152)
        return report

    def test_row_per_patient(self):
        report = self.check(PLAIN)
        self.assertEqual(report["input"]["excluded"], 0)
        self.assertEqual(report["input"]["sha256"], hashlib.sha256(PLAIN.encode()).hexdigest())

    def test_row_per_arm(self):
        self.check(counts_csv(ARMS))

    def test_counts_may_repeat_a_duration(self):
        self.check(counts_csv([(8, 10, 7), *ARMS[1:], (8, 20, 10)]))

    def test_semicolons(self):
        self.check(PLAIN.replace(",", ";"))

    def test_tabs(self):
        self.check(PLAIN.replace(",", "\t"))

    def test_quoted_fields(self):
        self.check(patients_csv(ARMS, '"duration","comment","cured"', '"{d}","a, ""b""\nc","{y}"'))

    def test_any_line_end(self):
        for end in "\r\n", "\r":
            with self.subTest(end=end):
                self.check(PLAIN.replace("\n", end))

    def test_no_final_line_end(self):
        self.check(PLAIN.rstrip())

    def test_byte_order_mark(self):
        self.check("\ufeff" + PLAIN, "--duration", "duration")

    def test_extra_columns_in_any_order(self):
        self.check(patients_csv(ARMS, "site,cured,age,duration", "Leeds,{y},54,{d}"))

    def test_columns_by_option(self):
        self.check(patients_csv(ARMS, "a,b,c", "{y},{d},{y}"), "--duration", "b", "--outcome", "c")

    def test_outcome_words(self):
        for words in ("no", "yes"), ("false", "true"), ("failed", "cured"), ("No", "YES"):
            with self.subTest(words=words):
                self.check(patients_csv(ARMS, words=words))

    def test_standard_input(self):
        report = self.analyse("-", "--method", "point", stdin=PLAIN)
        self.assertEqual(arms_of(report), ARMS)

    def test_input_longer_than_any_buffer(self):
        arms = [(d, 400 * n, 400 * events) for d, n, events in ARMS]
        self.assertEqual(arms_of(self.analyse("-", "--method", "point", stdin=patients_csv(arms))), arms)

    def test_missing_values_are_left_out_counted_and_shown(self):
        report = self.check(PLAIN + "8,\n,1\n12,NA\n")
        self.assertEqual(report["input"]["excluded"], 3)
        self.assertIn("rows-excluded", warning_codes(report))
        self.assertRegex(self.durations("analyse", "trial.csv", "--method", "point").stdout, r"\b3 rows")

    def test_bundled_trials(self):
        self.assertEqual(self.analyse(EXAMPLE)["recommended"], 13)
        counts = self.analyse(DATA / "counts.csv", "--method", "delta")
        self.assertEqual([arm[0] for arm in arms_of(counts)], [3, 5, 7, 10, 14])
        relapse = self.analyse(DATA / "relapse.csv", "--method", "delta", "--unfavourable")
        self.assertEqual(sum(arm[2] for arm in arms_of(relapse)), (DATA / "relapse.csv").read_text().count("yes"))


class Refused(Case):
    def check(self, content, *saying):
        self.refused("analyse", self.write("trial.csv", content), saying=saying)

    def test_unknown_outcome(self):
        self.check(patients_csv(ARMS, "duration,cure", words=("no", "yes")) + "8,maybe\n",
                   "trial.csv:154:", '"cure"', '"maybe"', "yes")

    def test_duration_that_is_no_number(self):
        self.check(PLAIN + "soon,1\n", "trial.csv:154:", '"duration"', '"soon"')

    def test_lines_inside_quotes_are_counted(self):
        self.check(patients_csv(ARMS, "duration,cured,comment", '{d},{y},"a\nb"') + "8,maybe,c\n", "trial.csv:306:")

    def test_more_events_than_patients(self):
        self.check(counts_csv([*ARMS, (22, 30, 31)]), "trial.csv:7:", "31")

    def test_negative_count(self):
        self.check(counts_csv([*ARMS, (22, 30, -4)]), "trial.csv:7:", "-4")

    def test_unclosed_quote(self):
        self.check(PLAIN + '8,"1\n10,1\n', "trial.csv", "quot")

    def test_empty_file(self):
        self.check("", "trial.csv")

    def test_header_alone(self):
        self.check("duration,cured\n", "trial.csv")

    def test_bytes_that_are_not_text(self):
        self.check(bytes(range(256)) * 8, "trial.csv")

    def test_two_plausible_outcomes(self):
        self.check(patients_csv(ARMS, "duration,cured,success", "{d},{y},{y}"), "--outcome")

    def test_absent_file(self):
        self.refused("analyse", "absent.csv", saying=["absent.csv"])

    def test_absent_column(self):
        self.refused("analyse", EXAMPLE, "--outcome", "healed", saying=["healed", "cured"])
