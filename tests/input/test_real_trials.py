"""Reading covariates, factors, subgroups, a control arm and continuous outcomes."""
import statistics

from .reading import ARMS, PATIENTS, PLAIN, Reading, arms_of, counts, patients
from .writers import stata

COLUMNS = {"age": lambda i, d, y: 30 + i * 7 % 41, "twice": lambda i, d, y: 2 * (30 + i * 7 % 41),
           "site": lambda i, d, y: ("west", "East", "north")[i % 3], "code": lambda i, d, y: (10, 2, 9)[i % 3],
           "long": lambda i, d, y: int(d > 12), "score": lambda i, d, y: d + i * 5 % 13 / 4}
HEADER = "id,duration,cured,age,twice,site,code,long,country,badge,serial"
ROW = "{i},{d},{y},{age},{twice},{site},{code},{long},UK,T{i},{i}"
TRIAL = patients(HEADER, ROW, **COLUMNS)


class Covariates(Reading):
    def test_numbers_and_factors(self):
        self.reads(TRIAL, "--adjust", "age", noting='"age" is a linear term')
        self.reads(TRIAL, "--adjust", "AGE, site", noting='"site" is a factor with 3 levels, of which "East"')
        self.reads(TRIAL, "--adjust", "code", "--factor", "code", noting='3 levels, of which "2"')

    def test_spellings_of_a_level(self):
        self.reads(TRIAL.replace("west", "West ", 5), "--adjust", "site", noting="3 levels")

    def test_value_labels_make_a_factor(self):
        file = stata(["duration", "cured", "site"], [(d, y, i % 3) for i, (d, y) in enumerate(PATIENTS)],
                     {"site": {0: "York", 1: "Hull", 2: "Leeds"}})
        self.reads(file, "--adjust", "site", noting='3 levels, of which "Hull"')

    def test_missing(self):
        text = TRIAL + "153,8,1,NA,1,west,2,0,UK,T,153\n"
        self.reads(text, "--adjust", "age", excluded=1)
        self.assertEqual(self.report(text, "--adjust", "site")["input"]["patients"], 153)

    def test_refused_by_name(self):
        self.each([("age,country", '"country" is constant'), ("age,twice", '"twice" is collinear'),
                   ("site,code", '"code" is collinear'), ("long", '"long" is collinear with the arms'),
                   ("id", '"id" is an identifier'), ("badge", '"badge" is an identifier'), ("serial", '"serial" is an identifier'),
                   ("cured", '"cured"'), ("duration", '"duration"'), ("age,age", '"age"'), ("height", '"height"')],
                  lambda case: self.refuses(TRIAL, case[1], "--adjust", options=["--adjust", case[0]]))
        self.refuses(TRIAL, '"code"', "--adjust", options=["--factor", "code"])

    def test_typo_among_numbers(self):
        self.refuses(TRIAL + "153,8,1,4O,1,west,2,0,UK,T,153\n", ":154:", '"4O"', options=["--adjust", "age"])

    def test_too_many_levels(self):
        self.refuses(patients("duration,cured,ward", "{d},{y},W{w}", w=lambda i, d, y: i % 70), '"ward"', "60",
                     options=["--adjust", "ward"])

    def test_counts_by_site(self):
        text = counts("duration,site,n,events", "{d},a,10,7\n{d},b,{n},{e}")
        self.reads(text, "--adjust", "site", arms=[(d, n + 10, e + 7) for d, n, e in ARMS], noting="2 levels")


class Subgroups(Reading):
    def test_sorted_and_complete(self):
        for column, names, order in ("site", ["East", "north", "west"], (1, 2, 0)), ("code", ["2", "9", "10"], (1, 2, 0)):
            groups = self.report(TRIAL, "--by", column)["groups"]
            self.assertEqual([group["group"] for group in groups], names)
            for group, start in zip(groups, order):
                part = PATIENTS[start::3]
                self.assertEqual(arms_of(group), [(d, part.count((d, 0)) + part.count((d, 1)), part.count((d, 1))) for d, _, _ in ARMS])

    def test_too_many(self):
        self.refuses(TRIAL, '"badge"', "50", options=["--by", "badge"])


class Control(Reading):
    def test_label(self):
        header, rows = PLAIN.split("\n", 1)
        text = f"{header}\n" + "Standard course,cured\n" * 18 + "standard course,failed\n" * 2 + rows
        self.refuses(text, ":2:", "--control 'Standard course'")
        report = self.reads(text, "--control", "standard course")
        self.assertEqual([report["input"]["control"][key] for key in ("n", "events")], [20, 18])

    def test_number(self):
        self.reads(PLAIN, "--control", "21", arms=ARMS[:-1])

    def test_absent(self):
        self.refuses(PLAIN, "placebo", "--control", options=["--control", "placebo"])


class Continuous(Reading):
    OPTIONS = "--type", "continuous", "--margin", "2"
    SCORES = {d: [COLUMNS["score"](i, d, y) for i, (own, y) in enumerate(PATIENTS) if own == d] for d, _, _ in ARMS}

    def check(self, text):
        arms = self.report(text, *self.OPTIONS)["input"]["arms"]
        self.assertEqual([(arm["duration"], arm["n"]) for arm in arms], [arm[:2] for arm in ARMS])
        for arm, scores in zip(arms, self.SCORES.values()):
            self.assertAlmostEqual(arm["mean"], statistics.mean(scores))
            self.assertAlmostEqual(arm["sd"], statistics.stdev(scores))

    def test_patients(self):
        self.check(patients("id,age,duration,score", "{i},{age},{d},{score}", **COLUMNS))
        self.check(patients("Dauer;Wert (mmHg)", "{d};{score}", **COLUMNS).replace(".", ","))

    def test_means(self):
        self.check("duration,mean,sd,n\n" + "".join(
            f"{d},{statistics.mean(x)},{statistics.stdev(x)},{len(x)}\n" for d, x in self.SCORES.items()))

    def test_scores_on_which_less_is_usually_better(self):
        def check(name):
            text = patients(f"duration,{name}", "{d},{score}", **COLUMNS)
            self.refuses(text, "--unfavourable", "--favourable", options=self.OPTIONS)
            self.assertTrue(self.report(text, *self.OPTIONS, "--unfavourable")["settings"]["unfavourable"])
        self.each(["pain score", "severity", "Depression (points)"], check)
        self.check(patients("duration,pain-free score", "{d},{score}", **COLUMNS))

    def test_refused(self):
        text = patients("duration,score", "{d},{score}", **COLUMNS)
        self.refuses(text, "--type continuous")
        self.refuses(text + "8,high\n", ":154:", '"high"', options=self.OPTIONS)
        self.refuses(counts("duration,n,mean,se", "{d},{n},{p},1.5"), "standard error", options=self.OPTIONS)
        self.refuses(counts("duration,n,mean,sd", "{d},{n},{p},-1"), ":2:", options=self.OPTIONS)
